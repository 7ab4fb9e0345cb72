#include "meshing/outline/polyline.h"

#include <algorithm>
#include <cmath>

namespace crackfront {

std::vector<double> arc_lengths(const Polyline& line) {
  std::vector<double> lengths{0};
  for (int i = 1; i < count(line); ++i) lengths.push_back(lengths.back() + (line[i] - line[i - 1]).norm());
  return lengths;
}

PlaneBox box_of(const Polyline& line) {
  PlaneBox box;
  for (const PlanePoint& point : line) box.extend(point);
  return box;
}

PlanePoint point_along(const Polyline& line, const std::vector<double>& lengths, double length) {
  if (is_closed(line)) length -= lengths.back() * std::floor(length / lengths.back());
  const auto after = std::upper_bound(lengths.begin() + 1, lengths.end() - 1, length) - lengths.begin();
  const double edge = lengths[after] - lengths[after - 1];
  const double share = edge > 0 ? std::clamp((length - lengths[after - 1]) / edge, 0.0, 1.0) : 0;
  return (1 - share) * line[after - 1] + share * line[after];
}

double signed_area(const Polyline& line) {
  double twice = 0;
  for (int i = 2; i < count(line); ++i) twice += cross(line[i - 1] - line[0], line[i] - line[0]);
  return twice / 2;
}

int winding_number(const Polyline& line, const PlanePoint& point) {
  int turns = 0;
  for (int i = 0; i < count(line); ++i) {
    const PlanePoint from = line[i] - point;
    const PlanePoint to = line[i + 1 < count(line) ? i + 1 : 0] - point;
    if (from.y() <= 0 && to.y() > 0 && cross(from, to) > 0) ++turns;
    if (from.y() > 0 && to.y() <= 0 && cross(from, to) < 0) --turns;
  }
  return turns;
}

// A corner on the line counts as lying to its right, so the line cannot slip between two edges.
std::optional<double> line_meets_edge(const PlanePoint& start, const PlanePoint& direction, const PlanePoint& from,
                                      const PlanePoint& to) {
  const double side_from = cross(direction, from - start);
  const double side_to = cross(direction, to - start);
  if ((side_from > 0) == (side_to > 0)) return std::nullopt;
  return (from + side_from / (side_from - side_to) * (to - from) - start).dot(direction) / direction.squaredNorm();
}

std::vector<EdgeCrossing> edge_crossings(const Polyline& first, const Polyline& second) {
  const bool is_one_line = &first == &second;  // whose neighbouring edges touch, and do not count
  std::vector<EdgeCrossing> crossings;
  for (int i = 0; i + 1 < count(first); ++i) {
    const PlanePoint edge = first[i + 1] - first[i];
    const int end = count(second) - (is_one_line && i == 0 && is_closed(first) ? 2 : 1);
    for (int j = is_one_line ? i + 2 : 0; j < end; ++j) {
      const double share = line_meets_edge(first[i], edge, second[j], second[j + 1]).value_or(-1);
      if (share >= 0 && share <= 1) crossings.push_back({i, j, share, first[i] + share * edge});
    }
  }
  return crossings;
}

std::optional<SelfCrossing> find_self_crossing(const Polyline& line) {
  std::optional<SelfCrossing> found;
  for (const EdgeCrossing& crossing : edge_crossings(line, line)) {
    if (found && crossing.first_edge != found->first_edge) break;
    found = SelfCrossing{crossing.first_edge, crossing.second_edge, crossing.position};
  }
  return found;
}

}  // namespace crackfront
