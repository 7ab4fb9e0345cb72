#pragma once

#include <array>
#include <vector>

#include "meshing/outline/polyline.h"

namespace crackfront {

// Of the area to the left of these loops: the outer one, and then any holes. None repeats its first point, and the
// points are numbered through. Throws std::runtime_error if they cross.
std::vector<std::array<int, 3>> triangulate(const std::vector<Polyline>& loops);

}  // namespace crackfront
