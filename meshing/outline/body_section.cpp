#include "meshing/outline/body_section.h"

#include "meshing/line_segment.h"
#include "meshing/surface_features.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace crackfront {

namespace {

struct SectionEdge {
  PlanePoint from;
  PlanePoint to;
  bool is_mirror = false;
};

std::vector<SectionEdge> slice(const Mesh& base, const CrackPlane& plane, const std::vector<bool>& mirror_faces,
                               double level) {
  const auto height = [&](const Vector& position) { return (position - plane.center).dot(plane.normal) - level; };
  std::vector<SectionEdge> edges;
  for (const CellFace face : boundary_faces(base)) {
    const std::array<Vector, 3> corners = face_corners(base, face);
    if (std::abs(height(corners[0])) > 2 * longest_edge(base, base.cells[face.cell])) continue;
    const double sense = (corners[1] - corners[0]).cross(corners[2] - corners[0]).dot(outward_normal(base, face));
    for (const std::array<Vector, 3>& facet : facets(base, face)) {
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

PlanePoint point_at(const Polyline& line, double along) {
  const int edges = count(line) - 1;
  if (along > edges) along -= edges;
  const int edge = std::min(static_cast<int>(along), edges - 1);
  return line[edge] + (along - edge) * (line[edge + 1] - line[edge]);
}

}  // namespace

BodySection::BodySection(const Mesh& base, const CrackPlane& plane, const std::vector<bool>& mirror_faces) {
  const double level = 1e-10 * bounding_box(base).diagonal().norm();
  std::vector<SectionLoop> above = chain(slice(base, plane, mirror_faces, level));
  std::vector<SectionLoop> below = chain(slice(base, plane, mirror_faces, -level));
  loops_ = area_of(above) <= (1 + 1e-6) * area_of(below) ? std::move(above) : std::move(below);
}

bool BodySection::contains(const PlanePoint& point) const {
  int turns = 0;
  for (const SectionLoop& loop : loops_) turns += winding_number(loop.corners, point);
  return turns > 0;
}

int BodySection::member_at(const PlanePoint& point) const {
  std::pair<double, int> smallest{std::numeric_limits<double>::infinity(), -1};
  for (int loop = 0; loop < count(loops_); ++loop) {
    if (winding_number(loops_[loop].corners, point) > 0)
      smallest = std::min(smallest, {signed_area(loops_[loop].corners), loop});
  }
  return smallest.second;
}

double BodySection::member_area(int member) const {
  double area = signed_area(loops_[member].corners);
  for (const SectionLoop& hole : loops_) {
    if (signed_area(hole.corners) < 0 && member_at(hole.corners.front()) == member) area += signed_area(hole.corners);
  }
  return area;
}

SurfacePlace BodySection::place(int loop, int edge, const PlanePoint& point) const {
  const PlanePoint& from = loops_[loop].corners[edge];
  const PlanePoint span = loops_[loop].corners[edge + 1] - from;
  const double share = nearest_share(from, span, point);
  const PlanePoint position = from + share * span;
  return {loop,
          edge + share,
          position,
          turned_right(span).normalized(),
          loops_[loop].is_mirror[edge],
          (position - point).norm()};
}

SurfacePlace BodySection::nearest(const PlanePoint& point) const {
  SurfacePlace best{0, 0, point, PlanePoint::Zero(), false, std::numeric_limits<double>::infinity()};
  for (int loop = 0; loop < count(loops_); ++loop) {
    for (int edge = 0; edge + 1 < count(loops_[loop].corners); ++edge) {
      const SurfacePlace candidate = place(loop, edge, point);
      if (candidate.distance < best.distance) best = candidate;
    }
  }
  return best;
}

std::optional<SurfacePlace> BodySection::exit(const PlanePoint& start, const PlanePoint& direction,
                                              double slack) const {
  std::optional<SurfacePlace> first;
  for (int loop = 0; loop < count(loops_); ++loop) {
    const Polyline& corners = loops_[loop].corners;
    for (int edge = 0; edge + 1 < count(corners); ++edge) {
      if (cross(direction, corners[edge + 1] - corners[edge]) <= 0) continue;  // it would enter here
      const std::optional<double> distance = line_meets_edge(start, direction, corners[edge], corners[edge + 1]);
      if (!distance || *distance < -slack || (first && *distance >= first->distance)) continue;
      first = place(loop, edge, start + *distance * direction);
      first->distance = std::max(*distance, 0.0);
    }
  }
  return first;
}

std::vector<Stretch> BodySection::stretches_inside(const Polyline& line) const {
  const double end = count(line) - 1;
  std::vector<double> cuts{0, end};
  for (int i = 0; i + 1 < count(line); ++i) {
    for (const SectionLoop& loop : loops_) {
      for (int edge = 0; edge + 1 < count(loop.corners); ++edge) {
        const double share =
            line_meets_edge(line[i], line[i + 1] - line[i], loop.corners[edge], loop.corners[edge + 1]).value_or(-1);
        if (share > -1e-9 && share < 1 + 1e-9) cuts.push_back(std::clamp(i + share, 0.0, end));
      }
    }
  }
  std::sort(cuts.begin(), cuts.end());
  std::vector<Stretch> stretches;
  for (int i = 1; i < count(cuts); ++i) {
    if (cuts[i] - cuts[i - 1] < 1e-7 || !contains(point_at(line, (cuts[i - 1] + cuts[i]) / 2))) continue;
    if (stretches.empty() || stretches.back().to < cuts[i - 1] - 1e-6) stretches.push_back({cuts[i - 1], 0});
    stretches.back().to = cuts[i];
  }
  if (is_closed(line) && stretches.size() > 1 && stretches.front().from == 0 && stretches.back().to == end) {
    stretches.back().to += stretches.front().to;
    stretches.erase(stretches.begin());
  }
  return stretches;
}

Polyline cut_out(const Polyline& line, const Stretch& stretch) {
  if (stretch.from == 0 && stretch.to == count(line) - 1) return line;
  Polyline part{point_at(line, stretch.from)};
  for (int corner = static_cast<int>(stretch.from + 1e-3) + 1; corner < stretch.to - 1e-3; ++corner)
    part.push_back(point_at(line, corner));
  part.push_back(point_at(line, stretch.to));
  return part;
}

}  // namespace crackfront
