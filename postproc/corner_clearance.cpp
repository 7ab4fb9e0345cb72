#include "postproc/corner_clearance.h"

#include <algorithm>
#include <cmath>

#include "postproc/surface_patch.h"

namespace crackfront {
namespace {

constexpr double gap_in_depths = 0.02;

// The outward normal of that face.
std::optional<Vector> rising_face(const Mesh& base, const CrackPlane& plane, double gap) {
  const double slight = std::sin(12 * pi / 180);
  for (const Vector& inward : inward_normals_at(BodySurface(base), plane.center, gap)) {
    const Vector outward = -inward;
    if (std::abs(outward.dot(plane.normal)) < 0.5 || std::abs(outward.dot(plane.length_direction())) > slight ||
        outward.dot(plane.depth_direction) < -slight)
      continue;
    // The face of a convex edge falls away instead.
    const Vector above = plane.center - 4 * gap * plane.depth_direction;
    const Vector nearest = surface_patch(base, plane.center, outward, gap).nearest(above).position;
    if ((plane.center - nearest).dot(plane.depth_direction) > gap / 2) return outward;
  }
  return std::nullopt;
}

double rounded_up(double length) {
  const double grain = std::pow(10, std::floor(std::log10(length)) - 1);
  return std::ceil(length / grain - 0.01) * grain;
}

}  // namespace

std::optional<Clearance> clear_of_corner(const Mesh& base, const CrackPlane& plane, double depth, double half_length) {
  const double gap = gap_in_depths * std::min(depth, half_length);
  const std::optional<Vector> outward = rising_face(base, plane, gap);
  if (!outward) return std::nullopt;
  const Vector away = outward->dot(plane.normal) > 0 ? plane.normal : Vector(-plane.normal);

  // A hollow face, such as the wall of a bore, comes forward toward the crack's ends.
  double forward = 0;
  const BodySurface face = surface_patch(base, plane.center, *outward, gap + half_length);
  for (const double side : {-1.0, 1.0}) {
    const SurfacePoint end = face.nearest(plane.center + side * half_length * plane.length_direction());
    if (side * end.normal.dot(plane.length_direction()) < -1e-3)
      forward =
          std::max(forward, (end.position - plane.center).dot(away) / end.normal.dot(away) / end.normal.dot(away));
  }
  const double distance = rounded_up(gap + forward);
  const Vector moved = plane.center + distance * away;
  const Vector on_surface = surface_patch(base, moved, -plane.depth_direction, distance).nearest(moved).position;
  return Clearance{moved + (on_surface - moved).dot(plane.depth_direction) * plane.depth_direction, distance};
}

}  // namespace crackfront
