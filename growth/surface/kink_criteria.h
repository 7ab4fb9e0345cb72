// The direction in which a point of a front grows under mixed modes, and the K1 that would drive it as fast.
#pragma once

#include <functional>
#include <vector>

#include "fatigue/modes.h"
#include "growth/life_setup.h"
#include "meshing/geometry.h"

namespace crackfront {

struct Kink {
  double angle = 0;  // in radians, toward e2
  double k = 0;
};

Kink kink_of(KinkCriterion criterion, const Vector& k);  // of K1, K2 and K3

struct Turning {
  double angle = 0;
  ModalK k;                  // for each load case, its share of the equivalent K, as an opening mode
  double spread = 0;         // the largest angle by which a notable load that cycles would turn it otherwise
  double ignored_share = 0;  // K3 over the equivalent K, if the criterion leaves it out
};

// The direction is that of the sum of the loads that cycle, in whichever of its two senses `rate` finds faster. Each
// load counts by the square of its K. The equivalent K is then taken as linear in the three modes, which is exact for
// that sum.
Turning turning_of(KinkCriterion criterion, const ModalK& k, double poissons_ratio,
                   const std::vector<LoadVector>& cycling, const std::function<double(const ModalK&)>& rate);

}  // namespace crackfront
