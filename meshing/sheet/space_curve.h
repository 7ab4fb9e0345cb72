// A front in space, with the normal of its crack. It runs anticlockwise about that normal.
#pragma once

#include <array>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

struct OrientedPoint {
  Vector position;
  Vector normal;
};

// The rates are per unit of arc length.
struct CurveFrame {
  Vector position;
  Vector tangent;
  Vector advance;
  Vector normal;
  Vector tangent_rate;
  Vector advance_rate;
  double speed = 0;  // arc length per unit of the parameter
};

// Cubic from point to point, with the slopes of the quartic through five. The parameter is the length of the chords. An
// open curve runs on straight past its ends.
class SpaceCurve {
 public:
  // A closed curve does not repeat its first point. An end with a tangent other than zero keeps to it.
  SpaceCurve(std::vector<OrientedPoint> points, bool closed,
             const std::array<Vector, 2>& end_tangents = {Vector::Zero(), Vector::Zero()});

  CurveFrame at(double parameter) const;
  double foot_near(double parameter, const Vector& position) const;  // of the normal through the position
  double length() const { return knots_.back(); }
  bool closed() const { return closed_; }
  const std::vector<OrientedPoint>& points() const { return points_; }
  const std::vector<double>& knots() const { return knots_; }  // a closed curve has one more than points

 private:
  using Value = Eigen::Matrix<double, 6, 1>;
  using Cubic = Eigen::Matrix<double, 6, 4>;  // a column a power

  Value value_of(int point) const;
  Value slope_at(int point) const;
  // The span, and the distances within it and beyond the curve's end.
  std::tuple<int, double, double> span_of(double parameter) const;

  std::vector<OrientedPoint> points_;
  bool closed_;
  std::vector<double> knots_{0};
  std::vector<Cubic> cubics_;
};

}  // namespace crackfront
