#pragma once

#include <vector>

#include "meshing/mesh.h"

namespace crackfront {

// The base mesh's boundary faces, grouped where they join in one plane and belong to the same sets; -1 where curved.
std::vector<int> flat_patches(const Mesh& base, const std::vector<std::vector<bool>>& face_sets);

}  // namespace crackfront
