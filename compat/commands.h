// Release 0.2.0: the parts of the commands.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "app/console.h"
#include "app/job.h"
#include "benchmarks/verify/verifier.h"
#include "casefile/fit/test_data.h"
#include "compat/run_results.h"
#include "report/fit_report.h"

namespace crackfront {

inline void print_growth(const std::string& progress) {
  if (is_root()) print_progress(progress);
}
inline auto progress_printer(const Study& study) {
  return telling_observer(MPI_COMM_WORLD, study, print_progress).on_resolution;
}
inline void print_uncracked_solve(const Resolution& resolution) {
  print_growth("uncracked body: " + describe_solve(resolution));
}
inline std::string load_case_text(const CaseArguments& arguments) {
  return read_case_text(MPI_COMM_WORLD, arguments.case_file);
}

class CaseRun {
 public:
  explicit CaseRun(Case input);

  void solve(const std::filesystem::path& destination, const std::filesystem::path& restart, bool fresh);
  void write_files() const { job_->write_files(); }

  const Study& study() const { return study_; }
  const RunResults& results() const { return results_; }
  bool writes_fields() const { return job_->writes_fields(); }
  bool has_stopped_early() const { return job_->results().has_stopped_early(); }
  std::string stop_message() const { return job_->stop_message(); }
  std::vector<std::string> restart_entries() const { return job_->restart_entries(); }

 private:
  std::unique_ptr<Job> job_;
  Study study_;
  RunResults results_;
};

std::vector<std::string> result_names(const Study* study, const std::filesystem::path& output);

inline std::string fit_text(const FitResults& results, const FitArguments& arguments) {
  return fit_text(in_units_of(arguments, results));
}
inline std::map<std::string, std::string> fit_files(const FitResults& results, const FitArguments& arguments) {
  return fit_files(in_units_of(arguments, results));
}

struct SolvedCase {
  Study study;
  RunResults results;

  SifTable rows(int front = 0, int load = 0, int crack = 0) const { return rows_of(results.table, front, load, crack); }
  long unknowns(int front = 0) const { return results.fronts[front].resolutions.back().unknowns; }
};

}  // namespace crackfront
