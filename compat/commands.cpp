#include "compat/commands.h"

#include <set>

#include "report/run_document.h"

namespace crackfront {

CaseRun::CaseRun(Case input)
    : job_(std::make_unique<Job>(std::move(input))),
      study_{job_->structure(), job_->read().input, job_->read().remedies.design, resolved_toml(job_->read().input)} {}

void CaseRun::solve(const std::filesystem::path& destination, const std::filesystem::path& restart, bool fresh) {
  job_->solve(destination, restart, fresh);
  static_cast<Structure&>(study_) = job_->structure();
  const Results& found = job_->results();
  results_ = compat::released_results(study_, found);
  results_.ranks = job_->notes().ranks;
  results_.preparation_seconds = job_->notes().preparation_seconds;
  results_.solving_seconds = job_->notes().solving_seconds;
  if (study_.model->handbook.is_asked) results_.handbook = tabulate_handbook(study_);
  if (found.repair)
    results_.findings["repair"] = compat::findings_of(repair_document(study_, *found.repair), found.repair->warnings);
  if (found.arrest)
    results_.findings["arrest"] = compat::findings_of(arrest_document(*found.arrest), found.arrest->warnings);
}

std::vector<std::string> result_names(const Study* study, const std::filesystem::path& output) {
  return result_names(study != nullptr ? subfolders_of(study->input, *study) : std::set<std::string>{"sweep"}, output);
}

SolvedCase Verifier::solve(const std::string& case_text, const std::vector<std::string>& overrides) {
  return solve(prepare_study(MPI_COMM_WORLD, parse_case(case_text, "benchmark", overrides)));
}

SolvedCase Verifier::solve(Study study) {
  RunResults results = answer_study(MPI_COMM_WORLD, study, {progress_printer(study), {}, {}});
  return {std::move(study), std::move(results)};
}

}  // namespace crackfront
