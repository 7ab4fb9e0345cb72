// A crack grown from one flaw to the end of its life.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "fatigue/failure_diagram.h"

namespace crackfront {

struct FractureCheck {
  Strength strength;
  CrackedSection section;
  LoadVector membrane{};  // this and the next: the stress of each load case in the section
  LoadVector bending{};
  std::optional<LoadVector> peak_load;            // in place of the spectrum's own extremes; it may act either way
  std::optional<MembraneAndBending> peak_stress;  // in place of that from `membrane` and `bending`
  bool residual_relaxes = false;
};

struct GrowthProblem {
  std::shared_ptr<const MeanRate> rate;
  ShapeSource source;
  std::function<double(double depth)> half_length;  // empty for a free shape
  LoadVector static_loads{};                        // this and the next: the factor on each load case
  LoadVector residual_loads{};
  CrackSize final_size{unbounded, unbounded};
  CrackSize limit{unbounded, unbounded};  // at which the crack breaks out of the body
  bool is_surface_flaw = true;
  std::optional<FractureCheck> fracture;
};

// By the diagram, or by a toughness in the growth law.
inline bool can_fail(const GrowthProblem& problem) {
  return problem.fracture || problem.rate->law().toughness < unbounded;
}
bool cycles_in_proportion(const GrowthProblem& problem);  // every condition is a multiple of one combination of loads

// The formulas for K have no value on the limit itself, so the size is held just short of it.
FrontK k_within_limit(const GrowthProblem& problem, const CrackSize& size);
FrontModes modes_within_limit(const GrowthProblem& problem, const CrackSize& size, bool at_peak = false);

// What a point with this K feels, with the problem's steady loads.
PointLoad load_at(const GrowthProblem& problem, const ModalK& k, bool is_shallow = false);

// Every load that acts as one: those that cycle, and then the static and the residual loads, if there are any.
std::vector<LoadVector> acting_loads(const GrowthProblem& problem);

// One draw of the quantities that scatter, as factors on the problem's own.
struct Factors {
  double rate = 1;
  double threshold = 1;
  double load = 1;  // of those that cycle
  double k = 1;
  double toughness = 1;
};

struct DiagramPoint {
  double lr = 0;
  double kr = 0;
  double chi = 0;  // of the plasticity term, where that adds to Kr
};
DiagramPoint assess_fracture(const GrowthProblem& problem, const FractureCheck& check, const CrackSize& size,
                             const Factors& factors = {});

enum class LifeEnd { final_size, penetration, edge, fracture, collapse, instability, arrest, severed, failed };

// By the diagram, or by the toughness in the growth law.
std::optional<LifeEnd> failure_at(const GrowthProblem& problem, const CrackSize& size, const Factors& factors = {});

// The same checks for a crack of any shape.
struct LoadedFlaw {
  std::vector<LoadVector> k;  // at the points of its fronts
  std::function<double(const MembraneAndBending&)> reference_stress;
  std::vector<ShearK> shear = {};  // at those points, if there is any
};

struct FlawMargin {
  DiagramPoint point;
  double reserve = unbounded;  // the factor on the loads that cycle, or on the peak load, at which it fails
  LifeEnd failure = LifeEnd::fracture;
};

FlawMargin margin_of(const GrowthProblem& problem, const LoadedFlaw& flaw);

// The largest value that a quantity linear in the load cases takes under the primary loads.
double primary_peak(const GrowthProblem& problem, const LoadVector& per_load);
double peak_k(const GrowthProblem& problem, const ModalK& k);  // of all modes, with the residual loads

struct GrowthHistory {
  std::vector<CrackSize> sizes;
  std::vector<double> cycles;
  LifeEnd end = LifeEnd::arrest;

  double life() const { return end == LifeEnd::arrest ? unbounded : cycles.back(); }

  // Where the crack first gets this deep: its half-length and the cycles. Empty if it never does.
  std::optional<std::pair<double, double>> reach(double depth) const;
};

constexpr double fine_growth_step = 0.02;

// Each step multiplies depth times half-length by exp(step), so either of them may stand still.
GrowthHistory grow(const GrowthProblem& problem, const CrackSize& initial, double step = fine_growth_step,
                   const Factors& factors = {});

}  // namespace crackfront
