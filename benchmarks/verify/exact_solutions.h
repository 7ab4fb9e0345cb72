#pragma once

#include "meshing/crack.h"

namespace crackfront {

// K1, K2 and K3 of an elliptical crack in an infinite body under a uniform stress (Irwin; Kassir and Sih), at the
// parametric angle in radians. The depth is at most the half-length.
Vector embedded_ellipse_k(const CrackPlane& plane, double depth, double half_length, double poissons_ratio,
                          const Tensor& stress, double angle);

}  // namespace crackfront
