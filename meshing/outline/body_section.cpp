#include "meshing/outline/body_section.h"

#include "meshing/line_segment.h"
#include "meshing/outline/body_slicing.h"

#include <algorithm>

namespace crackfront {

namespace {

PlanePoint point_at(const Polyline& line, double along) {
  const int edges = count(line) - 1;
  if (along > edges) along -= edges;
  const int edge = std::min(static_cast<int>(along), edges - 1);
  return line[edge] + (along - edge) * (line[edge + 1] - line[edge]);
}

}  // namespace

BodySection::BodySection(const Mesh& base, const CrackPlane& plane, const std::vector<bool>& mirror_faces)
    : BodySection(section_at_crack(base, plane, mirror_faces, infinity)) {}

bool BodySection::contains(const PlanePoint& point) const {
  int turns = 0;
  for (const SectionLoop& loop : loops_) turns += winding_number(loop.corners, point);
  return turns > 0;
}

int BodySection::member_at(const PlanePoint& point) const {
  std::pair<double, int> smallest{infinity, -1};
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
  SurfacePlace best{0, 0, point, PlanePoint::Zero(), false, infinity};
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
