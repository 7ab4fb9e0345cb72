#include "meshing/outline/cracked_patch.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace crackfront {

namespace {

struct Border {
  PlanePoint inner_point = PlanePoint::Zero();  // in the material
  Polyline corners;
  std::vector<Polyline> mouths;
  std::array<double, 4> mouth_lengths{};
};

// Follows a loop from one place for so many edges.
void add_mouth(const SectionLoop& loop, double from, double edges, Border& border) {
  const int corners = count(loop.is_mirror);
  for (int edge = static_cast<int>(from); edge < from + edges; ++edge) {
    const PlanePoint& start = loop.corners[edge % corners];
    const PlanePoint span = loop.corners[edge % corners + 1] - start;
    const Polyline mouth{start + std::max(from - edge, 0.0) * span, start + std::min(from + edges - edge, 1.0) * span};
    border.corners.push_back(mouth.back());
    border.mouths.push_back(mouth);

    const PlanePoint outward = turned_right(span).normalized();
    const Mouth side = outward.x() < 0 ? low_side : high_side;
    border.mouth_lengths[std::abs(outward.y()) < 0.5 ? side
                         : outward.y() < 0           ? front_face
                                                     : back_face] += length_of(mouth);
  }
}

Border whole_loop(const SectionLoop& loop) {
  Border border;
  border.corners = {loop.corners.front()};
  add_mouth(loop, 0, count(loop.is_mirror), border);
  return border;
}

// From a front's end the border follows the surface to the start of the next front.
std::vector<Border> walk_borders(const BodySection& section, const PlaneCurves& fronts, std::vector<bool>& is_met) {
  std::vector<Border> borders;
  std::vector<bool> is_walked(fronts.size(), false);
  for (int first = 0; first < count(fronts); ++first) {
    if (is_walked[first]) continue;
    Border& border = borders.emplace_back();
    for (int front = first; border.corners.empty() || front != first;) {
      if (front < 0 || is_walked[front]) throw std::runtime_error("the fronts do not enclose a cracked area");
      is_walked[front] = true;
      const Polyline points = fronts[front].points(fronts[front].parameters(16));
      border.corners.insert(border.corners.end(), points.begin(), points.end());
      border.inner_point = points[points.size() / 2];
      if (fronts[front].closed()) break;

      const SurfacePlace end = section.nearest(points.back());
      const SectionLoop& loop = section.loops()[end.loop];
      std::pair<double, int> next{infinity, -1};
      for (int other = 0; other < count(fronts); ++other) {
        const SurfacePlace start = section.nearest(fronts[other].nodes().front().position);
        if (fronts[other].closed() || start.loop != end.loop) continue;
        next = std::min(next, {start.along - end.along + (start.along < end.along ? count(loop.is_mirror) : 0), other});
      }
      front = next.second;
      is_met[end.loop] = true;
      if (front >= 0) add_mouth(loop, end.along, next.first, border);
    }
  }
  return borders;
}

void add_border(const Border& border, CrackedPatch& patch) {
  patch.borders.push_back(border.corners);
  patch.mouths.insert(patch.mouths.end(), border.mouths.begin(), border.mouths.end());
  for (int mouth = 0; mouth < count(patch.mouth_lengths); ++mouth)
    patch.mouth_lengths[mouth] += border.mouth_lengths[mouth];
  patch.area += signed_area(border.corners);
  patch.box.extend(box_of(border.corners));
}

}  // namespace

bool CrackedPatch::contains(const PlanePoint& point) const {
  if (!box.contains(point)) return false;
  int turns = 0;
  for (const Polyline& border : borders) turns += winding_number(border, point);
  return turns > 0;
}

std::vector<CrackedPatch> cracked_patches(const BodySection& section, const PlaneCurves& fronts) {
  const std::vector<SectionLoop>& loops = section.loops();
  std::vector<bool> is_met(loops.size(), false);
  const std::vector<Border> borders = walk_borders(section, fronts, is_met);
  std::vector<CrackedPatch> patches;
  // A member may lie in the bore of another, as a rod does in a tube.
  const auto around = [&](const PlanePoint& point, int member) {
    return std::find_if(patches.begin(), patches.end(),
                        [&](const CrackedPatch& patch) { return patch.member == member && patch.contains(point); });
  };
  for (const Border& border : borders) {
    if (signed_area(border.corners) <= 0) continue;
    add_border(border, patches.emplace_back());
    patches.back().member = section.member_at(border.inner_point);
  }
  for (const CrackedPatch& patch : patches) {
    const auto is_over = [&](const CrackedPatch& other) {
      return &other != &patch && other.contains(patch.borders.front()[1]);
    };
    if (std::any_of(patches.begin(), patches.end(), is_over))
      throw std::runtime_error("one front lies within the crack of another");
  }
  for (const Border& island : borders) {
    if (signed_area(island.corners) > 0) continue;
    // An island of ligament in no patch: the crack has run all round the member.
    const int member = section.member_at(island.inner_point);
    if (member >= 0 && !is_met[member] && around(island.inner_point, member) == patches.end()) {
      is_met[member] = true;
      add_border(whole_loop(loops[member]), patches.emplace_back());
      patches.back().member = member;
    }
    const auto patch = around(island.inner_point, member);
    if (patch == patches.end()) throw std::runtime_error("the fronts do not enclose a cracked area");
    add_border(island, *patch);
  }
  for (int loop = 0; loop < count(loops); ++loop) {
    if (is_met[loop] || signed_area(loops[loop].corners) > 0) continue;
    const PlanePoint& on_hole = loops[loop].corners[loops[loop].corners.size() / 2];
    const auto patch = around(on_hole, section.member_at(on_hole));
    if (patch != patches.end()) add_border(whole_loop(loops[loop]), *patch);
  }
  return patches;
}

}  // namespace crackfront
