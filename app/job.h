// One case carried out, from its validated input to its files. A plain run is one of these, and a sweep several.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "casefile/case_model.h"
#include "report/run_document.h"

namespace crackfront {

// Every method is collective.
class Job {
 public:
  // Finds all that is wrong without solving a front.
  explicit Job(Case input, MPI_Comm communicator = MPI_COMM_WORLD);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  // Finished fronts go to `restart` at once, and with `fresh` none is taken from there. The other results go to
  // `destination`, which must be on the same file system. `on_advance` hears what share of the solving is done.
  void solve(const std::filesystem::path& destination, const std::filesystem::path& restart, bool fresh,
             const std::function<void(double)>& on_advance = {});
  void write_files() const;

  const CaseModel& read() const { return read_; }
  const Structure& structure() const { return structure_; }
  const Results& results() const { return results_; }
  const RunNotes& notes() const { return notes_; }
  const Document& document() const { return document_; }  // on the first rank
  bool writes_fields() const;
  std::string stop_message() const;  // empty unless growth stopped early
  std::vector<std::string> restart_entries() const { return solver_->store()->entries_in_use(); }

 private:
  bool is_first_rank() const;

  MPI_Comm communicator_;
  double start_;
  CaseModel read_;
  Structure structure_;
  RunNotes notes_;
  std::unique_ptr<analysis::FrontSolver> solver_;
  Results results_;
  Document document_;
  std::filesystem::path destination_;
};

// The subfolders that a run of this case writes, beside its fields.
std::set<std::string> subfolders_of(const Case& input, const Structure& structure);
// What a command with those subfolders may write to a folder, or an earlier one has.
std::vector<std::string> result_names(const std::set<std::string>& subfolders, const std::filesystem::path& output);

}  // namespace crackfront
