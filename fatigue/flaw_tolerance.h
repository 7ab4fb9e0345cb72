// What an assessor asks beside the life.
#pragma once

#include <optional>

#include "fatigue/crack_growth.h"

namespace crackfront {

// The crack scaled to another depth: along the problem's own path if it has one, and else in proportion.
CrackSize resized(const GrowthProblem& problem, const CrackSize& size, double depth);

// The size at which the crack fails: that at the end of its life, or failing that, the last shape enlarged. Empty if it
// breaks out of the body first.
std::optional<CrackSize> critical_size(const GrowthProblem& problem, const GrowthHistory& history);

// The largest flaw of the initial shape that lasts so many cycles. Empty if not even one of `least_depth` does.
std::optional<CrackSize> tolerable_flaw(const GrowthProblem& problem, const CrackSize& initial, double cycles,
                                        double least_depth);

// The growth from the deepest crack that an inspection can miss. It has no cycles if the life ends at a smaller one.
GrowthHistory growth_after_inspection(const GrowthProblem& problem, const GrowthHistory& history,
                                      double detectable_depth);

}  // namespace crackfront
