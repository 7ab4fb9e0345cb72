#pragma once

#include <array>
#include <cmath>

#include "solver/branch_functions.h"
#include "solver/problem.h"

namespace crackfront {

// The plane-strain and antiplane crack-tip fields for a unit K1, K2 and K3, in the front's frame: their displacement
// gradients, with row i and column j holding du_i/dx_j. `side` is the sign of phi.
std::array<Tensor, 3> tip_field_gradients(const Material& material, double psi, double phi, double side);

// The same at one point or in lanes: by mode, row and column. Williams' displacements are sums of the four branch
// functions, over 2 mu sqrt(2 pi).
template <class Real>
Triple<Triple<Triple<Real>>> tip_gradients_from(const Material& material, const Branches<Real>& branches) {
  const double scale = 1 / (2 * material.shear_modulus() * std::sqrt(2 * pi));
  const double kolosov = 3 - 4 * material.poissons_ratio;
  Triple<Triple<Triple<Real>>> modes{};
  for (int j = 0; j < 2; ++j) {
    const std::array<Real, 4>& slope = j == 0 ? branches.by_psi : branches.by_phi;
    modes[0][0][j] = scale * ((kolosov - 1) * slope[1] + slope[2]);
    modes[0][1][j] = scale * ((kolosov + 1) * slope[0] - slope[3]);
    modes[1][0][j] = scale * ((kolosov + 1) * slope[0] + slope[3]);
    modes[1][1][j] = scale * ((1 - kolosov) * slope[1] + slope[2]);
    modes[2][2][j] = 4 * scale * slope[0];
  }
  return modes;
}

// The gradient of Michell's field of a unit force along e1 on the front, by row and column.
template <class Real>
Triple<Triple<Real>> line_force_gradient(const Material& material, const Real& psi, const Real& phi) {
  const Real squared = psi * psi + phi * phi;
  const Real over_squared = 1 / if_positive(squared, squared, 1);
  const Real scale = over_squared * (1 / (4 * pi * material.shear_modulus()));
  const Real cosine = (psi * psi - phi * phi) * over_squared;  // of twice the angle
  const double lateral = 1 - 2 * material.poissons_ratio;
  Triple<Triple<Real>> gradient{};
  gradient[0][0] = -scale * psi * (lateral + cosine);
  gradient[0][1] = -scale * phi * (lateral + 2 + cosine);
  gradient[1][0] = scale * phi * (lateral - cosine);
  gradient[1][1] = scale * psi * (cosine - lateral);
  return gradient;
}

// The energy release rate of a set of stress intensity factors.
inline double energy_release_rate(const Material& material, const Vector& k) {
  return k.head<2>().squaredNorm() / material.plane_strain_modulus() + k[2] * k[2] / (2 * material.shear_modulus());
}

// The K1 that would release the same energy, with the sign of K1.
inline double equivalent_k(const Material& material, const Vector& k) {
  return std::copysign(std::sqrt(material.plane_strain_modulus() * energy_release_rate(material, k)), k[0]);
}

// Columns e1 = advance, e2 = normal, e3 = e1 x e2.
inline Tensor front_frame(const Vector& advance, const Vector& normal) {
  return (Tensor() << advance, normal, advance.cross(normal)).finished();
}

}  // namespace crackfront
