// Quadrature rules on a simplex of N corners, in barycentric coordinates. Weights are positive and add up to one.
#pragma once

#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

template <int N>
struct ReferencePoint {
  Eigen::Matrix<double, N, 1> point;
  double weight = 0;
};

template <int N>
using ReferenceRule = std::vector<ReferencePoint<N>>;

const ReferenceRule<2>& gauss_rule(int points);        // 1 to 12 points
const ReferenceRule<3>& triangle_rule(int degree);     // exact to that degree, at most 9
const ReferenceRule<4>& tetrahedron_rule(int degree);  // likewise

// Rules collapsed onto the first corner or the first edge, with the distance from it taken as t^2. That turns the
// half-integer powers of r in a crack-tip field into polynomials.
const ReferenceRule<3>& triangle_corner_rule();
// A `level` of 1 or 2 has more points across the rays, for a piece that the front passes close by.
const ReferenceRule<4>& tetrahedron_corner_rule(int level = 0);
const ReferenceRule<4>& tetrahedron_edge_rule(int level = 0);

}  // namespace crackfront
