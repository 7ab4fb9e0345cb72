// The growth laws for steel that BS 7910 recommends, from two public transcriptions and not from the standard itself.
#pragma once

#include "fatigue/rate_law.h"

namespace crackfront {

enum class Environment { air, free_corrosion, protected_at_850_mv, protected_at_1100_mv };

RateLaw bs7910_two_stage_law(Environment environment, bool is_high_ratio, bool is_upper_bound);  // mean, or mean + 2 SD
RateLaw bs7910_simplified_law(Environment environment);
Threshold bs7910_threshold(Environment environment, bool is_welded);

}  // namespace crackfront
