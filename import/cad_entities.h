// Solids and faces of Gmsh's model, in either of its kernels: OpenCASCADE, or the built-in one of scripts.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

using Entity = std::pair<int, int>;  // dimension and tag
using Entities = std::vector<Entity>;

Entities model_entities(int dimension);
Entities boundary_of(const Entities& entities);  // of each in turn, so what two share comes twice
Entities of_opencascade(const Entities& entities);
std::map<Entity, Entities> solids_at_faces();  // for the faces that bound any

double mass_of(const Entity& entity);  // the area or volume of one of OpenCASCADE, in the model's unit

// In mm, where the model's unit is `unit` mm.
Box extent_of(const Entities& entities, double unit);
double area_of(const Entity& face, double unit);
std::optional<double> volume_of(const Entity& solid, double unit);  // the built-in kernel gives none

void remove_entities(const Entities& entities, bool with_boundaries);

// Cuts solids of OpenCASCADE by each other and by its loose faces, so that they share faces where they meet. Returns
// the pieces of each solid and face: none for one that cannot be traced.
std::map<Entity, Entities> fragment_entities(const Entities& solids);

}  // namespace crackfront
