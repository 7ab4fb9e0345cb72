#include "casefile/data/load_file.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

namespace crackfront {
namespace {

constexpr std::size_t rows_that_show_a_clock = 5;
constexpr double spike_deviations = 12;

Quantity clock_quantity() {
  return {{"time", "t", "step", "index", "sample", "no", "timestamp", "date", "record", "scan", "elapsed time", "시간"},
          [](const std::string& unit) { return unit.size() <= 7 ? std::optional(1.0) : std::nullopt; }};
}

bool names_no_load(const std::string& heading) {
  static const std::vector<std::string> others{
      "temp",  "temperature", "humidity", "speed", "velocity", "rpm",  "accel", "acceleration", "volt",
      "volts", "voltage",     "battery",  "power", "angle",    "disp", "time",  "displacement", "frequency"};
  return boost::contains(heading, "온도") || has_word(heading, others);
}

bool only_rises(const std::vector<double>& values) {
  return values.size() >= rows_that_show_a_clock &&
         std::adjacent_find(values.begin(), values.end(), std::greater_equal<>()) == values.end();
}

Column find_history_column(const DataTable& table, const Quantity& usual, const Quantity& strain) {
  const bool starts_with_seconds = table.columns() > 1 && table.heading(0) == "s";
  if (const auto named = starts_with_seconds ? std::nullopt : table.find(usual)) return *named;
  std::vector<int> candidates = table.numeric_columns();
  const auto is_clock = [&](int index) {
    if (index == 0 && starts_with_seconds) return true;
    if (!table.heading(index).empty()) return unit_named(table.heading(index), clock_quantity()).has_value();
    return index == 0 && table.columns() > 1 && only_rises(table.numbers({{0, {}}}, true).front());
  };
  std::vector<int> loads;
  std::remove_copy_if(candidates.begin(), candidates.end(), std::back_inserter(loads), is_clock);
  if (loads.size() == 1) {
    Column column = table.at(loads.front(), usual);
    if (column.unit || !names_no_load(table.heading(column.index))) return column;
    throw table.error(column,
                      "this is the only column of numbers, but is not headed as a load; if it is the history, name it "
                      "with spectrum.column");
  }
  if (const auto named = table.find(strain)) {
    const auto is_other_gauge = [&](int index) {
      return index != named->index && !names_no_load(table.heading(index));
    };
    if (std::none_of(loads.begin(), loads.end(), is_other_gauge)) return *named;
  }
  throw table.error(fmt::format("{} columns could be the history; head one \"stress\", or name it with spectrum.column",
                                loads.size()));
}

// A row goes if any channel lacks its reading, so that the channels stay in step. Returns the number of gaps.
long close_gaps(std::vector<std::vector<double>>& channels) {
  long gaps = 0;
  std::size_t kept = 0;
  bool is_in_gap = false;
  for (std::size_t row = 0; row < channels.front().size(); ++row) {
    const bool lacks = std::any_of(channels.begin(), channels.end(),
                                   [&](const std::vector<double>& channel) { return std::isnan(channel[row]); });
    gaps += lacks && !is_in_gap ? 1 : 0;
    is_in_gap = lacks;
    if (lacks) continue;
    for (std::vector<double>& channel : channels) channel[kept] = channel[row];
    ++kept;
  }
  for (std::vector<double>& channel : channels) channel.resize(kept);
  return gaps;
}

// Loggers write numbers such as -9999 for no reading, and one such cycle can outweigh a whole record.
void warn_of_spike(const LoadFile& file, const Column& column, const std::vector<double>& values) {
  double sum = 0;
  double squares = 0;
  double readings = 0;
  for (const double value : values) {
    if (std::isnan(value)) continue;
    sum += value;
    squares += value * value;
    ++readings;
  }
  const double mean = sum / readings;
  const double deviation = std::sqrt(squares / readings - mean * mean);
  long farthest = -1;
  for (long row = 0; row < static_cast<long>(values.size()); ++row) {
    if (std::abs(values[row] - mean) > (farthest < 0 ? 0 : std::abs(values[farthest] - mean))) farthest = row;
  }
  if (farthest < 0) return;
  const double written = values[farthest] / column.unit.value_or(1);
  const std::set<std::string> marks{"999",    "999.9", "999.99", "7999",  "9999",
                                    "9999.9", "99999", "999999", "32767", "32768"};
  if (marks.count(fmt::format("{:g}", std::abs(written))) > 0 ||
      std::abs(values[farthest] - mean) > spike_deviations * deviation)
    file.warn(file.table().error(
        farthest, column,
        fmt::format("{:g} lies far from the other readings, and is counted; if it is a fault of the logger, write NaN "
                    "in its place and set spectrum.gaps",
                    written)));
}

}  // namespace

HistoryFile read_history_file(const Case& input, const Section& spectrum, const std::vector<CycledLoad>& loads,
                              std::vector<std::string>& warnings) {
  const auto quantity = [&](std::vector<std::string> names) {
    return load_quantity(input, spectrum, std::move(names));
  };
  const Quantity usual =
      quantity({"stress", "load", "force", "sigma", "s", "value", "응력", "하중", loads.front().name});
  const Quantity strain = quantity({"strain", "microstrain", "ustrain", "eps", "변형률"});
  std::vector<Quantity> expected{usual, strain, clock_quantity()};
  for (const CycledLoad& load : loads) expected.push_back(quantity({load.name}));
  if (spectrum.has("column")) expected.push_back(quantity({spectrum.text("column")}));
  const LoadFile file(input, spectrum, expected, warnings);
  const DataTable& table = file.table();

  // Several load cases have a column each, unless one column is named to drive them all.
  const bool has_channels = loads.size() > 1 && !spectrum.has("column");
  std::vector<LoadColumn> reads;
  std::vector<Column> columns;
  for (std::size_t i = 0; i < (has_channels ? loads.size() : 1); ++i) {
    reads.push_back(file.settle_unit(has_channels             ? table.require(quantity({loads[i].name}))
                                     : spectrum.has("column") ? table.chosen(spectrum.text("column"), usual)
                                                              : find_history_column(table, usual, strain)));
    columns.push_back(reads.back().column);
  }
  HistoryFile history;
  history.channels = table.numbers(columns, spectrum.has("gaps"),
                                   R"(; if the record has gaps, set spectrum.gaps to "join" or "extrapolate")");
  const auto is_first = [](const Column& column) { return column.index == 0; };
  if (const auto stray =
          std::any_of(columns.begin(), columns.end(), is_first) ? std::nullopt : table.stray_end_row(0)) {
    throw table.error(*stray, {0, {}},
                      "this row has no time or number as the others do, so it may be a setting or a summary; start it "
                      "with #, or give it its time");
  }
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < reads.size(); ++i) {
    const std::vector<double>& values = history.channels[i];
    if (!has_channels && !spectrum.has("column") && table.columns() > 1 && only_rises(values))
      throw table.error(columns[i], "this column only rises, as a time does; name the history with spectrum.column");
    if (!columns[i].unit && !spectrum.has("unit") &&
        std::any_of(columns.begin(), columns.end(), [](const Column& other) { return other.unit.value_or(1) != 1; }))
      file.warn(
          table.error(columns[i], "this column names no unit as others do, and is read as multiples of its load case"));
    if (has_word(table.heading(columns[i].index), {"range", "amplitude"}))
      file.warn(table.error(columns[i],
                            R"(this is counted as a history of values; for a list of ranges, use type = "histogram")"));
    file.check_scale(reads[i], values, loads[i]);
    warn_of_spike(file, columns[i], values);
    parts.push_back(file.describe(has_channels ? "load case \"" + loads[i].name + "\"" : "history", reads[i], values));
  }

  const std::size_t rows = history.channels.front().size();
  if (const long gaps = spectrum.has("gaps") ? close_gaps(history.channels) : 0; gaps > 0) {
    const std::size_t kept = history.channels.front().size();
    if (kept == 0) throw table.error("no row has all its readings");
    const bool extrapolates = spectrum.text("gaps") == "extrapolate";
    if (extrapolates) history.cycles_factor = static_cast<double>(rows) / static_cast<double>(kept);
    parts.push_back(fmt::format("{} gap{}, {} of the rows, counted {}", gaps, gaps == 1 ? "" : "s", rows - kept,
                                extrapolates ? "like the rest" : "as no cycles"));
  }
  const auto changes = [](const std::vector<double>& values) {
    return std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>()) != values.end();
  };
  if (std::none_of(history.channels.begin(), history.channels.end(), changes))
    throw table.error("the history never changes, so it has no cycles");
  history.account = table.account(rows, parts);
  return history;
}

}  // namespace crackfront
