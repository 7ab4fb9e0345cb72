// The time integration of fronts whose markers each have their own speed, wherever they lie.
#pragma once

#include <functional>
#include <vector>

#include "growth/outline/front_advance.h"
#include "growth/outline/moving_crack.h"

namespace crackfront {

struct StepOutcome {
  double cycles = 0;
  double speed_ratio = 1;  // of the mean speeds after and before
  // In cycles:
  double error_from_step = 0;
  double error_from_tearing = 0;
  double error_from_k = 0;
};

// One solve a step: the two-step Adams-Bashforth rule moves each point, with the fronts' mean advance as the clock, and
// the cycles follow from the mean speeds at both ends of the step.
struct MarkerMotion {
  MarkedFronts fronts;
  std::vector<std::vector<FrontSpeed>> speeds;
  MarkerValues trends;  // of the speeds over their mean, per cycle; zero with no step before
  double last_duration = 0;

  // The advances of a share of the largest step. Returns the cycles that they would take at the present speeds.
  double plan(double step, double share, MarkerValues& advances) const;

  // `gaps` are what the step leaves. `speed_after` is empty if no front is left.
  StepOutcome judge(const MarkerValues& advances, const MarkerValues& gaps, double torn_area,
                    const std::function<FrontSpeed(int front, int marker)>& speed_after) const;

  // From the step that led to these fronts. A tear changes the speeds at once, and so shows no trend.
  void learn_trends(double duration, const StepOutcome& outcome, bool has_torn,
                    const std::function<double(int front, int marker)>& speed_before);

  bool is_in_doubt() const;  // whether a marker that is at rest would move within the error of K
};

}  // namespace crackfront
