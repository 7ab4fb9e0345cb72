#include "growth/outline/first_fronts.h"

#include "growth/outline/front_advance.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace crackfront {

namespace {

constexpr double longest_run_on = 0.25;  // of the drawing's smaller extent, or of a tenth of its length

double run_on(const BodySection& section, const PlaneCurve& drawing, int end, double size) {
  const CurvePoint point = drawing.at(end == 0 ? drawing.first() : drawing.last());
  const auto exit = section.exit(point.position, (2 * end - 1) * point.tangent(), 1e-3 * size);
  if (exit && exit->distance <= longest_run_on * size) return (exit->distance + 1e-3 * size) / point.derivative.norm();
  if (!section.contains(point.position)) return 0;
  throw std::runtime_error(fmt::format(
      "the front ends inside the material, at [{:.4g}, {:.4g}] along the length and the depth; lead both ends to the "
      "surface, or set closed = true for a buried flaw",
      point.position.x(), point.position.y()));
}

}  // namespace

PlaneCurves fronts_in_plane(const BodySection& section, const CrackPlane& plane, const PlacedCracks& cracks) {
  PlaneCurves fronts;
  for (const PlacedCrack& crack : cracks) {
    for (const FrontSegment& segment : crack.segments) {
      Polyline line;
      for (int i = 1; i < count(segment.samples); ++i) {
        const double middle = (segment.samples[i - 1].parameter + segment.samples[i].parameter) / 2;
        line.push_back(plane.project(segment.samples[i - 1].position));
        line.push_back(plane.project(crack.shape->front_point({segment.curve, middle}).position));
      }
      line.push_back(segment.closed() ? line.front() : plane.project(segment.samples.back().position));
      const double length = length_of(line);
      fronts.push_back(
          fit_front(section, line, {[&](const PlanePoint& /*point*/) { return length / 12; }, 1e-7 * length, {}}));
    }
  }
  return fronts;
}

PlaneCurves fronts_of_drawing(const BodySection& section, const PlaneCurve& drawing) {
  std::vector<double> parameters = drawing.parameters(32);
  const double size =
      std::max(box_of(drawing.points(parameters)).sizes().minCoeff(), (drawing.last() - drawing.first()) / 10);
  if (!drawing.closed()) {
    if (const double before = run_on(section, drawing, 0, size); before > 0)
      parameters.insert(parameters.begin(), drawing.first() - before);
    if (const double after = run_on(section, drawing, 1, size); after > 0) parameters.push_back(drawing.last() + after);
  }
  const int edges = count(parameters) - 1;
  const auto parameter_at = [&](double along) {
    const int turns = along > edges ? 1 : 0;
    const int edge = std::min(static_cast<int>(along) - turns * edges, edges - 1);
    return parameters[edge] + (along - turns * edges - edge) * (parameters[edge + 1] - parameters[edge]) +
           turns * (drawing.last() - drawing.first());
  };
  PlaneCurves fronts;
  for (const auto& [from, to] : section.stretches_inside(drawing.points(parameters))) {
    if (drawing.closed() && to - from == edges) return {drawing};
    if (parameter_at(to) - parameter_at(from) < 0.01 * size) continue;  // the curve only touches the body
    PlaneCurve& front = fronts.emplace_back(drawing.part(parameter_at(from), parameter_at(to)));
    for (const int end : {0, 1}) {
      const CurvePoint point = front.at(end == 0 ? front.first() : front.last());
      const SurfacePlace place = section.nearest(point.position);
      const PlanePoint square = (2 * end - 1) * place.outward;
      if (place.is_mirror && point.tangent().dot(square) > std::cos(5 * pi / 180)) front.aim_end(end, square);
    }
  }
  return fronts;
}

}  // namespace crackfront
