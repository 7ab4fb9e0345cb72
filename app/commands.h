// The commands of the program. Each is collective over all ranks and returns the exit status.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace crackfront {

struct CaseArguments {
  std::filesystem::path case_file;
  std::filesystem::path output;  // empty for results/<the case file's stem>
  std::vector<std::string> overrides;
  bool fresh = false;      // reuse no stored front
  std::string sweep = {};  // KEY=VALUE,VALUE...; empty for one run
};

// Quantities are text, as they may carry a unit.
struct FitArguments {
  std::filesystem::path data_file;
  std::filesystem::path output;
  std::string specimen;
  std::string width;
  std::string thickness;
  std::string force_range;
  std::string stress_range;
  std::string yield_strength;
  std::string youngs_modulus;
  std::string units;
  std::string gauge;
  std::string method = "secant";
  std::string group = "none";
  std::optional<double> ratio;
  std::optional<double> exponent;
  std::optional<double> least_k;
  std::optional<double> largest_k;
};

int fit_command(const FitArguments& arguments);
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
