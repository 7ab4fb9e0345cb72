// The few numbers that answer a run, for the top of its report and for its row in a sweep.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/output/run_results.h"

namespace crackfront {

// As in the summary. A number that does not apply is NaN, and the life of a crack that arrests is infinite.
struct LifeHeadline {
  double cycles = absent;
  double cycles_per_year = absent;
  double error = absent;  // NaN by the handbook, whose error is that of its formulas
  std::string end = {};
  double final_depth = absent;
  double final_half_length = absent;
  double final_back_half_length = absent;
  double handbook_cycles = absent;
  double inspection_cycles = absent;
  double critical_size = absent;  // this and the next: the depth, or of a through crack the half-length
  double tolerable_size = absent;
  double failure_probability = absent;
  double least_probability = absent;  // this and the next: at 95 % confidence
  double largest_probability = absent;
};
std::optional<LifeHeadline> life_headline(const Study& study, const RunResults& results);

// From 3D K where that was solved.
struct RemedyHeadline {
  double gain = absent;
  double design = absent;       // the least width, thickness or count of the patch
  double arrest_load = absent;  // this and the next: for the first R
  double least_thickness_ratio = absent;
};
RemedyHeadline remedy_headline(const Study& study, const RunResults& results);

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
  int handbook_angle = 90;       // of an embedded flaw, that of the tip nearer a face
  bool is_at_other_tip = false;  // so `k` and `handbook_k` do not compare

  double comparable_handbook_k() const { return is_at_other_tip ? absent : handbook_k; }
};

// By crack, then load case, then front. With the handbook alone, the fronts are the case's own sizes.
std::vector<FrontHeadline> front_headlines(const Study& study, const RunResults& results);

// The front of the crack as the case gives it. A crack that grows freely may have smaller ones solved as well.
int initial_front(const Study& study);

}  // namespace crackfront
