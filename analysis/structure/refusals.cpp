#include "analysis/structure/refusals.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/fronts/solved_k.h"
#include "analysis/handbook_match.h"

namespace crackfront {

void require_mouths_on_surface(const Body& body, const std::vector<CrackFamily>& cracks, const Mesh& base) {
  const CellLocator locator(base);
  for (const CrackFamily& crack : cracks) {
    // The depth of a compact-tension specimen's crack counts from the load line.
    if (crack.shape != "edge" || (body.as<CompactTension>() != nullptr && crack.has_default_place())) continue;
    const Vector step = 2e-3 * crack.depths.front() * crack.plane.depth_direction;
    if (locator.find(crack.plane.center + step) && !locator.find(crack.plane.center - step)) continue;
    throw crack.source.error(
        "center",
        "an edge crack's center must lie on the surface where it opens, with depth_direction pointing into the body");
  }
}

void require_growth_point(const CrackFamily& crack, const LifeSetup& setup, const std::vector<PlacedCracks>& fronts) {
  for (int front = 0; front < count(fronts) && crack.shape == "ellipse" && crack.follows.empty(); ++front) {
    const std::vector<FrontSegment>& segments = fronts[front][setup.crack].segments;
    const auto reaches_deepest = [](const FrontSegment& segment) {
      return std::abs(std::remainder(pi / 2 - (segment.first + segment.last) / 2, pi)) <=
             (segment.last - segment.first) / 2 + 1e-3;
    };
    if (std::any_of(segments.begin(), segments.end(), reaches_deepest)) continue;
    throw crack.source.error(
        "depth",
        fmt::format("the life follows the deepest point, but that of front {} lies outside the body", front + 1));
  }
}

void require_one_plane(const Structure& structure) {
  if (structure.cracks.size() < 2) return;
  const CrackPlane& first = structure.cracks.front().plane;
  for (int index = 1; index < count(structure.cracks); ++index) {
    const CrackPlane& plane = structure.cracks[index].plane;
    const Source& crack = structure.cracks[index].source;
    if (!structure.cracks[index].is_plane() || !structure.cracks.front().is_plane())
      throw crack.error(
          "", "a crack that is not plane must grow alone; several can be given as the pieces of one STL file");
    if ((plane.normal - first.normal).norm() > 1e-6)
      throw crack.error("normal", "cracks that grow naturally must all have the normal of the first");
    if (std::abs((plane.center - first.center).dot(first.normal)) > 1e-6 * (plane.center - first.center).norm())
      throw crack.error("center", "cracks that grow naturally must all lie in the plane of the first");
  }
  for (const Load& load : structure.model->loads) {
    const auto* const pressure = load.as<CrackPressure>();
    if (!load.only_crack() && (pressure == nullptr || pressure->by_depth.empty())) continue;
    throw load.source.error(
        load.only_crack() ? "crack" : "table",
        "cracks that grow naturally may merge, so their faces must carry one load; give a formula of "
        "x, y and z for all");
  }
}

void require_assessable(const Structure& structure, const AssessmentSetup& setup) {
  const Model& model = *structure.model;
  const HandbookMatch match = match_handbook(structure, setup.crack, setup.loads.load_cases());
  if (!match.joint && model.handbook.is_asked)
    throw model.handbook.source.error("", "no formula applies: " + match.obstacle);
  if (!match.joint && setup.problem.fracture && !setup.problem.fracture->peak_stress)
    throw model.source_of("fracture")
        .error("membrane_stress",
               "this key is missing: the check for collapse needs the stress in the section, which no formula gives "
               "here, as " +
                   match.obstacle);
  if (setup.natural) {
    require_one_plane(structure);
  } else if (!structure.fronts.empty()) {
    const bool starts_at_hole = measure_room(structure, setup.crack).root > 0;
    if (starts_at_hole && setup.questions.scatter && setup.questions.scatter->depth > 0)
      throw model.source_of("scatter").error(
          "depth_cov",
          "the size of a crack at a hole counts from the middle of the plate, so it cannot scatter in proportion");
  }
}

void require_answers(const Structure& structure) {
  if (structure.life) require_growth_point(structure.cracks[structure.life->crack], *structure.life, structure.fronts);
  if (structure.assessment) require_assessable(structure, *structure.assessment);
  if (structure.assessment || !structure.model->handbook.is_asked) return;
  for (int load = 0; load < count(structure.load_names); ++load) {
    const HandbookMatch match = match_handbook(structure, 0, {load});
    if (!match.joint) throw structure.model->handbook.source.error("", "no formula applies: " + match.obstacle);
  }
}

}  // namespace crackfront
