#include "meshing/sheet/flaw_spine.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>

#include "meshing/cell_geometry.h"
#include "meshing/containers.h"
#include "meshing/line_filter.h"
#include "meshing/line_segment.h"
#include "meshing/outline/body_slicing.h"
#include "meshing/surface_features.h"

namespace crackfront {
namespace {

constexpr double rounding_length = 0.3;  // of the depth

struct SpinePoint {
  Vector position;
  Vector inward;
};

// From the centre outward.
using SpineArm = std::vector<SpinePoint>;

double arm_length(double depth, double half_length) { return 1.1 * half_length + 4 * depth; }

// At even steps. An arm that ends on a plane of symmetry goes on as the image of the whole line.
SpineArm evenly_spaced(const SheetBody& body, SpineArm arm, const SpineArm& other, const Vector& way, double step,
                       int steps) {
  SpineArm whole(other.rbegin(), other.rend());
  whole.insert(whole.end(), arm.begin(), arm.end());
  const Vector last_way = arm.size() > 1 ? (arm.back().position - arm[arm.size() - 2].position).normalized() : way;
  const Vector end = arm.back().position;
  const Vector mirror = body.end_tangents({end - last_way, end}, 1e-3 * step, 0.9)[1];
  for (auto point = whole.rbegin(); point != whole.rend() && !mirror.isZero(0); ++point)
    arm.push_back({point->position - 2 * (point->position - end).dot(mirror) * mirror,
                   point->inward - 2 * point->inward.dot(mirror) * mirror});
  SpineArm even{arm.front()};
  Vector heading = way;
  double left = step;
  for (std::size_t i = 1; count(even) <= steps; ++i) {
    if (i == arm.size()) arm.push_back({arm.back().position + (steps + 1) * step * heading, arm.back().inward});
    const Vector edge = arm[i].position - arm[i - 1].position;
    if (edge.norm() > 1e-4 * step) heading = edge.normalized();
    for (; left <= edge.norm() && count(even) <= steps; left += step) {
      const double share = left / edge.norm();
      even.push_back({arm[i - 1].position + share * edge, (1 - share) * arm[i - 1].inward + share * arm[i].inward});
    }
    left -= edge.norm();
  }
  return even;
}

// The arms run against and along the plane's length direction. The spine is the line beside them that passes through
// the plane's centre, and leans as the plane does there.
FlawSpine spine_of(const SheetBody& body, const std::array<SpineArm, 2>& arms, const CrackPlane& plane, double depth,
                   double half_length) {
  const double step = std::max(std::min(rounding_length * depth, half_length / 12), half_length / 400);
  const int steps = static_cast<int>(std::ceil(arm_length(depth, half_length) / step));
  const int size = 2 * steps + 1;
  Eigen::MatrixXd values(size, 6);
  for (const int side : {0, 1}) {
    const SpineArm even =
        evenly_spaced(body, arms[side], arms[1 - side], (2 * side - 1) * plane.length_direction(), step, steps);
    for (int i = 0; i <= steps; ++i)
      values.row(steps + (2 * side - 1) * i) << even[i].position.transpose(), even[i].inward.transpose();
  }
  // The filter would pull the ends in, so it takes only what is left of the straight line between them.
  const Eigen::MatrixXd line = Eigen::VectorXd::LinSpaced(size, 0, 1) * (values.row(size - 1) - values.row(0));
  values = line + without_short_waves(values - line, Eigen::VectorXd::Constant(size, step),
                                      Eigen::VectorXd::Constant(size - 1, step),
                                      Eigen::VectorXd::Constant(size, std::max(rounding_length * depth, step)));
  const auto axes_at = [&](int i) {
    const Vector along =
        (values.row(std::min(i + 1, size - 1)) - values.row(std::max(i - 1, 0))).head<3>().normalized();
    const Vector across = along.cross(Vector(values.row(i).tail<3>())).normalized();
    return (Tensor() << along, across.cross(along), across).finished();
  };
  const Vector across_only(0, 1, 1);
  const Vector offset =
      (axes_at(steps).transpose() * (plane.center - values.row(steps).head<3>().transpose())).cwiseProduct(across_only);
  const Vector normal = (axes_at(steps).transpose() * plane.normal).cwiseProduct(across_only).normalized();
  const SpaceCurve curve(
      transformed(
          consecutive(0, size),
          [&](int i) {
            return OrientedPoint{values.row(i).head<3>().transpose() + axes_at(i) * offset, axes_at(i) * normal};
          }),
      false);
  return {curve, curve.knots()[steps]};
}

// The lines of the surface at which the material spans more than 200 degrees.
class ToeLines {
 public:
  explicit ToeLines(const Mesh& base) : base_(base) {
    for (const auto& [cell, ends] : find_notches(base)) {
      const std::array<int, 4>& vertices = base.cells[cell].vertices;
      next_[vertices[ends[0]]].push_back(vertices[ends[1]]);
      next_[vertices[ends[1]]].push_back(vertices[ends[0]]);
    }
    for (const CellFace face : boundary_faces(base)) {
      for (const auto& [i, j] : edge_vertices) {
        const std::array<int, 4>& vertices = base.cells[face.cell].vertices;
        if (i != face.face && j != face.face && next_.count(vertices[i]) > 0)
          faces_[edge_key(vertices[i], vertices[j])].push_back(face);
      }
    }
  }

