#include "meshing/elliptical_crack.h"

#include <algorithm>
#include <cmath>

#include "meshing/wide_vectors.h"

namespace crackfront {
namespace {

// (cos t, sin t) of the point of an ellipse nearest (x, y), for x, y >= 0 and major >= minor.
// The foot is cos t = major x / (u + gap), sin t = minor y / u, with gap = major^2 - minor^2 and u > 0 the root of
// 1 / hypot(cos t, sin t) = 1. That function is concave and nearly linear in u, so Newton's method converges from
// below after at most one step. It starts at u = minor^2, the root for a point on the ellipse.
template <class Real>
std::array<Real, 2> foot_in_first_quadrant(double major, double minor, const Real& x, const Real& y) {
  const double gap = (major - minor) * (major + minor);
  const Real p = major * x;
  const Real q = minor * larger_of(y, 1e-14 * minor);
  const Real lowest = larger_of(q, p - gap);
  Real u = larger_of(lowest, minor * minor);
  Real cosine = 0;
  Real sine = 1;
  Real length = 1;
  for (int step = 0; step < 200; ++step) {
    const Real over_major = 1 / (u + gap);
    const Real over_minor = 1 / u;
    cosine = p * over_major;
    sine = q * over_minor;
    const Real squared = cosine * cosine + sine * sine;
    length = square_root(squared);
    if (all_below(magnitude_of(length - 1), 1e-9)) break;
    u = larger_of(lowest, u + (length - 1) * squared / (cosine * cosine * over_major + sine * sine * over_minor));
  }
  return {cosine / length, sine / length};
}

template <class Real>
std::array<Real, 2> foot_on_ellipse(const Eigen::Vector2d& axes, const std::array<Real, 2>& point) {
  const int major = axes.x() >= axes.y() ? 0 : 1;
  const int minor = 1 - major;
  const auto [along_major, along_minor] =
      foot_in_first_quadrant(axes[major], axes[minor], magnitude_of(point[major]), magnitude_of(point[minor]));
  std::array<Real, 2> foot;
  foot[major] = if_positive(-point[major], -along_major, along_major);
  foot[minor] = if_positive(-point[minor], -along_minor, along_minor);
  return foot;
}

template <class Real>
struct EllipseLevels {
  Real psi;
  std::array<Real, 2> advance;
  Real curvature;
};

template <class Real>
EllipseLevels<Real> ellipse_levels(const Eigen::Vector2d& axes, const std::array<Real, 2>& point) {
  const auto [cosine, sine] = foot_on_ellipse(axes, point);
  const Real speed = square_root(axes.y() * axes.y() * cosine * cosine + axes.x() * axes.x() * sine * sine);
  const Real over_speed = 1 / speed;
  const std::array<Real, 2> advance{axes.y() * cosine * over_speed, axes.x() * sine * over_speed};
  const Real psi = (point[0] - axes.x() * cosine) * advance[0] + (point[1] - axes.y() * sine) * advance[1];
  const Real radius = speed * speed * speed * (1 / axes.prod());
  return {psi, advance, 1 / larger_of(radius + psi, 1e-9 * radius)};
}

CRACKFRONT_WIDE EllipseLevels<Lanes> ellipse_lanes(const Eigen::Vector2d& axes, const std::array<Lanes, 2>& points) {
  return ellipse_levels(axes, points);
}

}  // namespace

EllipticalCrack::EllipticalCrack(const CrackPlane& plane, double depth, double half_length)
    : PlanarCrack(plane), axes_(half_length, depth) {}

LevelSets EllipticalCrack::level_sets(const Vector& position) const {
  const Eigen::Vector2d point = project(position);
  const auto [psi, advance, curvature] = ellipse_levels<double>(axes_, {point.x(), point.y()});
  return {surface_distance(position), psi, normal(), direction({advance[0], advance[1]}), curvature};
}

LevelLanes EllipticalCrack::level_lanes(const Triple<Lanes>& positions) const {
  const EllipseLevels<Lanes> levels = ellipse_lanes(axes_, project_lanes(positions));
  return in_space(levels.psi, levels.advance, levels.curvature);
}

FrontLocation EllipticalCrack::nearest(const Vector& position) const {
  const Eigen::Vector2d point = project(position);
  const auto [cosine, sine] = foot_on_ellipse<double>(axes_, {point.x(), point.y()});
  return {0, std::atan2(sine, cosine)};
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
