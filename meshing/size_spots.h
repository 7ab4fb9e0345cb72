// Small cells along lines, such as a weld toe, across which the stress changes much faster than along them.
#pragma once

#include <vector>

#include "meshing/refinement.h"

namespace crackfront {

struct SizeSpot {
  Vector position;
  Vector reach;  // along the line, to either side
  double size = 0;
};

// The rule, but no coarser than the spots ask. They must outlive the result.
SizeRule with_spots(SizeRule rule, const std::vector<SizeSpot>& spots);

}  // namespace crackfront
