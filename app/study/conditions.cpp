#include "app/study/conditions.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/input/data_table.h"
#include "app/study/spectrum_input.h"

namespace crackfront {
namespace {

constexpr double usual_peak_cycles = 1e8;  // a Weibull law's peak is the range exceeded once in so many

Quantity load_quantity(std::vector<std::string> names) {
  return {std::move(names), [](const std::string& unit) {
            const std::optional<double> stress = unit_size(unit, Dimension::stress);
            const std::optional<double> force = unit_size(unit, Dimension::force);
            return stress ? stress : force ? force : unit_size(unit, Dimension::moment);
          }};
}

double mean_at_ratio(double range, double ratio) { return range / 2 * (1 + ratio) / (1 - ratio); }

// A file in MPa times a load case of 100 MPa would be wrong by a factor of a million in life.
void warn_of_double_scaling(const Case& input, const Section& spectrum, const std::string& name, const Column& column,
                            std::vector<std::string>& warnings) {
  std::vector<double> sizes;
  for (const Section& load : input.all("load")) {
    if (load.text("name") == name && (load.has("stress") || load.variant() == "pin"))
      sizes.push_back(std::abs(load.number(load.has("stress") ? "stress" : "force")));
  }
  if (!column.unit || sizes.empty() || std::find(sizes.begin(), sizes.end(), 1) != sizes.end()) return;
  warnings.push_back(fmt::format(
      "{}: spectrum.path: the file's values have a unit, but multiply load case \"{}\", which is {:g} and not 1",
      spectrum.at("path").origin.place, name, sizes.front()));
}

class ConditionReader {
 public:
  ConditionReader(const Case& input, const Section& spectrum, FatigueLoads& loads, std::vector<std::string>& warnings)
      : input_(input), spectrum_(spectrum), warnings_(warnings) {
    if (spectrum.has("loads")) refuse_any(spectrum, {"load"}, "loads is given");
    names_ = spectrum.has("loads") ? spectrum.at("loads").texts
                                   : std::vector{loads.names()[read_cycling_load(spectrum, loads.names())]};
    factors_ = spectrum.has("factors") ? spectrum.at("factors").numbers : std::vector(names_.size(), 1.0);
    if (factors_.size() != names_.size())
      throw spectrum.error("factors",
                           fmt::format("this lists {} factors for {} load cases", factors_.size(), names_.size()));
    for (const std::string& name : names_) {
      places_.push_back(loads.place_of(name, spectrum, "loads"));
      refuse_unnamed_residual_stress(input, name);
    }
    if (spectrum.has("mean")) refuse_any(spectrum, {"ratio"}, "mean is given");
    has_means_ = spectrum.has("mean") || spectrum.has("ratio") || spectrum.variant() == "history";
  }

  Condition read() {
    Condition condition;
    for (std::size_t i = 0; i < places_.size(); ++i) condition.combination[places_[i]] += factors_[i];
    if (spectrum_.variant() == "weibull") {
      const WeibullRanges ranges = read_weibull(spectrum_);
      const double peak =
          ranges.scale * std::pow(std::log(spectrum_.optional_number("max_range_cycles").value_or(usual_peak_cycles)),
                                  1 / ranges.shape);
      condition.cycles = WeibullCycles{ranges, mean_of(0, 0, 1), mean_of(1, 0, 1) - mean_of(0, 0, 1), peak};
    } else if (spectrum_.variant() == "history") {
      read_history(condition);
    } else if (spectrum_.variant() == "histogram") {
      condition.cycles = read_histogram();
    } else {
      const RangeBlocks blocks = read_blocks(spectrum_);
      std::vector<Cycle> cycles;
      for (const RangeBlock& block : blocks)
        cycles.push_back({block.range, mean_of(block.range, cycles.size(), blocks.size()), block.share});
      condition.cycles = cycles;
    }
    return condition;
  }

  bool has_means() const { return has_means_; }

  std::optional<double> cycles_per_year() const {
    if (!spectrum_.has("repeats_per_year")) return read_cycles_per_year(spectrum_);
    refuse_any(spectrum_, {"cycles_per_year"}, "repeats_per_year is given");
    return spectrum_.number("repeats_per_year") * cycles_in_file_;
  }

 private:
  double mean_of(double range, std::size_t block, std::size_t blocks) const {
    if (spectrum_.has("ratio")) return mean_at_ratio(range, spectrum_.number("ratio"));
    if (!spectrum_.has("mean")) return 0;
    const std::vector<double>& means = spectrum_.at("mean").numbers;
    if (means.size() != 1 && means.size() != blocks)
      throw spectrum_.error("mean", fmt::format("give one mean, or one for each of the {} blocks", blocks));
    return means[means.size() > 1 ? block : 0];
  }

