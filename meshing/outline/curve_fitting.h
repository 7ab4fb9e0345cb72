// Cubic splines fitted to points by least squares, with the chord length as parameter.
#pragma once

#include "meshing/outline/plane_curve.h"

#include <array>
#include <functional>

namespace crackfront {

// Through the points, or with a `tolerance` above zero the spline of few spans that passes so near to all.
// Neighbouring points must differ.
PlaneCurve curve_through(const Polyline& points, double tolerance);

struct FittingRule {
  std::function<double(const PlanePoint&)> longest_span;
  double shortest_span = 0;  // which rounds off any sharper bend
  std::array<std::optional<PlanePoint>, 2> end_tangents;
};

// Follows a dense line and keeps its ends, with spans that shorten where it bends.
PlaneCurve curve_along(const Polyline& line, const FittingRule& rule);

}  // namespace crackfront
