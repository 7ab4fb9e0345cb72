#include "casefile/data/load_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "casefile/tables/life_tables.h"
#include "fatigue/rate_law.h"

namespace crackfront {
namespace {

using Values = std::vector<double>;

constexpr double largest_load = 1e15;

enum class Tiling { overlapping, apart, like_bins };

// Cycles about a mean overlap, and bins of ranges never do.
Tiling tiling_of(const Values& lows, const Values& highs) {
  std::set<std::pair<double, double>> spans;
  for (std::size_t row = 0; row < lows.size(); ++row) spans.insert(std::minmax(lows[row], highs[row]));
  if (spans.size() < 2 || spans.begin()->first < 0) return Tiling::overlapping;
  Tiling tiling = Tiling::apart;
  for (auto last = spans.begin(), next = std::next(last); next != spans.end(); last = next++) {
    const double width = next->second - next->first;
    if (next->first < last->second - 0.02 * width) return Tiling::overlapping;
    if (next->first - last->second <= 0.2 * width || std::abs(last->second - last->first - width) < 1e-6 * width)
      tiling = Tiling::like_bins;
  }
  return tiling;
}

struct HistogramQuantities {
  HistogramQuantities(const Case& input, const Section& spectrum) {
    const auto load = [&](std::vector<std::string> names) { return load_quantity(input, spectrum, std::move(names)); };
    range = load({"range", "ranges", "stress range", "load range", "force range", "strain range", "dstrain", "ds",
                  "delta s", "delta sigma", "dsigma", "응력범위", "응력 범위"});
    amplitude = load({"amplitude", "stress amplitude", "load amplitude", "strain amplitude"});
    mean = load({"mean", "mean stress", "mean load", "mean strain", "평균응력"});
    largest = load({"max", "maximum", "max stress", "s max", "max load", "max strain"});
    least = load({"min", "minimum", "min stress", "s min", "min load", "min strain"});
    upper = load({"to", "upper", "high", "range to", "range max", "max range", "bin end", "bin max", "upper edge"});
    lower =
        load({"from", "lower", "low", "range from", "range min", "min range", "bin start", "bin min", "lower edge"});
  }

  Quantity range, amplitude, mean, largest, least, upper, lower;
  Quantity number = Quantity::plain({"cycles", "count", "counts", "n", "number", "number of cycles", "cycle count",
                                     "occurrences", "share", "횟수", "반복수"});
  Quantity ratio = Quantity::plain({"R", "ratio", "stress ratio"});
};

class HistogramReader {
 public:
  HistogramReader(const Case& input, const Section& spectrum, const CycledLoad& load,
                  std::vector<std::string>& warnings)
      : spectrum_(spectrum),
        load_(load),
        names_(input, spectrum),
        file_(input, spectrum,
              {names_.range, names_.amplitude, names_.mean, names_.largest, names_.least, names_.upper, names_.lower,
               names_.number, names_.ratio},
              warnings),
        table_(file_.table()) {}

  HistogramFile read() && {
    const bool has_sizes = table_.find(names_.range) || table_.find(names_.amplitude);
    if (!has_sizes && (table_.find(names_.largest) || table_.find(names_.upper))) {
      read_pairs();
    } else {
      refuse_any(spectrum_, {"min_max"}, "the file gives its ranges in one column");
      const bool by_amplitude = has_sizes && !table_.find(names_.range);
      for (const double size : loads_of(by_amplitude ? names_.amplitude : names_.range, 0))
        result_.cycles.push_back({(by_amplitude ? 2 : 1) * size, 0, 0});
    }
    read_counts();
    if (!result_.has_means) read_means();
    if (result_.has_means) refuse_any(spectrum_, {"mean", "ratio"}, "the file says where its cycles lie");
    result_.account = table_.account(result_.cycles.size(), parts_);
    return std::move(result_);
  }

 private:
  Values values_of(const Column& column, double lowest, double highest) const {
    Values values = std::move(table_.numbers({column}).front());
    const auto bad =
        std::find_if(values.begin(), values.end(), [&](double value) { return value < lowest || value >= highest; });
    if (bad != values.end())
      throw table_.error(
          bad - values.begin(), column,
          *bad < lowest ? "this cannot be negative" : fmt::format("this must be less than {:g}", highest));
    return values;
  }

