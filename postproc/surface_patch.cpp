#include "postproc/surface_patch.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "postproc/plane_stress.h"

namespace crackfront {

BodySurface surface_patch(const Mesh& mesh, const Vector& point, const Vector& outward, double reach) {
  std::vector<CellFace> faces;
  for (const CellFace face : boundary_faces(mesh)) {
    const CurvedTriangle triangle(mesh, face);
    if (triangle.flat_distance(point) <= reach + triangle.sag() && outward_normal(mesh, face).dot(outward) > 0.5)
      faces.push_back(face);
  }
  return faces.empty() ? BodySurface(mesh) : BodySurface(mesh, std::move(faces));
}

std::vector<Vector> inward_normals_at(const BodySurface& surface, const Vector& point, double reach) {
  std::vector<SurfacePoint> places = surface.within(point, reach);
  const auto gap = [&](const SurfacePoint& place) { return (place.position - point).norm(); };
  std::stable_sort(places.begin(), places.end(),
                   [&](const SurfacePoint& left, const SurfacePoint& right) { return gap(left) < gap(right); });
  const auto is_alike = [](const Vector& first, const Vector& second) {
    return first.dot(second) > std::cos(10 * pi / 180);
  };
  std::vector<Vector> normals;
  for (const SurfacePoint& place : places) {
    if (std::any_of(normals.begin(), normals.end(), [&](const Vector& seen) { return is_alike(-seen, place.normal); }))
      continue;
    // Curved cells that share the point each have their own normal there, and the mean is nearer the truth.
    Vector sum = Vector::Zero();
    for (const SurfacePoint& other : places) {
      if (gap(other) < gap(place) + 1e-3 * reach && is_alike(other.normal, place.normal)) sum -= other.normal;
    }
    normals.push_back(sum.normalized());
  }
  return normals;
}

SurfaceStrip::SurfaceStrip(const Mesh& mesh, const CrackPlane& plane, double width)
    : direction_(plane.normal), width_(width) {
  constexpr int samples = 64;
  const BodySurface patch = surface_patch(mesh, plane.center, -plane.depth_direction, width);
  points_.reserve(samples);
  for (int i = 0; i < samples; ++i)
    points_.push_back(patch.nearest(plane.center + ((i + 0.5) / samples - 0.5) * width * direction_));
}

Vector SurfaceStrip::mean_inward_normal() const {
  Vector sum = Vector::Zero();
  for (const SurfacePoint& point : points_) sum -= point.normal;
  return sum.normalized();
}

double SurfaceStrip::curvature() const {
  return (points_.front().normal - points_.back().normal).dot(direction_) / width_;
}

double SurfaceStrip::mean_stress(const StressField& stress) const {
  double sum = 0;
  for (const SurfacePoint& point : points_) {
    const Vector tangent = unit_within_plane(direction_, point.normal);
    sum += tangent.dot(stress.at(point.face.cell, point.point) * tangent);
  }
  return sum / count(points_);
}

}  // namespace crackfront
