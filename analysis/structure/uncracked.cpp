#include "analysis/structure/uncracked.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "analysis/structure/base_setup.h"
#include "postproc/corner_clearance.h"

namespace crackfront {
namespace {

HotSpotScope search_scope(const Structure& structure) {
  const Model& model = *structure.model;
  HotSpotScope scope{structure.assessed_loads().front()};
  scope.only_places_crack = !structure.cracks.empty() && model.body.is_file() && !model.handbook.is_asked;
  const HotSpotSearch search = model.hot_spot.value_or(HotSpotSearch{});
  if (search.load) {
    const std::vector<std::string>& names = structure.load_names;
    scope.load_case = static_cast<int>(std::find(names.begin(), names.end(), *search.load) - names.begin());
    if (scope.load_case == count(names))
      throw search.source.error("load", "there is no such load case" + suggest(*search.load, names));
  }
  if (search.near) std::tie(scope.center, scope.radius) = std::pair{*search.near, search.radius};
  return scope;
}

void warn_of_hot_spot(const HotSpot& spot, const HotSpotScope& scope, const Accuracy& accuracy,
                      std::vector<std::string>& warnings) {
  const double error = spot.errors[scope.load_case];
  if (spot.in_compression)
    warnings.emplace_back("the hot spot is one of compression, which is over twice the largest tension");
  if (spot.beside_support)
    warnings.emplace_back(
        "the stress rises on toward a held face, within a wall thickness of which no hot spot is sought; model more of "
        "the structure there, or narrow the search with [hot_spot]");
  if (!spot.is_resolved)
    warnings.emplace_back(
        "the search for the hot spot stopped at solver.max_unknowns and may have missed it; narrow it with [hot_spot]");
  if (spot.on_facets)
    warnings.push_back(fmt::format(
        "the hot spot {} lies on flat facets that stand for a radius, and the stress at their kinks is not the part's; "
        "{}, and K is rough for a crack shallower than a facet is wide; use the CAD file, or a mesh of quadratic "
        "elements that follow the radius",
        place_text(spot.section.plane.center),
        spot.on_notch ? "they are too coarse or uneven to give a surface stress"
                      : "the surface stress is the mean over one facet"));
  if (spot.is_equibiaxial)
    warnings.emplace_back(
        "the two principal stresses in the surface at the hot spot are within 10 % of each other, so a crack may form "
        "there in any direction; try others with center, normal and depth_direction");
  if (error > std::max(accuracy.target, scope.only_places_crack ? placing_error : 0))
    warnings.push_back(
        fmt::format("the stresses at the hot spot have an error of {:.1f} %, more than the {:g} % asked for",
                    100 * error, 100 * accuracy.target));
}

// The first of these sizes that the crack has.
double first_size(const std::vector<double>& sizes, const std::vector<double>& others, double otherwise) {
  for (const std::vector<double>* list : {&sizes, &others}) {
    if (!list->empty() && list->front() > 0) return list->front();
  }
  return otherwise;
}

void stand_clear_of_corner(Structure& structure, WallSection& section) {
  const auto crack = std::find_if(structure.cracks.begin(), structure.cracks.end(),
                                  [](const CrackFamily& family) { return family.is_at_hot_spot; });
  if (crack == structure.cracks.end()) return;
  const double typical = section.thickness / 10;
  const std::optional<Clearance> clearance =
      clear_of_corner(structure.base, section.plane, first_size(crack->depths, crack->half_lengths, typical),
                      first_size(crack->half_lengths, crack->depths, typical));
  if (!clearance) return;
  structure.warnings.push_back(
      fmt::format("the hot spot {} is in a square corner, so the crack stands {:.2g} mm from the corner's other face; "
                  "if the part has a fillet or a weld there, model it",
                  place_text(section.plane.center), clearance->distance));
  section.plane.center = clearance->center;
}

}  // namespace

bool needs_hot_spot(const Structure& structure) {
  return structure.cracks.empty() || std::any_of(structure.cracks.begin(), structure.cracks.end(),
                                                 [](const CrackFamily& crack) { return crack.is_at_hot_spot; });
}

void analyse_uncracked(MPI_Comm communicator, Structure& structure, const ResolutionObserver& observer) {
  HotSpotScope scope = search_scope(structure);
  if (structure.hot_spot) {  // that of a coarser base mesh
    const Focus ball = hot_spot_focus(structure);
    scope.radius = std::clamp(scope.radius - (ball.center - scope.center).norm(), ball.reach / 10, ball.reach);
    scope.center = ball.center;
  }
  HotSpot spot = find_hot_spot(communicator, structure.base, structure.problem, structure.accuracy, scope, observer);
  spot.is_resolved = spot.is_resolved && (!structure.hot_spot || structure.hot_spot->is_resolved);
  structure.hot_spot_load = scope.load_case;
  warn_of_hot_spot(spot, scope, structure.accuracy, structure.warnings);
  if (spot.on_notch) stand_clear_of_corner(structure, spot.section);

  // Digits that hang on the number of ranks would make each run a new model to the stored fronts.
  CrackPlane& plane = spot.section.plane;
  const double grain = std::pow(10, std::floor(std::log10(spot.section.thickness)) - 5);
  plane.center = (plane.center / grain).array().round() * grain + 0.0;
  for (Vector* direction : {&plane.depth_direction, &plane.normal})
    *direction = (*direction * 1e6).array().round() / 1e6 + 0.0;
  if (structure.symmetric && plane.center.x() == 0 &&
      std::max(std::abs(plane.normal.x()), std::abs(plane.depth_direction.x())) < 0.1) {
    plane.depth_direction.x() = plane.normal.x() = 0;
  } else if (structure.symmetric && !structure.cracks.empty()) {
    throw structure.model->body.source.error(
        "symmetry", fmt::format("a crack at the hot spot {} is not its own mirror image; set symmetry = false",
                                place_text(plane.center)));
  }
  plane.depth_direction.normalize();
  plane.normal = (plane.normal - plane.normal.dot(plane.depth_direction) * plane.depth_direction).normalized();
  for (CrackFamily& crack : structure.cracks) {
    if (crack.is_at_hot_spot) crack.plane = plane;
  }
  if (!structure.cracks.empty()) spot.solution = {};
  structure.hot_spot = std::move(spot);
}

}  // namespace crackfront
