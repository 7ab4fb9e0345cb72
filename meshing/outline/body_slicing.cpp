#include "meshing/outline/body_slicing.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "meshing/containers.h"
#include "meshing/curved_triangle.h"
#include "meshing/surface_features.h"

namespace crackfront {
namespace {

struct SectionEdge {
  PlanePoint from;
  PlanePoint to;
  bool is_mirror = false;
};

// The usual facets, or finer ones where the plane cuts the face close to a small crack.
std::vector<std::array<Vector, 3>> facets_for(const Mesh& base, CellFace face, const CrackPlane& plane, double size) {
  const auto is_fine = [&](const CurvedTriangle& piece, double parts) {
    const double distance = piece.flat_distance(plane.center) - piece.sag();
    return 0.75 * piece.sag() / parts <= std::max(size, distance) / 500;
  };
  const CurvedTriangle whole(base, face);
  if (is_fine(whole, 64)) return facets(base, face);
  // One level throughout the face leaves no gaps within it.
  std::vector<CurvedTriangle> pieces{whole};
  for (double parts = 1; !is_fine(whole, parts) && parts < 1e5; parts *= 4) {
    for (const CurvedTriangle& piece : std::exchange(pieces, {})) {
      for (const CurvedTriangle& quarter : piece.quarters()) {
        const auto height = [&](int i) { return (quarter.corners[i] - plane.center).dot(plane.normal); };
        const auto [lowest, highest] = std::minmax({height(0), height(1), height(2)});
        const double margin = quarter.sag() + 1e-3 * (highest - lowest);
        if (lowest <= margin && highest >= -margin) pieces.push_back(quarter);
      }
    }
  }
  return transformed(pieces, [](const CurvedTriangle& piece) { return piece.corners; });
}

std::vector<SectionEdge> slice(const Mesh& base, const CrackPlane& plane, const std::vector<bool>& mirror_faces,
                               double level, double size) {
  const auto height = [&](const Vector& position) { return (position - plane.center).dot(plane.normal) - level; };
  std::vector<SectionEdge> edges;
  for (const CellFace face : boundary_faces(base)) {
    const std::array<Vector, 3> corners = face_corners(base, face);
    if (std::abs(height(corners[0])) > 2 * longest_edge(base, base.cells[face.cell])) continue;
    const double sense = (corners[1] - corners[0]).cross(corners[2] - corners[0]).dot(outward_normal(base, face));
    for (const std::array<Vector, 3>& facet : facets_for(base, face, plane, size)) {
      Polyline ends;
      for (int i = 0; i < 3; ++i) {
        const double from = height(facet[i]);
        const double to = height(facet[(i + 1) % 3]);
        if ((from > 0) != (to > 0))
          ends.push_back(plane.project((to * facet[i] - from * facet[(i + 1) % 3]) / (to - from)));
      }
      if (ends.empty() || (ends[1] - ends[0]).norm() < 20 * std::abs(level)) continue;
      const PlanePoint outward =
          plane.project(plane.center + sense * (facet[1] - facet[0]).cross(facet[2] - facet[0]).normalized());
      if (turned_right(ends[1] - ends[0]).dot(outward) < 0) std::swap(ends[0], ends[1]);
      edges.push_back({ends[0], ends[1], mirror_faces[base.cells[face.cell].boundary[face.face]]});
    }
  }
  return edges;
}

// Each edge is followed by the one that starts nearest its end, and edges in one line become one.
std::vector<SectionLoop> chain(std::vector<SectionEdge> edges) {
  std::vector<SectionLoop> loops;
  while (!edges.empty()) {
    SectionLoop loop{{edges.back().from}, {}};
    for (auto next = edges.end() - 1;;) {
      const SectionEdge edge = *next;
      *next = edges.back();
      edges.pop_back();
      const PlanePoint heading = (edge.to - edge.from).normalized();
      if (!loop.is_mirror.empty() && loop.is_mirror.back() == edge.is_mirror &&
          ((loop.corners.back() - loop.corners.end()[-2]).normalized() - heading).norm() < 1e-9) {
        loop.corners.back() = edge.to;
      } else {
        loop.corners.push_back(edge.to);
        loop.is_mirror.push_back(edge.is_mirror);
      }
      const auto gap = [&](const SectionEdge& other) { return (other.from - edge.to).squaredNorm(); };
      next = std::min_element(edges.begin(), edges.end(), [&](const SectionEdge& left, const SectionEdge& right) {
        return gap(left) < gap(right);
      });
      if (next == edges.end() || (loop.corners.front() - edge.to).squaredNorm() <= gap(*next)) break;
    }
    loop.corners.back() = loop.corners.front();
    if (is_closed(loop.corners)) loops.push_back(std::move(loop));
  }
  return loops;
}

double area_of(const std::vector<SectionLoop>& loops) {
  double area = 0;
  for (const SectionLoop& loop : loops) area += signed_area(loop.corners);
  return area;
}

}  // namespace

BodySection section_at_crack(const Mesh& base, const CrackPlane& plane, const std::vector<bool>& mirror_faces,
                             double crack_size) {
  const double level = 1e-10 * bounding_box(base).diagonal().norm();
  std::vector<SectionLoop> above = chain(slice(base, plane, mirror_faces, level, crack_size));
  std::vector<SectionLoop> below = chain(slice(base, plane, mirror_faces, -level, crack_size));
  return BodySection(area_of(above) <= (1 + 1e-6) * area_of(below) ? std::move(above) : std::move(below));
}

}  // namespace crackfront
