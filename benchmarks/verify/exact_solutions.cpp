#include "benchmarks/verify/exact_solutions.h"

#include <cmath>

namespace crackfront {

// The sign of K3 follows from the frame: at 90 degrees e3 is the length direction, so shear along that gives K3 > 0,
// and at 0 degrees e3 is against the depth direction.
Vector embedded_ellipse_k(const CrackPlane& plane, double depth, double half_length, double poissons_ratio,
                          const Tensor& stress, double angle) {
  const double nu = poissons_ratio;
  const double k = depth / half_length;
  const double m = 1 - k * k;
  const double second_kind = std::comp_ellint_2(std::sqrt(m));
  // (K - E) / m, whose limit for a circle is pi/4.
  const double difference = m < 1e-6 ? pi / 4 : (std::comp_ellint_1(std::sqrt(m)) - second_kind) / m;
  const double along_length = (1 - nu) * second_kind + nu * k * k * difference;
  const double along_depth = second_kind - nu * k * k * difference;

  const Vector traction = stress * plane.normal;
  const double length_shear = traction.dot(plane.length_direction()) / along_length;
  const double depth_shear = traction.dot(plane.depth_direction) / along_depth;
  const double sine = std::sin(angle);
  const double cosine = std::cos(angle);
  const double shape = std::sqrt(std::hypot(sine, k * cosine));
  return std::sqrt(pi * depth) * Vector(traction.dot(plane.normal) * shape / second_kind,
                                        (k * length_shear * cosine + depth_shear * sine) / shape,
                                        (1 - nu) * (length_shear * sine - k * depth_shear * cosine) / shape);
}

}  // namespace crackfront
