// What natural growth warns of.

#include <fmt/format.h>

#include <algorithm>

#include "growth/life_doubts.h"
#include "growth/outline/outline_growth.h"

namespace crackfront {

namespace {

constexpr double poor_kink = 15;  // degrees; K2 is then a seventh of K1

// The fronts are not grown again under other assumptions, so these say where the life as grown would have ended.
void warn_of_premises(const AssessmentSetup& setup, OutlineGrowth& grown) {
  const std::vector<FrontState>& states = grown.states;
  std::vector<ModalK> path;
  double chi = 0;
  for (const FrontState& state : states) {
    path.push_back(state.fastest);
    chi = std::max(chi, state.margin.point.chi);
  }
  warn_of_law_limits(setup.problem, path, setup.k_unit, grown.warnings);
  warn_of_plasticity_term(chi, grown.warnings);
  if (grown.lives.handbook) warn_of_given_stress(grown.lives.handbook->problem, grown.warnings);
  const auto failing = std::find_if(states.begin(), states.end(), [](const FrontState& state) {
    return state.safer_reserve < 1 && state.margin.reserve >= failing_reserve;
  });
  if (failing != states.end()) {
    grown.warnings.push_back(
        fmt::format("the answer may be UNSAFE: if the steel has a yield plateau, as most structural steels do, the "
                    "crack fails by front {}, after "
                    "{:.3g} cycles; set fracture.yield_plateau to true or false",
                    failing - states.begin() + 1, failing->cycles));
  }
  const std::vector<SaferAnswer>& known = grown.lives.safer_answers;
  if (omits_residual_stress(setup) &&
      std::none_of(known.begin(), known.end(), [](const SaferAnswer& answer) { return answer.name == "as_welded"; })) {
    grown.warnings.push_back(fmt::format(
        "the answer may be UNSAFE: the crack lies at a weld, and no residual stress is counted; {}", residual_remedy));
  }
}

void warn_of_turning(OutlineGrowth& grown) {
  constexpr int settling_fronts = 4;
  constexpr double notable_tearing = 0.3;
  const auto first_past = [&](double FrontState::*value, double limit, int from) {
    while (from < count(grown.states) && grown.states[from].*value <= limit) ++from;
    return from < count(grown.states) ? from + 1 : 0;
  };
  if (const int front = first_past(&FrontState::ignored_share, notable_tearing, 0))
    grown.warnings.push_back(
        fmt::format("the life may be too long: K3 is over {:g} of the K that drives the crack at front {}, and the "
                    "hoop stress leaves it out; set assessment.kink to \"richard\" or \"schoellmann\"",
                    notable_tearing, front));
  if (const int front = first_past(&FrontState::spread, notable_spread, 0))
    grown.warnings.push_back(
        fmt::format("the loads that cycle would each turn the crack another way, by over {:g} degrees at front {}; the "
                    "path is that of their weighted sum, and a real crack may take another or branch",
                    notable_spread, front));
  if (const int front = first_past(&FrontState::kink, poor_kink, settling_fronts))
    grown.warnings.push_back(
        fmt::format("the crack still kinks by over {:g} degrees at front {}, so its path is rough there; a smaller "
                    "assessment.step shows whether that matters",
                    poor_kink, front));
}

}  // namespace

std::string reason_for_end(const GrowthProblem& problem, const OutlineGrowth& grown, const KUnit& unit) {
  const FrontState& last = grown.states.back();
  if (grown.end == LifeEnd::arrest) return reason_for_arrest(problem, {last.fastest}, unit);
  if (grown.life() >= 1 || grown.end == LifeEnd::failed) return "";
  const bool has_grown = grown.life() > 0;
  return reason_for_no_life(problem, has_grown ? LifeEnd::final_size : grown.end, last.margin.point,
                            has_grown ? grown.states.front().k_range : 0, unit);
}

void warn_of_outline_growth(const AssessmentSetup& setup, OutlineGrowth& grown) {
  const std::vector<FrontState>& states = grown.states;
  const auto first_with = [&](const auto& test) { return std::find_if(states.begin(), states.end(), test); };
  const auto warn = [&](const std::string& line) { grown.warnings.push_back(line); };
  const KUnit& unit = setup.k_unit;
  if (grown.life() < 1 && grown.end != LifeEnd::failed) {
    warn("the crack is unacceptable as it is: its life ends before the first cycle, because " +
         reason_for_end(setup.problem, grown, unit));
  } else {
    warn_of_load_size(states.front().k_range, unit, grown.warnings);
  }
  warn_of_premises(setup, grown);
  const bool turns = setup.natural && setup.natural->kink;
  if (turns) warn_of_turning(grown);
  if (const auto kinked = first_with([](const FrontState& state) { return state.kink > poor_kink; });
      kinked != states.end() && !turns) {
    const auto worst =
        std::max_element(states.begin(), states.end(),
                         [](const FrontState& left, const FrontState& right) { return left.kink < right.kink; });
    warn(
        fmt::format("K2 would kink the crack by over {:g} degrees from front {} on, and by {:.0f} at front {}; a real "
                    "crack would turn out of the plane that this life keeps it in",
                    poor_kink, kinked - states.begin() + 1, worst->kink, worst - states.begin() + 1));
  }
  const auto snapping = first_with(
      [](const FrontState& state) { return state.ligament_reserve < 1 && state.margin.reserve >= failing_reserve; });
  if (snapping != states.end()) {
    warn(
        fmt::format("a thin ligament fails the fracture check at front {}, after {:.3e} cycles, and may snap through; "
                    "the life counts on the rest of the front to hold",
                    snapping - states.begin() + 1, snapping->cycles));
  }
  const double largest_range = setup.problem.rate->law().largest_range;
  if (const auto past = first_with([&](const FrontState& state) { return state.k_range > largest_range; });
      past != states.end()) {
    warn(
        fmt::format("the range of K passes the growth table's {} at front {}; its last slope is "
                    "carried on, which may be unsafe",
                    unit.text(largest_range), past - states.begin() + 1));
  }
  if (setup.premises.lacks_mean && grown.at_penetration() != nullptr && !setup.problem.fracture)
    warn("the spectrum gives no mean, so the opening area is that at half its largest range");
}

}  // namespace crackfront
