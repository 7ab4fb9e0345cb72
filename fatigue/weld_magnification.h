#pragma once

#include "fatigue/newman_raju.h"

namespace crackfront {

// Mk: the factor on a plate's K at `depth` below a sharp 45 degree weld toe, from the two-dimensional fits in BS 7910.
// `footprint` is the attachment's length from toe to toe.
MembraneAndBending weld_toe_magnification(double depth, double thickness, double footprint);

// The same from the three-dimensional fits of Bowness and Lee, for a semi-elliptical crack. Arguments outside their
// range are taken at its edge.
struct WeldToeCrack {
  double depth_ratio = 0;      // a/B, 0.005 to 0.9
  double aspect_ratio = 0;     // a/c, 0.1 to 1
  double footprint_ratio = 0;  // L/B, 0.5 to 2.75; a longer footprint acts as that
};
MembraneAndBending deepest_point_magnification(const WeldToeCrack& crack);
MembraneAndBending surface_point_magnification(const WeldToeCrack& crack);

// Empty within the range of those fits, else the limit that the crack passes.
std::string magnification_limit_passed(const WeldToeCrack& crack);

}  // namespace crackfront
