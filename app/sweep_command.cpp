// `crackfront run --sweep`: a case run for each value of one key.

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iterator>
#include <sstream>
#include <utility>

#include "app/case_notes.h"
#include "app/console.h"
#include "app/job.h"
#include "app/status_line.h"
#include "casefile/sweep_values.h"
#include "casefile/tables/life_tables.h"
#include "meshing/parallel.h"
#include "postproc/vtk_grid.h"
#include "report/result_folder.h"
#include "report/sweep_table.h"

namespace crackfront {
namespace {

enum class Outcome { answered, stopped_early, refused };

// All are read before any is solved, so that a slip in the last value does not wait for the others.
std::vector<Case> read_cases(const CaseArguments& arguments, const Sweep& sweep) {
  const std::string text = read_case_text(MPI_COMM_WORLD, arguments.case_file);
  std::vector<Case> cases;
  cases.reserve(sweep.values.size());
  for (int index = 0; index < count(sweep.values); ++index)
    cases.push_back(parse_swept_case(text, arguments.case_file.string(), arguments.overrides, sweep.assignment(index)));
  return cases;
}

SweptRun run_of(const Value& value, const Case& input) {
  const double number = swept_number(value, input);
  return {std::isnan(number) ? shown_value(value) : fmt::format("{:.10g}", number), number};
}

std::string unit_of(const Key& key) {
  if (key.kind == Kind::intensities) return "MPa*sqrt(mm)";
  return key.dimension == Dimension::none ? "" : base_unit(key.dimension);
}

void refuse_designed_key(const Value& value, const Case& input) {
  if (input.has("patch_design") && value.origin.key == "patch." + input.one("patch_design").variant())
    throw InputError(value.origin, "[patch_design] replaces this value; remove that table, or sweep its requirement");
}

// Whether the first two runs have the same first front, so that one should solve it with all ranks.
bool starts_alike(const std::vector<Case>& cases) {
  std::vector<std::string> identities;
  try {
    for (int index = 0; index < std::min(count(cases), 2); ++index) {
      const Model model = interpret(MPI_COMM_WORLD, cases[index]).model;
      if (model.cracks.empty() || model.handbook.is_alone) return false;
      identities.push_back(model.identity.text(model.cracks, 0));
    }
  } catch (const ModelError&) {  // the run will tell of it
    return false;
  }
  return identities.front() == identities.back();
}

// The runs share one store of fronts, so a key that K does not depend on costs one set of solves.
class SweepRunner {
 public:
  SweepRunner(const CaseArguments& arguments, const Sweep& sweep, const std::vector<Case>& cases,
              std::filesystem::path staging)
      : arguments_(arguments), sweep_(sweep), cases_(cases), staging_(std::move(staging)), outcomes_(cases.size()) {
    for (int index = 0; index < count(cases); ++index)
      runs_.push_back(run_of(swept_value(sweep, index, cases[index]), cases[index]));
  }

  // Groups of ranks take whole runs, which wastes less than sharing each. The runs that are left over get larger
  // groups.
  void run_all() {
    const int ranks = size_of(MPI_COMM_WORLD);
    int next = ranks > 1 && !arguments_.fresh && starts_alike(cases_) ? 1 : 0;
    if (next > 0) run_in_groups(0, next, 1);
    long group_size = 1;
    for (const Case& input : cases_)
      group_size = std::max(group_size, std::lround(input.one("solver").number("ranks_per_front")));
    while (next < count(cases_)) {
      const int left = count(cases_) - next;
      const int groups = std::clamp(static_cast<int>(ranks / group_size), 1, left);
      run_in_groups(next, next + left - left % groups, groups);
      next += left - left % groups;
    }
    StatusLine::clear();
  }

  const std::vector<SweptRun>& runs() const { return runs_; }
  const std::vector<std::string>& restart_entries() const { return restart_entries_; }
  int number_of(Outcome outcome) const {
    return static_cast<int>(std::count(outcomes_.begin(), outcomes_.end(), outcome));
  }
  int first_answered() const {
    const auto is_refused = [](Outcome outcome) { return outcome == Outcome::refused; };
    return static_cast<int>(std::find_if_not(outcomes_.begin(), outcomes_.end(), is_refused) - outcomes_.begin());
  }

