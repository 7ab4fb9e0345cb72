// Sizes that vary along a line: their gradation, and the spline spans that follow them.
#pragma once

#include <algorithm>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

// Lowers `size(point)`, a reference, until it changes by at most `rise(edge)` along each edge. Edge i joins points i
// and i + 1, and the last point of a closed line is its first again.
template <class Size, class Rise>
void grade_sizes(int edges, bool closed, const Size& size, const Rise& rise) {
  const auto limit = [&](int edge, int point, int neighbour) {
    size(point) = std::min(size(point), size(neighbour) + rise(edge));
  };
  // One sweep each way settles an open line. A second pair carries the result across the seam of a closed one.
  for (int round = 0; round < (closed ? 2 : 1); ++round) {
    for (int edge = 0; edge < edges; ++edge) limit(edge, edge + 1, edge);
    for (int edge = edges - 1; edge >= 0; --edge) limit(edge, edge, edge + 1);
    if (closed && edges > 0) size(0) = size(edges) = std::min(size(0), size(edges));
  }
}

// The integral of ds / size up to each point.
std::vector<double> graded_measure(const std::vector<double>& arc_lengths, const std::vector<double>& sizes);

// The parameters, both ends included, that divide a line into pieces of equal measure.
std::vector<double> equal_measure_breaks(const std::vector<double>& measure, const std::vector<double>& parameters,
                                         int pieces);

// The knots of B-splines on these breaks: periodic if closed, else clamped.
Eigen::ArrayXd spline_knots(const std::vector<double>& breaks, int degree, bool closed);

}  // namespace crackfront
