#pragma once

#include <array>
#include <vector>

#include "meshing/mesh.h"

namespace crackfront {

double mesh_volume(const Mesh& mesh);
double wall_thickness(const Mesh& mesh);  // twice the volume over the area: the mean for a body made of plates

// The outward normal of a face, curved or flat, at a point of it.
Vector surface_normal(const Mesh& mesh, CellFace face, const Barycentric& point);

// The flat triangles that stand for a face, each with the face's own sense of rotation.
std::vector<std::array<Vector, 3>> facets(const Mesh& mesh, CellFace face);

// An edge of the boundary at which the material spans more than 200 degrees, as at a weld toe. The stress there has no
// finite value.
struct Notch {
  int cell = 0;
  std::array<int, 2> ends{};  // among the cell's vertices
};
std::vector<Notch> find_notches(const Mesh& mesh);

}  // namespace crackfront
