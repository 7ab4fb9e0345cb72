#include "meshing/elliptical_crack.h"

#include <algorithm>
#include <cmath>

namespace crackfront {
namespace {

// (cos t, sin t) of the point of an ellipse nearest (x, y), for x, y >= 0 and major >= minor.
// The foot is cos t = major x / (u + gap), sin t = minor y / u, with gap = major^2 - minor^2 and u > 0 the root of
// 1 / hypot(cos t, sin t) = 1. That function is concave and nearly linear in u, so Newton's method converges from
// below after at most one step. It starts at u = minor^2, the root for a point on the ellipse.
Eigen::Vector2d foot_in_first_quadrant(double major, double minor, double x, double y) {
  const double gap = (major - minor) * (major + minor);
  const double p = major * x;
  const double q = minor * std::max(y, 1e-14 * minor);
  const double lowest = std::max(q, p - gap);
  double u = std::max(lowest, minor * minor);
  double cosine = 0;
  double sine = 1;
  double length = 1;
  for (int step = 0; step < 200; ++step) {
    const double over_major = 1 / (u + gap);
    const double over_minor = 1 / u;
    cosine = p * over_major;
    sine = q * over_minor;
    const double squared = cosine * cosine + sine * sine;
    length = std::sqrt(squared);
    if (std::abs(length - 1) < 1e-9) break;
    u = std::max(lowest, u + (length - 1) * squared / (cosine * cosine * over_major + sine * sine * over_minor));
  }
  return {cosine / length, sine / length};
}

}  // namespace

EllipticalCrack::EllipticalCrack(const CrackPlane& plane, double depth, double half_length)
    : PlanarCrack(plane), axes_(half_length, depth) {}

Eigen::Vector2d EllipticalCrack::nearest_cosine_and_sine(const Eigen::Vector2d& point) const {
  const Eigen::Vector2d folded = point.cwiseAbs();
  const Eigen::Vector2d foot =
      axes_.x() >= axes_.y() ? foot_in_first_quadrant(axes_.x(), axes_.y(), folded.x(), folded.y())
                             : foot_in_first_quadrant(axes_.y(), axes_.x(), folded.y(), folded.x()).reverse().eval();
  return {std::copysign(foot.x(), point.x()), std::copysign(foot.y(), point.y())};
}

LevelSets EllipticalCrack::level_sets(const Vector& position) const {
  const Eigen::Vector2d point = project(position);
  const Eigen::Vector2d foot = nearest_cosine_and_sine(point);
  const Eigen::Vector2d scaled_advance = axes_.reverse().cwiseProduct(foot);
  const double speed = scaled_advance.norm();
  const Eigen::Vector2d advance = scaled_advance / speed;
  const double psi = (point - axes_.cwiseProduct(foot)).dot(advance);
  const double radius = speed * speed * speed / axes_.prod();
  return {surface_distance(position), psi, normal(), direction(advance), 1 / std::max(radius + psi, 1e-9 * radius)};
}

FrontLocation EllipticalCrack::nearest(const Vector& position) const {
  const Eigen::Vector2d foot = nearest_cosine_and_sine(project(position));
  return {0, std::atan2(foot.y(), foot.x())};
}

FrontPoint EllipticalCrack::front_point(FrontLocation location) const {
  const Eigen::Vector2d foot(std::cos(location.parameter), std::sin(location.parameter));
  const Eigen::Vector2d scaled_advance = axes_.reverse().cwiseProduct(foot);
  const double speed = scaled_advance.norm();
  const double to_major_axis = speed * axes_.minCoeff() / axes_.maxCoeff();
  return {origin() + direction(axes_.cwiseProduct(foot)),
          direction(scaled_advance / speed),
          normal(),
          speed,
          to_major_axis,
          location.parameter};
}

std::vector<FrontCurve> EllipticalCrack::curves(const Box& /*body*/) const { return {{0, 2 * pi, true}}; }

}  // namespace crackfront