  std::array<SpineArm, 2> arms_from(const CrackPlane& plane, double range, double length) const {
    std::array<int, 2> nearest{};
    double share = 0;
    double least = infinity;
    for (const auto& [from, ends] : next_) {
      for (const int to : ends) {
        const Vector edge = base_.vertices[to] - base_.vertices[from];
        if (edge.normalized().dot(plane.length_direction()) < 0.7) continue;
        const double own = nearest_share(base_.vertices[from], edge, plane.center);
        const double distance = (point_on(from, to, own, plane.depth_direction).position - plane.center).norm();
        if (distance < least) std::tie(least, nearest, share) = std::tuple{distance, std::array{from, to}, own};
      }
    }
    if (least > range) {
      throw std::runtime_error(
          fmt::format("no sharp weld toe runs along the crack's length within {:.3g} mm of its centre, {}; move or "
                      "turn the crack, or at a rounded toe give it as a surface",
                      range, place_text(plane.center)));
    }
    return {arm(nearest[1], nearest[0], 1 - share, plane.depth_direction, length),
            arm(nearest[0], nearest[1], share, plane.depth_direction, length)};
  }

 private:
  // The depth runs under the one of the two faces that it runs under more nearly already.
  SpinePoint point_on(int from, int to, double share, const Vector& inward) const {
    SpinePoint best{Vector::Zero(), -inward};
    for (const CellFace face : faces_.at(edge_key(from, to))) {
      const std::array<int, 4>& vertices = base_.cells[face.cell].vertices;
      Barycentric point;
      for (int i = 0; i < 4; ++i) point[i] = vertices[i] == from ? 1 - share : vertices[i] == to ? share : 0;
      const Vector own = -surface_normal(base_, face, point);
      if (own.dot(inward) >= best.inward.dot(inward))
        best = {CellGeometry(base_, base_.cells[face.cell]).position(point), own};
    }
    return best;
  }

  // At a fork it takes the toe that stays on the same face, and then the straighter.
  SpineArm arm(int from, int to, double share, const Vector& inward, double length) const {
    constexpr int steps = 24;
    SpineArm points{point_on(from, to, share, inward)};
    for (double done = 0; done < length; share = 0) {
      for (int i = 1; i <= steps && share < 1 - 1e-6; ++i) {
        points.push_back(point_on(from, to, share + (1 - share) * i / steps, points.back().inward));
        done += (points.back().position - points[points.size() - 2].position).norm();
      }
      const Vector way = (base_.vertices[to] - base_.vertices[from]).normalized();
      int best = -1;
      double best_score = 0;
      for (const int next : next_.at(to)) {
        const double straightness = (base_.vertices[next] - base_.vertices[to]).normalized().dot(way);
        const double score =
            points.back().inward.dot(point_on(to, next, 0, points.back().inward).inward) - 0.9 + 0.02 * straightness;
        if (next != from && straightness > -0.2 && score > best_score)
          std::tie(best, best_score) = std::pair{next, score};
      }
      if (best < 0) break;
      from = std::exchange(to, best);
    }
    return points;
  }

  const Mesh& base_;
  std::map<int, std::vector<int>> next_;
  std::map<EdgeKey, std::vector<CellFace>> faces_;
};

}  // namespace

FlawSpine spine_along_toe(const SheetBody& body, const CrackPlane& plane, double depth, double half_length) {
  return spine_of(
      body,
      ToeLines(body.base()).arms_from(plane, std::max(2 * depth, half_length / 2), arm_length(depth, half_length)),
      plane, depth, half_length);
}

// The section's loops have the material to their left, and so run along the length where the depth runs inward.
FlawSpine spine_along_surface(const SheetBody& body, const CrackPlane& plane, double depth, double half_length) {
  const BodySection section = section_at_crack(
      body.base(), plane, std::vector(boundary_faces(body.base()).size(), false), std::min(depth, half_length));
  const SurfacePlace start = section.loops().empty() ? SurfacePlace{} : section.nearest(PlanePoint::Zero());
  if (section.loops().empty() || start.distance > depth / 4 || start.outward.y() > -0.8)
    throw std::runtime_error("the crack's centre must lie on the surface, with its depth running into the body");
  const Polyline& corners = section.loops()[start.loop].corners;
  const int edges = count(corners) - 1;
  const auto edge_of = [&](int edge) -> PlanePoint { return corners[edge + 1] - corners[edge]; };
  const auto in_space = [&](const PlanePoint& point, int edge) {
    return SpinePoint{plane.position(point), plane.center - plane.position(turned_right(edge_of(edge)).normalized())};
  };
  std::array<SpineArm, 2> arms;
  for (const int side : {0, 1}) {
    int edge = std::min(static_cast<int>(start.along), edges - 1);
    arms[side] = {in_space(start.position, edge)};
    for (double done = 0; done < arm_length(depth, half_length);) {
      done += (plane.position(corners[edge + side]) - arms[side].back().position).norm();
      arms[side].push_back(in_space(corners[edge + side], edge));
      const int next = (edge + edges + 2 * side - 1) % edges;
      if (edge_of(next).normalized().dot(edge_of(edge).normalized()) < 0.85) break;
      edge = next;
    }
  }
  return spine_of(body, arms, plane, depth, half_length);
}

}  // namespace crackfront
