#include "growth/outline/front_markers.h"

#include <algorithm>
#include <cmath>

#include "meshing/grading.h"
#include "meshing/line_filter.h"

namespace crackfront {

namespace {

constexpr int markers_per_span = 5;
constexpr double least_facing = 0.6;  // the cosine between the advance and what it runs into
constexpr double thin_share = 0.3;    // of a step

struct Obstacle {
  double distance = std::numeric_limits<double>::infinity();  // half of it, to a front
  PlanePoint outward = PlanePoint::Zero();
  std::optional<MarkerIndex> marker;
};

Obstacle look(const BodySection& section, const MarkedFronts& fronts, const Marker& from, const PlanePoint& direction) {
  Obstacle first;
  if (const auto exit = section.exit(from.position, direction, 0.1 * from.width))
    first = {exit->distance, exit->outward, std::nullopt};
  for (int front = 0; front < count(fronts); ++front) {
    for (int edge = 0; edge < fronts[front].edges(); ++edge) {
      const Marker& start = fronts[front].markers[edge];
      const Marker& end = fronts[front].markers[fronts[front].after(edge)];
      if (&start == &from || &end == &from) continue;
      const double distance = line_meets_edge(from.position, direction, start.position, end.position).value_or(-1);
      if (distance > 0 && distance < first.distance) first = {distance, -start.advance, MarkerIndex{front, edge}};
    }
  }
  if (first.marker) first.distance /= 2;
  return first;
}

MarkedFront place_markers(const PlaneCurve& curve) {
  MarkedFront front;
  front.closed = curve.closed();
  for (const double parameter : curve.parameters(markers_per_span)) {
    const CurvePoint point = curve.at(parameter);
    Marker& marker = front.markers.emplace_back();
    marker.position = point.position;
    marker.advance = point.advance();
    marker.room = 1 / std::max(-point.curvature(), 1e-30);
  }
  if (front.closed) front.markers.pop_back();
  for (int edge = 0; edge < front.edges(); ++edge) {
    for (const int marker : {edge, front.after(edge)}) front.markers[marker].width += front.edge_length(edge) / 2;
  }
  return front;
}

// Of pairs of a value and its weight.
double median(std::vector<std::pair<double, double>> values, double total_weight) {
  std::sort(values.begin(), values.end());
  for (const auto& [value, weight] : values) {
    total_weight -= 2 * weight;
    if (total_weight <= 0) return value;
  }
  return values.back().first;
}

}  // namespace

Eigen::MatrixXd MarkedFront::filtered(const Eigen::MatrixXd& values, Eigen::VectorXd lengths) const {
  lengths = -lengths;
  limit_rise(*this, 0.5, lengths);
  const Eigen::VectorXd widths =
      Eigen::VectorXd::NullaryExpr(count(markers), [&](Eigen::Index i) { return markers[i].width; });
  const Eigen::VectorXd spans =
      Eigen::VectorXd::NullaryExpr(edges(), [&](Eigen::Index i) { return edge_length(static_cast<int>(i)); });
  return without_short_waves(values, widths, spans, lengths);
}

void limit_rise(const MarkedFront& front, double slope, Eigen::VectorXd& values) {
  grade_sizes(
      front.edges(), front.closed, [&](int i) -> double& { return values[i % count(front.markers)]; },
      [&](int edge) { return slope * front.edge_length(edge); });
}

MarkedFronts mark_fronts(const BodySection& section, const PlaneCurves& fronts, double step, double past_scale) {
  MarkedFronts marked;
  for (const PlaneCurve& curve : fronts) marked.push_back(place_markers(curve));
  for (MarkedFront& front : marked) {
    std::vector<std::pair<double, double>> extents;
    double length = 0;
    for (Marker& marker : front.markers) {
      const Obstacle ahead = look(section, marked, marker, marker.advance);
      if (ahead.outward.dot(marker.advance) > least_facing)
        std::tie(marker.gap, marker.wall, marker.partner) = std::tuple{ahead.distance, ahead.outward, ahead.marker};
      const Obstacle behind = look(section, marked, marker, -marker.advance);
      if (std::isfinite(behind.distance)) extents.emplace_back(behind.distance, marker.width);
      length += marker.width;
    }
    front.size = extents.empty() ? length : median(extents, length);
    front.scale = std::min(front.size, length);
    front.thin_ligament = thin_share * step * std::max(front.scale, std::min(front.size, past_scale) / 2);

    Eigen::VectorXd rooms(count(front.markers));
    for (int i = 0; i < count(front.markers); ++i)
      rooms[i] = std::min({front.markers[i].room, front.markers[i].gap, front.scale});
    limit_rise(front, 1, rooms);
    for (int i = 0; i < count(front.markers); ++i) front.markers[i].room = rooms[i];
  }
  return marked;
}

MarkerIndex nearest_marker(const MarkedFronts& fronts, const PlanePoint& point) {
  MarkerIndex best;
  const auto distance = [&](MarkerIndex index) {
    return (fronts[index.front].markers[index.marker].position - point).squaredNorm();
  };
  for (int front = 0; front < count(fronts); ++front) {
    for (int marker = 0; marker < count(fronts[front].markers); ++marker) {
      if (distance({front, marker}) < distance(best)) best = {front, marker};
    }
  }
  return best;
}

}  // namespace crackfront
