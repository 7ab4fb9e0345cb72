#include "app/input/units.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <charconv>
#include <cmath>
#include <stdexcept>
#include <vector>

namespace crackfront {
namespace {

constexpr double inch = 25.4;
constexpr double kilogram_force = 9.80665;
constexpr double pound_force = 0.45359237 * kilogram_force;
constexpr double psi = pound_force / (inch * inch);

struct Unit {
  std::string name;
  double size;
};

// The base unit comes first.
std::vector<Unit> units_of(Dimension dimension) {
  switch (dimension) {
    case Dimension::length:
      return {{"mm", 1}, {"um", 1e-3}, {"cm", 10}, {"m", 1e3}, {"in", inch}, {"ft", 12 * inch}};
    case Dimension::stress:
      return {{"MPa", 1},      {"Pa", 1e-6}, {"kPa", 1e-3}, {"GPa", 1e3},       {"N/mm^2", 1},
              {"N/m^2", 1e-6}, {"bar", 0.1}, {"psi", psi},  {"ksi", 1e3 * psi}, {"kgf/mm^2", kilogram_force}};
    case Dimension::force_per_volume:
      return {{"N/mm^3", 1}, {"N/m^3", 1e-9}, {"kN/m^3", 1e-6}};
    case Dimension::force:
      return {{"N", 1},
              {"kN", 1e3},
              {"MN", 1e6},
              {"kgf", kilogram_force},
              {"tf", 1e3 * kilogram_force},
              {"lbf", pound_force},
              {"kip", 1e3 * pound_force}};
    case Dimension::moment:
      return {{"N*mm", 1},
              {"N*m", 1e3},
              {"kN*m", 1e6},
              {"MN*m", 1e9},
              {"kgf*mm", kilogram_force},
              {"lbf*in", pound_force * inch},
              {"lbf*ft", 12 * pound_force * inch}};
    case Dimension::angle:
      return {{"deg", 1}, {"rad", 180 / std::acos(-1.0)}};
    default:
      return {{"", 1}};
  }
}

// Without spaces, and with typeset signs in their ASCII form.
std::string plain_spelling(std::string text) {
  for (const auto& [from, to] :
       {std::pair{" ", ""}, {"\t", ""}, {"²", "^2"}, {"³", "^3"}, {"µ", "u"}, {"μ", "u"}, {"·", "*"}, {"√", "sqrt"}}) {
    boost::replace_all(text, from, to);
  }
  return text;
}

std::optional<double> find_unit(const std::string& name, Dimension dimension) {
  for (const Unit& unit : units_of(dimension)) {
    if (boost::erase_all_copy(unit.name, "*") == boost::erase_all_copy(name, "*")) return unit.size;
  }
  return std::nullopt;
}

// Without the signs that a heading may lack, as in N_mm1.5 or mm_per_cycle.
std::string loose_spelling(const std::string& name) {
  std::string loose = boost::to_lower_copy(plain_spelling(name));
  for (const char* optional : {"per", "*", "(", ")", "^", "_", "/", "-"}) boost::erase_all(loose, optional);
  return loose;
}

}  // namespace

std::string base_unit(Dimension dimension) { return units_of(dimension).front().name; }

std::optional<double> parse_quantity(const std::string& text, Dimension dimension) {
  std::string trimmed = boost::trim_copy(text);
  if (boost::starts_with(trimmed, "+")) trimmed.erase(0, 1);
  double number = 0;
  const auto [end, error] = std::from_chars(trimmed.data(), trimmed.data() + trimmed.size(), number);
  if (error != std::errc()) return std::nullopt;
  const std::string name = plain_spelling(trimmed.substr(end - trimmed.data()));
  if (name.empty()) return number;
  if (std::isalpha(static_cast<unsigned char>(name.front())) == 0) return std::nullopt;
  if (const auto size = find_unit(name, dimension)) return number * *size;
  if (dimension == Dimension::none) throw std::invalid_argument("this is a plain number and takes no unit");
  throw std::invalid_argument(fmt::format("\"{}\" is not a unit of this quantity; use one of {}", name,
                                          fmt::join(unit_names(dimension), ", ")));
}

std::vector<std::string> unit_names(Dimension dimension) {
  std::vector<std::string> names;
  for (const Unit& unit : units_of(dimension)) names.push_back(unit.name);
  return names;
}

std::optional<double> unit_size(const std::string& name, Dimension dimension) {
  for (const Unit& unit : units_of(dimension)) {
    if (loose_spelling(unit.name) == loose_spelling(name)) return unit.size;
  }
  return std::nullopt;
}

// STRESS*sqrt(LENGTH) in its usual spellings, or FORCE/LENGTH^1.5.
std::optional<double> k_unit_size(const std::string& name) {
  const std::string loose = loose_spelling(name);
  for (const Unit& length : units_of(Dimension::length)) {
    for (const Unit& stress : units_of(Dimension::stress)) {
      for (const std::string& root :
           {"sqrt" + length.name, "root" + length.name, length.name + "0.5", length.name + "1/2"}) {
        if (loose == loose_spelling(stress.name + root)) return stress.size * std::sqrt(length.size);
      }
    }
    for (const Unit& force : units_of(Dimension::force)) {
      for (const char* power : {"1.5", "3/2"}) {
        if (loose == loose_spelling(force.name + length.name + power)) return force.size / std::pow(length.size, 1.5);
      }
    }
  }
  return std::nullopt;
}

std::optional<double> rate_unit_size(const std::string& name) {
  for (const Unit& length : units_of(Dimension::length)) {
    for (const char* cycle : {"cycle", "cycles", "cyc", "c"}) {
      if (loose_spelling(name) == length.name + cycle) return length.size;
    }
  }
  return std::nullopt;
}

GrowthUnits parse_growth_units(const std::string& text) {
  const std::string plain = plain_spelling(text);
  const std::string separator = "/cycle,";
  if (const std::size_t at = plain.find(separator); at != std::string::npos) {
    const auto rate = find_unit(plain.substr(0, at), Dimension::length);
    const auto k = k_unit_size(plain.substr(at + separator.size()));
    if (rate && k) return {*rate, *k};
  }
  throw std::invalid_argument(
      R"x(name the units of the rate and of K, such as "mm/cycle, MPa*sqrt(mm)", "m/cycle, MPa*sqrt(m)" or "in/cycle, ksi*sqrt(in)")x");
}

}  // namespace crackfront
