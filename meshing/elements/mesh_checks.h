#pragma once

#include "meshing/elements/element_splitting.h"

namespace crackfront {

// Throws a ModelError if elements overlap or the mesh is not one body. Returns warnings of what is possible but more
// often a mistake: a mesh file's cavities, and faces that touch without being joined.
std::vector<std::string> check_mesh(const ElementMesh& source, const SplitMesh& split);

}  // namespace crackfront
