// Whether a flaw withstands its peak load.
#include "fatigue/crack_growth.h"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace crackfront {

namespace {

// A quantity under the primary loads: what stays, and the extremes of what the load factor multiplies.
struct Swing {
  double steady = 0;
  double least = 0;
  double largest = 0;

  double peak(double factor) const { return steady + factor * largest; }
  double magnitude(double factor) const { return std::max(-steady - factor * least, peak(factor)); }
};

struct PointK {
  Swing primary;
  double secondary = 0;
};

int points_of(const CrackSize& size) { return std::isnan(size.half_length) ? 1 : 2; }

Swing swing_of(const GrowthProblem& problem, const LoadVector& per_load) {
  const double steady = dot(problem.static_loads, per_load);
  if (problem.fracture && problem.fracture->peak_load) {
    const double peak = std::abs(dot(*problem.fracture->peak_load, per_load));
    return {steady, -peak, peak};
  }
  const MeanRate::Extremes cycling = problem.rate->extremes(per_load);
  return {steady, cycling.least, cycling.largest};
}

// One flaw, to be checked at any factors.
class FlawCheck {
 public:
  using ReferenceStress = std::function<double(const MembraneAndBending&)>;

  FlawCheck(const FlawCheck&) = default;  // in place of a move, which could throw
  FlawCheck(const GrowthProblem& problem, const FractureCheck* check, ReferenceStress reference)
      : problem_(problem), check_(check), reference_(std::move(reference)) {
    if (check == nullptr) return;
    membrane_ =
        check->peak_stress ? Swing{0, 0, std::abs(check->peak_stress->membrane)} : swing_of(problem, check->membrane);
    bending_ =
        check->peak_stress ? Swing{0, 0, std::abs(check->peak_stress->bending)} : swing_of(problem, check->bending);
  }

  void add_point(const LoadVector& k) { points_.push_back({swing_of(problem_, k), dot(problem_.residual_loads, k)}); }

  DiagramPoint diagram_point(const Factors& factors) const {
    const double reference = reference_({membrane_.magnitude(factors.load), bending_.magnitude(factors.load)});
    DiagramPoint point{reference / check_->strength.yield_strength, 0};
    for (const PointK& k : points_) {
      const double primary = factors.k * k.primary.peak(factors.load);
      const double secondary = factors.k * std::max(k.secondary, 0.0) *
                               (check_->residual_relaxes ? unrelaxed_share(check_->strength, reference) : 1);
      point.kr = std::max(point.kr, (primary + secondary) / (factors.toughness * check_->strength.toughness) +
                                        plasticity_correction(primary, secondary, point.lr));
    }
    return point;
  }

  std::optional<LifeEnd> failure(const Factors& factors) const {
    if (check_ != nullptr) {
      const DiagramPoint point = diagram_point(factors);
      if (point.lr >= check_->strength.largest_lr()) return LifeEnd::collapse;
      if (point.kr >= allowed_kr(check_->strength, point.lr)) return LifeEnd::fracture;
    }
    for (const PointK& k : points_) {
      if (factors.k * (k.primary.peak(factors.load) + k.secondary) >= problem_.rate->law().toughness)
        return LifeEnd::instability;
    }
    return std::nullopt;
  }

 private:
  const GrowthProblem& problem_;
  const FractureCheck* check_;  // null for the growth law's toughness alone
  ReferenceStress reference_;
  Swing membrane_;
  Swing bending_;
  boost::container::small_vector<PointK, 2> points_;  // those of a FrontK, checked at every step, need no heap
};

// The size must outlive it.
FlawCheck check_of(const GrowthProblem& problem, const FractureCheck* check, const CrackSize& size) {
  FlawCheck flaw(problem, check, [check, &size](const MembraneAndBending& stress) {
    return reference_stress(check->section, size, stress);
  });
  const FrontK k = k_within_limit(problem, size);
  for (int i = 0; i < points_of(size); ++i) flaw.add_point(k[i]);
  return flaw;
}

bool can_fail(const GrowthProblem& problem) { return problem.fracture || problem.rate->law().toughness < unbounded; }

}  // namespace

DiagramPoint assess_fracture(const GrowthProblem& problem, const FractureCheck& check, const CrackSize& size,
                             const Factors& factors) {
  return check_of(problem, &check, size).diagram_point(factors);
}

std::optional<LifeEnd> failure_at(const GrowthProblem& problem, const CrackSize& size, const Factors& factors) {
  if (!can_fail(problem)) return std::nullopt;
  return check_of(problem, problem.fracture ? &*problem.fracture : nullptr, size).failure(factors);
}

// Residual stress relaxes as the load rises, so the first factor that fails is sought from below.
FlawMargin margin_of(const GrowthProblem& problem, const LoadedFlaw& flaw) {
  FlawMargin margin;
  if (!can_fail(problem)) return margin;
  FlawCheck check(problem, problem.fracture ? &*problem.fracture : nullptr, flaw.reference_stress);
  for (const LoadVector& k : flaw.k) check.add_point(k);
  if (problem.fracture) margin.point = check.diagram_point({});
  const auto failure = [&](double load) { return check.failure({1, 1, load, 1, 1}); };
  double safe = 0;
  double failing = 1.0 / 64;
  while (!failure(failing)) {
    if (failing > 1e4) return margin;
    safe = std::exchange(failing, std::pow(2, 1.0 / 8) * failing);
  }
  for (int step = 0; step < 30; ++step) {
    const double middle = (safe + failing) / 2;
    (failure(middle) ? failing : safe) = middle;
  }
  margin.reserve = safe;
  margin.failure = failure(failing).value_or(LifeEnd::fracture);
  return margin;
}

double primary_peak(const GrowthProblem& problem, const LoadVector& per_load) {
  return swing_of(problem, per_load).peak(1);
}

}  // namespace crackfront
