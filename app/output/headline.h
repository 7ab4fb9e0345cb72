// The few numbers that answer a run, for the top of its report and for its row in a sweep.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/output/run_results.h"

namespace crackfront {

// As in the summary. A number that does not apply is NaN, and the life of a crack that arrests is infinite.
struct LifeHeadline {
  double cycles = 0;
  double cycles_per_year = 0;
  double error = 0;  // NaN by the handbook, whose error is that of its formulas
  std::string end;
  double final_depth = 0;
  double final_half_length = 0;
  double handbook_cycles = 0;
  double repair_gain = 0;
  double failure_probability = 0;
};
std::optional<LifeHeadline> life_headline(const Study& study, const RunResults& results);

// One crack at one size under one load case.
struct FrontHeadline {
  int crack = 0;
  int front = 0;
  int load = 0;
  double depth = 0;
  double half_length = 0;
  double k = absent;  // K1 where the crack grows in its size
  double largest_k = absent;
  double error = absent;
  double handbook_k = absent;
  double handbook_side_k = absent;
};

// By crack, then load case, then front. With the handbook alone, the fronts are the case's own sizes.
std::vector<FrontHeadline> front_headlines(const Study& study, const RunResults& results);

// The front of the crack as the case gives it. A crack that grows freely may have smaller ones solved as well.
int initial_front(const Study& study);

}  // namespace crackfront
