#include "app/console.h"

#include <fmt/format.h>

#include <cstdio>

#include "app/status_line.h"
#include "casefile/case_model.h"
#include "meshing/parallel.h"

namespace crackfront {

bool is_root() { return rank_of(MPI_COMM_WORLD) == 0; }

void print_results(const std::string& text) {
  StatusLine::clear();
  std::fputs(text.c_str(), stdout);
  std::fflush(stdout);
}

void print_warnings(const std::vector<std::string>& warnings, MPI_Comm communicator) {
  for (const std::string& warning : warnings) {
    if (rank_of(communicator) == 0) print_progress("warning: " + warning);
  }
}

void print_progress(const std::string& line) { StatusLine::print_above(line + "\n"); }

void print_what_was_read(const Structure& structure, MPI_Comm communicator) {
  for (const std::string& line : structure.files_read) {
    if (rank_of(communicator) == 0) print_progress("read " + line);
  }
  print_warnings(structure.warnings, communicator);
}

Case load_draft(const CaseArguments& arguments) {
  return parse_draft(read_case_text(MPI_COMM_WORLD, arguments.case_file), arguments.case_file.string(),
                     arguments.overrides);
}

std::filesystem::path output_folder(const CaseArguments& arguments) {
  if (!arguments.output.empty()) return arguments.output;
  return std::filesystem::path("results") /
         (arguments.case_file.stem().string() + (arguments.sweep.empty() ? "" : "-sweep"));
}

}  // namespace crackfront
