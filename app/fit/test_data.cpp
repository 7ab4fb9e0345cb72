#include "app/fit/test_data.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <regex>
#include <stdexcept>

#include "app/study/growth_input.h"

namespace crackfront {
namespace {

Quantity size_quantity() {
  return Quantity::of({"a", "crack length", "crack size", "half length", "균열길이", "균열 길이"}, Dimension::length);
}
Quantity whole_length_quantity() { return Quantity::of({"2a"}, Dimension::length); }
Quantity cycles_quantity() { return Quantity::plain({"N", "cycles", "cycle", "cycle count", "반복수"}); }
Quantity specimen_quantity() { return Quantity::plain({"specimen", "specimen id", "id", "test", "sample", "시편"}); }
Quantity force_quantity() { return Quantity::of({"dP", "delta P", "force range", "load range"}, Dimension::force); }

Quantity compliance_quantity() {
  return {{"compliance", "v/P"}, [](const std::string& unit) -> std::optional<double> {
            const std::string plain = boost::replace_all_copy(unit, "_per_", "/");
            const std::size_t slash = std::min(plain.find_first_of("/_"), plain.size());
            const auto length = unit_size(plain.substr(0, slash), Dimension::length);
            const auto force = unit_size(plain.substr(std::min(slash + 1, plain.size())), Dimension::force);
            return length && force ? std::optional(*length / *force) : std::nullopt;
          }};
}

double read_option(const char* option, const std::string& text, Dimension dimension) {
  if (text.empty()) throw InputError({option, ""}, "this option is needed for these records");
  try {
    if (const auto value = parse_quantity(text, dimension); value && *value > 0 && std::isfinite(*value)) return *value;
  } catch (const std::invalid_argument& error) {
    throw InputError({option, ""}, error.what());
  }
  throw InputError({option, ""}, fmt::format("\"{}\" is not a number greater than zero, with or without a unit", text));
}

// The rows of each specimen and ratio, in the order in which they first appear.
std::vector<std::pair<TestSeries, std::vector<long>>> split_rows(const DataTable& table, const FitArguments& arguments,
                                                                 long rows) {
  const std::optional<Column> named = table.find(specimen_quantity());
  const std::optional<Column> ratio = table.find(ratio_quantity());
  const std::vector<std::string> names = named ? table.texts(*named) : std::vector<std::string>(rows);
  const std::vector<double> ratios =
      ratio ? table.numbers({*ratio}).front() : std::vector(rows, arguments.ratio.value_or(std::nan("")));
  std::map<std::pair<std::string, double>, std::size_t> places;
  std::vector<std::pair<TestSeries, std::vector<long>>> series;
  for (long row = 0; row < rows; ++row) {
    if (ratio && ratios[row] >= 1) throw table.error(row, *ratio, "R must be less than 1");
    const auto [entry, is_new] = places.try_emplace({names[row], ratio ? ratios[row] : 0}, series.size());
    if (is_new) series.push_back({{names[row], ratios[row], {}}, {}});
    series[entry->second].second.push_back(row);
  }
  return series;
}

std::vector<TestSeries> read_rates(const DataTable& table, const FitArguments& arguments) {
  std::vector<Column> columns{table.require(k_range_quantity()), table.require(rate_quantity())};
  if (arguments.units.empty() && !(columns[0].unit && columns[1].unit))
    throw table.error(
        R"x(the headings do not name the units of both dK and da/dN; write them as in "dK (MPa*sqrt(m))" and "da/dN (m/cycle)", or give --units)x");
  columns[0].unit = columns[0].unit.value_or(read_fit_units(arguments).k);
  columns[1].unit = columns[1].unit.value_or(read_fit_units(arguments).rate);
  const std::vector<std::vector<double>> numbers = table.numbers(columns);
  std::vector<TestSeries> all;
  for (auto& [series, rows] : split_rows(table, arguments, count(numbers[0]))) {
    for (const long row : rows) {
      if (numbers[0][row] <= 0) throw table.error(row, columns[0], "this must be greater than zero");
      series.points.push_back({std::nan(""), std::nan(""), numbers[0][row], numbers[1][row],
                               numbers[1][row] > 0 ? "" : "the crack did not grow"});
    }
    all.push_back(std::move(series));
  }
  return all;
}

class RecordReader {
 public:
  RecordReader(const DataTable& table, const FitArguments& arguments) : table_(table), arguments_(arguments) {
    if (arguments.specimen.empty())
      throw InputError({"--specimen", ""}, "records of crack size need this option: compact-tension or center-cracked");
    specimen_.kind =
        arguments.specimen == "compact-tension" ? Specimen::Kind::compact_tension : Specimen::Kind::center_cracked;
    specimen_.width = read_option("--width", arguments.width, Dimension::length);
    specimen_.thickness = read_option("--thickness", arguments.thickness, Dimension::length);
    if (!arguments.yield_strength.empty())
      specimen_.yield_strength = read_option("--yield-strength", arguments.yield_strength, Dimension::stress);
    read_sizes();
    read_forces();
  }

