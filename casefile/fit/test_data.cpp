#include "casefile/fit/test_data.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <regex>
#include <stdexcept>

#include "casefile/data/rate_table.h"
#include "casefile/fit/test_columns.h"
#include "meshing/geometry.h"

namespace crackfront {
namespace {

// It could be a or 2a of a centre crack.
Quantity vague_length_quantity() { return Quantity::of({"length", "size", "crack", "depth"}, Dimension::length); }

double read_option(const char* option, const std::string& text, Dimension dimension) {
  if (text.empty()) throw InputError({option, ""}, "this option is needed for these records");
  try {
    if (const auto value = parse_quantity(text, dimension); value && *value > 0 && std::isfinite(*value)) return *value;
  } catch (const std::invalid_argument& error) {
    throw InputError({option, ""}, error.what());
  }
  throw InputError({option, ""}, fmt::format("\"{}\" is not a number greater than zero, with or without a unit", text));
}

using Groups = std::vector<std::pair<TestSeries, std::vector<long>>>;

// The rows of each specimen and ratio, in the order in which they first appear.
Groups split_rows(const std::vector<std::string>& names, const std::vector<double>& ratios) {
  std::map<std::pair<std::string, double>, std::size_t> places;
  Groups series;
  for (long row = 0; row < count(names); ++row) {
    const auto [entry, is_new] =
        places.try_emplace({names[row], std::isnan(ratios[row]) ? 1 : ratios[row]}, series.size());
    if (is_new) series.push_back({{names[row], ratios[row], {}}, {}});
    series[entry->second].second.push_back(row);
  }
  return series;
}

TestData read_rates(const DataTable& table, const TestColumns& columns, const FitArguments& arguments, bool is_matrix) {
  read_fit_units(arguments);
  const RateUnits units{
      arguments.units,
      table.error(
          R"x(the headings do not name the units of both dK and da/dN; write them as in "dK (MPa*sqrt(m))" and "da/dN (m/cycle)", or give --units)x")};
  const RateTable rates =
      is_matrix ? read_rate_matrix(table, units)
                : read_rate_rows(table, columns.require(TestQuantity::k_range), columns.require(TestQuantity::rate),
                                 columns.find(TestQuantity::ratio), units);
  const std::optional<Column> named = columns.find(TestQuantity::specimen);
  const std::vector<std::string> row_names = named ? table.texts(*named) : std::vector<std::string>();
  std::vector<std::string> names;
  std::vector<double> ratios;
  for (const RateReading& reading : rates.readings) {
    if (reading.range <= 0)
      throw table.error(reading.row, {reading.range_column, {}}, "this must be greater than zero");
    names.push_back(named ? row_names[reading.row] : "");
    ratios.push_back(std::isnan(reading.ratio) ? arguments.ratio.value_or(reading.ratio) : reading.ratio);
  }
  TestData data{{}, rates.account};
  for (auto& [series, members] : split_rows(names, ratios)) {
    for (const long member : members) {
      const RateReading& reading = rates.readings[member];
      series.points.push_back(
          {std::nan(""), std::nan(""), reading.range, reading.rate, reading.rate > 0 ? "" : "the crack did not grow"});
    }
    data.series.push_back(std::move(series));
  }
  return data;
}

class RecordReader {
 public:
  RecordReader(const DataTable& table, const TestColumns& columns, const FitArguments& arguments,
               const FitReading& reading, std::vector<std::string>& warnings)
      : table_(table), columns_(columns), arguments_(arguments), reading_(reading), warnings_(warnings) {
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

  TestData read() && {
    std::vector<TestSeries> all;
    const Groups groups = read_groups();
    const std::optional<Column> cycles = columns_.find(TestQuantity::cycles);
    const std::vector<Column> counting = cycles ? std::vector{*cycles} : columns_of_specimens();
    for (const Column& column : counting) {
      const std::vector<double> counts = table_.numbers({column}, !cycles).front();
      if (column.index == counting.front().index) parts_.push_back(table_.describe("N", column, counts, ""));
      for (auto [series, rows] : groups) {
        if (!cycles) series.specimen = table_.headings()[column.index];
        rows.erase(std::remove_if(rows.begin(), rows.end(), [&](long row) { return std::isnan(counts[row]); }),
                   rows.end());
        reduce(rows, counts, column, series);
        all.push_back(std::move(series));
      }
    }
    if (counting.size() > 1) parts_.push_back(fmt::format("N of other specimens from {} more", counting.size() - 1));
    return {all, table_.account(sizes_.size(), parts_)};
  }

 private:
  bool is_compact() const { return specimen_.kind == Specimen::Kind::compact_tension; }

  Groups read_groups() {
    std::vector<double> ratios(sizes_.size(), arguments_.ratio.value_or(std::nan("")));
    if (const std::optional<Column> column = columns_.find(TestQuantity::ratio)) {
      ratios = table_.numbers({*column}).front();
      const auto bad = std::find_if(ratios.begin(), ratios.end(), [](double ratio) { return ratio >= 1; });
      if (bad != ratios.end()) throw table_.error(bad - ratios.begin(), *column, "R must be less than 1");
      parts_.push_back(table_.describe("R", *column, ratios, ""));
    }
    const std::optional<Column> named = columns_.find(TestQuantity::specimen);
    return split_rows(named ? table_.texts(*named) : std::vector<std::string>(sizes_.size()), ratios);
  }

  std::pair<TestQuantity, Column> find_sizes() const {
    for (const bool is_chosen : {true, false}) {
      for (const TestQuantity which : {TestQuantity::size, TestQuantity::compliance, TestQuantity::whole_length}) {
        if (columns_.is_chosen(which) == is_chosen && columns_.find(which)) return {which, columns_.require(which)};
      }
    }
    const Column column = table_.require(vague_length_quantity());
    if (is_compact()) return {TestQuantity::size, column};
    throw table_.error(column,
                       fmt::format("this could be half the crack or all of it; give --column a={0} or --column 2a={0}",
                                   column.index + 1));
  }

  void read_gauge() {
    if (is_compact() && arguments_.gauge.empty())
      throw InputError({"--gauge", ""}, "records of compliance need this option: front-face or load-line");
    if (is_compact()) return;
    specimen_.poissons_ratio = reading_.poissons_ratio;
    if (reading_.gauge_length.empty()) {
      warnings_.emplace_back(
          "the compliance is taken as that of the crack's own faces; if the gauge spans a length of the plate, give "
          "--gauge-length, or the crack comes out too long");
    } else if (parse_number(reading_.gauge_length, '.') != 0) {
      specimen_.gauge_length = read_option("--gauge-length", reading_.gauge_length, Dimension::length);
    }
  }

  void convert_compliances() {
    if (!size_column_.unit) throw table_.error("name the unit of the compliance in its heading, such as mm/N or mm/kN");
    read_gauge();
    const double modulus = read_option("--youngs-modulus", arguments_.youngs_modulus, Dimension::stress);
    for (double& size : sizes_)
      size = size_from_compliance(specimen_, arguments_.gauge == "load-line" ? Gauge::load_line : Gauge::front_face,
                                  modulus, size);
    parts_.back() += fmt::format(", which is a = {:.4g} to {:.4g} mm", *std::min_element(sizes_.begin(), sizes_.end()),
                                 *std::max_element(sizes_.begin(), sizes_.end()));
    if (specimen_.gauge_length > 0)
      parts_.back() += fmt::format(" over a gauge of {:g} mm, with Poisson's ratio {:g}", specimen_.gauge_length,
                                   specimen_.poissons_ratio);
  }

  void read_sizes() {
    const auto [which, column] = find_sizes();
    const bool by_compliance = which == TestQuantity::compliance;
    if (!reading_.gauge_length.empty() && (is_compact() || !by_compliance))
      throw InputError({"--gauge-length", ""}, "this is for the compliance of a centre-cracked specimen");
    size_column_ = column;
    sizes_ = table_.numbers({column}).front();
    table_.warn_of_unit_in_title(column, quantity_of(which), warnings_);
    parts_.push_back(table_.describe(quantity_of(which).names.front(), column, sizes_, by_compliance ? "mm/N" : "mm"));
    if (by_compliance) convert_compliances();
    if (which == TestQuantity::whole_length) {
      for (double& size : sizes_) size /= 2;
    } else if (!is_compact() && !columns_.is_chosen(which) &&
               unit_named(table_.heading(column.index),
                          Quantity::of({"crack length", "crack size"}, Dimension::length))) {
      warnings_.emplace_back(
          table_
              .error(column, fmt::format("this is taken as half the crack; if it is all of it, give --column 2a={}",
                                         column.index + 1))
              .what());
    }
    for (long row = 0; row < count(sizes_); ++row) {
      if (!(sizes_[row] > 0 && sizes_[row] < specimen_.width / (is_compact() ? 1 : 2)))
        throw table_.error(
            row, size_column_,
            fmt::format("a crack size of {:.4g} mm does not fit the specimen; check the units and --width",
                        sizes_[row]));
    }
  }

  void read_forces() {
    if (const std::optional<Column> column = columns_.find(TestQuantity::force)) {
      forces_ = table_.numbers({*column}).front();
      table_.warn_of_unit_in_title(*column, quantity_of(TestQuantity::force), warnings_);
      parts_.push_back(table_.describe("dP", *column, forces_, "N"));
      if (!arguments_.force_range.empty() || !arguments_.stress_range.empty())
        warnings_.emplace_back(table_.error(*column, "this column gives the load, and the option is not used").what());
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
    return columns.empty() ? std::vector{columns_.require(TestQuantity::cycles)} : columns;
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
  const TestColumns& columns_;
  const FitArguments& arguments_;
  const FitReading& reading_;
  std::vector<std::string>& warnings_;
  std::vector<std::string> parts_;
  Specimen specimen_;
  Column size_column_;
  std::vector<double> sizes_;
  std::vector<double> forces_;
};

TestData read_table(const DataTable& table, const FitArguments& arguments, const FitReading& reading,
                    std::vector<std::string>& warnings) {
  warnings.insert(warnings.end(), table.notes().begin(), table.notes().end());
  const TestColumns columns(table, reading.columns);
  const std::vector sizes{TestQuantity::size, TestQuantity::whole_length, TestQuantity::compliance};
  const bool chooses_size =
      std::any_of(sizes.begin(), sizes.end(), [&](TestQuantity size) { return columns.is_chosen(size); });
  const bool is_matrix = arguments.specimen.empty() && reading.columns.empty() && has_column_for_each_ratio(table);
  const bool has_rates = !chooses_size && (is_matrix || columns.find(TestQuantity::rate));
  const bool has_records =
      !has_rates && (std::any_of(sizes.begin(), sizes.end(), [&](TestQuantity size) { return columns.find(size); }) ||
                     table.find(vague_length_quantity()));
  if (!has_rates && !has_records && !columns.find(TestQuantity::k_range))
    throw table.error(
        "head the columns a and N, compliance and N, or dK and da/dN; or choose them, as in --column a=2");

  TestData data = has_records ? RecordReader(table, columns, arguments, reading, warnings).read()
                              : read_rates(table, columns, arguments, is_matrix);
  if (has_records && (arguments.yield_strength.empty() || std::isnan(data.series.front().ratio)))
    warnings.emplace_back(
        "without both --yield-strength and R, it is not fully checked that the ligament stayed elastic");
  if (std::any_of(data.series.begin(), data.series.end(), [](const TestSeries& series) { return series.ratio < 0; }))
    warnings.push_back(fmt::format(
        "for R < 0, {0} must be the whole range, {1}max - {1}min with its compressive part, as in a life; ASTM E647 "
        "reports {1}max alone, which is to be multiplied by 1 - R",
        has_records ? "the force range" : "dK", has_records ? "P" : "K"));
  return data;
}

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
  return {std::move(text), file_name, expected_test_quantities({})};
}

std::vector<TestSeries> read_test_data(const DataTable& table, const FitArguments& arguments,
                                       std::vector<std::string>& warnings) {
  return read_table(table, arguments, {}, warnings).series;
}

TestData read_test_data(const FitArguments& arguments, const FitReading& reading, std::vector<std::string>& warnings) {
  const DataTable table(TableSource{arguments.data_file, reading.sheet, "--sheet", arguments.specimen.empty()},
                        expected_test_quantities(reading.columns));
  return read_table(table, arguments, reading, warnings);
}

}  // namespace crackfront
