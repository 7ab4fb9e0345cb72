// Writes a case's results through the functions of release 0.2.0. Usage: write_results CASE FOLDER [KEY=VALUE]...
#include <cstdio>

#include "app/input/text_file.h"
#include "app/output/growth_report.h"
#include "app/repair/arrest_study.h"
#include "app/repair/repair_input.h"
#include "app/repair/repair_study.h"
#include "app/report/report.h"
#include "app/sweep/sweep_table.h"
#include "postproc/vtk_grid.h"
#include "solver/runtime.h"

int main(int argc, char** argv) try {
  using namespace crackfront;
  const Runtime runtime;
  const std::filesystem::path folder = argv[2];
  Study study =
      prepare_study(MPI_COMM_WORLD, parse_case(read_text_file(argv[1], 100000), argv[1], {argv + 3, argv + argc}));
  RunResults results = answer_study(MPI_COMM_WORLD, study, {});
  if (has_repair(study.input))
    results.findings["repair"] = report_repair(study, study_repair(MPI_COMM_WORLD, study, results, {}));
  if (study.input.has("arrest"))
    results.findings["arrest"] = report_arrest(read_arrest(study.input), solve_panels(MPI_COMM_WORLD, study.input, {}));

  std::string screen = screen_report(study, results);
  std::map<std::string, std::string> files;
  if (study.assessment && results.assessed) files = assessment_tables(study, *study.assessment, *results.assessed);
  for (const auto& [name, findings] : results.findings) {
    screen += findings.text;
    files.insert(findings.files.begin(), findings.files.end());
    results.warnings.insert(results.warnings.end(), findings.warnings.begin(), findings.warnings.end());
    std::filesystem::create_directories(folder / name);
  }
  if (!results.table.empty()) files["sif.csv"] = sif_csv(study, results.table);
  if (results.handbook) files["handbook.csv"] = results.handbook->csv;
  if (results.life) {
    files["life.csv"] = life_csv(study, *results.life);
    files["life_bins.csv"] = life_bins_csv(study, *results.life);
  }
  SweepResults sweep{"material.poissons_ratio", "", {{"0.3", 0.3}}};
  record_run(study, results, sweep.runs.front());
  files["sweep.csv"] = sweep_csv(sweep);
  files["summary.json"] = summary_json(study, results);
  files["report.html"] = report_html(study, results);

  std::filesystem::create_directories(folder);
  for (const auto& [name, text] : files) write_text_file(folder / name, text);
  if (study.assessment && results.grown) write_growth_files(folder, study, *study.assessment, *results.grown);
  std::fputs(screen.c_str(), stdout);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