  std::vector<TestSeries> read() const {
    std::vector<TestSeries> all;
    const auto groups = split_rows(table_, arguments_, count(sizes_));
    const std::optional<Column> cycles = table_.find(cycles_quantity());
    for (const Column& column : cycles ? std::vector{*cycles} : columns_of_specimens()) {
      const std::vector<double> counts = table_.numbers({column}, !cycles).front();
      for (auto [series, rows] : groups) {
        if (!cycles) series.specimen = table_.headings()[column.index];
        rows.erase(std::remove_if(rows.begin(), rows.end(), [&](long row) { return std::isnan(counts[row]); }),
                   rows.end());
        reduce(rows, counts, column, series);
        all.push_back(std::move(series));
      }
    }
    return all;
  }

 private:
  void read_sizes() {
    const std::optional<Column> compliance = table_.find(compliance_quantity());
    const bool by_size = table_.find(size_quantity()).has_value();
    const std::optional<Column> whole = table_.find(whole_length_quantity());
    const bool is_specimen_compact = specimen_.kind == Specimen::Kind::compact_tension;
    size_column_ = !by_size && compliance ? *compliance : !by_size && whole ? *whole : table_.require(size_quantity());
    sizes_ = table_.numbers({size_column_}).front();
    if (!by_size && compliance) {
      if (!compliance->unit)
        throw table_.error("name the unit of the compliance in its heading, such as mm/N or mm/kN");
      if (is_specimen_compact && arguments_.gauge.empty())
        throw InputError({"--gauge", ""}, "records of compliance need this option: front-face or load-line");
      const double modulus = read_option("--youngs-modulus", arguments_.youngs_modulus, Dimension::stress);
      for (double& size : sizes_)
        size = size_from_compliance(specimen_, arguments_.gauge == "load-line" ? Gauge::load_line : Gauge::front_face,
                                    modulus, size);
    } else if (!by_size) {
      for (double& size : sizes_) size /= 2;
    }
    for (long row = 0; row < count(sizes_); ++row) {
      if (!(sizes_[row] > 0 && sizes_[row] < specimen_.width / (is_specimen_compact ? 1 : 2)))
        throw table_.error(
            row, size_column_,
            fmt::format("a crack size of {:.4g} mm does not fit the specimen; check the units and --width",
                        sizes_[row]));
    }
  }

  void read_forces() {
    if (const std::optional<Column> column = table_.find(force_quantity())) {
      forces_ = table_.numbers({*column}).front();
      const auto bad = std::find_if(forces_.begin(), forces_.end(), [](double force) { return force <= 0; });
      if (bad != forces_.end()) throw table_.error(bad - forces_.begin(), *column, "this must be greater than zero");
    } else if (!arguments_.stress_range.empty() && specimen_.kind == Specimen::Kind::center_cracked) {
      forces_.assign(sizes_.size(), read_option("--stress-range", arguments_.stress_range, Dimension::stress) *
                                        specimen_.width * specimen_.thickness);
    } else {
      forces_.assign(sizes_.size(), read_option("--force-range", arguments_.force_range, Dimension::force));
    }
  }

