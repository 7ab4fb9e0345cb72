#include "app/output/run_results.h"

#include <utility>

namespace crackfront {

RunResults collect_results(const Study& study, std::vector<SolvedFront> fronts) {
  RunResults results;
  results.fronts = std::move(fronts);
  for (const SolvedFront& front : results.fronts)
    results.table.insert(results.table.end(), front.rows.begin(), front.rows.end());
  results.warnings = describe_flags(study, results.table);
  if (study.life) {
    results.life = assess_life(study, results.table);
    results.warnings.insert(results.warnings.end(), results.life->warnings.begin(), results.life->warnings.end());
  }
  return results;
}

RunResults answer_study(MPI_Comm communicator, Study& study, const FrontObserver& observer,
                        const std::vector<CrackSize>& stored) {
  std::vector<SolvedFront> fronts = solve_fronts(communicator, study, observer);
  std::optional<AssessedLives> assessed;
  if (study.assessment) assessed = assess_study(communicator, study, *study.assessment, fronts, observer, stored);
  RunResults results = collect_results(study, std::move(fronts));
  if (study.input.has("handbook")) results.handbook = tabulate_handbook(study);
  const std::vector<std::string> more =
      assessed ? assessed->warnings : results.handbook.value_or(HandbookTable{}).warnings;
  results.warnings.insert(results.warnings.end(), more.begin(), more.end());
  results.assessed = std::move(assessed);
  return results;
}

}  // namespace crackfront
