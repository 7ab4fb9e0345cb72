// `crackfront run --sweep`: a case run for each value of one key.

#include <fmt/format.h>

#include <cmath>
#include <filesystem>

#include "app/console.h"
#include "app/job.h"
#include "casefile/sweep_values.h"
#include "casefile/tables/life_tables.h"
#include "meshing/parallel.h"
#include "postproc/vtk_grid.h"
#include "report/result_folder.h"
#include "report/sweep_table.h"

namespace crackfront {
namespace {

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

}  // namespace

int sweep_command(const CaseArguments& arguments) {
  const Sweep sweep = parse_sweep(arguments.sweep);
  const std::vector<Case> cases = read_cases(arguments, sweep);
  const Value& first_value = swept_value(sweep, 0, cases.front());
  refuse_designed_key(first_value, cases.front());
  SweepTable results{sweep.key, unit_of(*first_value.key), {}, k_unit_of(cases.front())};
  const std::filesystem::path output = output_folder(arguments);
  ResultFolder folder(MPI_COMM_WORLD, output, result_names({"sweep"}, output));

  // The runs share one store of fronts, so a key that K does not depend on costs one set of solves.
  std::vector<std::string> restart_entries;
  RunNotes first_run;
  int refused = 0;
  bool has_stopped_early = false;
  for (int index = 0; index < count(cases); ++index) {
    if (is_root()) fmt::print(stderr, "run {} of {}: {}\n", index + 1, cases.size(), sweep.assignment(index));
    SweptRun& record = results.runs.emplace_back(run_of(swept_value(sweep, index, cases[index]), cases[index]));
    try {
      Job run(cases[index]);
      run.solve(folder.staging() / sweep_subfolder(index), output / "restart", arguments.fresh);
      run.write_files();
      if (refused == index) first_run = run.notes();
      if (is_root()) record.rows = swept_rows(run.structure(), run.results(), run.document());
      record.names_load = run.results().load_names.size() > 1;
      record.warnings = run.results().warnings;
      for (const std::string& entry : run.restart_entries()) restart_entries.push_back(entry);
      record.failure = run.stop_message();
      has_stopped_early = has_stopped_early || run.results().has_stopped_early();
    } catch (const ModelError& error) {
      if (++refused == count(cases)) throw;
      record.failure = error.what();
    }
    if (is_root() && !record.failure.empty()) fmt::print(stderr, "error: {}\n", record.failure);
  }

  fail_together(MPI_COMM_WORLD, [&] {
    if (!is_root()) return;
    const Document table = sweep_document(results);
    print_results(as_text(listings_of(table)));
    write_text_file(folder.staging() / "sweep" / subfolder_mark, "");
    write_text_file(folder.staging() / "sweep.csv", table.files.at("sweep.csv"));
    write_text_file(folder.staging() / "report.html", sweep_html(results, first_run));
  });
  folder.commit();
  if (is_root()) {
    remove_fronts_but(output / "restart", restart_entries);
    fmt::print(stderr, "the table is {}; open report.html beside it in a browser\n", (output / "sweep.csv").string());
  }
  return refused > 0 ? 2 : has_stopped_early ? 1 : 0;
}

}  // namespace crackfront
