// Chains of straight edges in a crack's plane.
#pragma once

#include "meshing/geometry.h"

#include <optional>
#include <vector>

namespace crackfront {

using PlanePoint = Eigen::Vector2d;  // along a crack's length, then along its depth
using PlaneBox = Eigen::AlignedBox2d;
using Polyline = std::vector<PlanePoint>;  // a closed one repeats its first point at the end

inline double cross(const PlanePoint& left, const PlanePoint& right) {
  return left.x() * right.y() - left.y() * right.x();
}
inline PlanePoint turned_right(const PlanePoint& direction) { return {direction.y(), -direction.x()}; }
inline bool is_closed(const Polyline& line) { return line.size() > 3 && line.front() == line.back(); }

std::vector<double> arc_lengths(const Polyline& line);
inline double length_of(const Polyline& line) { return arc_lengths(line).back(); }
PlaneBox box_of(const Polyline& line);

// The point at an arc length, which wraps round a closed line and is held at the ends of an open one.
PlanePoint point_along(const Polyline& line, const std::vector<double>& lengths, double length);

// Both close the line if it is open, and count anticlockwise as positive.
double signed_area(const Polyline& line);
int winding_number(const Polyline& line, const PlanePoint& point);

// The multiple of `direction`, of either sign, at which a line through `start` meets an edge.
std::optional<double> line_meets_edge(const PlanePoint& start, const PlanePoint& direction, const PlanePoint& from,
                                      const PlanePoint& to);

struct EdgeCrossing {
  int first_edge = 0;
  int second_edge = 0;
  double share = 0;  // of the first edge, from 0 to 1 inclusive
  PlanePoint position;
};

// In the order of the first line's edges, then of the second's. Given one object twice, it finds each crossing of that
// line with itself once.
std::vector<EdgeCrossing> edge_crossings(const Polyline& first, const Polyline& second);

struct SelfCrossing {
  int first_edge = 0;
  int second_edge = 0;
  PlanePoint position;
};
// The first edge that is crossed, with the last edge that crosses it.
std::optional<SelfCrossing> find_self_crossing(const Polyline& line);

}  // namespace crackfront
