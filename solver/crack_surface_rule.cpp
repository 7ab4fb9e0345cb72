#include "solver/crack_surface_rule.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "solver/reference_rules.h"

namespace crackfront {
namespace {

// Integrates a triangle along lines in the direction of advance, on each of which the front is one point.
class TriangleSweep {
 public:
  TriangleSweep(const CutCell& cell, const CellCrack& crack, const Simplex<3>& triangle)
      : cell_(cell), crack_(crack), triangle_(triangle) {
    const LevelSets middle = crack.shape->level_sets(cell.geometry.position(triangle.rowwise().mean()));
    advance_ = middle.advance;
    across_ = middle.advance.cross(middle.normal);
    if (is_bent_) {
      const Vector normal = (cell.geometry.straight_map().gradients * crack.phi).normalized();
      across_ = middle.advance.cross(normal).normalized();
      advance_ = normal.cross(across_);
    }
    for (int i = 0; i < 3; ++i) offsets_[i] = offset(triangle.col(i));
  }

  void append_to(Quadrature& quadrature) const {
    // Strips end at the corners and where the front crosses an edge.
    std::vector<Simplex<3>> pieces{triangle_};
    split_at_front<3>(cell_.geometry, crack_, pieces);
    std::vector<double> cuts;
    for (const Simplex<3>& piece : pieces) {
      for (int i = 0; i < 3; ++i)
        cuts.push_back(std::clamp(offset(piece.col(i)), offsets_.minCoeff(), offsets_.maxCoeff()));
    }
    std::sort(cuts.begin(), cuts.end());
    for (std::size_t strip = 0; strip + 1 < cuts.size(); ++strip) {
      const double width = cuts[strip + 1] - cuts[strip];
      if (width < 1e-9 * cell_.size) continue;
      // A line's integral starts as a square root at such a crossing, which the map 3 t^2 - 2 t^3 smooths.
      for (const auto& [point, weight] : gauss_rule(6)) {
        const double t = point[1];
        append_line(cuts[strip] + width * t * t * (3 - 2 * t), width * 6 * t * (1 - t) * weight, quadrature);
      }
    }
  }

 private:
  Vector swept(const Barycentric& point) const {
    return is_bent_ ? Vector(cell_.geometry.corners() * point) : cell_.geometry.position(point);
  }

  double offset(const Barycentric& point) const { return (swept(point) - swept(triangle_.col(0))).dot(across_); }

  // How far along the line from `first` the front lies, if the line meets it squarely enough.
  std::optional<double> distance_to_front(const Barycentric& first) const {
    const Vector start = cell_.geometry.position(first);
    const Barycentric way = cell_.geometry.straight_map().gradients.transpose() * advance_;
    double distance = 0;
    for (int step = 0; step < 12; ++step) {
      const LevelSets levels = crack_.shape->level_sets(is_bent_ ? cell_.geometry.position(first + distance * way)
                                                                 : start + distance * advance_);
      const double slope = levels.advance.dot(advance_);
      if (slope < 0.2) break;
      distance -= levels.psi / slope;
      if (std::abs(levels.psi) < 1e-7 * cell_.size) return distance;
    }
    return std::nullopt;
  }

  void append_line(double line_offset, double width, Quadrature& quadrature) const {
    std::vector<Barycentric> ends;
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3;
      if ((offsets_[i] > line_offset) == (offsets_[j] > line_offset)) continue;
      const double along = (line_offset - offsets_[i]) / (offsets_[j] - offsets_[i]);
      ends.emplace_back((1 - along) * triangle_.col(i) + along * triangle_.col(j));
    }
    if (ends.size() < 2) return;
    double length = (swept(ends[1]) - swept(ends[0])).dot(advance_);
    if (length < 0) std::swap(ends[0], ends[1]);
    length = std::abs(length);
    if (length == 0) return;
    const auto at = [&](double distance) -> Barycentric { return ends[0] + distance / length * (ends[1] - ends[0]); };

    const std::optional<double> front = distance_to_front(ends[0]);
    for (const auto& [point, weight] : gauss_rule(5)) {
      if (!front) {
        const Barycentric place = at(length * point[1]);
        if (crack_.shape->front_distance(cell_.geometry.position(place)) < 0)
          quadrature.push_back({place, width * length * weight});
      } else if (*front > 0) {  // distance behind the front = t^2
        const double nearest = std::sqrt(std::max(*front - length, 0.0));
        const double span = std::sqrt(*front) - nearest;
        const double t = nearest + span * point[1];
        quadrature.push_back({at(*front - t * t), width * 2 * t * span * weight});
      }
    }
  }

  const CutCell& cell_;
  const CellCrack& crack_;
  const Simplex<3>& triangle_;
  bool is_bent_ = crack_.shape->curved() != nullptr;  // so the lines run in the straight cell
  Vector advance_;
  Vector across_;
  Eigen::Vector3d offsets_;
};

// The area, seen along the normal, of a flat triangle with the Jacobian at this point. The cell's map is quadratic, so
// central differences are exact.
double curved_area(const CellGeometry& geometry, const Simplex<3>& triangle, const Barycentric& point,
                   const Vector& normal) {
  const auto side = [&](int corner) -> Vector {
    const Barycentric half = (triangle.col(corner) - triangle.col(0)) / 2;
    return geometry.position(point + half) - geometry.position(point - half);
  };
  return std::abs(side(1).cross(side(2)).dot(normal)) / 2;
}

}  // namespace

Quadrature crack_surface_quadrature(const CutCell& cell, const CellCrack& crack) {
  return crack.opens() ? crack_surface_quadrature(cell, crack, surface_triangles(crack)) : Quadrature();
}

Quadrature crack_surface_quadrature(const CutCell& cell, const CellCrack& crack,
                                    const std::vector<Simplex<3>>& triangles) {
  Quadrature quadrature;
  const bool is_bent = crack.shape->curved() != nullptr;
  for (const Simplex<3>& triangle : triangles) {
    Tensor corners;
    bool near_front = crack.cut == Cut::partial;
    for (int i = 0; i < 3; ++i) {
      corners.col(i) = cell.geometry.position(triangle.col(i));
      near_front = near_front || (crack.singular && crack.shape->front_distance(corners.col(i)) > -0.3 * cell.size);
    }
    if (near_front) {
      TriangleSweep(cell, crack, triangle).append_to(quadrature);
      continue;
    }
    if (is_bent) corners = cell.geometry.corners() * triangle;
    const double area = (corners.col(1) - corners.col(0)).cross(corners.col(2) - corners.col(0)).norm() / 2;
    const Vector normal = crack.shape->level_sets(corners.rowwise().mean()).normal;
    for (const auto& [point, weight] : triangle_rule(6)) {
      const Barycentric place = triangle * point;
      quadrature.push_back(
          {place,
           weight * (cell.geometry.curved() && !is_bent ? curved_area(cell.geometry, triangle, place, normal) : area)});
    }
  }
  const auto stretch = [&](const MappedPoint& mapped) { return mapped.volume * (mapped.gradients * crack.phi).norm(); };
  for (QuadraturePoint& point : quadrature) {
    if (is_bent) point.weight *= stretch(cell.geometry.map(point.point)) / stretch(cell.geometry.straight_map());
  }
  return quadrature;
}

}  // namespace crackfront
