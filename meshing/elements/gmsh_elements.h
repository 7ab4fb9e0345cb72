#pragma once

#include "meshing/elements/element_mesh.h"
#include "meshing/gmsh_mesher.h"

namespace crackfront {

// The tag and the place of every node that Gmsh holds, in its order and the model's unit.
std::vector<std::pair<std::size_t, Vector>> read_gmsh_nodes();

// The mesh that Gmsh holds, in mm. `unit` is the model's in mm.
ElementMesh read_gmsh_elements(double unit, const EntityGroups& groups);

}  // namespace crackfront
