// The yes-or-no answers of a life. Each is computed here alone, and every writer shows that value.
#pragma once

#include <optional>
#include <vector>

#include "growth/outline/front_state.h"

namespace crackfront {

// Whether a life meets the one that is required, once its numerical error is taken off.
struct RequiredLife {
  enum class Verdict { reached, within_error, not_reached };
  double cycles = 0;
  Verdict verdict = Verdict::not_reached;
};
RequiredLife judge_required_life(double life, double error, double required);  // the error is a share of the life

struct InspectionInterval {
  enum class Verdict {
    limited,
    any,           // a crack that can be missed arrests
    none_is_safe,  // the life ends before the crack can be found
    unknown        // this crack arrests short of the size that can be missed
  };
  double cycles = 0;  // infinite for `any`, and NaN for `unknown`
  double safety_factor = 1;
  Verdict verdict = Verdict::unknown;
};
// From the life of the largest crack that an inspection can miss, which is NaN if that is not known.
InspectionInterval judge_inspection(double life_if_missed, double safety_factor);
// That life, along fronts that end after `life` cycles.
double life_from_size(const std::vector<FrontState>& states, double FlawShape::*size, double value, double life);

// The first front that is through the wall; null if none is, or if the crack starts so.
const FrontState* first_penetration(const std::vector<FrontState>& states);
// For fronts that were checked for fracture. Empty if the growth stops before the crack either leaks or breaks.
std::optional<bool> leaks_before_break(const std::vector<FrontState>& states, LifeEnd end);

// Such a life says little, whatever is asked of it.
inline bool is_large_life_error(double error) { return error > 0.25; }

}  // namespace crackfront
