#include "fatigue/mean_rate.h"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <boost/math/interpolators/cardinal_cubic_b_spline.hpp>
#include <cmath>
#include <map>

namespace crackfront {
namespace {

// A crack that fewer than one cycle in 1e10 can move has stopped, as no structure meets so many.
constexpr double never_met = 23;

// Histories are counted again when a load case's share of the sum has moved by this much.
constexpr double share_step = 0.01;

// A table of many steep stages would lose its digits in the differences of moments.
bool has_closed_mean(const RateLaw& law) {
  return !law.depends_on_ratio() && std::all_of(law.stages.begin(), law.stages.end(), [&](const PowerStage& stage) {
    return law.stages.size() <= 3 && stage.law.exponent <= 20;
  });
}

double ratio_of(double range, double mean) {
  return mean + range / 2 > 0 ? std::min((mean - range / 2) / (mean + range / 2), 1 - 1e-12) : -unbounded;
}

double cycle_rate(const RateLaw& law, const PointLoad& load, double unit, double range, double mean) {
  const double ratio = ratio_of(std::abs(unit) * range, unit * mean + load.steady_k);
  return law.rate(std::abs(unit) * range, ratio, load.threshold_factor * law.threshold.at(ratio, load.is_shallow));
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

// With u = (range / scale)^shape, the share of cycles is exp(-u) du.
double weibull_mean(const RateLaw& law, const WeibullCycles& cycles, const std::vector<UpperGamma>& moments,
                    const PointLoad& load, double unit) {
  const double shape = cycles.ranges.shape;
  const double scale = cycles.ranges.scale;
  const auto rate_at = [&](double u) {
    const double range = scale * std::pow(u, 1 / shape);
    return cycle_rate(law, load, unit, range, cycles.mean + cycles.mean_per_range * range);
  };
  if (rate_at(never_met) == 0) return 0;
  if (!moments.empty()) {
    return staged_mean(law, load, std::abs(unit) * scale,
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

  double mean_rate(const RateLaw& law, const PointLoad& load, double unit) const {
    if (moments_.empty()) {
      double sum = 0;
      for (const Cycle& cycle : cycles_) sum += cycle.count * cycle_rate(law, load, unit, cycle.range, cycle.mean);
      return sum;
    }
    return staged_mean(law, load, std::abs(unit), [&](std::size_t stage, double range) {
      return moments_[stage][std::partition_point(cycles_.begin(), cycles_.end(),
                                                  [&](const Cycle& cycle) { return cycle.range > range; }) -
                             cycles_.begin()];
    });
  }

  const Extremes& extremes() const { return extremes_; }

 private:
  std::vector<Cycle> cycles_;
  std::vector<std::vector<double>> moments_;
  Extremes extremes_;
};

struct MeanRate::Counts {
  std::vector<UpperGamma> moments;  // of a Weibull law for each stage, if the growth law allows that
  std::vector<double> spans;        // of each history
  std::map<std::vector<long>, Blocks> by_shares;
  std::vector<long> shares;  // the key being sought, kept so that a search does not allocate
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
      for (const std::vector<double>& values : histories->values) {
        const auto [least, largest] = std::minmax_element(values.begin(), values.end());
        counts.spans.push_back(*largest > *least ? *largest - *least : std::max(std::abs(*largest), 1e-300));
      }
    }
  }
}

MeanRate::~MeanRate() = default;

std::pair<const MeanRate::Blocks&, double> MeanRate::blocks_of(std::size_t condition,
                                                               const LoadVector& per_load) const {
  Counts& counts = *counts_[condition];
  const auto* const histories = std::get_if<LoadHistories>(&conditions_[condition].cycles);
  if (histories == nullptr)
    return {counts.by_shares.begin()->second, dot(conditions_[condition].combination, per_load)};

  const auto part = [&](std::size_t i) { return per_load[histories->loads[i]] * counts.spans[i]; };
  double unit = 1e-300;
  for (std::size_t i = 0; i < counts.spans.size(); ++i) unit = std::max(unit, std::abs(part(i)));
  std::vector<long>& shares = counts.shares;
  shares.clear();
  for (std::size_t i = 0; i < counts.spans.size(); ++i) shares.push_back(std::lround(part(i) / unit / share_step));
  if (counts.by_shares.count(shares) == 0) {
    std::vector<double> sum(histories->values.front().size(), 0);
    for (std::size_t i = 0; i < shares.size(); ++i) {
      const double factor = share_step * static_cast<double>(shares[i]) / counts.spans[i];
      for (std::size_t step = 0; step < sum.size(); ++step) sum[step] += factor * histories->values[i][step];
    }
    std::vector<Cycle> cycles = rainflow_blocks(sum);
    if (cycles.empty()) cycles = {{0, sum.front(), 1}};
    counts.by_shares.try_emplace(shares, std::move(cycles), histories->cycles, law_);
  }
  return {counts.by_shares.at(shares), unit};
}

double MeanRate::operator()(const PointLoad& load) const {
  double sum = 0;
  for (std::size_t index = 0; index < conditions_.size(); ++index) {
    const Condition& condition = conditions_[index];
    if (const auto* weibull = std::get_if<WeibullCycles>(&condition.cycles)) {
      sum += condition.share *
             weibull_mean(law_, *weibull, counts_[index]->moments, load, dot(condition.combination, load.k));
    } else if (const auto [blocks, unit] = blocks_of(index, load.k); unit != 0) {
      sum += condition.share * blocks.mean_rate(law_, load, unit);
    }
  }
  return sum;
}

MeanRate::Extremes MeanRate::extremes(const LoadVector& per_load) const {
  Extremes all;
  const auto add = [&](const Extremes& own, double unit) {
    all = {std::min({all.least, unit * own.least, unit * own.largest}),
           std::max({all.largest, unit * own.least, unit * own.largest}),
           std::max(all.range, std::abs(unit) * own.range)};
  };
  for (std::size_t index = 0; index < conditions_.size(); ++index) {
    if (const auto* weibull = std::get_if<WeibullCycles>(&conditions_[index].cycles)) {
      const double mean = weibull->mean + weibull->mean_per_range * weibull->peak_range;
      add({mean - weibull->peak_range / 2, mean + weibull->peak_range / 2, weibull->peak_range},
          dot(conditions_[index].combination, per_load));
    } else {
      const auto [blocks, unit] = blocks_of(index, per_load);
      add(blocks.extremes(), unit);
    }
  }
  return all;
}

}  // namespace crackfront
