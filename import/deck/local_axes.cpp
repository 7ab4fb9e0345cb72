#include "import/deck/local_axes.h"

#include <cmath>

namespace crackfront {

std::optional<LocalAxes> LocalAxes::along(Kind kind, const Vector& origin, const Vector& z, const Vector& toward_x) {
  const Vector y = z.cross(toward_x);
  if (!(y.norm() > 1e-10 * z.norm() * toward_x.norm())) return std::nullopt;
  return LocalAxes{kind, origin, (Tensor() << y.cross(z).normalized(), y.normalized(), z.normalized()).finished()};
}

Vector LocalAxes::position_of(const Vector& coordinates) const {
  if (kind == Kind::rectangular) return origin + axes * coordinates;
  const double radius = coordinates[0];
  const double theta = coordinates[1] * pi / 180;
  if (kind == Kind::cylindrical)
    return origin + axes * Vector(radius * std::cos(theta), radius * std::sin(theta), coordinates[2]);
  const double phi = coordinates[2] * pi / 180;
  return origin +
         radius * axes * Vector(std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi), std::cos(theta));
}

Tensor LocalAxes::directions_at(const Vector& position) const {
  if (kind == Kind::rectangular) return axes;
  const Vector local = axes.transpose() * (position - origin);
  const double from_axis = local.head<2>().norm();
  const bool is_on_axis = from_axis <= 1e-12 * (position.norm() + origin.norm());
  Tensor turned = axes * Eigen::AngleAxisd(is_on_axis ? 0 : std::atan2(local.y(), local.x()), Vector::UnitZ());
  if (kind == Kind::cylindrical) return turned;
  turned *= Eigen::AngleAxisd(std::atan2(from_axis, local.z()), Vector::UnitY()).matrix();
  return (Tensor() << turned.col(2), turned.col(0), turned.col(1)).finished();
}

}  // namespace crackfront
