#include "meshing/body_surface.h"

#include <cmath>
#include <queue>
#include <utility>

#include <algorithm>
#include <stdexcept>
#include "meshing/line_segment.h"
#include "meshing/surface_features.h"

namespace crackfront {
namespace {

// Gauss-Newton from the best point of a lattice. Each step goes toward the nearest point of the tangent triangle,
// which keeps it within the face, and is halved until it gains.
Vector nearest_weights(const CurvedTriangle& triangle, const Vector& point) {
  Vector weights = triangle.nearest_flat_weights(point);
  if (triangle.sag() == 0) return weights;
  const auto gap = [&](const Vector& tried) { return (triangle.position(tried) - point).squaredNorm(); };
  constexpr int steps = 4;
  for (int i = 0; i <= steps; ++i) {
    for (int j = 0; i + j <= steps; ++j) {
      if (const Vector tried = Vector(steps - i - j, i, j) / steps; gap(tried) < gap(weights)) weights = tried;
    }
  }
  for (int round = 0; round < 40; ++round) {
    const auto sides = triangle.tangents(weights);
    CurvedTriangle tangent;
    const Vector first = triangle.position(weights) - sides * weights.tail<2>();
    tangent.corners = {first, first + sides.col(0), first + sides.col(1)};
    Vector step = tangent.nearest_flat_weights(point) - weights;
    while (step.norm() > 1e-10 && gap(weights + step) >= gap(weights)) step /= 2;
    if (!(step.norm() > 1e-10)) break;
    weights += step;
  }
  return weights;
}

// To the line along which the plane cuts the flat triangle.
double distance_to_trace(const std::array<Vector, 3>& corners, const Vector& point, const Vector& plane_normal) {
  std::array<Vector, 2> ends;
  int found = 0;
  for (int i = 0; i < 3; ++i) {
    const Vector from = corners[i] - point;
    const Vector to = corners[(i + 1) % 3] - point;
    const double height_from = from.dot(plane_normal);
    const double height_to = to.dot(plane_normal);
    if ((height_from > 0) != (height_to > 0))
      ends[found++] = from + height_from / (height_from - height_to) * (to - from);
  }
  if (found < 2) return infinity;
  const Vector span = ends[1] - ends[0];
  const double along = span.squaredNorm() > 0 ? nearest_share<Vector>(ends[0], span, Vector::Zero()) : 0;
  return (ends[0] + along * span).norm();
}

struct Piece {
  double bound = 0;  // no point of it is nearer
  int level = 0;
  CurvedTriangle triangle;

  bool operator<(const Piece& other) const { return bound > other.bound; }
};

}  // namespace

BodySurface::BodySurface(const Mesh& mesh, std::vector<CellFace> faces) : mesh_(mesh), faces_(std::move(faces)) {
  std::vector<Box> boxes;
  for (const CellFace face : faces_) {
    sags_.push_back(triangles_.emplace_back(mesh, face).sag());
    Box box;
    for (const Vector& corner : triangles_.back().corners) box.extend(corner);
    boxes.push_back(widened(box, sags_.back()));
    least_size_ = std::min(least_size_, box.diagonal().norm());
  }
  tree_ = std::make_shared<const BoxTree>(boxes);
}

std::vector<int> BodySurface::faces_about(const Vector& point, double distance) const {
  std::vector<int> faces = tree_->meeting(widened(Box(point), 1.001 * distance + 1e-9 * least_size_));
  std::sort(faces.begin(), faces.end());
  return faces;
}

SurfacePoint BodySurface::nearest_on(int face, const Vector& point) const {
  const Vector weights = nearest_weights(triangles_[face], point);
  Barycentric in_cell = Barycentric::Zero();
  for (int i = 0; i < 3; ++i) in_cell[face_vertices[faces_[face].face][i]] = weights[i];
  return {triangles_[face].position(weights), surface_normal(mesh_, faces_[face], in_cell), faces_[face], in_cell};
}

std::vector<SurfacePoint> BodySurface::within(const Vector& point, double distance) const {
  std::vector<SurfacePoint> found;
  for (const int face : faces_about(point, distance)) {
    if (triangles_[face].flat_distance(point) - sags_[face] > distance) continue;
    const SurfacePoint nearest = nearest_on(face, point);
    if ((nearest.position - point).norm() <= distance) found.push_back(nearest);
  }
  return found;
}

SurfacePoint BodySurface::nearest(const Vector& point) const {
  if (!point.allFinite()) throw std::invalid_argument("a position is not a finite number");
  std::vector<int> near;
  for (double reach = least_size_ + 1e-12; near.empty() && std::isfinite(reach); reach *= 2)
    near = faces_about(point, reach);
  double farthest = infinity;
  for (const int face : near) {
    const CurvedTriangle& triangle = triangles_[face];
    const double size = (triangle.corners[1] - triangle.corners[0]).norm() + triangle.corners[0].norm();
    farthest = std::min(farthest, 1.001 * (triangle.flat_distance(point) + sags_[face]) + 1e-9 * size);
  }
  const std::vector<SurfacePoint> found = within(point, farthest);
  return *std::min_element(found.begin(), found.end(), [&](const SurfacePoint& left, const SurfacePoint& right) {
    return (left.position - point).squaredNorm() < (right.position - point).squaredNorm();
  });
}

// Branch and bound: the nearest piece is quartered until it is flat, as seen from the point.
double BodySurface::distance_in_plane(const Vector& point, const Vector& plane_normal, double flattest) const {
  constexpr int deepest_level = 10;
  double least = infinity;
  std::priority_queue<Piece> pieces;
  const auto consider = [&](const CurvedTriangle& triangle, double sag, int level) {
    const auto height = [&](int i) { return (triangle.corners[i] - point).dot(plane_normal); };
    const auto [lowest, highest] = std::minmax({height(0), height(1), height(2)});
    if (lowest > sag || highest < -sag) return;
    const double cosine = std::abs(triangle.flat_normal().dot(plane_normal));
    const double bound = sag > 0 ? triangle.flat_distance(point) - sag : 0;
    const double tilt = sag > 0 ? triangle.tilt() : 0;
    const bool is_settled = sag <= 0.005 * bound && (std::abs(cosine - flattest) >= tilt || tilt < 0.01);
    if (is_settled || level == deepest_level) {
      if (cosine <= flattest) least = std::min(least, distance_to_trace(triangle.corners, point, plane_normal));
    } else if (cosine - tilt <= flattest) {
      pieces.push({bound, level, triangle});
    }
  };
  for (int face = 0; face < count(faces_); ++face) consider(triangles_[face], sags_[face], 0);
  while (!pieces.empty() && pieces.top().bound < least) {
    const Piece piece = pieces.top();
    pieces.pop();
    for (const CurvedTriangle& quarter : piece.triangle.quarters()) consider(quarter, quarter.sag(), piece.level + 1);
  }
  return least;
}

}  // namespace crackfront
