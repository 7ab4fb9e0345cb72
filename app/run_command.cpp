// `crackfront run`: all that a case asks for.

#include <fmt/format.h>

#include <filesystem>
#include <optional>

#include "app/case_loading.h"
#include "app/output/field_files.h"
#include "app/output/growth_report.h"
#include "app/output/progress.h"
#include "app/output/restart_store.h"
#include "app/output/result_folder.h"
#include "app/output/run_results.h"
#include "app/repair/arrest_study.h"
#include "app/repair/repair_input.h"
#include "app/repair/repair_study.h"
#include "app/study/handbook_input.h"
#include "app/study/uncracked.h"
#include "meshing/parallel.h"
#include "postproc/vtk_grid.h"

namespace crackfront {
namespace {

constexpr double notable_restraint = 0.01;

// Names that a user may well have in the folder count only if this run or an earlier one writes them.
std::vector<std::string> result_names(const Study& study, const std::filesystem::path& output) {
  std::vector<std::string> names{"fields",       "sif.csv",      "hot_spot.csv", "life.csv",          "life_bins.csv",
                                 "handbook.csv", "spectrum.csv", "failure.csv",  "case.resolved.toml"};
  if ((study.assessment && study.assessment->natural) || is_own_subfolder(output / "beach_marks"))
    names.insert(names.end(), {"growth.svg", "beach_marks.svg", "beach_marks"});
  if (has_repair(study.input) || is_own_subfolder(output / "repair")) names.emplace_back("repair");
  if (study.input.has("arrest") || is_own_subfolder(output / "arrest")) names.emplace_back("arrest");
  names.emplace_back("summary.json");
  return names;
}

void write_result_files(const std::filesystem::path& folder, const Study& study, const RunResults& results) {
  write_text_file(folder / "case.resolved.toml", resolved_toml(study.input));
  write_text_file(folder / "summary.json", summary_json(study, results));
  if (study.hot_spot) write_text_file(folder / "hot_spot.csv", hot_spot_csv(study, *study.hot_spot));
  if (!study.fronts.empty()) write_text_file(folder / "sif.csv", sif_csv(study, results.table));
  if (results.handbook) write_text_file(folder / "handbook.csv", results.handbook->csv);
  if (study.assessment && results.assessed) {
    for (const auto& [name, text] : assessment_tables(study, *study.assessment, *results.assessed))
      write_text_file(folder / name, text);
  }
  if (study.assessment && results.grown) write_growth_files(folder, study, *study.assessment, *results.grown);
  for (const auto& [name, findings] : results.findings) {
    std::filesystem::create_directories(folder / name);
    write_text_file(folder / name / subfolder_mark, "");
    for (const auto& [file, text] : findings.files) write_text_file(folder / file, text);
  }
  if (!results.life) return;
  write_text_file(folder / "life.csv", life_csv(study, *results.life));
  write_text_file(folder / "life_bins.csv", life_bins_csv(study, *results.life));
}

// Reports progress, saves each front as it is finished, and recalls those that were.
FrontObserver storing_observer(const Study& study, const RestartStore& store, bool wants_fields, bool fresh) {
  const auto save = [&study, &store, wants_fields](MPI_Comm group, int front, const FrontAnalysis& analysis,
                                                   const SolvedFront& solved) {
    const auto write = [&](const std::filesystem::path& folder) {
      write_fields(group, folder, analysis, study.problem, study.load_names);
    };
    store.save(group, front, solved, wants_fields ? write : RestartStore::FieldWriter());
  };
  const auto recall = [&study, &store, wants_fields, fresh](int front) {
    std::optional<SolvedFront> stored = fresh ? std::nullopt : store.load(front, wants_fields);
    if (stored) fmt::print(stderr, "{}: reused from an earlier run\n", front_name(study, front));
    return stored;
  };
  return {progress_printer(study), save, recall, print_growth};
}

void solve_uncracked(Study& study, const std::optional<std::filesystem::path>& fields) {
  const auto known = static_cast<long>(study.warnings.size());
  try {
    analyse_uncracked(MPI_COMM_WORLD, study, print_uncracked_solve);
  } catch (const ModelError& error) {
    throw locate_error(study, error, -1);
  }
  print_warnings({study.warnings.begin() + known, study.warnings.end()});
  if (fields && study.hot_spot)
    write_fields(MPI_COMM_WORLD, *fields / uncracked_subfolder, {{}, study.hot_spot->solution}, study.problem,
                 study.load_names);
}

// The studies that are solved for comparison keep their fronts in a store of their own, with no fields.
void study_remedies(const Study& study, const std::filesystem::path& restart, const std::filesystem::path& staging,
                    bool fresh, RunResults& results) {
  std::optional<RestartStore> store;
  const SideObservers observers = [&](const Study& side) {
    if (is_root()) fmt::print(stderr, "for comparison:\n");
    return storing_observer(side, store.emplace(MPI_COMM_WORLD, side, restart / "compared", staging), false, fresh);
  };
  if (has_repair(study.input))
    results.findings["repair"] = report_repair(study, study_repair(MPI_COMM_WORLD, study, results, observers));
  if (study.input.has("arrest"))
    results.findings["arrest"] =
        report_arrest(read_arrest(study.input), solve_panels(MPI_COMM_WORLD, study.input, observers));
  for (const auto& [name, findings] : results.findings)
    results.warnings.insert(results.warnings.end(), findings.warnings.begin(), findings.warnings.end());
}

void judge_submodel(const Study& study, RunResults& results) {
  results.submodel_restraint = submodel_restraint(MPI_COMM_WORLD, study);
  if (!results.submodel_restraint || *results.submodel_restraint <= notable_restraint) return;
  results.warnings.push_back(
      fmt::format("the crack is large enough to feel the submodel's cut faces: K of the longest front may be too low "
                  "by up to {:.1f} %, which the error column does not count; cut farther from the crack",
                  100 * *results.submodel_restraint));
}

}  // namespace

int run_command(const CaseArguments& arguments) {
  const double start = MPI_Wtime();
  Case input = load_draft(arguments);
  require_complete(input);
  Study study = prepare_study(MPI_COMM_WORLD, std::move(input), {{}, print_uncracked_solve});
  print_warnings(study.warnings);
  const std::filesystem::path output = output_folder(arguments);
  ResultFolder folder(MPI_COMM_WORLD, output, result_names(study, output));
  const bool wants_fields = study.input.one("output").flag("fields") && !is_handbook_only(study.input);
  const std::filesystem::path fields = folder.staging() / "fields";
  const RestartStore store(MPI_COMM_WORLD, study, output / "restart", folder.staging());

  const double prepared = MPI_Wtime();
  if (study.cracks.empty()) solve_uncracked(study, wants_fields ? std::optional(fields) : std::nullopt);
  std::vector<CrackSize> stored;
  if (study.assessment && !study.assessment->natural && !arguments.fresh && is_root())
    stored = store.stored_sizes(study.assessment->crack);
  broadcast(MPI_COMM_WORLD, 0, stored);
  RunResults results =
      answer_study(MPI_COMM_WORLD, study, storing_observer(study, store, wants_fields, arguments.fresh), stored);
  judge_submodel(study, results);
  study_remedies(study, output / "restart", folder.staging(), arguments.fresh, results);
  results.ranks = size_of(MPI_COMM_WORLD);
  results.preparation_seconds = prepared - start;
  results.solving_seconds = MPI_Wtime() - prepared;

  // The answer is shown before it is stored, so that a full disk does not take it.
  print_warnings(results.warnings);
  fail_together(MPI_COMM_WORLD, [&] {
    if (!is_root()) return;
    fmt::print("{}", screen_report(study, results));
    for (const auto& [name, findings] : results.findings) fmt::print("{}", findings.text);
    std::fflush(stdout);
    write_result_files(folder.staging(), study, results);
    if (!wants_fields) return;
    for (int front = 0; front < count(study.fronts); ++front) store.link_fields(front, fields / field_subfolder(front));
    write_field_index(fields, count(study.fronts));
  });
  folder.commit();
  const bool has_failed = results.grown && results.grown->end == LifeEnd::failed;
  if (!is_root()) return 0;
  store.remove_other_fronts();
  fmt::print(stderr, "results are in {}{}\n", output.string(),
             wants_fields ? "; open fields/fields.pvd there in ParaView" : "");
  if (has_failed)
    fmt::print(stderr, "error: growth stopped after front {}, which the results reach: {}\n", study.fronts.size(),
               results.grown->failure);
  return has_failed ? 1 : 0;
}

}  // namespace crackfront
