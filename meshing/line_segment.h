// The nearest point of a straight segment, which runs from `from` over `span`.
#pragma once

#include <algorithm>

namespace crackfront {

// The share of the span, which must have a length, at which that point lies.
template <class Point>
double nearest_share(const Point& from, const Point& span, const Point& point) {
  return std::clamp((point - from).dot(span) / span.squaredNorm(), 0.0, 1.0);
}

template <class Point>
double distance_to_segment(const Point& from, const Point& span, const Point& point) {
  return (from + nearest_share(from, span, point) * span - point).norm();
}

}  // namespace crackfront
