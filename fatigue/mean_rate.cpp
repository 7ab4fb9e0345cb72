#include "fatigue/mean_rate.h"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <boost/math/interpolators/cardinal_cubic_b_spline.hpp>
#include <cmath>
#include <map>

namespace crackfront {

// The upper incomplete gamma function of one order, at a logarithm of its argument. A spline of its smooth part is good
// to 1e-7 and far quicker than the function.
class UpperGamma {
 public:
  explicit UpperGamma(double order) {
    std::vector<double> values(1001);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double u = std::exp(least + step * static_cast<double>(i));
      values[i] = std::log(boost::math::tgamma(order, u)) + u;
    }
    smooth_part_ = {values.data(), values.size(), least, step};
  }

  double operator()(double log_u) const {
    return log_u > 6 ? 0 : std::exp(smooth_part_(std::max(log_u, least)) - std::exp(log_u));
  }

 private:
  static constexpr double least = -20;
  static constexpr double step = 0.0264;
  boost::math::interpolators::cardinal_cubic_b_spline<double> smooth_part_;
};

namespace {

// A crack that fewer than one cycle in 1e10 can move has stopped, as no structure meets so many.
constexpr double never_met = 23;

// A table of many steep stages would lose its digits in the differences of moments.
bool has_closed_mean(const RateLaw& law) {
  return !law.depends_on_ratio() && std::all_of(law.stages.begin(), law.stages.end(), [&](const PowerStage& stage) {
    return law.stages.size() <= 3 && stage.law.exponent <= 20;
  });
}

// The K of one unit of a condition's load, and that which stays.
struct CycleK {
  Modes unit;
  Modes steady;
};

Modes steady_of(const PointLoad& load) { return {load.steady_k, load.steady_shear[0], load.steady_shear[1]}; }

// R is such that the larger end of the cycle is the range over 1 - R. In the opening mode alone, that is the usual R.
double cycle_rate(const RateLaw& law, const PointLoad& load, const CycleK& k, double range, double mean) {
  const double k_range = k.unit.size() * range;
  const double largest = std::max((k.steady + (mean + range / 2) * k.unit).open_size(),
                                  (k.steady + (mean - range / 2) * k.unit).open_size());
  const double ratio = largest > 0 ? std::min(1 - k_range / largest, 1 - 1e-12) : -unbounded;
  return law.rate(k_range, ratio, load.threshold_factor * law.threshold.at(ratio, load.is_shallow));
}

// The sum over stages of C k^m times the m-th moment of the ranges above `from`, less that above the next stage's
// start.
template <class MomentAbove>
double staged_mean(const RateLaw& law, const PointLoad& load, double unit, const MomentAbove& moment_above) {
  const double threshold = load.threshold_factor * law.threshold.at(0, load.is_shallow);
  double sum = 0;
  for (std::size_t stage = 0; stage < law.stages.size(); ++stage) {
    const double from = std::max(threshold, law.stages[stage].from);
    const bool is_last = stage + 1 == law.stages.size();
    if (!is_last && law.stages[stage + 1].from <= from) continue;
    const double moment =
        moment_above(stage, from / unit) - (is_last ? 0 : moment_above(stage, law.stages[stage + 1].from / unit));
    sum += law.stages[stage].law.coefficient * std::pow(unit, law.stages[stage].law.exponent) * std::max(moment, 0.0);
  }
  return sum;
}

// With u = (range / scale)^shape, the share of cycles is exp(-u) du.
double weibull_mean(const RateLaw& law, const WeibullCycles& cycles, const std::vector<UpperGamma>& moments,
                    const PointLoad& load, const CycleK& k) {
  const double shape = cycles.ranges.shape;
  const double scale = cycles.ranges.scale;
  const auto rate_at = [&](double u) {
    const double range = scale * std::pow(u, 1 / shape);
    return cycle_rate(law, load, k, range, cycles.mean + cycles.mean_per_range * range);
  };
  if (rate_at(never_met) == 0) return 0;
  if (!moments.empty()) {
    return staged_mean(law, load, k.unit.size() * scale,
                       [&](std::size_t stage, double range) { return moments[stage](shape * std::log(range)); });
  }
  double harmless = 0;  // the root of u
  for (double step = std::sqrt(never_met) / 2; step > 1e-5; step /= 2)
    harmless += rate_at(std::pow(harmless + step, 2)) == 0 ? step : 0;
  const auto integrand = [&](double root) { return 2 * root * std::exp(-root * root) * rate_at(root * root); };
  using Rule = boost::math::quadrature::gauss<double, 20>;
  return Rule::integrate(integrand, harmless, harmless + 1) + Rule::integrate(integrand, harmless + 1, harmless + 3) +
         Rule::integrate(integrand, harmless + 3, harmless + 10);
}

}  // namespace

