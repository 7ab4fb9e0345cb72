#include "solver/reference_rules.h"

#include <deal.II/base/quadrature_lib.h>

#include <array>

namespace crackfront {
namespace {

constexpr int points_along_ray = 4;  // in a tetrahedron

template <int Dimension>
ReferenceRule<Dimension + 1> barycentric(const dealii::Quadrature<Dimension>& quadrature) {
  double total = 0;
  for (const double weight : quadrature.get_weights()) total += weight;
  ReferenceRule<Dimension + 1> rule(quadrature.size());
  for (unsigned int i = 0; i < quadrature.size(); ++i) {
    rule[i].point[0] = 1;
    for (int axis = 0; axis < Dimension; ++axis) {
      rule[i].point[axis + 1] = quadrature.point(i)[axis];
      rule[i].point[0] -= quadrature.point(i)[axis];
    }
    rule[i].weight = quadrature.weight(i) / total;
  }
  return rule;
}

template <int Dimension>
const ReferenceRule<Dimension + 1>& simplex_rule(int degree) {
  static const auto rules = [] {
    std::vector<ReferenceRule<Dimension + 1>> by_degree;
    for (unsigned int exact = 1; exact <= 9; ++exact) {
      by_degree.push_back(barycentric(dealii::QWitherdenVincentSimplex<Dimension>((exact + 1) / 2, exact % 2 == 1)));
    }
    return by_degree;
  }();
  return rules.at(degree - 1);
}

// The cone from a corner over the opposite side, whose cross-section grows as distance^(N - 2).
template <int N>
ReferenceRule<N> collapse_to_corner(int radial_points, const ReferenceRule<N - 1>& opposite) {
  ReferenceRule<N> rule;
  for (const auto& radial : gauss_rule(radial_points)) {
    const double t = radial.point[1];
    for (const auto& across : opposite) {
      ReferencePoint<N>& added = rule.emplace_back();
      added.point << 1 - t * t, t * t * across.point;
      added.weight = (N - 1) * std::pow(t * t, N - 2) * 2 * t * radial.weight * across.weight;
    }
  }
  return rule;
}

ReferenceRule<4> collapse_to_edge(int points_around) {
  ReferenceRule<4> rule;
  for (const auto& radial : gauss_rule(points_along_ray)) {
    const double t = radial.point[1];
    const double distance = t * t;
    for (const auto& along : gauss_rule(3)) {
      for (const auto& around : gauss_rule(points_around)) {
        ReferencePoint<4>& added = rule.emplace_back();
        added.point << (1 - distance) * along.point, distance * around.point;
        added.weight = 6 * distance * (1 - distance) * 2 * t * radial.weight * along.weight * around.weight;
      }
    }
  }
  return rule;
}

}  // namespace

const ReferenceRule<2>& gauss_rule(int points) {
  static const auto rules = [] {
    std::vector<ReferenceRule<2>> by_size;
    for (unsigned int size = 1; size <= 12; ++size) by_size.push_back(barycentric(dealii::QGauss<1>(size)));
    return by_size;
  }();
  return rules.at(points - 1);
}

const ReferenceRule<3>& triangle_rule(int degree) { return simplex_rule<2>(degree); }

const ReferenceRule<4>& tetrahedron_rule(int degree) { return simplex_rule<3>(degree); }

const ReferenceRule<3>& triangle_corner_rule() {
  static const auto rule = collapse_to_corner<3>(6, gauss_rule(5));
  return rule;
}

const ReferenceRule<4>& tetrahedron_corner_rule(int level) {
  static const std::array rules{collapse_to_corner<4>(points_along_ray, triangle_rule(4)),
                                collapse_to_corner<4>(points_along_ray, triangle_rule(6)),
                                collapse_to_corner<4>(points_along_ray, triangle_rule(8))};
  return rules.at(level);
}

const ReferenceRule<4>& tetrahedron_edge_rule(int level) {
  static const std::array rules{collapse_to_edge(3), collapse_to_edge(4), collapse_to_edge(5)};
  return rules.at(level);
}

}  // namespace crackfront
