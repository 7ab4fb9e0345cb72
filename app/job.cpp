#include "app/job.h"

#include <fmt/format.h>

#include <map>

#include "app/case_notes.h"
#include "app/console.h"
#include "app/status_line.h"
#include "casefile/tables/remedy_tables.h"
#include "meshing/parallel.h"
#include "postproc/field_files.h"
#include "postproc/vtk_grid.h"
#include "report/grown_surface_views.h"
#include "report/growth_plots.h"
#include "report/page/report.h"
#include "report/result_folder.h"
#include "report/totals_report.h"

namespace crackfront {

Job::Job(Case input, MPI_Comm communicator)
    : communicator_(communicator),
      start_(MPI_Wtime()),
      read_(interpret(communicator_, std::move(input))),
      structure_(prepare(communicator_, read_.model, telling_observer(communicator_, print_progress))),
      notes_(notes_of(read_.input)) {
  fail_together(communicator_, [&] {
    if (!is_first_rank()) return;
    notes_.totals = measure_model(structure_);
    StatusLine::print_above(totals_text(structure_, notes_.totals));
  });
  print_what_was_read(structure_, communicator_);
}

bool Job::is_first_rank() const { return rank_of(communicator_) == 0; }

bool Job::writes_fields() const { return read_.input.one("output").flag("fields") && !read_.model.handbook.is_alone; }

std::string Job::stop_message() const {
  if (!results_.life || !results_.has_stopped_early()) return "";
  return fmt::format("growth stopped after front {}, which the results reach: {}", results_.fronts.size(),
                     results_.life->failure);
}

void Job::solve(const std::filesystem::path& destination, const std::filesystem::path& restart, bool fresh,
                const std::function<void(double)>& on_advance) {
  destination_ = destination;
  solver_ = std::make_unique<analysis::FrontSolver>(communicator_, structure_, print_progress,
                                                    FrontStorage{restart, destination, writes_fields(), fresh});
  solver_->watch_advance(on_advance);
  solver_->tell_advance(0);
  const double prepared = MPI_Wtime();
  const int printed = count(structure_.warnings);
  results_ = answer(structure_, *solver_, read_.remedies, print_progress);
  notes_.ranks = size_of(communicator_);
  notes_.preparation_seconds = prepared - start_;
  notes_.solving_seconds = MPI_Wtime() - prepared;
  print_warnings({results_.warnings.begin() + printed, results_.warnings.end()}, communicator_);
  fail_together(communicator_, [&] {
    if (!is_first_rank()) return;
    if (structure_.assessment) measure_cracks_again(structure_, notes_.totals);
    document_ = run_document(structure_, results_, notes_);
  });
}

void Job::write_files() const {
  const std::filesystem::path fields = destination_ / "fields";
  if (writes_fields() && structure_.cracks.empty() && results_.hot_spot)
    write_fields(communicator_, fields / uncracked_subfolder, {{}, results_.hot_spot->solution}, structure_.problem,
                 structure_.load_names);
  fail_together(communicator_, [&] {
    if (!is_first_rank()) return;
    std::map<std::string, std::string> files = files_of(document_);
    files["case.resolved.toml"] = resolved_toml(read_.input);
    files["summary.json"] = json_text(json_of(document_));
    files["report.html"] = report_html(structure_, results_, notes_, document_);
    if (results_.repair) files[fmt::format("repair/{}", subfolder_mark)] = "";
    if (results_.arrest) files[fmt::format("arrest/{}", subfolder_mark)] = "";
    for (const auto& [name, text] : files) {
      std::filesystem::create_directories((destination_ / name).parent_path());
      write_text_file(destination_ / name, text);
    }
    if (results_.life && !structure_.starts.empty())
      write_beach_marks(destination_ / "beach_marks", structure_, *results_.life);
    if (results_.life && has_grown_surface(structure_))
      write_grown_surfaces(destination_ / "surfaces", structure_, *results_.life);
    if (!writes_fields()) return;
    for (int front = 0; front < count(structure_.fronts); ++front)
      solver_->store()->link_fields(front, fields / field_subfolder(front));
    write_field_index(fields, count(structure_.fronts));
  });
}

std::set<std::string> subfolders_of(const Case& input, const Structure& structure) {
  std::set<std::string> subfolders;
  if (structure.assessment && structure.assessment->natural) subfolders.insert("beach_marks");
  if (structure.turns()) subfolders.insert("surfaces");
  if (has_repair(input)) subfolders.insert("repair");
  if (input.has("arrest")) subfolders.insert("arrest");
  return subfolders;
}

// Names that a user may well have in the folder count only if this run or an earlier one writes them.
std::vector<std::string> result_names(const std::set<std::string>& subfolders, const std::filesystem::path& output) {
  std::vector<std::string> names{"fields",       "sif.csv",      "hot_spot.csv", "life.csv",           "life_bins.csv",
                                 "handbook.csv", "spectrum.csv", "failure.csv",  "case.resolved.toml", "report.html"};
  const auto add = [&](const std::string& subfolder, const std::vector<std::string>& files) {
    if (subfolders.count(subfolder) == 0 && !is_own_subfolder(output / subfolder)) return;
    names.push_back(subfolder);
    names.insert(names.end(), files.begin(), files.end());
  };
  add("beach_marks", {"growth.svg", "beach_marks.svg"});
  add("surfaces", {});
  add("repair", {});
  add("arrest", {});
  add("sweep", {"sweep.csv"});
  names.emplace_back("summary.json");
  return names;
}

}  // namespace crackfront
