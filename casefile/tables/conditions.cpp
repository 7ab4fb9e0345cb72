#include "casefile/tables/life_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "casefile/data/load_file.h"

namespace crackfront {
namespace {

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
      const double peak = ranges.scale * std::pow(std::log(peak_cycles_of(spectrum_)), 1 / ranges.shape);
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
  const std::string& account() const { return account_; }  // of its data file, if it has one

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

  std::vector<CycledLoad> cycled_loads() const {
    std::vector<CycledLoad> loads;
    loads.reserve(names_.size());
    for (std::size_t i = 0; i < names_.size(); ++i) loads.push_back({names_[i], factors_[i]});
    return loads;
  }

  std::vector<Cycle> read_histogram() {
    HistogramFile file = read_histogram_file(input_, spectrum_, cycled_loads().front(), warnings_);
    for (std::size_t row = 0; row < file.cycles.size(); ++row) {
      Cycle& cycle = file.cycles[row];
      if (!file.has_means) cycle.mean = mean_of(cycle.range, row, file.cycles.size());
      cycles_in_file_ += cycle.count;
    }
    has_means_ = has_means_ || file.has_means;
    account_ = file.account;
    return std::move(file.cycles);
  }

  void read_history(Condition& condition) {
    HistoryFile file = read_history_file(input_, spectrum_, cycled_loads(), warnings_);
    std::vector<std::vector<double>>& values = file.channels;
    const bool has_channels = values.size() > 1;
    std::vector<Cycle> cycles;
    for (std::size_t i = 0; i < values.size(); ++i) {
      cycles = repeating_blocks(values[i]);
      double own = 0;
      for (const Cycle& cycle : cycles) own += cycle.count;
      cycles_in_file_ = std::max(cycles_in_file_, own);
      if (has_channels)
        std::transform(values[i].begin(), values[i].end(), values[i].begin(),
                       [&](double value) { return factors_[i] * value; });
    }
    condition = has_channels ? Condition{{}, LoadHistories{places_, std::move(values), cycles_in_file_}}
                             : Condition{condition.combination, cycles};
    cycles_in_file_ *= file.cycles_factor;
    account_ = fmt::format("{}; {:.6g} cycle{}", file.account, cycles_in_file_, cycles_in_file_ == 1 ? "" : "s");
  }

  const Case& input_;
  const Section& spectrum_;
  std::vector<std::string>& warnings_;
  std::vector<std::string> names_;
  std::vector<double> factors_;
  std::vector<int> places_;
  bool has_means_ = false;
  double cycles_in_file_ = 0;
  std::string account_;
};

}  // namespace

Usage read_usage(const Case& input, FatigueLoads& loads, bool needs_means, std::vector<std::string>& warnings) {
  const std::vector<Section>& spectra = input.all("spectrum");
  Usage usage;
  double shares = 0;
  double total = 0;
  bool is_timed = false;
  for (const Section& spectrum : spectra) {
    ConditionReader reader(input, spectrum, loads, warnings);
    Condition& condition = usage.conditions.emplace_back(reader.read());
    if (!reader.account().empty()) usage.files_read.push_back(reader.account());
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
  const auto has_share = [](const Section& spectrum) { return spectrum.has("share"); };
  if (is_timed && shares < 0.999 && std::all_of(spectra.begin(), spectra.end(), has_share))
    warnings.push_back(
        fmt::format("the shares of the time add up to {:g}, so no cycles are counted for the rest of it", shares));
  for (Condition& condition : usage.conditions) condition.share /= total;
  if (is_timed) usage.cycles_per_year = total;
  return usage;
}

}  // namespace crackfront
