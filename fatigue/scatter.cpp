#include "fatigue/scatter.h"

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>

#include <algorithm>
#include <cmath>

namespace crackfront {

std::vector<Draw> draw_samples(const GrowthProblem& problem, const CrackSize& initial, const Scatter& scatter,
                               long count) {
  boost::random::mt19937_64 generator(scatter.seed);
  boost::random::normal_distribution<double> normal;
  const auto factor = [&](double variation) {
    const double variance = std::log1p(variation * variation);
    return std::exp(std::sqrt(variance) * normal(generator) - variance / 2);
  };
  std::vector<Draw> draws(count);
  for (Draw& draw : draws) {
    const double scale = factor(scatter.depth);
    const double slenderness = 1 / factor(scatter.aspect);
    const double depth = scale * initial.depth;
    draw.initial = {depth,
                    problem.half_length ? problem.half_length(depth) : scale * slenderness * initial.half_length};
    draw.factors = {std::pow(10, scatter.log_rate * normal(generator)), factor(scatter.threshold), factor(scatter.load),
                    factor(scatter.k), factor(scatter.toughness)};
  }
  return draws;
}

GrowthHistory grow_sample(const GrowthProblem& problem, const Draw& draw) {
  constexpr double coarse_step = 0.5;  // good to a few parts in a thousand
  return grow(problem, draw.initial, coarse_step, draw.factors);
}

LifeDistribution::LifeDistribution(const GrowthProblem& problem, const CrackSize& initial, const Scatter& scatter) {
  for (const Draw& draw : draw_samples(problem, initial, scatter, scatter.samples))
    lives_.push_back(grow_sample(problem, draw).life());
  std::sort(lives_.begin(), lives_.end());
}

Probability LifeDistribution::failure_by(double cycles) const {
  const auto samples = static_cast<double>(lives_.size());
  const double share =
      static_cast<double>(std::upper_bound(lives_.begin(), lives_.end(), cycles) - lives_.begin()) / samples;
  const double variance = share * (1 - share) / samples;
  const double pull = 1.96 * 1.96 / samples;
  const double middle = (share + pull / 2) / (1 + pull);
  const double reach = 1.96 * std::sqrt(variance + pull / (4 * samples)) / (1 + pull);
  return {share, std::sqrt(variance), share == 0 ? 0 : middle - reach, std::min(1.0, middle + reach)};
}

double LifeDistribution::quantile(double probability) const {
  return lives_[static_cast<std::size_t>(std::clamp(std::ceil(probability * static_cast<double>(lives_.size())), 1.0,
                                                    static_cast<double>(lives_.size()))) -
                1];
}

}  // namespace crackfront