 private:
  // The runs are dealt out forth and back, since their cost often rises with the value.
  void run_in_groups(int first, int end, int group_count) {
    const RankGroups groups(MPI_COMM_WORLD, group_count);
    const auto group_of = [&](int index) {
      const int place = (index - first) % (2 * group_count);
      return std::min(place, 2 * group_count - 1 - place);
    };
    std::vector<std::string> entries(cases_.size());
    groups.run([&] {
      for (int index = first, done = first; index < end; ++index) {
        if (group_of(index) != groups.own()) continue;
        const auto advance = [&](double share) { status_.show((done + share * group_count) / count(cases_)); };
        entries[index] = run_one(index, groups.communicator(), advance);
        done += group_count;
      }
    });
    for (int index = first; index < end; ++index) {
      const int root = groups.first_rank(group_of(index));
      broadcast_outcome(MPI_COMM_WORLD, root, runs_[index]);
      broadcast_bytes(MPI_COMM_WORLD, root, &outcomes_[index], sizeof(Outcome));
      broadcast(MPI_COMM_WORLD, root, entries[index]);
      std::istringstream names(entries[index]);
      restart_entries_.insert(restart_entries_.end(), std::istream_iterator<std::string>(names), {});
    }
  }

  // Returns the names of its stored fronts, with a space between.
  std::string run_one(int index, MPI_Comm group, const std::function<void(double)>& advance) {
    const bool speaks = rank_of(group) == 0;
    if (speaks) print_progress(fmt::format("run {} of {}: {}", index + 1, cases_.size(), sweep_.assignment(index)));
    SweptRun& record = runs_[index];
    std::string entries;
    try {
      Job run(cases_[index], group);
      run.solve(staging_ / sweep_subfolder(index), output_folder(arguments_) / "restart", arguments_.fresh, advance);
      run.write_files();
      if (speaks) record.rows = swept_rows(run.structure(), run.results(), run.document());
      record.names_load = run.results().load_names.size() > 1;
      record.warnings = run.results().warnings;
      record.failure = run.stop_message();
      outcomes_[index] = run.results().has_stopped_early() ? Outcome::stopped_early : Outcome::answered;
      entries = fmt::format("{}", fmt::join(run.restart_entries(), " "));
    } catch (const ModelError& error) {
      outcomes_[index] = Outcome::refused;
      record.failure = error.what();
    }
    if (speaks && !record.failure.empty()) print_progress("error: " + record.failure);
    return entries;
  }

  const CaseArguments& arguments_;
  const Sweep& sweep_;
  const std::vector<Case>& cases_;
  std::filesystem::path staging_;
  std::vector<SweptRun> runs_;
  std::vector<Outcome> outcomes_;
  std::vector<std::string> restart_entries_;
  StatusLine status_;
};

}  // namespace

int sweep_command(const CaseArguments& arguments) {
  const Sweep sweep = parse_sweep(arguments.sweep);
  const std::vector<Case> cases = read_cases(arguments, sweep);
  const Value& first_value = swept_value(sweep, 0, cases.front());
  refuse_designed_key(first_value, cases.front());
  SweepTable results{sweep.key, unit_of(*first_value.key), {}, k_unit_of(cases.front())};
  const std::filesystem::path output = output_folder(arguments);
  ResultFolder folder(MPI_COMM_WORLD, output, result_names({"sweep"}, output));

  SweepRunner runner(arguments, sweep, cases, folder.staging());
  runner.run_all();
  if (runner.number_of(Outcome::refused) == count(cases)) return 2;
  results.runs = runner.runs();

  fail_together(MPI_COMM_WORLD, [&] {
    if (!is_root()) return;
    const Document table = sweep_document(results);
    print_results(as_text(listings_of(table)));
    write_text_file(folder.staging() / "sweep" / subfolder_mark, "");
    write_text_file(folder.staging() / "sweep.csv", table.files.at("sweep.csv"));
    write_text_file(folder.staging() / "report.html",
                    sweep_html(results, notes_of(interpret(MPI_COMM_SELF, cases[runner.first_answered()]).input)));
  });
  folder.commit();
  if (is_root()) {
    remove_fronts_but(output / "restart", runner.restart_entries());
    fmt::print(stderr, "the table is {}; open report.html beside it in a browser\n", (output / "sweep.csv").string());
  }
  return runner.number_of(Outcome::refused) > 0 ? 2 : runner.number_of(Outcome::stopped_early) > 0 ? 1 : 0;
}

}  // namespace crackfront
