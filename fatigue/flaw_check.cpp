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

int points_of(const CrackSize& size) { return std::isnan(size.half_length) ? 1 : 2; }

Swing swing_of(const GrowthProblem& problem, const LoadVector& per_load,
               std::optional<std::size_t> condition = std::nullopt) {
  const double steady = dot(problem.static_loads, per_load);
  if (problem.fracture && problem.fracture->peak_load) {
    const double peak = std::abs(dot(*problem.fracture->peak_load, per_load));
    return {steady, -peak, peak};
  }
  const MeanRate::Extremes cycling =
      condition ? problem.rate->extremes(per_load, *condition) : problem.rate->extremes(per_load);
  return {steady, cycling.least, cycling.largest};
}

// The three modes at one point. Within a condition each is taken at its own extreme, which is exact for loads that
// keep in proportion and open the crack most at their peak, and is safe for any other.
class PointK {
 public:
  PointK(const PointK&) = default;  // in place of a move, which could throw
  PointK& operator=(const PointK&) = default;
  PointK(const GrowthProblem& problem, const ModalK& k) : secondary_(k.under(problem.residual_loads)) {
    if (!k.shear) {
      conditions_.push_back({swing_of(problem, k.opening), Swing{}, Swing{}});
      return;
    }
    for (std::size_t condition = 0; condition < problem.rate->conditions().size(); ++condition) {
      conditions_.push_back({swing_of(problem, k.opening, condition), swing_of(problem, (*k.shear)[0], condition),
                             swing_of(problem, (*k.shear)[1], condition)});
    }
  }

  // The primary K of the condition that is worst together with `secondary`.
  Modes primary(double factor, const Modes& secondary) const {
    Modes worst{-unbounded, 0, 0};
    for (const auto& [opening, sliding, tearing] : conditions_) {
      const Modes own{opening.peak(factor), sliding.magnitude(factor), tearing.magnitude(factor)};
      if (std::isinf(worst.opening) || (own + secondary).open_size() > (worst + secondary).open_size()) worst = own;
    }
    return worst;
  }

  Modes secondary(bool credits_compression) const {
    return {credits_compression ? secondary_.opening : std::max(secondary_.opening, 0.0), std::abs(secondary_.sliding),
            std::abs(secondary_.tearing)};
  }

  double peak(double factor) const { return (primary(factor, secondary(true)) + secondary(true)).open_size(); }

 private:
  boost::container::small_vector<std::array<Swing, 3>, 1> conditions_;
  Modes secondary_;
};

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

  void add_point(const ModalK& k) { points_.emplace_back(problem_, k); }

  DiagramPoint diagram_point(const Factors& factors) const {
    const double reference = reference_({membrane_.magnitude(factors.load), bending_.magnitude(factors.load)});
    DiagramPoint point{reference / check_->strength.yield_strength, 0};
    const double unrelaxed = check_->residual_relaxes ? unrelaxed_share(check_->strength, reference) : 1;
    for (const PointK& k : points_) {
      const Modes secondary = unrelaxed * k.secondary(false);
      const Modes primary = k.primary(factors.load, secondary);
      const double rho = plasticity_correction(primary.open_size(), secondary.size(), point.lr);
      const double kr =
          factors.k * (primary + secondary).open_size() / (factors.toughness * check_->strength.toughness) + rho;
      if (kr <= point.kr) continue;
      point.kr = kr;
      point.chi = rho > 0 ? plasticity_parameter(primary.open_size(), secondary.size(), point.lr) : 0;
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
      if (factors.k * k.peak(factors.load) >= problem_.rate->law().toughness) return LifeEnd::instability;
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
  const FrontModes k = modes_within_limit(problem, size, true);
  for (int i = 0; i < points_of(size); ++i) flaw.add_point(k[i]);
  return flaw;
}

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
  for (std::size_t i = 0; i < flaw.k.size(); ++i)
    check.add_point({flaw.k[i], flaw.shear.empty() ? std::nullopt : std::optional(flaw.shear[i])});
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

double peak_k(const GrowthProblem& problem, const ModalK& k) { return PointK(problem, k).peak(1); }

}  // namespace crackfront
