#include "casefile/fit/test_columns.h"

#include <fmt/ranges.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>

#include "casefile/tables/growth_input.h"

namespace crackfront {
namespace {

constexpr int test_quantities = static_cast<int>(TestQuantity::compliance) + 1;

std::optional<double> compliance_unit_size(const std::string& unit) {
  const std::string plain = boost::replace_all_copy(unit, "_per_", "/");
  const std::size_t slash = std::min(plain.find_first_of("/_"), plain.size());
  const auto length = unit_size(plain.substr(0, slash), Dimension::length);
  const auto force = unit_size(plain.substr(std::min(slash + 1, plain.size())), Dimension::force);
  return length && force ? std::optional(*length / *force) : std::nullopt;
}

std::pair<TestQuantity, std::string> parse_choice(const std::string& choice) {
  const std::size_t equals = std::min(choice.find('='), choice.size());
  const std::string heading = boost::trim_copy(choice.substr(std::min(equals + 1, choice.size())));
  std::vector<std::string> names;
  for (int index = 0; index < test_quantities; ++index) {
    const auto which = static_cast<TestQuantity>(index);
    if (!heading.empty() && unit_named(choice.substr(0, equals), quantity_of(which)) == "") return {which, heading};
    names.push_back(quantity_of(which).names.front());
  }
  throw InputError({"--column " + choice, ""},
                   fmt::format("write one of {}, then = and the column's heading or number", fmt::join(names, ", ")));
}

}  // namespace

Quantity quantity_of(TestQuantity which) {
  switch (which) {
    case TestQuantity::k_range:
      return k_range_quantity();
    case TestQuantity::rate:
      return rate_quantity();
    case TestQuantity::ratio:
      return ratio_quantity();
    case TestQuantity::size:
      return Quantity::of(
          {"a", "crack length", "crack size", "half length", "half crack length", "균열길이", "균열 길이"},
          Dimension::length);
    case TestQuantity::whole_length:
      return Quantity::of({"2a"}, Dimension::length);
    case TestQuantity::cycles:
      return Quantity::plain({"N", "cycles", "cycle", "cycle count", "number of cycles", "cycle number", "반복수"});
    case TestQuantity::specimen:
      return Quantity::plain({"specimen", "specimen id", "id", "test", "sample", "시편"});
    case TestQuantity::force:
      return Quantity::of({"dP", "delta P", "force range", "load range"}, Dimension::force);
    default:
      return {{"compliance", "v/P"}, compliance_unit_size};
  }
}

std::vector<Quantity> expected_test_quantities(const std::vector<std::string>& choices) {
  std::vector<Quantity> expected;
  expected.reserve(test_quantities + choices.size());
  for (int index = 0; index < test_quantities; ++index)
    expected.push_back(quantity_of(static_cast<TestQuantity>(index)));
  for (const std::string& choice : choices) {
    const auto [which, heading] = parse_choice(choice);
    expected.push_back({{heading}, quantity_of(which).unit_size});
  }
  return expected;
}

TestColumns::TestColumns(const DataTable& table, const std::vector<std::string>& choices) : table_(table) {
  for (const std::string& choice : choices) {
    const auto [which, heading] = parse_choice(choice);
    const Column column = table.chosen(heading, quantity_of(which));
    const auto is_same = [&](const auto& other) { return other.second.index == column.index; };
    if (std::any_of(chosen_.begin(), chosen_.end(), is_same) || !chosen_.emplace(which, column).second)
      throw InputError({"--column " + choice, ""}, "this column or its quantity is chosen twice");
  }
}

std::optional<Column> TestColumns::find(TestQuantity which) const {
  if (is_chosen(which)) return chosen_.at(which);
  std::optional<Column> column = table_.find(quantity_of(which));
  const auto takes_it = [&](const auto& other) { return other.second.index == column->index; };
  return column && std::any_of(chosen_.begin(), chosen_.end(), takes_it) ? std::nullopt : column;
}

Column TestColumns::require(TestQuantity which) const {
  if (const std::optional<Column> column = find(which)) return *column;
  throw table_.error(fmt::format("no column is headed \"{0}\"; choose one with --column {0}=HEADING, or by its number",
                                 quantity_of(which).names.front()));
}

}  // namespace crackfront
