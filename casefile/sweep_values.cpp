#include "casefile/sweep_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>
#include <stdexcept>

#include "casefile/tables/growth_input.h"
#include "growth/crack_family.h"

namespace crackfront {
namespace {

std::vector<std::string> split_at_outer_commas(const std::string& text) {
  std::vector<std::string> parts(1);
  int depth = 0;
  char quote = 0;
  bool is_escaped = false;
  for (const char letter : text) {
    if (quote != 0) {
      if (letter == quote && !is_escaped) quote = 0;
      is_escaped = quote == '"' && letter == '\\' && !is_escaped;
    } else if (letter == '"' || (letter == '\'' && boost::trim_copy(parts.back()).empty())) {
      quote = letter;
    } else if (letter == '[' || letter == '{' || letter == '(') {
      ++depth;
    } else if (letter == ']' || letter == '}' || letter == ')') {
      --depth;
    } else if (letter == ',' && depth == 0) {
      parts.emplace_back();
      continue;
    }
    parts.back() += letter;
  }
  for (std::string& part : parts) boost::trim(part);
  return parts;
}

}  // namespace

Sweep parse_sweep(const std::string& text) {
  const std::size_t equals = text.find('=');
  Sweep sweep{boost::trim_copy(text.substr(0, equals)), {}};
  const Origin origin{"--sweep", sweep.key};
  if (equals == std::string::npos || sweep.key.find('.') == std::string::npos)
    throw InputError(origin, "write TABLE.KEY=VALUE,VALUE..., such as model.thickness=6,8,10");
  sweep.values = split_at_outer_commas(text.substr(equals + 1));
  if (const std::string list = sweep.values.front();
      sweep.values.size() == 1 && !list.empty() && list.front() == '[' && list.back() == ']')
    sweep.values = split_at_outer_commas(list.substr(1, list.size() - 2));
  if (std::find(sweep.values.begin(), sweep.values.end(), "") != sweep.values.end())
    throw InputError(origin, "a value is empty; put one comma between values");
  if (count(sweep.values) > most_sweep_values)
    throw InputError(origin,
                     fmt::format("{} values are more than the limit of {}", sweep.values.size(), most_sweep_values));
  return sweep;
}

const Value& swept_value(const Sweep& sweep, int index, const Case& input) {
  const std::vector<Section>& sections = input.all(sweep.key.substr(0, sweep.key.find('.')));
  const std::string name = sweep.key.substr(sweep.key.rfind('.') + 1);
  return std::find_if(sections.begin(), sections.end(),
                      [&](const Section& section) {
                        return section.has(name) &&
                               section.at(name).origin.place == "--sweep " + sweep.assignment(index);
                      })
      ->at(name);
}

double swept_number(const Value& value, const Case& input) try {
  const Kind kind = value.key->kind;
  if (value.texts.empty()) return kind != Kind::flag && value.numbers.size() == 1 ? value.numbers.front() : absent;
  if (value.texts.size() > 1) return absent;
  if (kind == Kind::formulas) return parse_quantity(value.texts.front(), value.key->dimension).value_or(absent);
  if (kind != Kind::intensities) return absent;
  const bool has_units = value.origin.key.rfind("growth.", 0) == 0 && input.one("growth").has("units");
  return intensity_of(value.texts.front(),
                      has_units ? std::optional(parse_growth_units(input.one("growth").text("units")).k) : std::nullopt)
      .value_or(absent);
} catch (const std::invalid_argument&) {  // a slip in a unit, which the run itself will report
  return absent;
}

}  // namespace crackfront
