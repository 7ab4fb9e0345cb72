#include "fatigue/rate_law.h"

#include <algorithm>
#include <cmath>

namespace crackfront {
namespace {

// Keeps the rate finite in the tail of a spectrum. The life ends before the peak load gets that far.
constexpr double least_reserve = 1e-3;

double power(const ParisLaw& law, double range) { return law.coefficient * std::pow(range, law.exponent); }

double staged_rate(const PowerStages& stages, double range) {
  const auto next = std::partition_point(stages.begin() + 1, stages.end(),
                                         [&](const PowerStage& stage) { return stage.from <= range; });
  return power(std::prev(next)->law, range);
}

// The interval that holds the value, and how far along it the value lies, held within the ends.
std::pair<std::size_t, double> bracket(const std::vector<double>& knots, double value) {
  const std::size_t upper = std::upper_bound(knots.begin() + 1, knots.end() - 1, value) - knots.begin();
  return {upper - 1, std::clamp((value - knots[upper - 1]) / (knots[upper] - knots[upper - 1]), 0.0, 1.0)};
}

PowerStages stages_through(const RateCurve& curve) {
  PowerStages stages;
  for (std::size_t i = 1; i < curve.ranges.size(); ++i) {
    const double exponent =
        std::log(curve.rates[i] / curve.rates[i - 1]) / std::log(curve.ranges[i] / curve.ranges[i - 1]);
    if (exponent > 80)
      throw std::invalid_argument(
          "the rate rises more steeply than the 80th power of the range; give a threshold for that part");
    stages.push_back(
        {i == 1 ? 0 : curve.ranges[i - 1], {curve.rates[i] / std::pow(curve.ranges[i], exponent), exponent}});
  }
  return stages;
}

}  // namespace

double Threshold::at(double ratio, bool is_shallow) const {
  double value = values.front();
  if (ratios.size() > 1) {
    const auto [lower, share] = bracket(ratios, ratio);
    value = values[lower] + share * (values[lower + 1] - values[lower]);
  }
  if (exponent != 0 && ratio > 0) value *= std::pow(1 - ratio, exponent);
  return is_shallow ? std::min(value, if_shallow) : value;
}

double RateLaw::rate(double range, double ratio, double least) const {
  if (range <= least) return 0;
  return stages.empty() ? formula(range, ratio, least) : staged_rate(stages, range);
}

bool has_usual_rate(const RateLaw& law) {
  const double rate = law.rate(usual_k_range, 0, 0);
  const double reach = std::min(law.largest_range, 0.9 * law.toughness);
  return (rate >= 1e-5 && rate <= 1e-2) || (reach < usual_k_range && reach > usual_k_range / 4);
}

RateLaw multi_stage_law(const std::vector<ParisLaw>& stages) {
  if (stages.empty()) throw std::invalid_argument("a growth law needs one or more stages");
  RateLaw law{{{0, stages.front()}}};
  for (std::size_t i = 1; i < stages.size(); ++i) {
    const double from =
        std::pow(stages[i].coefficient / stages[i - 1].coefficient, 1 / (stages[i - 1].exponent - stages[i].exponent));
    if (stages[i].exponent == stages[i - 1].exponent || !std::isfinite(from) || from <= law.stages.back().from)
      throw std::invalid_argument(
          "each stage must meet the one before it at a higher range of K than that one started");
    law.stages.push_back({from, stages[i]});
  }
  return law;
}

RateLaw walker_law(const ParisLaw& law, double gamma) {
  return {{}, [=](double range, double ratio, double /*threshold*/) {
            return power(law, range / std::pow(1 - ratio, 1 - gamma));
          }};
}

RateLaw forman_law(const ParisLaw& law, double toughness) {
  const auto formula = [=](double range, double ratio, double /*threshold*/) {
    const double allowed = (1 - ratio) * toughness;
    return power(law, range) / std::max(allowed - range, least_reserve * allowed);
  };
  return {{}, formula, {}, toughness};
}

RateLaw nasgro_law(const Nasgro& constants) {
  if (!(constants.constraint > 0)) throw std::invalid_argument("the constraint factor alpha must be greater than zero");
  const double alpha = constants.constraint;
  const double a0 = (0.825 - 0.34 * alpha + 0.05 * alpha * alpha) *
                    std::pow(std::cos(std::acos(0.0) * constants.stress_ratio), 1 / alpha);
  const double a1 = (0.415 - 0.071 * alpha) * constants.stress_ratio;
  const double a3 = 2 * a0 + a1 - 1;
  const double a2 = 1 - a0 - a1 - a3;
  const auto formula = [=](double range, double ratio, double threshold) {
    const double opening =
        ratio < 0 ? a0 + a1 * std::max(ratio, -2.0) : std::max(ratio, a0 + ratio * (a1 + ratio * (a2 + ratio * a3)));
    const double largest = range / (1 - ratio);
    return power(constants.law, (1 - opening) * largest) * std::pow(1 - threshold / range, constants.p) /
           std::pow(std::max(1 - largest / constants.toughness, least_reserve), constants.q);
  };
  return {{}, formula, {}, constants.toughness};
}

RateLaw tabulated_law(const std::vector<RateCurve>& curves) {
  RateLaw law;
  std::vector<double> ratios;
  std::vector<PowerStages> stages;
  for (const RateCurve& curve : curves) {
    ratios.push_back(curve.ratio);
    stages.push_back(stages_through(curve));
    law.largest_range = std::min(law.largest_range, curve.ranges.back());
    law.least_range = std::max(law.least_range, curve.ranges.front());
  }
  if (curves.size() > 1) law.least_ratio = ratios.front();
  if (!std::isnan(ratios.back())) law.largest_ratio = ratios.back();  // a lone curve need not state its R
  if (curves.size() == 1) {
    law.stages = stages.front();
    return law;
  }
  law.formula = [=](double range, double ratio, double /*threshold*/) {
    const auto [lower, share] = bracket(ratios, ratio);
    return std::pow(staged_rate(stages[lower], range), 1 - share) *
           std::pow(staged_rate(stages[lower + 1], range), share);
  };
  return law;
}

RateLaw split_at_half(const RateLaw& low, const RateLaw& high) {
  RateLaw law;
  law.formula = [=](double range, double ratio, double threshold) {
    return (ratio < 0.5 ? low : high).rate(range, ratio, threshold);
  };
  law.toughness = std::min(low.toughness, high.toughness);
  law.largest_range = std::min(low.largest_range, high.largest_range);
  law.least_range = std::max(low.least_range, high.least_range);
  law.least_ratio = low.least_ratio;
  law.largest_ratio = high.largest_ratio;
  return law;
}

}  // namespace crackfront
