#include "analysis/growing.h"

#include <fmt/format.h>

#include <memory>
#include <stdexcept>

#include "analysis/fronts/solved_k.h"
#include "analysis/handbook_match.h"
#include "analysis/structure/inspected_sizes.h"
#include "growth/life_answers.h"
#include "growth/outline/first_fronts.h"
#include "growth/surface/grown_surface.h"
#include "meshing/outline/body_slicing.h"
#include "meshing/parallel.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

SolvedOutlines first_outline(const Structure& structure) {
  const CrackFamily& family = structure.cracks.front();
  SolvedOutlines start{section_at_crack(structure.base, family.plane, mirror_faces(structure.base, structure.problem),
                                        size_range(family).first),
                       nullptr, structure.symmetric, family.shape == "edge"};
  try {
    if (structure.turns()) {
      start.body = std::make_shared<const SheetBody>(structure.base, mirror_faces(structure.base, structure.problem),
                                                     structure.accuracy.target);
      start.poissons_ratio = structure.problem.material.poissons_ratio;
    }
    if (!family.is_plane() && start.body) {
      start.first_surface = std::make_shared<const GrownSurface>(surface_to_grow(*start.body, family.surfaces.front()));
      return start;
    }
    start.first =
        structure.cracks.size() == 1 && family.shape == "spline"
            ? family.outlines.front()
            : std::make_shared<const SplineCrack>(
                  family.plane, start.section, fronts_in_plane(start.section, family.plane, structure.fronts.front()));
    if (start.body)
      start.first_surface = std::make_shared<const GrownSurface>(surface_to_grow(*start.body, *start.first));
  } catch (const std::runtime_error& error) {
    throw family.source.error("", fmt::format("this crack cannot grow naturally: {}", error.what()));
  }
  return start;
}

// Any other failure of a solve may be one rank's alone, and must end the job.
template <class Shape>
const SolvedFront& solve_step(analysis::FrontSolver& solver, const Shape& outline, const CrackSize& size) {
  try {
    return solver.solve(outline, size);
  } catch (const ModelError& error) {
    throw StepFailure(error.what());
  } catch (const SharedFailure& error) {
    throw StepFailure(error.what());
  }
}

}  // namespace

GrowthRecord solve_and_grow(analysis::FrontSolver& solver, const std::vector<CrackSize>& stored) {
  const Structure& structure = solver.structure();
  if (structure.assessment && structure.assessment->natural) return outline_growth(solver, *structure.assessment);
  solver.solve_listed();
  if (structure.assessment) return ellipse_growth(solver, *structure.assessment, stored);
  if (structure.life) return listed_growth(structure, *structure.life, table_of(solver.solved()));
  return {};
}

std::optional<Life> life_of(const Structure& structure, const GrowthRecord& record) {
  if (record.index() == 0) return std::nullopt;
  const CrackFamily& crack = structure.cracks_as_placed()[structure.growing_crack()];
  if (structure.life) return life_of(*structure.life, crack, std::get<ListedGrowth>(record));
  if (!structure.assessment) return std::nullopt;
  if (const auto* const ellipse = std::get_if<EllipseGrowth>(&record))
    return life_of(*structure.assessment, crack, *ellipse);
  Life life = life_of(*structure.assessment, crack, std::get<OutlineGrowth>(record));
  if (!life.is_solved()) return life;
  const std::vector<std::optional<WallSizes>> inspected = inspected_sizes(structure).front();
  for (int front = 0; front < count(life.steps); ++front)
    life.table[front].in_curved_wall = life.steps[front].in_curved_wall =
        inspected[front].value_or(WallSizes{absent, absent});
  if (life.checks_fracture && inspected.back()) {
    life.warnings.emplace_back(
        "the wall is curved, but Lr comes from the formulas for a flat plate as wide as the wall's chord; they leave "
        "out the rest of the section, and the bulging of a wall under pressure");
  }
  return life;
}

ListedGrowth listed_growth(const Structure& structure, const LifeSetup& setup, const SifTable& table) {
  return grow_through_fronts(setup, structure.cracks[setup.crack], listed_k(structure, setup, table),
                             match_handbook(structure, setup.crack, {setup.load}).joint);
}

EllipseGrowth ellipse_growth(analysis::FrontSolver& solver, const AssessmentSetup& setup,
                             std::vector<CrackSize> stored) {
  const Structure& structure = solver.structure();
  const CrackFamily crack = structure.cracks[setup.crack];
  const std::optional<HandbookCase> joint = match_handbook(structure, setup.crack, setup.loads.load_cases()).joint;
  const std::vector<SolvedFront>& fronts = solver.solved();
  if (fronts.empty()) return grow_ellipse(setup, crack, joint, std::nullopt);

  const CrackRoom room = measure_room(structure, setup.crack);
  const auto k_of = [&](int front) { return k_at_growth_points(structure, setup, room, fronts[front].rows, front); };
  const auto solve = [&](const CrackSize& size) {
    const int front = solver.solve(setup.crack, size).rows.front().front;
    solver.tell_advance(share_of_growth(size_of_front(crack, 0).depth, size.depth, room.limit.depth));
    return k_of(front);
  };
  SolvedEllipse solved{room, {}, solve, std::move(stored)};
  for (int front = 0; front < count(fronts); ++front) solved.known.push_back(k_of(front));
  EllipseGrowth growth = grow_ellipse(setup, crack, joint, std::move(solved));
  solver.sort_by_size(setup.crack);
  for (int front = 0; front < count(fronts); ++front) {
    if (!is_mixed_mode(structure, setup, fronts[front].rows, front)) continue;
    growth.warnings.push_back(
        fmt::format("K2 or K3 is over a quarter of K1 at front {}; a real crack would turn out of the plane that "
                    "this life keeps it in",
                    front + 1));
    break;
  }
  return growth;
}

OutlineGrowth outline_growth(analysis::FrontSolver& solver, const AssessmentSetup& setup) {
  const Structure& structure = solver.structure();
  const std::optional<HandbookCase> joint = match_handbook(structure, 0, setup.loads.load_cases()).joint;
  if (structure.fronts.empty()) return grow_outline(setup, joint, nullptr);

  SolvedOutlines solved = first_outline(structure);
  const auto solve = [&](int front, const auto& outline, const FlawShape& shape) {
    const CrackSize size{shape.depth, shape.half_length};
    solver.keep_outlines(front);
    return loaded_outline(structure, setup, outline->plane(),
                          front == 0 ? solver.solve(outline, size) : solve_step(solver, outline, size));
  };
  solved.solve = solve;
  solved.solve_surface = solve;
  solved.report = [&](const std::string& line) { solver.tell(line); };
  solved.advance = [&](double share) { solver.tell_advance(share); };
  solver.begin_outlines();
  OutlineGrowth growth = grow_outline(setup, joint, &solved);
  solver.keep_outlines(count(growth.states));
  return growth;
}

}  // namespace crackfront
