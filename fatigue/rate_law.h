// Growth laws: mm/cycle from the range of K, in MPa sqrt(mm), and the ratio R of its least to its largest value.
#pragma once

#include <functional>
#include <limits>
#include <stdexcept>
#include <vector>

#include "fatigue/growth_law.h"

namespace crackfront {

constexpr double unbounded = std::numeric_limits<double>::infinity();

// The range of K below which a cycle does no harm.
struct Threshold {
  std::vector<double> ratios{0};  // ascending values of R; linear between them and constant outside
  std::vector<double> values{0};
  double exponent = 0;            // of a further factor (1 - R), for R > 0
  double if_shallow = unbounded;  // the most that a surface flaw under 1 mm deep may count on

  double at(double ratio, bool is_shallow) const;
  bool depends_on_ratio() const { return ratios.size() > 1 || exponent != 0; }
};

struct PowerStage {
  double from = 0;  // the range of K at which it takes over
  ParisLaw law;
};
using PowerStages = std::vector<PowerStage>;

// Either `stages`, which hold at any R, or `formula`.
struct RateLaw {
  PowerStages stages;
  std::function<double(double range, double ratio, double threshold)> formula = {};
  Threshold threshold = {};
  double toughness = unbounded;      // the K at which the formula runs away
  double largest_range = unbounded;  // that the law's data reach
  double least_range = 0;            // this and the next two: likewise
  double least_ratio = -unbounded;
  double largest_ratio = unbounded;

  // `ratio` is minus infinity for a cycle that never opens the crack. `least` is the threshold that applies.
  double rate(double range, double ratio, double least) const;
  bool depends_on_ratio() const { return stages.empty() || threshold.depends_on_ratio(); }
};

// Whether it gives what structural metals do at a range of 20 MPa sqrt(m), or rightly ends short of that.
bool has_usual_rate(const RateLaw& law);
constexpr double usual_k_range = 632.4555320336759;

// Each stage takes over where it meets the one before. Throws std::invalid_argument unless those points ascend.
RateLaw multi_stage_law(const std::vector<ParisLaw>& stages);

// C (range / (1 - R)^(1 - gamma))^m
RateLaw walker_law(const ParisLaw& law, double gamma);

// C range^m / ((1 - R) toughness - range)
RateLaw forman_law(const ParisLaw& law, double toughness);

// C ((1 - f) / (1 - R) range)^m (1 - threshold / range)^p / (1 - largest K / toughness)^q, with Newman's opening f.
struct Nasgro {
  ParisLaw law;
  double p = 0;
  double q = 0;
  double toughness = 0;
  double constraint = 0;    // alpha
  double stress_ratio = 0;  // the largest stress over the flow stress
};
RateLaw nasgro_law(const Nasgro& constants);

// Power laws between the points of each curve and beyond its ends; the logarithm of the rate is linear in R between
// curves. Ranges and rates ascend within a curve, and ratios from curve to curve.
struct RateCurve {
  double ratio = 0;
  std::vector<double> ranges;
  std::vector<double> rates;
};
RateLaw tabulated_law(const std::vector<RateCurve>& curves);

// One law below R = 0.5 and another from there on. It has the limits of both, and no threshold until given one.
RateLaw split_at_half(const RateLaw& low, const RateLaw& high);

}  // namespace crackfront