  DataTable open(const std::vector<Quantity>& expected) const {
    DataTable table(spectrum_.text("path"), expected);
    warnings_.insert(warnings_.end(), table.notes().begin(), table.notes().end());
    return table;
  }

  std::vector<Cycle> read_histogram() {
    const Quantity range = load_quantity({"range", "ranges", "stress range", "load range", "force range", "ds",
                                          "delta s", "delta sigma", "dsigma", "응력범위", "응력 범위"});
    const Quantity amplitude = load_quantity({"amplitude", "stress amplitude", "load amplitude"});
    const Quantity mean = load_quantity({"mean", "mean stress", "mean load", "평균응력"});
    const Quantity largest = load_quantity({"max", "maximum", "max stress", "s max"});
    const Quantity least = load_quantity({"min", "minimum", "min stress", "s min"});
    const Quantity number = Quantity::plain({"cycles", "count", "counts", "n", "number", "number of cycles",
                                             "cycle count", "occurrences", "share", "횟수", "반복수"});
    const Quantity ratio = Quantity::plain({"R", "ratio", "stress ratio"});
    const DataTable table = open({range, amplitude, mean, largest, least, number, ratio});
    const auto values_of = [&](const Quantity& quantity, double lowest, double highest) {
      const Column column = table.require(quantity);
      std::vector<double> values = std::move(table.numbers({column}).front());
      const auto bad =
          std::find_if(values.begin(), values.end(), [&](double value) { return value < lowest || value >= highest; });
      if (bad != values.end())
        throw table.error(
            bad - values.begin(), column,
            *bad < lowest ? "this cannot be negative" : fmt::format("this must be less than {:g}", highest));
      return values;
    };
    const bool by_extremes = !table.find(range) && !table.find(amplitude) && table.find(largest);
    const bool by_amplitude = !table.find(range) && table.find(amplitude);
    const Quantity& first = by_extremes ? largest : by_amplitude ? amplitude : range;
    const std::vector<double> sizes = values_of(first, by_extremes ? -unbounded : 0, 1e15);
    const std::vector<double> counts = values_of(number, 0, unbounded);
    warn_of_double_scaling(input_, spectrum_, names_.front(), table.require(first), warnings_);
    std::vector<double> levels;
    if (by_extremes || table.find(mean) || table.find(ratio)) {
      refuse_any(spectrum_, {"mean", "ratio"}, "the file says where its cycles lie");
      levels = by_extremes        ? values_of(least, -unbounded, 1e15)
               : table.find(mean) ? values_of(mean, -unbounded, 1e15)
                                  : values_of(ratio, -unbounded, 1);
      has_means_ = true;
    }
    const bool by_mean = table.find(mean).has_value();
    std::vector<Cycle> cycles;
    for (std::size_t row = 0; row < sizes.size(); ++row) {
      Cycle& cycle = cycles.emplace_back(Cycle{(by_amplitude ? 2 : 1) * sizes[row], 0, counts[row]});
      if (by_extremes) {
        cycle = {std::abs(sizes[row] - levels[row]), (sizes[row] + levels[row]) / 2, counts[row]};
      } else if (levels.empty()) {
        cycle.mean = mean_of(cycle.range, row, sizes.size());
      } else {
        cycle.mean = by_mean ? levels[row] : mean_at_ratio(cycle.range, levels[row]);
      }
      cycles_in_file_ += cycle.count;
    }
    if (cycles_in_file_ == 0) throw table.error("no row has any cycles");
    return cycles;
  }

  Column choose_column(const DataTable& table, const Quantity& usual, const Quantity& clock) const {
    if (spectrum_.has("column")) {
      const std::string& name = spectrum_.text("column");
      const bool is_number = name.size() < 5 && name.find_first_not_of("0123456789") == std::string::npos;
      if (is_number && (std::stoi(name) < 1 || std::stoi(name) > table.columns()))
        throw spectrum_.error("column", fmt::format("the file has columns 1 to {}", table.columns()));
      if (is_number) return table.at(std::stoi(name) - 1, usual);
      const auto whole = std::find(table.headings().begin(), table.headings().end(), name);
      return whole != table.headings().end() ? table.at(static_cast<int>(whole - table.headings().begin()), usual)
                                             : table.require(load_quantity({name}));
    }
    if (const auto named = table.find(usual)) return *named;
    std::vector<int> candidates = table.numeric_columns();
    if (const auto time = table.find(clock))
      candidates.erase(std::remove(candidates.begin(), candidates.end(), time->index), candidates.end());
    if (candidates.size() == 1) return table.at(candidates.front(), usual);
    throw table.error(fmt::format(
        "{} columns could be the history; head one \"stress\", or name it with spectrum.column", candidates.size()));
  }

