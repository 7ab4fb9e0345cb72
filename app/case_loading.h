// What the commands that take a case file share.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "app/commands.h"
#include "app/study/study.h"

namespace crackfront {

bool is_root();
void print_warnings(const std::vector<std::string>& warnings);
void print_uncracked_solve(const Resolution& resolution);

Case load_draft(const CaseArguments& arguments);  // collective
std::filesystem::path output_folder(const CaseArguments& arguments);

}  // namespace crackfront
