#include "fatigue/law_fit.h"

#include <Eigen/Core>

namespace crackfront {
namespace {

struct Logarithms {
  Eigen::ArrayXd ranges;
  Eigen::ArrayXd rates;
};

Logarithms valid_logarithms(const std::vector<RatePoint>& points, double least_rate, double largest_rate) {
  std::vector<double> values;
  for (const RatePoint& point : points) {
    if (point.flaw.empty() && point.rate >= least_rate && point.rate <= largest_rate)
      values.insert(values.end(), {std::log10(point.k_range), std::log10(point.rate)});
  }
  const Eigen::Map<const Eigen::Array2Xd> pairs(values.data(), 2, static_cast<long>(values.size()) / 2);
  return {pairs.row(0), pairs.row(1)};
}

double spread(const Eigen::ArrayXd& values) { return (values - values.mean()).square().sum(); }
double slope(const Eigen::ArrayXd& x, const Eigen::ArrayXd& y) {
  return ((x - x.mean()) * (y - y.mean())).sum() / spread(x);
}

}  // namespace

std::optional<ParisFit> fit_paris(const std::vector<RatePoint>& points, std::optional<double> exponent) {
  const auto [x, y] = valid_logarithms(points, 0, unbounded);
  const long freedom = x.size() - (exponent ? 1 : 2);
  if (freedom < 1 || (!exponent && spread(x) < 1e-12)) return std::nullopt;
  const double m = exponent ? *exponent : slope(x, y);
  const Eigen::ArrayXd coefficients = y - m * x;
  const double deviation = std::sqrt(spread(coefficients) / static_cast<double>(freedom));
  return ParisFit{
      {std::pow(10, coefficients.mean()), m}, deviation, exponent ? 0 : deviation / std::sqrt(spread(x)), x.size()};
}

std::optional<double> fit_threshold(const std::vector<RatePoint>& points) {
  constexpr double slack = 1 + 1e-9;
  const auto [ranges, rates] = valid_logarithms(points, threshold_rate / slack, 10 * threshold_rate * slack);
  if (rates.size() < 5 || rates.maxCoeff() - rates.minCoeff() < 0.5)
    return std::nullopt;  // the points must span the decade
  return std::pow(10, ranges.mean() + slope(rates, ranges) * (std::log10(threshold_rate) - rates.mean()));
}

}  // namespace crackfront
