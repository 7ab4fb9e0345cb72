// The Newman-Raju equations for part-elliptical cracks in a plate. They are fits, good to about 5 %.
#pragma once

#include <string>

namespace crackfront {

struct PlateCrack {
  double depth = 0;
  double half_length = 0;  // for a corner crack, its whole length along the surface
  double thickness = 0;
  double width = 0;  // full
};

// K in MPa sqrt(mm) for 1 MPa of each stress.
struct MembraneAndBending {
  double membrane = 0;
  double bending = 0;
};

// `angle` is the parametric angle in radians: 0 at the cracked face, pi/2 at the deepest point.
MembraneAndBending surface_crack_k(const PlateCrack& crack, double angle);
MembraneAndBending corner_crack_k(const PlateCrack& crack, double angle);

// For 1 MPa of membrane stress, with the crack at mid-thickness and `depth` its half-height.
double embedded_crack_k(const PlateCrack& crack, double angle);

// Empty if the surface-crack equation claims its accuracy for this crack, else the limit that it passes.
std::string surface_crack_limit_passed(const PlateCrack& crack);

}  // namespace crackfront
