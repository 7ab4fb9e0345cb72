#include "growth/surface/kink_criteria.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>

#include "meshing/containers.h"

namespace crackfront {
namespace {

double hoop_k(const Vector& k, double angle) {
  return std::cos(angle / 2) * (k[0] * std::pow(std::cos(angle / 2), 2) - 1.5 * k[1] * std::sin(angle));
}

// Faces that are pressed together have no K1.
Vector opened(Vector k) {
  k[0] = std::max(k[0], 0.0);
  return k.normalized();
}

}  // namespace

Kink kink_of(KinkCriterion criterion, const Vector& k) {
  if (k.isZero(0)) return {};
  if (criterion == KinkCriterion::richard) {
    const double share = std::abs(k[1]) / k.lpNorm<1>();
    return {-std::copysign(140 * share - 70 * share * share, k[1]) * pi / 180,
            k[0] / 2 + std::hypot(k[0] / 2, 1.155 * k[1], k[2])};
  }
  if (criterion == KinkCriterion::hoop_stress) {
    const double angle = -2 * std::atan2(2 * k[1], k[0] + std::sqrt(k[0] * k[0] + 8 * k[1] * k[1]));
    return {angle, hoop_k(k, angle)};
  }
  const auto negative_k = [&](double angle) {
    return -hoop_k(k, angle) / 2 - std::hypot(hoop_k(k, angle) / 2, k[2] * std::cos(angle / 2));
  };
  const auto [angle, least] =
      boost::math::tools::brent_find_minima(negative_k, k[1] > 0 ? -1.3 : 0.0, k[1] > 0 ? 0.0 : 1.3, 26);
  return {angle, -least};
}

Turning turning_of(KinkCriterion criterion, const ModalK& k, double poissons_ratio,
                   const std::vector<LoadVector>& cycling, const std::function<double(const ModalK&)>& rate) {
  const double tearing_to_k3 = std::sqrt(1 - poissons_ratio);
  std::vector<Vector> ranges = transformed(cycling, [&](const LoadVector& load) {
    const Modes own = k.under(load);
    return Vector(own.opening, own.sliding, tearing_to_k3 * own.tearing);
  });
  const Vector strongest = *std::max_element(
      ranges.begin(), ranges.end(), [](const Vector& left, const Vector& right) { return left.norm() < right.norm(); });
  if (!k.shear || strongest.isZero(0)) return {0, k};
  Vector sum = Vector::Zero();
  for (Vector& range : ranges) {
    if (range.dot(strongest) < 0) range = -range;
    sum += range.squaredNorm() * range;
  }
  const auto in_sense = [&](double sense) {
    constexpr double step = 1e-5;
    const Vector mix = opened(sense * sum);
    const Kink kink = kink_of(criterion, mix);
    Vector weights = sense * Vector::UnitX();
    for (int mode = 0; mode < 3 && kink.k > 0; ++mode)
      weights[mode] = (kink_of(criterion, mix + step * Vector::Unit(mode)).k - kink.k) / step;
    Turning turning{kink.angle, {}};
    for (int load = 0; load < most_fatigue_loads; ++load)
      turning.k.opening[load] =
          weights.dot(Vector(k.opening[load], (*k.shear)[0][load], tearing_to_k3 * (*k.shear)[1][load]));
    if (kink.k <= 0) turning.k = {k.opening};
    for (const Vector& range : ranges) {
      if (range.norm() > strongest.norm() / 2)
        turning.spread =
            std::max(turning.spread, std::abs(kink_of(criterion, opened(sense * range)).angle - kink.angle));
    }
    if (criterion == KinkCriterion::hoop_stress) turning.ignored_share = std::abs(mix[2]) / std::max(kink.k, 0.01);
    return turning;
  };
  // Where neither sense is clearly faster, as under pure shear that reverses, noise must not choose.
  const double usual = sum[0] < -0.05 * sum.norm() ? -1 : 1;
  const Turning first = in_sense(usual);
  const Turning second = in_sense(-usual);
  return rate(second.k) > 1.2 * rate(first.k) ? second : first;
}

}  // namespace crackfront
