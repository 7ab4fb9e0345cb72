#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/structure/structure.h"
#include "meshing/outline/curved_wall.h"

namespace crackfront {

// For each crack and each of its fronts, the depth and length that an inspector would measure, where the wall is
// curved.
std::vector<std::vector<std::optional<WallSizes>>> inspected_sizes(const Structure& structure);

// Of an ellipse that passes through a curved wall, as a long one can where its depth does not.
std::vector<std::string> break_through_warnings(const Structure& structure);

}  // namespace crackfront
