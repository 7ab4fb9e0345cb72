#include "app/case_loading.h"

#include <fmt/format.h>

#include "app/input/text_file.h"
#include "app/output/progress.h"
#include "meshing/parallel.h"

namespace crackfront {

bool is_root() { return rank_of(MPI_COMM_WORLD) == 0; }

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    if (is_root()) fmt::print(stderr, "warning: {}\n", warning);
  }
}

void print_uncracked_solve(const Resolution& resolution) {
  if (is_root()) fmt::print(stderr, "uncracked body: {}\n", describe_solve(resolution));
}

Case load_draft(const CaseArguments& arguments) {
  constexpr std::size_t size_limit = 1U << 20U;
  std::string text;
  fail_together(MPI_COMM_WORLD, [&] {
    if (is_root()) text = read_text_file(arguments.case_file, size_limit);
  });
  broadcast(MPI_COMM_WORLD, 0, text);
  return parse_draft(text, arguments.case_file.string(), arguments.overrides);
}

std::filesystem::path output_folder(const CaseArguments& arguments) {
  return arguments.output.empty() ? "results" / arguments.case_file.stem() : arguments.output;
}

}  // namespace crackfront
