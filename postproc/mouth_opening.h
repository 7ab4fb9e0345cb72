#pragma once

#include "solver/solution.h"

#include <array>
#include <vector>

namespace crackfront {

using MouthAreas = std::array<double, 2>;  // in mm^2: in the faces that look against the direction, and along it

// Collective. For each of the first so many load cases, the area by which the cracks gape where they meet the surface.
std::vector<MouthAreas> mouth_opening_areas(const Solution& solution, int load_cases, const Vector& depth_direction);

}  // namespace crackfront
