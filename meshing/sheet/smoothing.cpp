#include "meshing/sheet/smoothing.h"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>

#include "meshing/containers.h"

namespace crackfront {
namespace {

constexpr double always_kink = 30.01 * pi / 180;
constexpr double never_kink = 1 * pi / 180;
constexpr double like_bend = 0.25;   // a neighbouring edge with this share of the angle carries the bend on
constexpr double unlike_widths = 6;  // a facet so much wider than the next is a flat beside a curve
constexpr int wanted_neighbours = 16;
constexpr int most_neighbours = 60;

class KinkFinder {
 public:
  KinkFinder(const Facets& facets, const std::vector<int>& twins)
      : facets_(facets), twins_(twins), angles_(twins.size(), 0) {
    for (int edge = 0; edge < count(twins); ++edge) {
      if (twins[edge] < 0 || facets.is_sliver(edge / 3) || facets.is_sliver(twins[edge] / 3)) continue;
      const Vector own = facets.area(edge / 3);
      const Vector other = facets.area(twins[edge] / 3);
      angles_[edge] = std::atan2(own.cross(other).norm(), own.dot(other));
    }
  }

  double angle(int edge) const { return angles_[edge]; }

  // A curve has at least three edges in a row that bend alike.
  bool is_kink(int edge) const {
    if (angle(edge) > always_kink || angle(edge) < never_kink) return angle(edge) > always_kink;
    const double ratio = facets_.area(edge / 3).norm() / facets_.area(twins_[edge] / 3).norm();
    if (is_mid_curve(edge)) return false;
    if (std::max(ratio, 1 / ratio) > unlike_widths) return true;
    for (const int side : {edge, twins_[edge]}) {
      for (const int other : like_edges(side)) {
        if (is_mid_curve(other)) return false;
      }
    }
    return true;
  }

 private:
  bool is_mid_curve(int edge) const { return !like_edges(edge).empty() && !like_edges(twins_[edge]).empty(); }

  // Within two triangles on this edge's side, but for those that only lengthen its line.
  std::vector<int> like_edges(int edge) const {
    std::vector<int> near;
    for (const int own : {Facets::next(edge), Facets::next(Facets::next(edge))}) {
      if (twins_[own] < 0) continue;
      near.insert(near.end(), {own, Facets::next(twins_[own]), Facets::next(Facets::next(twins_[own]))});
    }
    return filtered(near, [&](int other) {
      return !lengthens(edge, other) && angle(other) > like_bend * angle(edge) && angle(other) <= always_kink;
    });
  }

  bool lengthens(int edge, int other) const {
    for (const int end : {edge, Facets::next(edge)}) {
      for (const int other_end : {other, Facets::next(other)}) {
        const double sense = (end == edge) == (other_end == other) ? -1 : 1;
        if (facets_.vertex(end) == facets_.vertex(other_end) &&
            sense * facets_.edge(edge).normalized().dot(facets_.edge(other).normalized()) > 0.7)
          return true;
      }
    }
    return false;
  }

