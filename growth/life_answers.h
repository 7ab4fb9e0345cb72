// From the record of each way of growing to the one Life that all of them give.
#pragma once

#include <vector>

#include "growth/listed_fronts.h"
#include "growth/outline/outline_growth.h"

namespace crackfront {

// A history holds the one size of a straight crack as its depth, which for a through crack is the half-length.
FlawSize flaw_size(const CrackFamily& crack, const CrackSize& size);

// `crack` is the one that grows, with the fronts that were solved; for natural growth, the one that it started from.
Life life_of(const LifeSetup& setup, const CrackFamily& crack, const ListedGrowth& growth);
Life life_of(const AssessmentSetup& setup, const CrackFamily& crack, const EllipseGrowth& growth);
Life life_of(const AssessmentSetup& setup, const CrackFamily& crack, const OutlineGrowth& growth);

// Times from the first failure to that which 999 in 1000 of the cracks that fail do not reach, even in the logarithm.
std::vector<double> failure_times(const LifeDistribution& distribution, int intervals);

}  // namespace crackfront
