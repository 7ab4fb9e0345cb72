#include "analysis/answering.h"

#include <fmt/format.h>

#include <memory>

#include "analysis/fronts/acting_k.h"
#include "analysis/handbook_match.h"
#include "analysis/remedies/repair_verdicts.h"
#include "analysis/structure/base_setup.h"
#include "analysis/structure/load_doubts.h"
#include "growth/life_doubts.h"

namespace crackfront {
namespace {

void append(std::vector<std::string>& warnings, const std::vector<std::string>& more) {
  warnings.insert(warnings.end(), more.begin(), more.end());
}

RepairFindings find_repair(const analysis::FrontSolver& solver, const Results& results, const Remedies& remedies) {
  const Structure& structure = solver.structure();
  std::optional<Structure> plain;
  std::optional<analysis::FrontSolver> unrepaired;
  if (has_unrepaired_twin(structure))
    unrepaired.emplace(solver.beside(plain.emplace(prepare(solver.communicator(), remedies.unrepaired()))));
  return judge_repair(structure,
                      measure_repair(solver.communicator(), structure, results, unrepaired ? &*unrepaired : nullptr),
                      remedies.design);
}

ArrestFindings find_arrest(const analysis::FrontSolver& solver, const ArrestSetup& setup, const Remedies& remedies) {
  const auto solve = [&](const SteppedPanel& panel, const std::set<double>& positions) {
    Structure specimen = prepare(solver.communicator(), remedies.panel(panel, positions));
    analysis::FrontSolver own = solver.beside(specimen);
    own.solve_listed();
    return own.solved();
  };
  return judge_arrest(
      setup, solver.structure().model->handbook.is_alone ? std::vector<SolvedPanel>() : solve_panels(setup, solve));
}

// With the handbook's values, where it has a formula.
std::vector<FrontSummary> listed_fronts(const CrackFamily& family, int crack, int load,
                                        const std::optional<HandbookCase>& joint) {
  std::vector<FrontSummary> fronts;
  for (int front = 0; front < count(family.depths); ++front) {
    FrontSummary& summary =
        fronts.emplace_back(FrontSummary{crack, front, load, family.depths[front], family.half_lengths[front]});
    if (!joint) continue;
    const FrontK k = handbook_source(*joint).k(size_of_front(family, front));
    summary.handbook_k = k[0][0];
    summary.handbook_side_k = family.shape == "ellipse" ? k[1][0] : absent;
    if (joint->section.kind == FlawKind::embedded && joint->is_nearer_cracked_face()) summary.handbook_angle = 270;
  }
  return fronts;
}

}  // namespace

Results run(MPI_Comm communicator, const Model& model, const Progress& progress) {
  require_complete(model);
  Structure structure = prepare(communicator, model, telling_observer(communicator, progress));
  analysis::FrontSolver solver(communicator, structure, progress, std::nullopt);
  return answer(structure, solver, {}, progress);
}

Results answer(Structure& structure, analysis::FrontSolver& solver, const Remedies& remedies,
               const Progress& progress) {
  MPI_Comm communicator = solver.communicator();
  require_complete(*structure.model);
  try {
    if (structure.cracks.empty()) analyse_hot_spot(communicator, structure, telling_observer(communicator, progress));
  } catch (const ModelError& error) {
    throw locate_error(structure, error, -1);
  }
  const bool picks_sizes = structure.assessment && !structure.assessment->natural;
  const GrowthRecord record =
      solve_and_grow(solver, picks_sizes ? solver.stored_sizes(structure.growing_crack()) : std::vector<CrackSize>());
  Results results = conclude(structure, solver.solved(), record);
  append(results.warnings, doubt_foreign_loads(structure));
  judge_submodel(communicator, structure, solver.restraint(), results);
  if (remedies.unrepaired)
    results.repair = std::make_shared<const RepairFindings>(find_repair(solver, results, remedies));
  if (remedies.arrest)
    results.arrest = std::make_shared<const ArrestFindings>(find_arrest(solver, *remedies.arrest, remedies));
  if (results.arrest) append(results.warnings, results.arrest->warnings);
  if (results.repair) append(results.warnings, results.repair->warnings);
  return results;
}

Results conclude(const Structure& structure, std::vector<SolvedFront> fronts, const GrowthRecord& record) {
  Results results;
  results.load_names = structure.load_names;
  results.table = table_of(fronts);
  results.fronts = std::move(fronts);
  results.k = summarise_fronts(structure, results.table);
  results.handbook = handbook_k(structure);
  results.hot_spot = structure.hot_spot;
  results.life = life_of(structure, record);
  results.growth = std::make_shared<const GrowthDetails>(GrowthDetails{record});
  const double error = structure.hot_spot && structure.fronts.empty()
                           ? structure.hot_spot->errors[structure.hot_spot_load]
                           : largest_error(judged_table(structure, results.table));
  results.accuracy = {structure.accuracy.target, error, error <= structure.accuracy.target};
  results.warnings = structure.warnings;
  append(results.warnings, describe_flags(structure, results.table));
  if (results.life) append(results.warnings, results.life->warnings);
  if (!results.life && structure.model->handbook.is_asked) append(results.warnings, results.handbook.limits);
  return results;
}

std::vector<FrontSummary> summarise_fronts(const Structure& structure, const SifTable& table) {
  std::vector<FrontSummary> summaries;
  for (int crack = 0; crack < count(structure.cracks); ++crack) {
    const CrackFamily& family = structure.cracks[crack];
    for (int load = 0; load < count(structure.load_names); ++load) {
      const auto joint = structure.starts.empty() ? match_handbook(structure, crack, {load}).joint : std::nullopt;
      for (const FrontSummary& listed : listed_fronts(family, crack, load, joint)) {
        FrontSummary& summary = summaries.emplace_back(listed);
        const SifTable rows = rows_of(table, listed.front, load, crack);
        if (rows.empty()) continue;
        summary.modes = growth_point(rows, family).k;
        summary.k = summary.modes[0];
        summary.largest_k = largest_k(rows);
        summary.error = largest_error(rows);
        // Under a uniform stress the two tips differ by less than their error, and either may be the larger.
        summary.is_at_other_tip = joint && joint->section.kind == FlawKind::embedded &&
                                  std::abs(row_at_angle(rows, summary.handbook_angle).k[0] - summary.k) >
                                      2 * summary.error * summary.largest_k;
      }
    }
  }
  return summaries;
}

HandbookK handbook_k(const Structure& structure) {
  HandbookK handbook;
  for (int load = 0; load < count(structure.load_names) && !structure.cracks.empty(); ++load) {
    const CrackFamily& crack = structure.cracks_as_placed().front();
    const auto [joint, obstacle] = match_handbook(structure, 0, {load});
    if (handbook.fronts.empty() && !joint) handbook.obstacle = obstacle;
    if (!joint) continue;
    if (handbook.fronts.empty())
      handbook = {joint->name(),
                  "",
                  joint->section.kind == FlawKind::embedded,
                  {},
                  describe_handbook_limits(*joint, sizes_of_fronts(crack))};
    for (const FrontSummary& front : listed_fronts(crack, 0, load, joint)) handbook.fronts.push_back(front);
  }
  return handbook;
}

int initial_front(const Structure& structure) {
  if (!structure.assessment || structure.assessment->natural) return 0;
  return find_front(structure.cracks[structure.assessment->crack], structure.assessment->questions.initial).value_or(0);
}

}  // namespace crackfront
