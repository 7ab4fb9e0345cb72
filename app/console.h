// What the commands that take a case file share.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "analysis/structure/structure.h"
#include "app/commands.h"
#include "casefile/case.h"

namespace crackfront {

bool is_root();
void print_results(const std::string& text);  // at once; a failure to write is reported as the program ends
void print_progress(const std::string& line);
// These two print on the first rank alone.
void print_warnings(const std::vector<std::string>& warnings, MPI_Comm communicator = MPI_COMM_WORLD);
void print_what_was_read(const Structure& structure, MPI_Comm communicator = MPI_COMM_WORLD);

Case load_draft(const CaseArguments& arguments);  // collective
std::filesystem::path output_folder(const CaseArguments& arguments);

}  // namespace crackfront