// With running sums from the largest range down, a law that ignores R costs a search and not a pass over the blocks.
class MeanRate::Blocks {
 public:
  Blocks(std::vector<Cycle> cycles, double total, const RateLaw& law) : cycles_(std::move(cycles)) {
    std::stable_sort(cycles_.begin(), cycles_.end(),
                     [](const Cycle& left, const Cycle& right) { return left.range > right.range; });
    for (Cycle& cycle : cycles_) {
      cycle.count /= total;
      if (cycle.count == 0) continue;
      mean_cube_ += cycle.count * cycle.range * cycle.range * cycle.range;
      extremes_ = {std::min(extremes_.least, cycle.mean - cycle.range / 2),
                   std::max(extremes_.largest, cycle.mean + cycle.range / 2), std::max(extremes_.range, cycle.range)};
    }
    if (cycles_.empty()) extremes_ = {0, 0, 0};
    for (std::size_t stage = 0; stage < law.stages.size() && cycles_.size() > 2 && has_closed_mean(law); ++stage) {
      std::vector<double>& moments = moments_.emplace_back(1, 0.0);
      for (const Cycle& cycle : cycles_)
        moments.push_back(moments.back() + cycle.count * std::pow(cycle.range, law.stages[stage].law.exponent));
    }
  }

  double mean_rate(const RateLaw& law, const PointLoad& load, const CycleK& k) const {
    if (moments_.empty()) {
      double sum = 0;
      for (const Cycle& cycle : cycles_) sum += cycle.count * cycle_rate(law, load, k, cycle.range, cycle.mean);
      return sum;
    }
    return staged_mean(law, load, k.unit.size(), [&](std::size_t stage, double range) {
      return moments_[stage][std::partition_point(cycles_.begin(), cycles_.end(),
                                                  [&](const Cycle& cycle) { return cycle.range > range; }) -
                             cycles_.begin()];
    });
  }

  const Extremes& extremes() const { return extremes_; }
  double typical_range() const { return std::cbrt(mean_cube_); }

 private:
  std::vector<Cycle> cycles_;
  std::vector<std::vector<double>> moments_;
  Extremes extremes_;
  double mean_cube_ = 0;
};

struct MeanRate::Counts {
  std::vector<UpperGamma> moments;  // of a Weibull law for each stage, if the growth law allows that
  std::optional<HistoryMixer> mixer;
  std::map<std::vector<long>, Blocks> by_shares;
  std::vector<long> shares;  // the key being sought, kept so that a search does not allocate
};

// A quantity is `mean` plus `unit` times the cycles of these blocks.
struct MeanRate::Counted {
  const Blocks* blocks = nullptr;
  double unit = 0;
  double mean = 0;
};

MeanRate::MeanRate(RateLaw law, std::vector<Condition> conditions)
    : law_(std::move(law)), conditions_(std::move(conditions)) {
  for (const Condition& condition : conditions_) {
    Counts& counts = *counts_.emplace_back(std::make_unique<Counts>());
    if (const auto* cycles = std::get_if<std::vector<Cycle>>(&condition.cycles)) {
      double total = 0;
      for (const Cycle& cycle : *cycles) total += cycle.count;
      counts.by_shares.try_emplace({}, *cycles, total, law_);
    } else if (const auto* weibull = std::get_if<WeibullCycles>(&condition.cycles)) {
      for (std::size_t stage = 0; stage < law_.stages.size() && has_closed_mean(law_); ++stage)
        counts.moments.emplace_back(1 + law_.stages[stage].law.exponent / weibull->ranges.shape);
    } else if (const auto* histories = std::get_if<LoadHistories>(&condition.cycles)) {
      counts.mixer.emplace(*histories);
    }
  }
}

MeanRate::~MeanRate() = default;

MeanRate::Counted MeanRate::count_of(std::size_t condition, const LoadVector& per_load) const {
  Counts& counts = *counts_[condition];
  if (!counts.mixer) return {&counts.by_shares.begin()->second, dot(conditions_[condition].combination, per_load), 0};
  const auto [unit, mean] = counts.mixer->split(per_load, counts.shares);
  auto found = counts.by_shares.find(counts.shares);
  if (found == counts.by_shares.end()) {
    found = counts.by_shares
                .try_emplace(counts.shares, repeating_blocks(counts.mixer->history_of(counts.shares)),
                             std::get<LoadHistories>(conditions_[condition].cycles).cycles, law_)
                .first;
  }
  return {&found->second, unit, mean};
}

