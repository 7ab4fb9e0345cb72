// Quantities with units, converted to mm, N and MPa. Each function throws std::invalid_argument with what would be
// right.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace crackfront {

enum class Dimension { none, length, stress, force_per_volume, force, moment, angle };

std::string base_unit(Dimension dimension);

// Such as "0.25 in". Empty if the text is not a number followed by at most a unit, as a formula is not.
std::optional<double> parse_quantity(const std::string& text, Dimension dimension);

// The size of a unit as a data file's heading may write it, in any letter case. Empty if it is none of this dimension.
std::optional<double> unit_size(const std::string& name, Dimension dimension);
std::optional<double> k_unit_size(const std::string& name);
std::optional<double> rate_unit_size(const std::string& name);  // such as m/cycle
std::vector<std::string> unit_names(Dimension dimension);

struct GrowthUnits {
  double rate = 0;  // in mm/cycle
  double k = 0;     // in MPa sqrt(mm)
};

// Such as "m/cycle, MPa*sqrt(m)".
GrowthUnits parse_growth_units(const std::string& text);

}  // namespace crackfront
