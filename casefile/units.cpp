#include "casefile/units.h"

#include <fmt/ranges.h>

#include <boost/algorithm/string.hpp>
#include <cctype>
#include <charconv>
#include <cmath>
#include <map>
#include <stdexcept>
#include <string_view>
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

// Those, with their other names and the rarer ones.
std::vector<Unit> spellings_of(Dimension dimension) {
  static const std::multimap<Dimension, Unit> others{{Dimension::length, {"millimetre", 1}},
                                                     {Dimension::length, {"millimeter", 1}},
                                                     {Dimension::length, {"metre", 1e3}},
                                                     {Dimension::length, {"meter", 1e3}},
                                                     {Dimension::length, {"micron", 1e-3}},
                                                     {Dimension::length, {"nm", 1e-6}},
                                                     {Dimension::length, {"inch", inch}},
                                                     {Dimension::length, {"inches", inch}},
                                                     {Dimension::length, {"mil", inch / 1e3}},
                                                     {Dimension::length, {"feet", 12 * inch}},
                                                     {Dimension::stress, {"kN/mm^2", 1e3}},
                                                     {Dimension::stress, {"N/cm^2", 1e-2}},
                                                     {Dimension::stress, {"kN/cm^2", 10}},
                                                     {Dimension::stress, {"kN/m^2", 1e-3}},
                                                     {Dimension::stress, {"MN/m^2", 1}},
                                                     {Dimension::stress, {"kgf/cm^2", kilogram_force / 100}},
                                                     {Dimension::stress, {"lbf/in^2", psi}},
                                                     {Dimension::stress, {"Msi", 1e6 * psi}},
                                                     {Dimension::force, {"newton", 1}},
                                                     {Dimension::force, {"daN", 10}},
                                                     {Dimension::force, {"lb", pound_force}},
                                                     {Dimension::force, {"lbs", pound_force}},
                                                     {Dimension::moment, {"kN*mm", 1e3}},
                                                     {Dimension::moment, {"kgf*m", 1e3 * kilogram_force}},
                                                     {Dimension::moment, {"tf*m", 1e6 * kilogram_force}},
                                                     {Dimension::moment, {"in*lbf", pound_force * inch}},
                                                     {Dimension::moment, {"ft*lbf", 12 * pound_force * inch}},
                                                     {Dimension::moment, {"kip*in", 1e3 * pound_force * inch}},
                                                     {Dimension::moment, {"kip*ft", 12e3 * pound_force * inch}},
                                                     {Dimension::angle, {"degree", 1}},
                                                     {Dimension::angle, {"radian", 180 / std::acos(-1.0)}}};
  std::vector<Unit> units = units_of(dimension);
  for (auto [other, end] = others.equal_range(dimension); other != end; ++other) units.push_back(other->second);
  for (std::size_t i = 0, named = units.size(); i < named; ++i) {
    const bool is_word = units[i].name.size() > 4 && boost::all(units[i].name, boost::is_lower());
    if (is_word || units[i].name == "kip" || units[i].name == "mil")
      units.push_back({units[i].name + "s", units[i].size});
  }
  return units;
}

// Without spaces, and with typeset signs in their ASCII form.
std::string plain_spelling(std::string text) {
  static const std::vector<std::pair<const char*, const char*>> signs{
      {" ", ""},    {"\t", ""},   {"²", "^2"},  {"³", "^3"},  {"½", "^1/2"}, {"µ", "u"},
      {"μ", "u"},   {"·", "*"},   {"⋅", "*"},   {"∙", "*"},   {"×", "*"},    {"√", "sqrt"},
      {"°", "deg"}, {"㎜", "mm"}, {"㎝", "cm"}, {"㎛", "um"}, {"㎫", "MPa"}, {"㎬", "GPa"}};
  for (const auto& [from, to] : signs) boost::replace_all(text, from, to);
  return text;
}

// In lower case and without the signs that may be left out or vary, as in N_mm1.5, kN.m or mm_per_cycle.
std::string without_signs(const std::string& name) {
  std::string loose;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool is_product = name[i] == '.' && std::isdigit(static_cast<unsigned char>(name[i + 1])) == 0;
    if (!is_product && std::string_view("*(){}^_/-").find(name[i]) == std::string_view::npos)
      loose += static_cast<char>(std::tolower(static_cast<unsigned char>(name[i])));
  }
  return loose;
}

std::string loose_spelling(const std::string& name) {
  return boost::erase_all_copy(without_signs(plain_spelling(name)), "per");
}

// Letter case does not count, except where it tells milli from mega. Nobody means millipascals by "mpa".
bool may_be_milli(const std::string& name) {
  const std::string plain = plain_spelling(name);
  return boost::starts_with(plain, "mP") || boost::starts_with(plain, "mN") || boost::starts_with(plain, "mn");
}

// A heading may be capitalised, but in a case file Mm is no millimetre.
std::optional<double> find_unit(const std::string& name, Dimension dimension) {
  return name == "Mm" ? std::nullopt : unit_size(name, dimension);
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
  const std::string loose = loose_spelling(name);
  if (loose.empty() || may_be_milli(name)) return std::nullopt;
  const bool divides = boost::contains(name, "/") || boost::icontains(name, "per");
  for (const Unit& unit : spellings_of(dimension)) {
    if (without_signs(unit.name) != loose) continue;
    // N/mm is no moment, and Nm no length.
    if ((!divides || boost::contains(unit.name, "/")) && (unit.name != "nm" || name == "nm")) return unit.size;
  }
  return std::nullopt;
}

// STRESS*sqrt(LENGTH) in its usual spellings, or FORCE/LENGTH^1.5.
std::optional<double> k_unit_size(const std::string& name) {
  if (may_be_milli(name)) return std::nullopt;
  const std::string loose = loose_spelling(name);
  for (const bool is_stress : {true, false}) {
    for (const Unit& load : spellings_of(is_stress ? Dimension::stress : Dimension::force)) {
      const std::string start = without_signs(load.name);
      if (!boost::starts_with(loose, start)) continue;
      const std::string rest = loose.substr(start.size());
      for (const auto& [length, size] : spellings_of(Dimension::length)) {
        if (length == "nm") continue;
        if (is_stress && (rest == "sqrt" + length || rest == "root" + length || rest == length + "0.5" ||
                          rest == length + ".5" || rest == length + "12"))
          return load.size * std::sqrt(size);
        if (!is_stress && (rest == length + "1.5" || rest == length + "32")) return load.size / std::pow(size, 1.5);
      }
    }
  }
  return std::nullopt;
}

std::optional<double> rate_unit_size(const std::string& name) {
  const std::string loose = loose_spelling(name);
  for (const Unit& length : spellings_of(Dimension::length)) {
    for (const char* cycle : {"cycle", "cycles", "cyc", "cy", "c", "cycle1"}) {
      if (loose == length.name + cycle) return length.size;
    }
  }
  return std::nullopt;
}

GrowthUnits parse_growth_units(const std::string& text) {
  if (const std::size_t comma = text.find(','); comma != std::string::npos) {
    const auto rate = rate_unit_size(text.substr(0, comma));
    const auto k = k_unit_size(text.substr(comma + 1));
    if (rate && k) return {*rate, *k};
  }
  throw std::invalid_argument(
      R"x(name the units of the rate and of K, such as "mm/cycle, MPa*sqrt(mm)", "m/cycle, MPa*sqrt(m)" or "in/cycle, ksi*sqrt(in)")x");
}

}  // namespace crackfront
