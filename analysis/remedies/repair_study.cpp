#include "analysis/remedies/repair_study.h"

#include <algorithm>
#include <cmath>

#include "analysis/fronts/acting_k.h"
#include "analysis/growing.h"
#include "analysis/handbook_match.h"

namespace crackfront {

namespace {

// An outline counts by its half-length.
GrowthHistory history_of(const Life& life) {
  GrowthHistory history{{}, {}, life.end.cause};
  for (const LifeStep& step : life.steps) {
    const bool has_one_size = step.outline || std::isnan(step.size.depth);
    history.sizes.push_back(has_one_size ? CrackSize{step.size.half_length, absent}
                                         : CrackSize{step.size.depth, step.size.half_length});
    history.cycles.push_back(step.cycles);
  }
  if (!life.arrests()) history.cycles.back() = life.cycles;
  return history;
}

RepairHistories histories_of(const std::optional<Life>& life) {
  RepairHistories histories;
  if (life && life->is_solved()) histories.solved = history_of(*life);
  if (life && life->by_handbook() != nullptr) histories.handbook = history_of(*life->by_handbook());
  return histories;
}

void compare_with_unrepaired(const Structure& structure, analysis::FrontSolver& solver, Repair& repair,
                             const std::vector<SolvedFront>& fronts) {
  const Structure& plain = solver.structure();
  const int crack = structure.growing_crack();
  const bool has_same_shapes = !fronts.empty() && structure.starts.empty();
  const std::vector<CrackSize> sizes =
      has_same_shapes ? sizes_of_fronts(structure.cracks[crack]) : std::vector<CrackSize>();
  const std::optional<Life> life = life_of(plain, solve_and_grow(solver, sizes));
  repair.unrepaired = histories_of(life);
  for (const std::string& warning : describe_flags(plain, table_of(solver.solved())))
    repair.warnings.push_back("without the repair, " + warning);
  if (life && life->end.cause == LifeEnd::failed)
    repair.warnings.push_back("without the repair, growth stopped early: " + life->failure);

  const int load = structure.assessed_loads().front();
  const auto plain_load =
      static_cast<int>(std::find(plain.load_names.begin(), plain.load_names.end(), structure.load_names[load]) -
                       plain.load_names.begin());
  const std::optional<HandbookCase> joint = sizes.empty() ? std::nullopt : match_handbook(structure, 0, {load}).joint;
  for (int front = 0; front < count(sizes); ++front) {
    // With several cracks and no life, another may be the one that grows.
    const std::optional<int> twin =
        structure.cracks.size() > 1 && !structure.assessment ? front : find_front(plain.cracks[crack], sizes[front]);
    const SolvedFront& before = twin ? solver.solved()[*twin] : solver.solve(crack, sizes[front]);
    repair.fronts.push_back({spread_of(fronts[front], load), spread_of(before, plain_load).largest,
                             joint ? joint->shares_at(sizes[front].depth).front() : std::nan("")});
  }
}

double largest_range(const Structure& structure, const SolvedFront& solved) {
  if (!structure.assessment) return spread_of(solved, 0).largest;
  const std::vector<int> loads = structure.assessed_loads();
  std::vector<SifTable> tables;
  tables.reserve(loads.size());
  for (const int load : loads)
    tables.push_back(rows_of(solved.rows, solved.rows.front().front, load, structure.assessment->crack));
  double largest = 0;
  for (int row = 0; row < count(tables.front()); ++row) {
    std::vector<Vector> k;
    k.reserve(tables.size());
    for (const SifTable& rows : tables) k.push_back(rows[row].k);
    if (!tables.front()[row].in_surface_layer())
      largest =
          std::max(largest, structure.assessment->problem.rate->largest_range(modal_k(structure.problem.material, k)));
  }
  return largest;
}

HotSpot solve_notch(MPI_Comm communicator, const Structure& structure) {
  const RepairedPlate& body = std::get<RepairedBody>(structure.model->body.shape).parts;
  const double radius = body.stop_hole_diameter / 2;
  const HotSpotScope scope{structure.assessed_loads().front(),
                           {body.stop_hole_position + radius, body.plate.thickness / 2, 0},
                           std::hypot(radius / 2, body.plate.thickness / 2)};
  HotSpot notch = find_hot_spot(communicator, structure.base, structure.problem, structure.accuracy, scope);
  notch.solution = {};
  return notch;
}

}  // namespace

bool has_unrepaired_twin(const Structure& structure) {
  const std::vector<CrackFamily>& cracks = structure.model->cracks;
  if (cracks.empty() || !structure.model->body.has_stop_holes()) return !cracks.empty();
  return cracks.size() == 1 && cracks.front().shape == "through" && cracks.front().plane.center.x() == 0;
}

Repair measure_repair(MPI_Comm communicator, const Structure& structure, const Results& results,
                      analysis::FrontSolver* unrepaired) {
  Repair repair;
  repair.repaired = histories_of(results.life);
  repair.ranges.reserve(results.fronts.size());
  for (const SolvedFront& front : results.fronts) repair.ranges.push_back(largest_range(structure, front));
  if (unrepaired != nullptr) compare_with_unrepaired(structure, *unrepaired, repair, results.fronts);
  try {
    if (structure.model->body.has_stop_holes() && !structure.base.cells.empty())
      repair.notch = solve_notch(communicator, structure);
    for (int front = 0; front < count(structure.fronts) && structure.model->body.has_patches();
         front += std::max(1, count(structure.fronts) - 1))
      repair.stresses.emplace_back(
          front, solve_patch_stresses(communicator, structure, front, structure.assessed_loads().front()));
  } catch (const ModelError& error) {
    throw locate_error(structure, error, -1);
  }
  return repair;
}

}  // namespace crackfront
