#pragma once

#include <array>

#include "meshing/geometry.h"
#include "meshing/lanes.h"

namespace crackfront {

// sqrt(r) times sin(t/2), cos(t/2), sin(t/2) sin(t) and cos(t/2) sin(t), where psi = r cos(t) and phi = r sin(t).
struct BranchFunctions {
  Eigen::Vector4d value;
  Eigen::Vector4d by_psi;
  Eigen::Vector4d by_phi;
};

// `side` is the sign of phi. It is given apart so that either face of the crack can be evaluated where phi = 0.
BranchFunctions branch_functions(double psi, double phi, double side);

// The same at one point or in lanes.
template <class Real>
struct Branches {
  std::array<Real, 4> value;
  std::array<Real, 4> by_psi;
  std::array<Real, 4> by_phi;

  // cosine + i sine is the square root of psi + i phi, each part taken in the form free of cancellation. All is zero on
  // the front itself.
  Branches(const Real& psi, const Real& phi, const Real& side) {
    const Real r = square_root(psi * psi + phi * phi);
    const Real larger = square_root(0.5 * (r + magnitude_of(psi)));
    const Real over_both = 1 / if_positive(r, r * larger, 1);
    const Real over_r = larger * over_both;
    const Real smaller = 0.5 * phi * r * over_both;
    const Real cosine = if_positive(-psi, side * smaller, larger);
    const Real sine = if_positive(-psi, side * larger, smaller);
    const Real sin_t = phi * over_r;
    const Real cos_t = psi * over_r;
    const Real half_over_r = 0.5 * over_r;
    value = {sine, cosine, sin_t * sine, sin_t * cosine};
    by_psi[0] = -sine * half_over_r;
    by_psi[1] = by_phi[0] = cosine * half_over_r;
    by_phi[1] = sine * half_over_r;
    for (int k = 0; k < 2; ++k) {
      by_psi[2 + k] = sin_t * (by_psi[k] - cos_t * over_r * value[k]);
      by_phi[2 + k] = sin_t * by_phi[k] + cos_t * cos_t * over_r * value[k];
    }
  }
};

}  // namespace crackfront
