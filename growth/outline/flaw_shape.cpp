#include "growth/outline/flaw_shape.h"

#include <algorithm>
#include <cmath>

namespace crackfront {

namespace {

// How far the material reaches along an axis through a point. Returns whether it ends on a plane of symmetry.
bool extend_to_surface(const BodySection& section, const PlanePoint& point, int axis, PlaneBox& box) {
  bool is_mirror = false;
  for (const double sense : {-1.0, 1.0}) {
    const auto exit = section.exit(point, sense * PlanePoint::Unit(axis));
    if (exit) box.extend(exit->position);
    is_mirror = is_mirror || (exit && exit->is_mirror);
  }
  return is_mirror;
}

// Two such planes stand for plane strain, and not for a half model.
std::optional<double> lone_mirror(const BodySection& section) {
  std::optional<double> mirror;
  for (const SectionLoop& loop : section.loops()) {
    for (int edge = 0; edge + 1 < count(loop.corners); ++edge) {
      const PlanePoint span = loop.corners[edge + 1] - loop.corners[edge];
      if (!loop.is_mirror[edge] || std::abs(span.x()) >= 1e-3 * span.norm()) continue;
      if (mirror && std::abs(*mirror - loop.corners[edge].x()) > 1e-4 * box_of(loop.corners).sizes().x())
        return std::nullopt;
      mirror = loop.corners[edge].x();
    }
  }
  return mirror;
}

double overhang_of(const CrackedPatch& patch, double middle) {
  for (const Polyline& mouth : patch.mouths) {
    const PlanePoint span = mouth.back() - mouth.front();
    const double share = (middle - mouth.front().x()) / span.x();
    if (turned_right(span).y() < -0.5 * span.norm() && share > -1e-3 && share < 1 + 1e-3)
      return mouth.front().y() + share * span.y() - patch.box.min().y();
  }
  return 0;
}

template <class Test>
long count_flaws(const FlawShape& shape, const Test& test) {
  return std::count_if(shape.flaws.begin(), shape.flaws.end(), test);
}

// Axis 1 is through the wall unless the flaw opens to more sides than faces.
double reference_of(const Flaw& flaw, const PlaneBox& wall, std::optional<bool> is_pinned,
                    const MembraneAndBending& stress) {
  const auto along = [&](int deep, FlawKind kind) {
    const int wide = 1 - deep;
    const double to_edge =
        std::min(flaw.box.center()[wide] - wall.min()[wide], wall.max()[wide] - flaw.box.center()[wide]);
    const bool is_centred = kind != FlawKind::corner && kind != FlawKind::long_flaw;
    const CrackedSection section{kind, wall.sizes()[deep], is_centred ? 2 * to_edge : wall.sizes()[wide],
                                 is_pinned.value_or(kind == FlawKind::long_flaw),
                                 flaw.box.center()[deep] - wall.min()[deep]};
    const double length = flaw.box.sizes()[wide] / (kind == FlawKind::corner ? 1 : 2);
    const double height = flaw.box.sizes()[deep] / (kind == FlawKind::embedded ? 2 : 1);
    return reference_stress(section, {kind == FlawKind::through ? length : height, length}, stress);
  };
  const int faces = flaw.open_faces();
  const int sides = flaw.open_sides();
  if (faces == sides)
    return along(1, faces == 0 ? FlawKind::embedded : faces == 1 ? FlawKind::corner : FlawKind::long_flaw);
  if (std::min(faces, sides) == 1) return along(faces == 1 ? 1 : 0, FlawKind::long_flaw);
  return along(faces > 0 ? 1 : 0, std::max(faces, sides) == 2 ? FlawKind::through : FlawKind::surface);
}

}  // namespace

std::string Flaw::kind() const {
  const int mouths = open_faces() + open_sides();
  if (mouths == 2) return open_faces() == 1 ? "corner" : "through";
  return mouths == 0 ? "embedded" : mouths == 1 ? "surface" : "edge";
}

bool FlawShape::is_through() const {
  return std::any_of(flaws.begin(), flaws.end(), [](const Flaw& flaw) { return flaw.is_through(); });
}

FlawGauge::FlawGauge(const BodySection& section, const SplineCrack& first, bool symmetric, bool is_edge_crack)
    : FlawGauge(
          section, first.patches(),
          first.fronts().front().at((first.fronts().front().first() + first.fronts().front().last()) / 2).position,
          symmetric, is_edge_crack) {}

FlawGauge::FlawGauge(const BodySection& section, const std::vector<CrackedPatch>& first, PlanePoint point,
                     bool symmetric, bool is_edge_crack)
    : mirror_(symmetric ? 0 : lone_mirror(section)), is_edge_crack_(is_edge_crack) {
  const std::vector<Flaw> flaws = flaws_of(first);
  starts_at_side_ = flaws.front().open_sides() == 1;
  has_mirror_in_wall_ = extend_to_surface(section, point, 1, wall_);
  point.y() = wall_.center().y();
  extend_to_surface(section, point, 0, wall_);
  if (mirror_ && wall_.exteriorDistance(PlanePoint(*mirror_, point.y())) < 1e-6 * wall_.sizes().x()) {
    for (const double side : {wall_.min().x(), wall_.max().x()})
      wall_.extend(PlanePoint(2 * *mirror_ - side, point.y()));
  }
}

std::vector<Flaw> FlawGauge::flaws_of(const std::vector<CrackedPatch>& patches) const {
  std::vector<Flaw> flaws;
  for (const CrackedPatch& patch : patches) {
    Flaw flaw{patch.box, {}, patch.mouth_lengths[front_face], patch.mouth_lengths[back_face], patch.area};
    for (const Mouth mouth : {front_face, back_face, low_side, high_side}) flaw.opens[mouth] = patch.opens(mouth);
    flaw.overhang = overhang_of(patch, flaw.box.center().x());
    Flaw image = flaw;
    const double mirror = mirror_.value_or(0);
    image.box = {PlanePoint(2 * mirror - flaw.box.max().x(), flaw.box.min().y()),
                 PlanePoint(2 * mirror - flaw.box.min().x(), flaw.box.max().y())};
    std::swap(image.opens[low_side], image.opens[high_side]);
    if (mirror_ && flaw.box.exteriorDistance(image.box) < 1e-4 * flaw.box.sizes().x()) {
      flaw.opens[low_side] = flaw.opens[high_side] = flaw.opens[flaw.box.center().x() > mirror ? high_side : low_side];
      flaw.box.extend(image.box);
      for (double* doubled : {&flaw.front_length, &flaw.back_length, &flaw.area}) *doubled *= 2;
      flaw.overhang = overhang_of(patch, mirror);
    } else if (mirror_) {
      flaws.push_back(image);
    }
    flaws.push_back(flaw);
  }
  std::stable_sort(flaws.begin(), flaws.end(),
                   [](const Flaw& left, const Flaw& right) { return left.area > right.area; });
  return flaws;
}

FlawShape FlawGauge::measure(const std::vector<CrackedPatch>& patches) const {
  FlawShape shape{flaws_of(patches)};
  const double half = starts_at_side_ ? 1 : 0.5;
  for (const Flaw& flaw : shape.flaws) {
    const double height = (flaw.box.sizes().y() - flaw.overhang) / (flaw.open_faces() == 0 ? 2 : 1);
    shape.depth = std::max(shape.depth, is_edge_crack_ ? flaw.box.max().y() : height);
    shape.half_length = std::max(shape.half_length, starts_at_side_ ? std::max(-flaw.box.min().x(), flaw.box.max().x())
                                                                    : flaw.box.sizes().x() / 2);
    shape.front_half_length = std::max(shape.front_half_length, half * flaw.front_length);
    shape.back_half_length = std::max(shape.back_half_length, half * flaw.back_length);
    shape.area += flaw.area;
  }
  return shape;
}

double FlawGauge::reference_stress(const FlawShape& shape, std::optional<bool> is_pinned,
                                   const MembraneAndBending& stress) const {
  double largest = 0;
  double lost = 0;
  for (Flaw flaw : shape.flaws) {
    const PlaneBox whole = flaw.box;
    flaw.box.clamp(wall_);
    if (flaw.box.isEmpty()) continue;
    lost += flaw.area * flaw.box.volume() / whole.volume() / wall_.volume();
    largest = std::max(largest, reference_of(flaw, wall_, is_pinned, stress));
  }
  return lost < 1 ? std::max(largest, std::abs(stress.membrane) / (1 - lost)) : std::numeric_limits<double>::infinity();
}

std::vector<std::string> changes_between(const FlawShape& before, const FlawShape& after) {
  const auto gain = [&](const auto& test) { return count_flaws(after, test) - count_flaws(before, test); };
  const bool has_merged = after.flaws.size() < before.flaws.size();
  std::vector<std::string> changes;
  if (has_merged) changes.emplace_back("merging");
  if (gain([](const Flaw& flaw) { return flaw.kind() != "embedded"; }) > 0) changes.emplace_back("surface-breaking");
  if (gain([](const Flaw& flaw) { return flaw.is_through(); }) > 0) changes.emplace_back("penetration");
  if (gain([](const Flaw& flaw) { return flaw.open_faces() > 0 && flaw.open_sides() > 0; }) > 0 ||
      gain([](const Flaw& flaw) { return flaw.open_sides() == 2; }) > 0)
    changes.emplace_back("corner");
  return changes;
}

}  // namespace crackfront
