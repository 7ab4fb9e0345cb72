// `crackfront run`: all that a case asks for.

#include <fmt/format.h>

#include <filesystem>

#include "app/console.h"
#include "app/job.h"
#include "app/status_line.h"
#include "report/result_folder.h"

namespace crackfront {

int run_command(const CaseArguments& arguments) {
  if (!arguments.sweep.empty()) return sweep_command(arguments);
  Case input = load_draft(arguments);
  require_complete(input);
  Job run(std::move(input));
  const std::filesystem::path output = output_folder(arguments);
  ResultFolder folder(MPI_COMM_WORLD, output, result_names(subfolders_of(run.read().input, run.structure()), output));
  StatusLine status;
  run.solve(folder.staging(), output / "restart", arguments.fresh, [&](double share) { status.show(share); });

  // The answer is shown before it is stored, so that a full disk does not take it.
  if (is_root()) print_results(as_text(listings_of(run.document())));
  run.write_files();
  folder.commit();
  if (!is_root()) return 0;
  remove_fronts_but(output / "restart", run.restart_entries());
  fmt::print(stderr, "results are in {}; open report.html there in a browser{}\n", output.string(),
             run.writes_fields() ? ", and fields/fields.pvd in ParaView" : "");
  if (!run.results().has_stopped_early()) return 0;
  fmt::print(stderr, "error: {}\n", run.stop_message());
  return 1;
}

}  // namespace crackfront