// Each mode is counted by itself. The cycles are those of the most damaging one, and the others join them at the ranges
// that do their own damage. That is exact where the modes keep in proportion. Otherwise it takes them as in phase,
// which errs on the safe side.
double MeanRate::rate_of_histories(std::size_t condition, const PointLoad& load) const {
  const HistoryMixer& mixer = counts_[condition]->mixer.value();
  const ShearK shear = load.shear.value_or(ShearK{});
  const std::array<LoadVector, 3> modes{load.k, shear[0], shear[1]};
  const double span =
      std::max({mixer.largest_span(modes[0]), mixer.largest_span(modes[1]), mixer.largest_span(modes[2])});
  std::array<Counted, 3> counted;
  std::array<double, 3> ranges{};
  for (int mode = 0; mode < 3; ++mode) {
    if (mixer.largest_span(modes[mode]) <= 0.005 * span) continue;
    counted[mode] = count_of(condition, modes[mode]);
    ranges[mode] = counted[mode].unit * counted[mode].blocks->typical_range();
  }
  const auto lead = std::max_element(ranges.begin(), ranges.end()) - ranges.begin();
  if (ranges[lead] == 0) return 0;
  const auto unit = [&](int mode) {
    return std::copysign(counted[lead].unit * ranges[mode] / ranges[lead], mixer.covariance(modes[mode], modes[lead]));
  };
  const Modes mean{mixer.mean(modes[0]), mixer.mean(modes[1]), mixer.mean(modes[2])};
  return counted[lead].blocks->mean_rate(law_, load, {{unit(0), unit(1), unit(2)}, steady_of(load) + mean});
}

double MeanRate::operator()(const PointLoad& load) const {
  const ModalK modal{load.k, load.shear};
  double sum = 0;
  for (std::size_t index = 0; index < conditions_.size(); ++index) {
    const Condition& condition = conditions_[index];
    const Counts& counts = *counts_[index];
    const CycleK k{modal.under(condition.combination), steady_of(load)};
    if (counts.mixer) {
      sum += condition.share * rate_of_histories(index, load);
    } else if (const auto* weibull = std::get_if<WeibullCycles>(&condition.cycles)) {
      sum += condition.share * weibull_mean(law_, *weibull, counts.moments, load, k);
    } else if (k.unit.size() > 0) {
      sum += condition.share * counts.by_shares.begin()->second.mean_rate(law_, load, k);
    }
  }
  return sum;
}

MeanRate::Extremes MeanRate::extremes(const LoadVector& per_load, std::size_t condition) const {
  const auto scaled = [](const Extremes& own, double unit, double mean) {
    return Extremes{mean + std::min(unit * own.least, unit * own.largest),
                    mean + std::max(unit * own.least, unit * own.largest), std::abs(unit) * own.range};
  };
  if (const auto* weibull = std::get_if<WeibullCycles>(&conditions_[condition].cycles)) {
    const double mean = weibull->mean + weibull->mean_per_range * weibull->peak_range;
    return scaled({mean - weibull->peak_range / 2, mean + weibull->peak_range / 2, weibull->peak_range},
                  dot(conditions_[condition].combination, per_load), 0);
  }
  const Counted counted = count_of(condition, per_load);
  return scaled(counted.blocks->extremes(), counted.unit, counted.mean);
}

MeanRate::Extremes MeanRate::extremes(const LoadVector& per_load) const {
  Extremes all;
  for (std::size_t index = 0; index < conditions_.size(); ++index) {
    const Extremes own = extremes(per_load, index);
    all = {std::min(all.least, own.least), std::max(all.largest, own.largest), std::max(all.range, own.range)};
  }
  return all;
}

double MeanRate::largest_range(const ModalK& k) const {
  double largest = 0;
  for (std::size_t index = 0; index < conditions_.size(); ++index) {
    const auto shear_range = [&](int mode) { return k.shear ? extremes((*k.shear)[mode], index).range : 0; };
    largest = std::max(largest, Modes{extremes(k.opening, index).range, shear_range(0), shear_range(1)}.size());
  }
  return largest;
}

std::vector<LoadVector> MeanRate::typical_loads() const {
  std::vector<LoadVector> loads;
  for (std::size_t index = 0; index < conditions_.size(); ++index) {
    const Condition& condition = conditions_[index];
    const Counts& counts = *counts_[index];
    const auto add = [&](const LoadVector& combination, double range) {
      loads.push_back(ModalK{combination}.times(std::cbrt(condition.share) * range).opening);
    };
    if (const auto* weibull = std::get_if<WeibullCycles>(&condition.cycles)) {
      add(condition.combination, weibull->ranges.scale * std::cbrt(std::tgamma(1 + 3 / weibull->ranges.shape)));
    } else if (!counts.mixer) {
      add(condition.combination, counts.by_shares.begin()->second.typical_range());
    } else {
      for (const int load : std::get<LoadHistories>(condition.cycles).loads) {
        LoadVector alone{};
        alone[load] = 1;
        add(alone,
            std::max(2 * std::sqrt(counts.mixer->covariance(alone, alone)), std::abs(counts.mixer->mean(alone)) / 10));
      }
    }
  }
  return loads;
}

}  // namespace crackfront
