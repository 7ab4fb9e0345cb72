#include "meshing/sheet/space_curve.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace crackfront {

SpaceCurve::SpaceCurve(std::vector<OrientedPoint> points, bool closed, const std::array<Vector, 2>& end_tangents)
    : points_(std::move(points)), closed_(closed) {
  const int spans = count(points_) - (closed ? 0 : 1);
  for (int i = 0; i < spans; ++i) knots_.push_back(knots_.back() + (value_of(i + 1) - value_of(i)).head<3>().norm());
  std::vector<Value> slopes;
  for (int i = 0; i <= spans; ++i) slopes.push_back(slope_at(i));
  for (const int end : {0, 1}) {
    if (!end_tangents[end].isZero(0)) (end == 0 ? slopes.front() : slopes.back()).head<3>() = end_tangents[end];
  }
  for (int i = 0; i < spans; ++i) {
    const double width = knots_[i + 1] - knots_[i];
    const Value chord = (value_of(i + 1) - value_of(i)) / width;
    cubics_.emplace_back() << value_of(i), slopes[i], (3 * chord - 2 * slopes[i] - slopes[i + 1]) / width,
        (slopes[i] + slopes[i + 1] - 2 * chord) / (width * width);
  }
}

SpaceCurve::Value SpaceCurve::value_of(int point) const {
  const OrientedPoint& own = points_[(point + count(points_)) % count(points_)];
  return (Value() << own.position, own.normal).finished();
}

// The derivative of Lagrange's polynomial.
SpaceCurve::Value SpaceCurve::slope_at(int point) const {
  const int size = count(points_);
  const int used = std::min(size, 5);
  const int first = closed_ ? point - used / 2 : std::clamp(point - 2, 0, size - used);
  const auto offset = [&](int other) {
    const int turns = closed_ ? (other + size) / size - 1 : 0;
    return knots_[other - turns * size] + turns * length() - knots_[point];
  };
  Value slope = Value::Zero();
  for (int other = first; other < first + used; ++other) {
    if (other == point) continue;
    double weight = 1 / offset(other);
    for (int third = first; third < first + used; ++third) {
      if (third != other && third != point) weight *= offset(third) / (offset(third) - offset(other));
    }
    slope += weight * (value_of(other) - value_of(point));
  }
  return slope;
}

std::tuple<int, double, double> SpaceCurve::span_of(double parameter) const {
  if (closed_) parameter -= length() * std::floor(parameter / length());
  const double within = std::clamp(parameter, 0.0, length());
  const auto span = std::upper_bound(knots_.begin() + 1, knots_.end() - 1, within) - knots_.begin() - 1;
  return {span, within - knots_[span], parameter - within};
}

CurveFrame SpaceCurve::at(double parameter) const {
  const auto [span, t, beyond] = span_of(parameter);
  const Cubic& cubic = cubics_[span];
  const Value value = cubic * Eigen::Vector4d(1, t, t * t, t * t * t);
  const Value slope = cubic * Eigen::Vector4d(0, 1, 2 * t, 3 * t * t);
  CurveFrame frame;
  frame.position = value.head<3>() + beyond * slope.head<3>();
  frame.speed = slope.head<3>().norm();
  frame.tangent = slope.head<3>() / frame.speed;
  const Vector across = frame.tangent.cross(value.tail<3>());
  frame.advance = across.normalized();
  frame.normal = frame.advance.cross(frame.tangent);
  const double per_length = beyond == 0 ? 1 / frame.speed : 0;
  const Vector second = cubic.topRightCorner<3, 2>() * Eigen::Vector2d(2, 6 * t);
  frame.tangent_rate = per_length * per_length * (second - second.dot(frame.tangent) * frame.tangent);
  const Vector rate = frame.tangent_rate.cross(value.tail<3>()) + per_length * frame.tangent.cross(slope.tail<3>());
  frame.advance_rate = (rate - rate.dot(frame.advance) * frame.advance) / across.norm();
  return frame;
}

double SpaceCurve::foot_near(double parameter, const Vector& position) const {
  for (int step = 0; step < 8; ++step) {
    const auto [span, t, beyond] = span_of(parameter);
    const auto cubic = cubics_[span].topRows<3>();
    const Vector slope = cubic * Eigen::Vector4d(0, 1, 2 * t, 3 * t * t);
    const Vector offset = position - cubic * Eigen::Vector4d(1, t, t * t, t * t * t) - beyond * slope;
    const double bend = beyond == 0 ? offset.dot(cubic.rightCols<2>() * Eigen::Vector2d(2, 6 * t)) : 0;
    const double width = knots_[span + 1] - knots_[span];
    const double move = std::clamp(offset.dot(slope) / std::max(slope.squaredNorm() - bend, 0.05), -width, width);
    parameter += move;
    if (std::abs(move) < 1e-3 * width) break;  // that step squares the error
  }
  return parameter;
}

}  // namespace crackfront