  // With no column of cycles, each column headed N and a number holds one specimen's.
  std::vector<Column> columns_of_specimens() const {
    std::vector<Column> columns;
    for (int index = 0; index < count(table_.headings()); ++index) {
      if (std::regex_match(table_.headings()[index],
                           std::regex("(n|cycles|specimen)[ _-]*[0-9]+.*", std::regex::icase)))
        columns.push_back({index, {}});
    }
    return columns.empty() ? std::vector{table_.require(cycles_quantity())} : columns;
  }

  // A step of force starts a new stretch, as in a test that sheds load. A row's force is that of the cycles up to it.
  void reduce(const std::vector<long>& rows, const std::vector<double>& counts, const Column& column,
              TestSeries& series) const {
    if (rows.size() == 1)
      throw table_.error(rows.front(), column, "this is the only reading of its specimen, so it gives no rate");
    Specimen specimen = specimen_;
    specimen.ratio = std::isnan(series.ratio) ? 0 : series.ratio;
    for (std::size_t first = 0; first + 1 < rows.size();) {
      std::vector<double> cycles{counts[rows[first]]};
      std::vector<double> sizes{sizes_[rows[first]]};
      specimen.force_range = forces_[rows[first + 1]];
      for (; first + 1 < rows.size() && forces_[rows[first + 1]] == specimen.force_range; ++first) {
        if (counts[rows[first + 1]] <= cycles.back())
          throw table_.error(rows[first + 1], column,
                             "the cycles must increase; if another specimen starts here, add a column headed specimen");
        cycles.push_back(counts[rows[first + 1]]);
        sizes.push_back(sizes_[rows[first + 1]]);
      }
      if (arguments_.method == "polynomial" && sizes.size() < 7)
        throw table_.error(
            rows[first], column,
            "the polynomial needs seven readings at one force, and only fewer end here; use --method secant");
      for (const RatePoint& point : reduce_record(
               specimen, arguments_.method == "secant" ? Reduction::secant : Reduction::polynomial, cycles, sizes))
        series.points.push_back(point);
    }
  }

  const DataTable& table_;
  const FitArguments& arguments_;
  Specimen specimen_;
  Column size_column_;
  std::vector<double> sizes_;
  std::vector<double> forces_;
};

}  // namespace

std::string units_text(const FitArguments& arguments) {
  return arguments.units.empty() ? "mm/cycle, MPa*sqrt(mm)" : arguments.units;
}

GrowthUnits read_fit_units(const FitArguments& arguments) {
  try {
    return parse_growth_units(units_text(arguments));
  } catch (const std::invalid_argument& error) {
    throw InputError({"--units", ""}, error.what());
  }
}

DataTable open_test_data(std::string text, const std::string& file_name) {
  return {std::move(text),
          file_name,
          {k_range_quantity(), rate_quantity(), ratio_quantity(), size_quantity(), whole_length_quantity(),
           cycles_quantity(), specimen_quantity(), force_quantity(), compliance_quantity()}};
}

std::vector<TestSeries> read_test_data(const DataTable& table, const FitArguments& arguments,
                                       std::vector<std::string>& warnings) {
  warnings.insert(warnings.end(), table.notes().begin(), table.notes().end());
  if (table.find(rate_quantity()) ||
      !(table.find(size_quantity()) || table.find(whole_length_quantity()) || table.find(compliance_quantity()))) {
    if (!table.find(rate_quantity()) && !table.find(k_range_quantity()))
      throw table.error("head the columns a and N, compliance and N, or dK and da/dN");
    return read_rates(table, arguments);
  }
  std::vector<TestSeries> series = RecordReader(table, arguments).read();
  if (arguments.yield_strength.empty() || std::isnan(series.front().ratio))
    warnings.emplace_back(
        "without both --yield-strength and R, it is not fully checked that the ligament stayed elastic");
  return series;
}

}  // namespace crackfront
