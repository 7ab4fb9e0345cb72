#pragma once

#include <vector>

#include "postproc/stations.h"
#include "solver/solution.h"

namespace crackfront {

// Collective. For each load case of the solution, the K below which it is a small difference of large terms, so that
// its relative error is no guide to refinement.
std::vector<double> negligible_k(const Solution& solution, const Problem& problem,
                                 const std::vector<Station>& stations);

}  // namespace crackfront
