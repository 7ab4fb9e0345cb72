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
  const bool asks_handbook = study.input.has("handbook");
  std::optional<HandbookTable> handbook;
  std::vector<SolvedFront> fronts;
  std::optional<AssessedLives> assessed;
  std::optional<GrownCrack> grown;
  if (study.assessment && study.assessment->natural) {
    if (asks_handbook) handbook = tabulate_handbook(study);  // before the growth replaces its cracks
    grown = grow_naturally(communicator, study, *study.assessment, fronts, observer);
  } else {
    fronts = solve_fronts(communicator, study, observer);
    if (study.assessment) assessed = assess_study(communicator, study, *study.assessment, fronts, observer, stored);
    if (asks_handbook) handbook = tabulate_handbook(study);
  }
  RunResults results = collect_results(study, std::move(fronts));
  results.handbook = std::move(handbook);
  const std::vector<std::string> more = grown      ? grown->warnings
                                        : assessed ? assessed->warnings
                                                   : results.handbook.value_or(HandbookTable{}).warnings;
  results.warnings.insert(results.warnings.end(), more.begin(), more.end());
  results.grown = std::move(grown);
  results.assessed = std::move(assessed);
  return results;
}

std::vector<std::string> all_warnings(const Study& study, const RunResults& results) {
  std::vector<std::string> warnings = study.warnings;
  warnings.insert(warnings.end(), results.warnings.begin(), results.warnings.end());
  return warnings;
}

}  // namespace crackfront
