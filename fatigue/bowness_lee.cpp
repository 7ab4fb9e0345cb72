// The three-dimensional Mk of Bowness and Lee. The coefficients come from two public transcriptions, not from the
// paper.

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "fatigue/weld_magnification.h"

namespace crackfront {
namespace {

// Highest power first.
double polynomial(std::initializer_list<double> coefficients, double argument) {
  double value = 0;
  for (const double coefficient : coefficients) value = value * argument + coefficient;
  return value;
}

// One logarithm serves the many powers of a base, which a Monte Carlo run would spend most of its time on.
class PowersOf {
 public:
  explicit PowersOf(double base) : logarithm_(std::log(base)) {}
  double operator()(double exponent) const { return std::exp(exponent * logarithm_); }

 private:
  double logarithm_;
};

std::array<double, 3> ratios_within_range(const WeldToeCrack& crack) {
  return {std::clamp(crack.depth_ratio, 0.005, 0.9), std::clamp(crack.aspect_ratio, 0.1, 1.0),
          std::clamp(crack.footprint_ratio, 0.5, 2.75)};
}

double deepest_membrane(double x, double r, double l) {
  const PowersOf x_to(x);
  const PowersOf rest_to(1 - x);
  const double g1 = polynomial({-1.0343, -0.15657, 1.3409}, r);
  const double g2 = 1.3218 * std::pow(r, -0.61153);
  const double g3 = polynomial({-0.87238, 1.2788}, r);
  const double g4 = polynomial({-0.46190, 0.67090, -0.37571, 4.6511}, r);
  const double g5 = polynomial({-0.015647, 0.090889, -0.17180, -0.24587}, l);
  const double g6 = polynomial({-0.20136, 0.93311, -0.41496}, l);
  const double g7 = polynomial({0.20188, -0.97857, 0.068225}, l);
  const double g8 = polynomial({-0.027338, 0.12551, -11.218}, l);
  return 0.43358 * x_to(g1 + std::pow(g2 * x, g3)) + 0.93163 * std::exp(x_to(-0.050966)) + g4 -
         0.21521 * rest_to(176.4199) + 2.8141 * x_to(-0.10740 * x) + 0.33994 * x_to(g5) + 1.9493 * x_to(0.23003) +
         polynomial({g6, g7, g8}, x);
}

double deepest_bending(double x, double r, double l) {
  const PowersOf x_to(x);
  const PowersOf rest_to(1 - x);
  if (x > 0.5) return 1;
  const double g1 = polynomial({-0.014992, -0.021401, -0.23851}, r);
  const double g2 = 0.61775 * std::pow(r, -1.0278);
  const double g3 = polynomial({0.00013242, -1.4744}, r);
  const double g4 = polynomial({-0.28783, 0.58706, -0.37198, -0.89887}, r);
  const double g5 = polynomial({-17.195, 12.468, -0.51662}, x);
  const double g6 = polynomial({-0.059798, 0.38091, -0.802202, 0.31906}, l);
  const double g7 = polynomial({-0.35848, 1.3975, -1.7535}, l);
  const double g8 = polynomial({0.31288, -1.3599, 1.6611}, l);
  const double g9 = polynomial({-0.001470, -0.0025074, -0.0089846}, l);
  return 0.065916 * x_to(g1 + std::pow(g2 * x, g3)) + 0.52086 * std::exp(x_to(-0.10364)) + g4 -
         0.021950 * rest_to(2.8086) + 0.021403 * x_to(g5) + 0.23344 * x_to(g6) - 0.14827 * x_to(-0.20077) +
         polynomial({g7, g8, g9}, x);
}

double surface_membrane(double x, double r, double l) {
  const PowersOf x_to(x);
  const PowersOf rest_to(1 - x);
  const double q = 1 / r;
  const double g1 = polynomial({0.0078157, -0.070664, 1.8508}, q);
  const double g2 = polynomial({-0.000054546, 0.00013651, -0.00047844}, l);
  const double g3 = polynomial({0.00049192, -0.0013595, 0.011400}, l);
  const double g4 = polynomial({0.0071654, -0.033399, -0.25064}, l);
  const double g5 = polynomial({-0.018640, 0.24311, -1.7644}, q);
  const double g6 = polynomial({-0.0016713, 0.0090620, -0.016479}, l);
  const double g7 = polynomial({-0.0031615, -0.010944, 0.13967}, l);
  const double g8 = polynomial({-0.045206, 0.32380, -0.68935, 1.4954}, l);
  const double g9 = polynomial({-0.25473, 0.40928, 0.0021892}, r);
  const double g10 = polynomial({37.423, -15.741, 64.903}, r);
  const double g11 = polynomial({-0.10553, 0.59894, -1.0942, -1.2650}, l);
  const double g12 = polynomial({0.043891, -0.24898, 0.44732, 0.60136}, l);
  const double g13 = polynomial({-0.011411, 0.004369, 0.51732}, r);
  return (g1 * x_to(polynomial({g2, g3, g4}, q)) + g5 * rest_to(polynomial({g6, g7, g8}, q))) *
         (polynomial({-0.28639, 0.35411, 1.6430}, r) * x_to(g9) + 0.27449 * rest_to(g10)) *
         (g11 * x_to(0.75429) + g12 * std::exp(x_to(g13)));
}

double surface_bending(double x, double r, double l) {
  const PowersOf x_to(x);
  const PowersOf rest_to(1 - x);
  const double q = 1 / r;
  const double g1 = polynomial({0.0023232, -0.00037156, 4.5985}, q);
  const double g2 = polynomial({-0.000044010, 0.00014425, -0.00086706}, l);
  const double g3 = polynomial({0.00039951, -0.0013715, 0.014251}, l);
  const double g4 = polynomial({0.0046169, -0.017917, -0.16335}, l);
  const double g5 = polynomial({-0.018524, 0.27810, -5.4253}, q);
  const double g6 = polynomial({-0.00037981, 0.0025078, 0.00014693}, l);
  const double g7 = polynomial({-0.0038508, 0.0023212, -0.026862}, l);
  const double g8 = polynomial({-0.011911, 0.082625, -0.16086, 1.2302}, l);
  const double g9 = polynomial({0.27798, -1.2144, -2.4680, 0.099981}, x);
  const double g10 = polynomial({-0.25922, 0.39566, 0.011759}, r);
  const double g11 = polynomial({6.5964, 55.787, 37.053}, r);
  const double g12 = polynomial({-0.14895, 0.815, -1.4795, -0.89808}, l);
  const double g13 = polynomial({0.055459, -0.30180, 0.54154, 0.53433}, l);
  const double g14 = polynomial({-0.01343, 0.0066702, 0.75939}, r);
  return (g1 * x_to(polynomial({g2, g3, g4}, q)) + g5 * rest_to(polynomial({g6, g7, g8}, q)) + g9) *
         (polynomial({-0.35006, 0.40768, 1.7053}, r) * x_to(g10) + 0.24988 * rest_to(g11)) *
         (g12 * x_to(0.94761) + g13 * std::exp(x_to(g14)));
}

}  // namespace

MembraneAndBending deepest_point_magnification(const WeldToeCrack& crack) {
  const auto [x, r, l] = ratios_within_range(crack);
  return {std::max(1.0, deepest_membrane(x, r, l)), std::max(1.0, deepest_bending(x, r, l))};
}

MembraneAndBending surface_point_magnification(const WeldToeCrack& crack) {
  const auto [x, r, l] = ratios_within_range(crack);
  return {std::max(1.0, surface_membrane(x, r, l)), std::max(1.0, surface_bending(x, r, l))};
}

std::string magnification_limit_passed(const WeldToeCrack& crack) {
  constexpr double slack = 1 + 1e-9;
  if (slack * crack.depth_ratio < 0.005 || crack.depth_ratio > 0.9 * slack) return "a/B is outside 0.005 to 0.9";
  if (slack * crack.aspect_ratio < 0.1 || crack.aspect_ratio > slack) return "a/c is outside 0.1 to 1";
  if (slack * crack.footprint_ratio < 0.5) return "L/B is below 0.5";
  return {};
}

}  // namespace crackfront
