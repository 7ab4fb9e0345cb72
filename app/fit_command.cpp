// `crackfront fit`: growth-law constants from test data.

#include <fmt/format.h>

#include <cstdio>
#include <filesystem>
#include <map>

#include "app/console.h"
#include "casefile/fit/test_data.h"
#include "meshing/parallel.h"
#include "postproc/vtk_grid.h"
#include "report/fit_report.h"
#include "report/result_folder.h"

namespace crackfront {

int fit_command(const FitArguments& arguments, const FitReading& reading) {
  std::map<std::string, std::string> files;
  const std::filesystem::path output =
      arguments.output.empty() ? "results" / arguments.data_file.stem() : arguments.output;
  fail_together(MPI_COMM_WORLD, [&] {
    if (!is_root()) return;
    std::vector<std::string> warnings;
    TestData data = read_test_data(arguments, reading, warnings);
    fmt::print(stderr, "read {}\n", data.account);
    const FitResults results = fit_test_data(std::move(data.series), arguments, warnings);
    print_warnings(warnings);
    fmt::print("{}", fit_text(results));
    std::fflush(stdout);
    files = fit_files(results);
    std::error_code no_such_file;
    if (std::filesystem::equivalent(output / "fit.csv", arguments.data_file, no_such_file))
      throw InputError({"-o", ""}, "the results would replace the data file; choose another folder");
  });
  ResultFolder folder(MPI_COMM_WORLD, output, {"fit.json", "fit.csv", "fit.svg"});
  fail_together(MPI_COMM_WORLD, [&] {
    for (const auto& [name, text] : files) write_text_file(folder.staging() / name, text);
  });
  folder.commit();
  if (is_root()) fmt::print(stderr, "the points and the plot are in {}\n", output.string());
  return 0;
}

}  // namespace crackfront
