#include "growth/verdicts.h"

#include <algorithm>
#include <cmath>

namespace crackfront {

RequiredLife judge_required_life(double life, double error, double required) {
  using Verdict = RequiredLife::Verdict;
  if (life < required) return {required, Verdict::not_reached};
  return {required, std::isinf(life) || life * (1 - error) >= required ? Verdict::reached : Verdict::within_error};
}

InspectionInterval judge_inspection(double life_if_missed, double safety_factor) {
  using Verdict = InspectionInterval::Verdict;
  return {life_if_missed / safety_factor, safety_factor,
          std::isnan(life_if_missed)   ? Verdict::unknown
          : std::isinf(life_if_missed) ? Verdict::any
          : life_if_missed > 0         ? Verdict::limited
                                       : Verdict::none_is_safe};
}

// Between fronts the cycles are linear in the logarithm of the size.
double life_from_size(const std::vector<FrontState>& states, double FlawShape::*size, double value, double life) {
  const auto after =
      std::find_if(states.begin(), states.end(), [&](const FrontState& state) { return state.shape.*size >= value; });
  if (after == states.end()) return std::isinf(life) ? std::nan("") : 0;
  if (after == states.begin()) return life;
  const FrontState& before = *(after - 1);
  return life - (before.cycles + (after->cycles - before.cycles) * std::log(value / before.shape.*size) /
                                     std::log(after->shape.*size / before.shape.*size));
}

const FrontState* first_penetration(const std::vector<FrontState>& states) {
  const auto found =
      std::find_if(states.begin(), states.end(), [](const FrontState& state) { return state.shape.is_through(); });
  return found == states.end() || found == states.begin() ? nullptr : &*found;
}

std::optional<bool> leaks_before_break(const std::vector<FrontState>& states, LifeEnd end) {
  if (states.front().shape.is_through()) return std::nullopt;
  const bool breaks =
      end == LifeEnd::fracture || end == LifeEnd::collapse || end == LifeEnd::instability || end == LifeEnd::severed;
  const FrontState* const leak = first_penetration(states);
  // The leak counts once the crack has stood as a through crack in earnest, with no thin ligament to hold it shut.
  const bool has_stood = leak != nullptr && std::any_of(leak, &states.back() + 1, [](const FrontState& state) {
                           return state.margin.reserve > 1 && state.ligament_reserve > 1;
                         });
  return has_stood || breaks ? std::optional(has_stood) : std::nullopt;
}

}  // namespace crackfront
