#include "casefile/data/rate_table.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cmath>
#include <regex>

#include "casefile/tables/growth_input.h"

namespace crackfront {
namespace {

struct RatioHeading {
  int column = 0;
  double ratio = 0;
  std::string rest;  // the heading without its R
};

std::vector<RatioHeading> ratio_headings(const DataTable& table) {
  static const std::regex pattern(R"((^|[^A-Za-z])R ?[=:_]? ?([-+]?[0-9]*[.,]?[0-9]+(e[-+]?[0-9]+)?)(?![_.]?[0-9]))",
                                  std::regex::icase);
  std::vector<RatioHeading> found;
  for (int index = 0; index < count(table.headings()); ++index) {
    const std::string heading = boost::replace_all_copy(table.heading(index).substr(0, 200), "−", "-");
    std::smatch match;
    if (!std::regex_search(heading, match, pattern)) continue;
    std::string rest = match.prefix().str() + match.str(1) + match.suffix().str();
    for (const char* empty : {"()", "[]"}) boost::erase_all(rest, empty);
    found.push_back({index, parse_number(boost::replace_all_copy(match.str(2), ",", "."), '.').value_or(1), rest});
  }
  if (found.empty()) return found;
  const std::vector<int> numeric = table.numeric_columns();
  const auto is_note = [&](const RatioHeading& heading) {
    return std::find(numeric.begin(), numeric.end(), heading.column) == numeric.end();
  };
  found.erase(std::remove_if(found.begin(), found.end(), is_note), found.end());
  return found;
}

Column with_unit(const Column& column, bool is_rate, const RateUnits& units) {
  if (column.unit) return column;
  if (units.text.empty()) throw InputError(units.missing);
  const GrowthUnits sizes = parse_growth_units(units.text);
  const std::size_t comma = units.text.find(',');
  return column.or_in(is_rate ? sizes.rate : sizes.k,
                      boost::trim_copy(is_rate ? units.text.substr(0, comma) : units.text.substr(comma + 1)));
}

std::string describe(const DataTable& table, const std::string& role, const Column& column, bool is_rate,
                     const std::vector<double>& values) {
  return table.describe(role, column, values, is_rate ? "mm/cycle" : "MPa*sqrt(mm)");
}

double least_of(const std::vector<double>& values) {
  double least = unbounded;
  for (const double value : values) least = std::min(least, value > 0 ? value : unbounded);
  return least;
}

// With no name to tell, the sizes do: in any usual units a rate is far below 0.01, and a K above it.
bool holds_rates(const DataTable& table, int axis, int first_curve) {
  if (unit_named(table.heading(axis), rate_quantity())) return true;
  if (unit_named(table.heading(axis), k_range_quantity())) return false;
  const std::vector<std::vector<double>> values = table.numbers({{axis, {}}, {first_curve, {}}}, true);
  if ((least_of(values[0]) < 0.01) != (least_of(values[1]) < 0.01)) return least_of(values[0]) < 0.01;
  throw table.error(Column{axis, {}}, "head this column dK or da/dN, whichever it is");
}

}  // namespace

bool has_column_for_each_ratio(const DataTable& table) { return !ratio_headings(table).empty(); }

RateTable read_rate_matrix(const DataTable& table, const RateUnits& units) {
  const std::vector<RatioHeading> curves = ratio_headings(table);
  std::vector<int> others = table.numeric_columns();
  for (const RatioHeading& curve : curves) others.erase(std::find(others.begin(), others.end(), curve.column));
  if (others.size() != 1)
    throw table.error(
        "beside a column for each R there must be just one more, of dK or of da/dN; or give three columns R, dK and "
        "da/dN");
  const bool is_by_rate = holds_rates(table, others.front(), curves.front().column);
  const Quantity across = is_by_rate ? k_range_quantity() : rate_quantity();
  const Column axis =
      with_unit(table.at(others.front(), is_by_rate ? rate_quantity() : k_range_quantity()), is_by_rate, units);
  const std::vector<double> shared = table.numbers({axis}).front();

  RateTable result;
  std::vector<std::string> parts{describe(table, is_by_rate ? "da/dN" : "dK", axis, is_by_rate, shared)};
  std::optional<double> first_unit;
  for (const RatioHeading& curve : curves) {
    const std::string unit = unit_within(curve.rest, across);
    Column column{curve.column, across.unit_size(unit), unit};
    if (!unit.empty() && !column.unit)
      throw table.error(column, fmt::format("\"{}\" is no known unit of {}", unit, across.names.front()));
    if (curve.ratio >= 1) throw table.error(column, "R must be less than 1; write it as in R=0.1");
    const bool is_stated = column.unit.has_value();
    column = with_unit(column, !is_by_rate, units);
    if (!first_unit) first_unit = column.unit;
    if (!is_stated && column.unit != first_unit)
      throw table.error(column, "name this column's unit, as the first does");
    const std::vector<double> values = table.numbers({column}, true).front();
    for (long row = 0; row < count(values); ++row) {
      if (std::isnan(values[row])) continue;
      result.readings.push_back(
          is_by_rate ? RateReading{curve.ratio, values[row], shared[row], row, column.index, axis.index}
                     : RateReading{curve.ratio, shared[row], values[row], row, axis.index, column.index});
    }
    parts.push_back(describe(table, across.names.front(), column, !is_by_rate, values));
  }
  result.account = table.account(shared.size(), parts);
  return result;
}

RateTable read_rate_rows(const DataTable& table, const Column& range, const Column& rate,
                         const std::optional<Column>& ratio, const RateUnits& units) {
  std::vector<Column> columns{with_unit(range, false, units), with_unit(rate, true, units)};
  if (ratio) columns.push_back(*ratio);
  const std::vector<std::vector<double>> numbers = table.numbers(columns);
  RateTable result;
  for (long row = 0; row < count(numbers[0]); ++row) {
    if (ratio && numbers[2][row] >= 1) throw table.error(row, *ratio, "R must be less than 1");
    result.readings.push_back(
        {ratio ? numbers[2][row] : std::nan(""), numbers[0][row], numbers[1][row], row, range.index, rate.index});
  }
  std::vector<std::string> parts{describe(table, "dK", columns[0], false, numbers[0]),
                                 describe(table, "da/dN", columns[1], true, numbers[1])};
  if (ratio) parts.push_back(table.describe("R", *ratio, numbers[2], ""));
  result.account = table.account(numbers[0].size(), parts);
  return result;
}

}  // namespace crackfront