  void read_history(Condition& condition) {
    const Quantity usual =
        load_quantity({"stress", "load", "force", "sigma", "s", "value", "응력", "하중", names_.front()});
    const Quantity clock{{"time", "t", "step", "index", "sample", "no", "시간"},
                         [](const std::string& unit) { return unit.size() <= 7 ? std::optional(1.0) : std::nullopt; }};
    std::vector<Quantity> expected{usual, clock};
    for (const std::string& name : names_) expected.push_back(load_quantity({name}));
    if (spectrum_.has("column")) expected.push_back(load_quantity({spectrum_.text("column")}));
    const DataTable table = open(expected);
    // Several load cases have a column each, unless one column is named to drive them all.
    const bool has_channels = names_.size() > 1 && !spectrum_.has("column");
    std::vector<Column> columns;
    for (std::size_t i = 0; i < (has_channels ? names_.size() : 1); ++i) {
      columns.push_back(has_channels ? table.require(expected[2 + i]) : choose_column(table, usual, clock));
      warn_of_double_scaling(input_, spectrum_, names_[i], columns.back(), warnings_);
    }
    std::vector<std::vector<double>> values = table.numbers(columns);
    std::vector<Cycle> cycles;
    for (std::size_t i = 0; i < values.size(); ++i) {
      cycles = rainflow_blocks(values[i]);
      double own = 0;
      for (const Cycle& cycle : cycles) own += cycle.count;
      cycles_in_file_ = std::max(cycles_in_file_, own);
      if (has_channels)
        std::transform(values[i].begin(), values[i].end(), values[i].begin(),
                       [&](double value) { return factors_[i] * value; });
    }
    if (cycles_in_file_ == 0) throw table.error("the history never changes, so it has no cycles");
    condition = has_channels ? Condition{{}, LoadHistories{places_, std::move(values), cycles_in_file_}}
                             : Condition{condition.combination, cycles};
  }

  const Case& input_;
  const Section& spectrum_;
  std::vector<std::string>& warnings_;
  std::vector<std::string> names_;
  std::vector<double> factors_;
  std::vector<int> places_;
  bool has_means_ = false;
  double cycles_in_file_ = 0;
};

}  // namespace

int FatigueLoads::place_of(const std::string& name, const Section& section, const std::string& key) {
  const auto load_case = static_cast<int>(std::find(names_.begin(), names_.end(), name) - names_.begin());
  if (load_case == count(names_))
    throw section.error(key, fmt::format("there is no load case \"{}\"{}", name, suggest(name, names_)));
  const auto place =
      static_cast<int>(std::find(load_cases_.begin(), load_cases_.end(), load_case) - load_cases_.begin());
  if (place == most_fatigue_loads)
    throw section.error(key, fmt::format("at most {} load cases can take part in a life", most_fatigue_loads));
  if (place == count(load_cases_)) load_cases_.push_back(load_case);
  return place;
}

Usage read_usage(const Case& input, FatigueLoads& loads, bool needs_means, std::vector<std::string>& warnings) {
  const std::vector<Section>& spectra = input.all("spectrum");
  Usage usage;
  double shares = 0;
  double total = 0;
  bool is_timed = false;
  for (const Section& spectrum : spectra) {
    ConditionReader reader(input, spectrum, loads, warnings);
    Condition& condition = usage.conditions.emplace_back(reader.read());
    if (needs_means && !reader.has_means())
      throw spectrum.error("mean",
                           "this key is missing: the growth law or the fracture check depends on where the cycles lie; "
                           "give mean, or ratio");
    const std::optional<double> per_year = reader.cycles_per_year();
    if (usage.conditions.size() == 1) is_timed = per_year.has_value();
    if (is_timed != per_year.has_value())
      throw spectrum.error("cycles_per_year", "give the cycles per year of every condition, or of none");
    if (!is_timed && !spectrum.has("share") && spectra.size() > 1)
      throw spectrum.error("share",
                           "this key is missing: give each condition its share of the cycles, or its cycles_per_year");
    shares += spectrum.optional_number("share").value_or(0);
    if (shares > 1.001)
      throw spectrum.error("share", fmt::format("the shares add up to {:g}, which is more than 1", shares));
    condition.share = spectrum.optional_number("share").value_or(1) * per_year.value_or(1);
    total += condition.share;
  }
  if (!is_timed && std::abs(total - 1) > 0.001)
    throw spectra.back().error("share", fmt::format("the shares of the cycles add up to {:g}, and must make 1", total));
  for (Condition& condition : usage.conditions) condition.share /= total;
  if (is_timed) usage.cycles_per_year = total;
  return usage;
}

}  // namespace crackfront
