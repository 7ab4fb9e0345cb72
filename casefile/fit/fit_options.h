// The options of `crackfront fit`.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace crackfront {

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

// How its file is read.
struct FitReading {
  std::string sheet;
  std::vector<std::string> columns;  // each as QUANTITY=HEADING or QUANTITY=NUMBER
  std::string gauge_length;
  double poissons_ratio = 0.3;
};

}  // namespace crackfront
