#include "casefile/data/headings.h"

#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

namespace crackfront {
namespace {

constexpr std::size_t longest_unit = 40;

bool is_ascii(unsigned char letter) { return letter < 0x80; }

// What follows the name at the start of a heading; empty if the heading starts otherwise.
std::optional<std::string> after_name(const std::string& heading, const std::string& name) {
  const auto counts = [](unsigned char letter) { return std::isalnum(letter) != 0; };
  auto next = heading.begin();
  for (const char letter : name) {
    if (!counts(letter)) continue;
    next = std::find_if(next, heading.end(), counts);
    if (next == heading.end() || std::tolower(*next++) != std::tolower(letter)) return std::nullopt;
  }
  if (next != heading.end() && counts(*next)) return std::nullopt;
  return std::string(next, heading.end());
}

std::vector<std::string> split_words(const std::string& text, const char* separators) {
  std::vector<std::string> words;
  boost::split(words, without_notes(text.substr(0, 1000)), boost::is_any_of(separators), boost::token_compress_on);
  return words;
}

}  // namespace

Quantity Quantity::of(std::vector<std::string> names, Dimension dimension) {
  return {std::move(names), [dimension](const std::string& unit) { return crackfront::unit_size(unit, dimension); }};
}

Quantity Quantity::plain(std::vector<std::string> names) {
  return {std::move(names), [](const std::string& unit) -> std::optional<double> {
            for (const char* none : {"cycles", "cycle", "cyc", "count", "counts", "n", "no", "no.", "1"}) {
              if (boost::iequals(unit, none)) return 1;
            }
            return boost::iequals(unit, "kcycles") ? std::optional(1e3) : std::nullopt;
          }};
}

std::string without_notes(std::string text) {
  if (std::all_of(text.begin(), text.end(), is_ascii)) return text;
  static const std::vector<std::pair<const char*, const char*>> signs{
      {"Δ", "d"},   {"∆", "d"},    {"σ", "s"},    {"ε", "strain"}, {"√", "sqrt"}, {"µ", "u"},
      {"μ", "u"},   {"²", "2"},    {"½", "1/2"},  {"°", "deg"},    {"℃", "degC"}, {"‰", "mm/m"},
      {"㎜", "mm"}, {"㎫", "MPa"}, {"㎪", "kPa"}, {"㎬", "GPa"},   {"㎛", "um"},  {"㎝", "cm"}};
  for (const auto& [from, to] : signs) boost::replace_all(text, from, to);
  text.erase(std::remove_if(text.begin(), text.end(), [](char letter) { return !is_ascii(letter); }), text.end());
  return text;
}

std::string without_brackets(const std::string& text) {
  std::string inner = boost::trim_copy_if(text, boost::is_any_of(" _,:/()[]-\n"));
  if (std::count(inner.begin(), inner.end(), '(') > std::count(inner.begin(), inner.end(), ')')) inner += ')';
  return inner;
}

std::vector<std::string> words_of(const std::string& text) {
  std::vector<std::string> words;
  boost::split(words, boost::to_lower_copy(without_notes(text)), !boost::is_alpha());
  words.erase(std::remove(words.begin(), words.end(), ""), words.end());
  return words;
}

bool has_word(const std::string& heading, const std::vector<std::string>& wanted) {
  const std::vector<std::string> words = words_of(heading);
  return std::find_first_of(words.begin(), words.end(), wanted.begin(), wanted.end()) != words.end();
}

std::optional<std::string> unit_named(const std::string& heading, const Quantity& quantity) {
  const std::string plain = without_notes(heading);
  std::optional<std::string> unknown;
  for (const std::string& name : quantity.names) {
    std::optional<std::string> rest;
    if (std::all_of(name.begin(), name.end(), is_ascii) && std::any_of(name.begin(), name.end(), boost::is_alnum())) {
      rest = after_name(plain, name);
    } else if (boost::starts_with(heading, name) && is_ascii((heading + " ")[name.size()])) {
      rest = without_notes(heading.substr(name.size()));
    }
    if (!rest) continue;
    std::string unit = without_brackets(*rest);
    if (unit.empty() || quantity.unit_size(unit)) return unit;
    if (boost::istarts_with(unit, "in ") && quantity.unit_size(unit.substr(3))) return unit.substr(3);
    if (boost::is_any_of("([")(boost::trim_copy(*rest).front())) unknown = unit;
  }
  return unknown;
}

std::string unit_within(const std::string& heading, const Quantity& quantity) {
  const std::string plain = without_notes(heading);
  const std::size_t bracket = plain.find_first_of("([");
  for (std::size_t start = plain.size() - std::min(plain.size(), longest_unit); start < plain.size(); ++start) {
    // The end of a compound unit, such as the N of mV/N, is not the unit.
    const bool is_inside = start > bracket && start > 0 && boost::is_any_of("/*")(plain[start - 1]);
    if (start > 0 && (std::isalnum(plain[start - 1]) != 0 || is_inside)) continue;
    if (start > bracket && plain[start] == '/') continue;
    std::string unit = without_brackets(plain.substr(start));
    if (!quantity.unit_size(unit)) continue;
    // Nor is the MPa of (0.1 MPa).
    const std::size_t opening = plain.find_last_of("([", start);
    if (opening == std::string::npos || plain.find_first_of("0123456789", opening) >= start ||
        plain.find_first_of(")],", opening) <= start)
      return unit;
  }
  if (bracket != std::string::npos) return without_brackets(plain.substr(bracket));
  // Short words such as N, in and bar are too often something else.
  for (const std::string& word : split_words(plain, " _-.,:")) {
    if ((word.size() > 2 || word == "kN") && !boost::iequals(word, "bar") && quantity.unit_size(word)) return word;
  }
  return "";
}

std::string unit_mentioned(const std::string& title, const Quantity& quantity) {
  const std::vector<std::string> words = split_words(title, " \t,;:=()[]\"#|");
  for (std::size_t i = 0; i < words.size(); ++i) {
    std::string word = boost::trim_right_copy_if(words[i], boost::is_any_of("."));
    const bool is_common = boost::iequals(word, "in") || boost::iequals(word, "bar") || word == "%";
    const bool measures_something_else = i > 0 && !words[i - 1].empty() && std::isdigit(words[i - 1].back()) != 0;
    if (is_common && (i == 0 || !boost::istarts_with(words[i - 1], "unit"))) continue;
    if (!measures_something_else && quantity.unit_size(word).value_or(1) != 1) return word;
  }
  return "";
}

std::optional<double> strain_unit_size(const std::string& name) {
  static const std::map<std::string, double> sizes{
      {"strain", 1},         {"m/m", 1},        {"mm/mm", 1},      {"in/in", 1},           {"%", 1e-2},
      {"percent", 1e-2},     {"%strain", 1e-2}, {"strain%", 1e-2}, {"mm/m", 1e-3},         {"millistrain", 1e-3},
      {"microstrain", 1e-6}, {"ustrain", 1e-6}, {"ustr", 1e-6},    {"microstrains", 1e-6}, {"ust", 1e-6},
      {"ue", 1e-6},          {"ueps", 1e-6},    {"um/m", 1e-6},    {"uin/in", 1e-6},       {"mstrain", 1e-3}};
  std::string plain = boost::to_lower_copy(without_notes(name));
  boost::replace_all(plain, "_per_", "/");
  for (const char* optional : {" ", "_", "-"}) boost::erase_all(plain, optional);
  const auto found = sizes.find(plain);
  return found == sizes.end() ? std::nullopt : std::optional(found->second);
}

bool is_unit(const std::string& cell) {
  static const std::set<std::string> others{"s",    "sec", "secs", "seconds", "ms",    "h",   "hz",    "v",     "mv",
                                            "mv/v", "g",   "degc", "degf",    "rpm",   "m/s", "m/sec", "m/s2",  "m/s^2",
                                            "kw",   "ts",  "rn",   "mm/n",    "mm/kn", "cyc", "cycle", "cycles"};
  const std::string unit = without_brackets(without_notes(cell));
  if (unit.empty() || unit.size() > longest_unit || boost::iequals(unit, "strain")) return false;
  if (others.count(boost::to_lower_copy(unit)) > 0 || strain_unit_size(unit)) return true;
  for (const Dimension dimension :
       {Dimension::length, Dimension::stress, Dimension::force, Dimension::moment, Dimension::angle}) {
    if (unit_size(unit, dimension)) return true;
  }
  return rate_unit_size(unit) || k_unit_size(unit);
}

}  // namespace crackfront
