#include "analysis/structure/base_setup.h"

#include <algorithm>
#include <cmath>

#include "meshing/front_tracing.h"

namespace crackfront {
namespace {

constexpr double open_growth = 10;  // in first sizes, where no final size is given

double grown_reach(const Model& model, double size) {
  return std::max(size, model.reach.value_or(model.assessment ? open_growth * size : 0));
}

// In powers of two, so that a crack of nearly the same size has the same mesh, and with it the same stored fronts.
Focus rounded_focus(const Vector& center, double size, double reach) {
  return {center, std::exp2(std::floor(std::log2(size))), std::exp2(std::ceil(std::log2(reach)))};
}

void add_straight_fronts(const Mesh& base, const CrackFamily& crack, std::vector<Focus>& foci) {
  const CellLocator locator(base);
  const std::vector<bool> no_mirrors(boundary_faces(base).size(), false);
  for (const int front : {0, count(crack.depths) - 1}) {
    const auto shape = crack.at(front);
    const double size = crack.growing_sizes()[front];
    for (const FrontSegment& segment : trace_fronts(base, locator, *shape, no_mirrors)) {
      for (const double end : {segment.first, segment.last})
        foci.push_back(rounded_focus(shape->front_point({segment.curve, end}).position, size, size));
    }
  }
}

}  // namespace

Focus hot_spot_focus(const Structure& structure) {
  const WallSection& section = structure.hot_spot->section;
  const double wall = std::min(section.thickness, wall_thickness(structure.base));
  return {section.plane.center, wall / 8, wall / 2};
}

std::vector<Focus> crack_foci(const Structure& structure) {
  std::vector<Focus> foci;
  const bool seeks_hot_spot =
      !structure.hot_spot &&
      (structure.cracks.empty() || std::any_of(structure.cracks.begin(), structure.cracks.end(),
                                               [](const auto& crack) { return crack.is_at_hot_spot; }));
  if (seeks_hot_spot) {
    const std::optional<HotSpotSearch>& search = structure.model->hot_spot;
    if (!search || !search->near) return {};
    foci.push_back({*search->near, search->radius, search->radius});
  } else if (structure.hot_spot) {
    foci.push_back(hot_spot_focus(structure));
  }
  for (const CrackFamily& crack : structure.cracks) {
    if (crack.is_at_hot_spot && seeks_hot_spot) continue;
    const auto [least, largest] = size_range(crack);
    foci.push_back(rounded_focus(crack.plane.center, least, grown_reach(*structure.model, largest)));
    if (!structure.base.cells.empty() && (crack.shape == "edge" || crack.shape == "through"))
      add_straight_fronts(structure.base, crack, foci);
  }
  return foci;
}

bool covers(const std::vector<Focus>& meshed, const std::vector<Focus>& wanted) {
  return std::all_of(wanted.begin(), wanted.end(), [&](const Focus& focus) {
    return std::any_of(meshed.begin(), meshed.end(), [&](const Focus& other) {
      return other.size <= 2 * focus.size && (other.center - focus.center).norm() + focus.reach <= 2 * other.reach;
    });
  });
}

}  // namespace crackfront
