#include "meshing/outline/curved_section.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "meshing/body_surface.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

constexpr int most_halvings = 6;

class LoopBender {
 public:
  LoopBender(const BodySurface& surface, const CrackPlane& plane, const Cracks& cracks, double tolerance)
      : surface_(surface), plane_(plane), cracks_(cracks), tolerance_(tolerance) {}

  SectionLoop bend(SectionLoop loop) const {
    const int edges = count(loop.is_mirror);
    std::vector<bool> is_wanted(edges);
    for (int edge = 0; edge < edges; ++edge)
      is_wanted[edge] = is_by_a_crack(loop.corners[edge], loop.corners[edge + 1]);
    for (int edge = 0; edge < edges; ++edge) {
      if (is_wanted[edge] || is_wanted[(edge + edges - 1) % edges]) loop.corners[edge] = on_surface(loop.corners[edge]);
    }
    loop.corners.back() = loop.corners.front();

    SectionLoop bent{{loop.corners.front()}, {}};
    for (int edge = 0; edge < edges; ++edge) {
      lead_to(loop.corners[edge + 1], is_wanted[edge] ? most_halvings : 0, bent.corners);
      bent.is_mirror.resize(bent.corners.size() - 1, loop.is_mirror[edge]);
    }
    return bent;
  }

 private:
  bool is_by_a_crack(const PlanePoint& from, const PlanePoint& to) const {
    return std::any_of(cracks_.begin(), cracks_.end(), [&](const auto& crack) {
      return crack->level_sets(plane_.position((from + to) / 2)).psi < (to - from).norm();
    });
  }

  // One step of Newton's method within the plane. A surface that only grazes the plane is left alone.
  PlanePoint on_surface(const PlanePoint& point) const {
    const Vector position = plane_.position(point);
    const SurfacePoint nearest = surface_.nearest(position);
    const PlanePoint outward = plane_.project(plane_.center + nearest.normal);
    if (outward.norm() < 0.1) return point;
    return point + (nearest.position - position).dot(nearest.normal) / outward.squaredNorm() * outward;
  }

  void lead_to(const PlanePoint& end, int halvings, Polyline& line) const {
    if (halvings > 0 && is_by_a_crack(line.back(), end)) {
      const PlanePoint middle = (line.back() + end) / 2;
      if (const PlanePoint moved = on_surface(middle); (moved - middle).norm() > tolerance_) {
        lead_to(moved, halvings - 1, line);
        lead_to(end, halvings - 1, line);
        return;
      }
    }
    if (end != line.back()) line.push_back(end);
  }

  const BodySurface& surface_;
  const CrackPlane& plane_;
  const Cracks& cracks_;
  double tolerance_;
};

}  // namespace

BodySection curved_section(const Mesh& base, const CrackPlane& plane, const std::vector<bool>& mirror_faces,
                           const Cracks& cracks, double tolerance) {
  BodySection faceted(base, plane, mirror_faces);
  const double slack = 1e-9 * bounding_box(base).diagonal().norm();
  std::vector<CellFace> crossed;
  bool is_curved = false;
  for (const CellFace face : boundary_faces(base)) {
    const CurvedTriangle triangle(base, face);
    Vector heights;
    for (int i = 0; i < 3; ++i) heights[i] = (triangle.corners[i] - plane.center).dot(plane.normal);
    const bool lies_in_plane = heights.cwiseAbs().maxCoeff() < slack;
    if (lies_in_plane || std::max(heights.minCoeff(), -heights.maxCoeff()) > triangle.sag() + slack) continue;
    crossed.push_back(face);
    is_curved = is_curved || triangle.sag() > 0;
  }
  if (!is_curved) return faceted;

  const BodySurface surface(base, std::move(crossed));
  const LoopBender bender(surface, plane, cracks, tolerance);
  return BodySection(transformed(faceted.loops(), [&](const SectionLoop& loop) { return bender.bend(loop); }));
}

}  // namespace crackfront
