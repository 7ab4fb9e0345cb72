#pragma once

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <string>
#include <vector>

namespace crackfront {

constexpr double absent = std::numeric_limits<double>::quiet_NaN();

// A value that does not apply is left empty.
inline std::string cells(const std::vector<double>& values) {
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const double value : values) texts.push_back(std::isfinite(value) ? fmt::format("{:.10g}", value + 0.0) : "");
  return fmt::format("{}", fmt::join(texts, ","));
}

// Quoted where needed, and after an apostrophe if a spreadsheet would take it for a formula.
std::string csv_text(const std::string& text);

}  // namespace crackfront