  // The first column of loads is checked against the load case, and the others against the first.
  Values loads_of(const Quantity& quantity, double lowest) {
    const LoadColumn read = file_.settle_unit(table_.require(quantity));
    Values values = values_of(read.column, lowest, largest_load);
    if (!first_) {
      file_.check_scale(first_.emplace(read), values, load_);
    } else if (read.column.unit && first_->column.unit
                   ? read.dimension != first_->dimension
                   : read.column.unit.value_or(1) != first_->column.unit.value_or(1)) {
      throw table_.error(read.column,
                         fmt::format("this column and \"{}\" must both name a unit of one kind, or neither",
                                     table_.heading(first_->column.index)));
    }
    parts_.push_back(file_.describe(quantity.names.front(), read, values));
    return values;
  }

  void read_pairs() {
    const bool says_max = table_.find(names_.largest).has_value();
    const Values highs = loads_of(says_max ? names_.largest : names_.upper, -unbounded);
    const Values lows = loads_of(says_max ? names_.least : names_.lower, -unbounded);
    const Tiling tiling = says_max ? tiling_of(lows, highs) : Tiling::like_bins;
    if (!spectrum_.has("min_max") && tiling != Tiling::overlapping) {
      const std::string question =
          R"(these columns may be the edges of bins of ranges, or the extremes of cycles; set spectrum.min_max to "bin-middle", "bin-top" or "cycle")";
      if (tiling == Tiling::like_bins) throw table_.error(question);
      file_.warn(table_.error(question + "; they are read as extremes"));
    }
    const std::string meaning = spectrum_.has("min_max") ? spectrum_.text("min_max") : "cycle";
    result_.has_means = meaning == "cycle";
    for (long row = 0; row < count(highs); ++row) {
      const auto [low, high] = std::minmax(lows[row], highs[row]);
      if (low < 0 && !result_.has_means)
        throw table_.error(row, first_->column, "the edge of a bin cannot be negative");
      result_.cycles.push_back(result_.has_means ? Cycle{high - low, (low + high) / 2, 0}
                                                 : Cycle{meaning == "bin-top" ? high : (low + high) / 2, 0, 0});
    }
    parts_.emplace_back(result_.has_means      ? "each pair as the extremes of a cycle"
                        : meaning == "bin-top" ? "each bin at its top"
                                               : "each bin at its middle");
  }

  void read_counts() {
    const Column column = table_.require(names_.number);
    const Values counts = values_of(column, 0, unbounded);
    const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
    if (total == 0) throw table_.error("no row has any cycles");
    for (std::size_t row = 0; row < counts.size(); ++row) result_.cycles[row].count = counts[row];
    if (counts.size() > 2 && std::abs(2 * counts.back() - total) < 1e-9 * total)
      file_.warn(
          table_.error(count(counts) - 1, column,
                       "this is the sum of the rows above, and is counted too; if it is a total, delete the row"));
    parts_.push_back(table_.describe("cycles", column, counts, "") + fmt::format(", {:.6g} in all", total));
  }

  void read_means() {
    std::vector<Cycle>& cycles = result_.cycles;
    if (table_.find(names_.mean)) {
      const Values means = loads_of(names_.mean, -unbounded);
      for (std::size_t row = 0; row < means.size(); ++row) cycles[row].mean = means[row];
      result_.has_means = true;
    } else if (const std::optional<Column> column = table_.find(names_.ratio)) {
      const Values ratios = values_of(*column, -unbounded, 1);
      for (std::size_t row = 0; row < ratios.size(); ++row)
        cycles[row].mean = mean_at_ratio(cycles[row].range, ratios[row]);
      parts_.push_back(table_.describe("R", *column, ratios, ""));
      result_.has_means = true;
    }
  }

  const Section& spectrum_;
  const CycledLoad& load_;
  HistogramQuantities names_;
  LoadFile file_;
  const DataTable& table_;
  std::optional<LoadColumn> first_;
  std::vector<std::string> parts_;
  HistogramFile result_;
};

}  // namespace

HistogramFile read_histogram_file(const Case& input, const Section& spectrum, const CycledLoad& load,
                                  std::vector<std::string>& warnings) {
  return HistogramReader(input, spectrum, load, warnings).read();
}

}  // namespace crackfront
