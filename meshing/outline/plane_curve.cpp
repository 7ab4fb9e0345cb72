#include "meshing/outline/plane_curve.h"

#include <algorithm>
#include <cmath>

#include "meshing/containers.h"

namespace crackfront {

CurvePoint PlaneCurve::at(double parameter) const {
  if (closed_) {
    parameter -= (last() - first()) * std::floor((parameter - first()) / (last() - first()));
  } else if (parameter < first() || parameter > last()) {
    const CurveNode& end = parameter < first() ? nodes_.front() : nodes_.back();
    return {end.position + (parameter - end.parameter) * end.derivative, end.derivative, PlanePoint::Zero()};
  }
  const auto after = std::upper_bound(nodes_.begin() + 1, nodes_.end() - 1, parameter,
                                      [](double value, const CurveNode& node) { return value < node.parameter; });
  const CurveNode& start = *(after - 1);
  const double over_span = 1 / (after->parameter - start.parameter);
  const PlanePoint chord = over_span * (after->position - start.position);
  const PlanePoint square = over_span * (3 * chord - 2 * start.derivative - after->derivative);
  const PlanePoint cube = over_span * over_span * (start.derivative + after->derivative - 2 * chord);
  const double t = parameter - start.parameter;
  return {start.position + t * (start.derivative + t * (square + t * cube)),
          start.derivative + t * (2 * square + 3 * t * cube), 2 * square + 6 * t * cube};
}

PlaneCurve PlaneCurve::part(double from, double to) const {
  std::vector<CurveNode> kept;
  const auto keep = [&](double parameter) {
    const CurvePoint point = at(parameter);
    kept.push_back({parameter - from, point.position, point.derivative});
  };
  keep(from);
  const double least_span = 1e-4 * (to - from);
  for (int turn = closed_ ? -1 : 0; turn <= (closed_ ? 1 : 0); ++turn) {
    for (const CurveNode& node : nodes_) {
      const double parameter = node.parameter + turn * (last() - first());
      if (parameter - from > kept.back().parameter + least_span && parameter < to - least_span) keep(parameter);
    }
  }
  keep(to);
  return {kept, false};
}

void PlaneCurve::aim_end(int end, const PlanePoint& tangent) {
  PlanePoint& derivative = (end == 0 ? nodes_.front() : nodes_.back()).derivative;
  derivative = derivative.norm() * tangent;
}

std::vector<double> PlaneCurve::parameters(int steps_per_span) const {
  std::vector<double> result{first()};
  for (int i = 1; i < count(nodes_); ++i) {
    const double start = nodes_[i - 1].parameter;
    const double span = nodes_[i].parameter - start;
    double turn = 0;
    for (const double share : {0.01, 0.5, 0.99})
      turn = std::max(turn, span * std::abs(at(start + share * span).curvature()));
    const int steps = std::max(steps_per_span, static_cast<int>(std::ceil(std::fmin(turn / 0.1, 40))));
    for (int step = 1; step < steps; ++step) result.push_back(start + span * step / steps);
    result.push_back(nodes_[i].parameter);
  }
  return result;
}

Polyline PlaneCurve::points(const std::vector<double>& parameters) const {
  Polyline line = transformed(parameters, [&](double parameter) { return at(parameter).position; });
  if (closed_) line.back() = line.front();
  return line;
}

}  // namespace crackfront
