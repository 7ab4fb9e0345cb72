// A smooth front in a crack's plane. The crack lies to its left.
#pragma once

#include "meshing/outline/polyline.h"

#include <utility>

namespace crackfront {

struct CurvePoint {
  PlanePoint position;
  PlanePoint derivative;
  PlanePoint second_derivative;

  PlanePoint tangent() const { return derivative.normalized(); }
  PlanePoint advance() const { return turned_right(tangent()); }
  double curvature() const { return cross(derivative, second_derivative) / std::pow(derivative.norm(), 3); }
};

struct CurveNode {
  double parameter = 0;  // close to the arc length
  PlanePoint position;
  PlanePoint derivative;
};

// Cubic from node to node. An open curve runs on straight past its ends; a closed one ends on its first node.
class PlaneCurve {
 public:
  PlaneCurve(std::vector<CurveNode> nodes, bool closed) : nodes_(std::move(nodes)), closed_(closed) {}

  CurvePoint at(double parameter) const;
  double first() const { return nodes_.front().parameter; }
  double last() const { return nodes_.back().parameter; }
  bool closed() const { return closed_; }
  const std::vector<CurveNode>& nodes() const { return nodes_; }

  PlaneCurve part(double from, double to) const;  // the same points, as an open curve
  void aim_end(int end, const PlanePoint& tangent);

  // From first to last, with so many steps a span, and more where a step would turn by over 0.1 radians.
  std::vector<double> parameters(int steps_per_span) const;
  Polyline points(const std::vector<double>& parameters) const;

 private:
  std::vector<CurveNode> nodes_;
  bool closed_;
};

using PlaneCurves = std::vector<PlaneCurve>;

}  // namespace crackfront
