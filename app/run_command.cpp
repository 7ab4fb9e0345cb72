// `crackfront run`: all that a case asks for.

#include <fmt/format.h>

#include "app/case_loading.h"
#include "app/case_run.h"
#include "app/output/result_folder.h"
#include "meshing/parallel.h"

namespace crackfront {

int run_command(const CaseArguments& arguments) {
  if (!arguments.sweep.empty()) return sweep_command(arguments);
  Case input = load_draft(arguments);
  require_complete(input);
  CaseRun run(std::move(input));
  const std::filesystem::path output = output_folder(arguments);
  ResultFolder folder(MPI_COMM_WORLD, output, result_names(&run.study(), output));
  run.solve(folder.staging(), output / "restart", arguments.fresh);

  // The answer is shown before it is stored, so that a full disk does not take it.
  if (is_root()) {
    std::string text = screen_report(run.study(), run.results());
    for (const auto& [name, findings] : run.results().findings) text += findings.text;
    print_results(text);
  }
  run.write_files();
  folder.commit();
  if (!is_root()) return 0;
  remove_fronts_but(output / "restart", run.restart_entries());
  fmt::print(stderr, "results are in {}; open report.html there in a browser{}\n", output.string(),
             run.writes_fields() ? ", and fields/fields.pvd in ParaView" : "");
  if (run.has_stopped_early()) fmt::print(stderr, "error: {}\n", run.stop_message());
  return run.has_stopped_early() ? 1 : 0;
}

}  // namespace crackfront