  const Facets& facets_;
  const std::vector<int>& twins_;
  std::vector<double> angles_;
};

// Takes an offset to two coordinates in the tangent plane. In these the points spread evenly, however long the
// triangles are, and the nearest is at a distance of one.
Eigen::Matrix<double, 2, 3> even_chart(const std::vector<Vector>& offsets, const Vector& normal) {
  Eigen::Matrix<double, 2, 3> chart;
  chart << normal.unitOrthogonal().transpose(), normal.cross(normal.unitOrthogonal()).transpose();
  Eigen::Matrix2d spread = Eigen::Matrix2d::Zero();
  for (const Vector& offset : offsets) spread += chart * offset * (chart * offset).transpose();
  spread += 1e-12 * spread.trace() * Eigen::Matrix2d::Identity();
  chart = (Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d>(spread).operatorInverseSqrt() * chart).eval();
  double nearest = 1;
  for (const Vector& offset : offsets) nearest = std::min(nearest, (chart * offset).norm());
  return chart / std::max(nearest, 0.02);
}

// The height z over the tangent plane is fitted as a cubic, plus k z^2 / 2 with k the larger curvature. That is exact
// for a sphere and a cylinder. Slight penalties, which turn with the axes, settle what the points leave open.
// The normal keeps its part along `level_axis`, which may be zero.
Vector fitted_normal(const std::vector<Vector>& offsets, Vector normal, const Vector& level_axis) {
  const int points = count(offsets);
  double curvature = 0;
  for (int round = 0; round < 8; ++round) {
    const Eigen::Matrix<double, 2, 3> chart = even_chart(offsets, normal);
    Eigen::Matrix<double, Eigen::Dynamic, 9> rows = Eigen::MatrixXd::Zero(points + 7, 9);
    Eigen::VectorXd heights = Eigen::VectorXd::Zero(points + 7);
    for (int i = 0; i < points; ++i) {
      const double x = chart.row(0).dot(offsets[i]);
      const double y = chart.row(1).dot(offsets[i]);
      const double z = offsets[i].dot(normal);
      const double weight = 1 / (1 + std::hypot(x, y));
      rows.row(i) << x, y, x * x, std::sqrt(2) * x * y, y * y, x * x * x, std::sqrt(3) * x * x * y,
          std::sqrt(3) * x * y * y, y * y * y;
      rows.row(i) *= weight;
      heights[i] = weight * (z - curvature * z * z / 2);
    }
    rows.bottomRightCorner<7, 7>().diagonal() << 1e-3, 1e-3, 1e-3, 0.1, 0.1, 0.1, 0.1;
    const Eigen::Matrix<double, 9, 1> fit = rows.colPivHouseholderQr().solve(heights);
    const Eigen::Matrix2d bending{{2 * fit[2], std::sqrt(2) * fit[3]}, {std::sqrt(2) * fit[3], 2 * fit[4]}};
    const Tensor hessian = chart.transpose() * bending * chart;
    const double mean = hessian.trace() / 2;
    curvature = mean + std::copysign(std::sqrt(std::max(hessian.squaredNorm() / 2 - mean * mean, 0.0)), mean);
    Vector slope = chart.transpose() * fit.head<2>();
    slope -= slope.dot(level_axis) * level_axis;
    normal = (normal - slope).normalized();
    if (round > 0 && slope.norm() < 1e-5) break;
  }
  return normal;
}

// The corners at one point that no kink parts.
struct Fan {
  Vector position;
  Vector normal = Vector::Zero();  // the mean of its triangles'
  std::vector<int> neighbours = {};
};

// The offsets of two or three rings of neighbours, as far as they face the same way.
std::vector<Vector> neighbourhood(const std::vector<Fan>& fans, int center) {
  std::vector<int> found{center};
  for (int ring = 0, done = 0; ring < 2 || (ring < 3 && count(found) <= wanted_neighbours); ++ring) {
    for (const int end = count(found); done < end && (ring == 0 || count(found) < 4 * most_neighbours); ++done) {
      for (const int next : fans[found[done]].neighbours) {
        if (ring == 0 || (!holds(found, next) && fans[next].normal.dot(fans[center].normal) > 0.3))
          found.push_back(next);
      }
    }
  }
  found.erase(found.begin());
  return transformed(found, [&](int fan) -> Vector { return fans[fan].position - fans[center].position; });
}

// An extruded surface often has only two rows of points, which leave its slope between them open. Its triangles are all
// parallel to one axis, and so is the surface. Returns that axis, or zero.
Vector axis_of_extrusion(const std::vector<Fan>& fans, int center) {
  Tensor spread = Tensor::Zero();
  for (const int next : fans[center].neighbours) {
    for (const int fan : fans[next].neighbours) spread += fans[fan].normal * fans[fan].normal.transpose();
  }
  const Eigen::SelfAdjointEigenSolver<Tensor> axes(spread);
  return axes.eigenvalues()[0] < 1e-6 * axes.eigenvalues()[1] ? Vector(axes.eigenvectors().col(0)) : Vector::Zero();
}

}  // namespace

SmoothedFacets smooth_facets(const Facets& facets, std::optional<double> kink_angle) {
  const std::vector<int> twins = twin_edges(facets);
  const KinkFinder finder(facets, twins);
  SmoothedFacets smoothed;
  boost::disjoint_sets_with_storage<> joined(twins.size());
  for (int edge = 0; edge < count(twins); ++edge) {
    if (twins[edge] < edge) continue;
    const bool is_kink = kink_angle ? finder.angle(edge) > *kink_angle : finder.is_kink(edge);
    double& largest = is_kink ? smoothed.largest_kink : smoothed.largest_smooth;
    largest = std::max(largest, finder.angle(edge));
    smoothed.kinked_edges += is_kink ? 1 : 0;
    if (is_kink) continue;
    joined.union_set(edge, Facets::next(twins[edge]));
    joined.union_set(twins[edge], Facets::next(edge));
  }
  const std::vector<int> fan_of =
      transformed(consecutive(0, count(twins)), [&](int corner) { return static_cast<int>(joined.find_set(corner)); });
  std::vector<Fan> fans(twins.size());
  for (int corner = 0; corner < count(twins); ++corner) {
    Fan& fan = fans[fan_of[corner]];
    fan.position = facets.point(corner);
    fan.normal += facets.area(corner / 3);
    fan.neighbours.insert(fan.neighbours.end(),
                          {fan_of[Facets::next(corner)], fan_of[Facets::next(Facets::next(corner))]});
  }
  for (Fan& fan : fans) {
    fan.normal.normalize();
    sort_unique(fan.neighbours);
  }
  std::vector<Vector> normals(fans.size());
  for (int fan = 0; fan < count(fans); ++fan) {
    if (fan_of[fan] != fan) continue;
    const Vector fitted = fitted_normal(neighbourhood(fans, fan), fans[fan].normal, axis_of_extrusion(fans, fan));
    normals[fan] = fitted.dot(fans[fan].normal) > 0.85 ? fitted : fans[fan].normal;
  }
  smoothed.normals = transformed(fan_of, [&](int fan) { return normals[fan]; });
  return smoothed;
}

}  // namespace crackfront
