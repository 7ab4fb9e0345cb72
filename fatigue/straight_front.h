// Handbook K of cracks with straight fronts, in MPa sqrt(mm).
#pragma once

#include "fatigue/newman_raju.h"

namespace crackfront {

// An edge crack, or long surface flaw, in a wall that is free to bend. The fit holds to a/B = 0.6.
MembraneAndBending long_flaw_k(double depth, double thickness);

// For 1 MPa, by Feddersen's secant formula, which holds to 2c/W = 0.8 or so.
double center_crack_k(double half_length, double width);

// For 1 N, by ASTM E647, from a/W = 0.2.
double compact_tension_k(double depth, double width, double thickness);

}  // namespace crackfront
