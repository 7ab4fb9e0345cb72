// The commands of the program. Each is collective over all ranks and returns the exit status.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "casefile/fit/fit_options.h"

namespace crackfront {

struct CaseArguments {
  std::filesystem::path case_file;
  std::filesystem::path output;  // empty for results/<the case file's stem>
  std::vector<std::string> overrides;
  bool fresh = false;      // reuse no stored front
  std::string sweep = {};  // KEY=VALUE,VALUE...; empty for one run
};

int fit_command(const FitArguments& arguments, const FitReading& reading);
inline int fit_command(const FitArguments& arguments) { return fit_command(arguments, {}); }
int run_command(const CaseArguments& arguments);
int sweep_command(const CaseArguments& arguments);
int new_command(const std::string& name);
int check_command(const CaseArguments& arguments);
int verify_command(const std::vector<std::string>& names, const std::filesystem::path& output);

// The benchmarks of `verify`, one line each.
std::string describe_benchmarks();

// The templates of `new`, likewise.
std::string describe_templates();
constexpr const char* default_template = "life";

}  // namespace crackfront
