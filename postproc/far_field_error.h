#pragma once

#include <vector>

#include "solver/solution.h"

namespace crackfront {

// A load case that presses every crack open. Its solution is, far from the fronts, the influence of each part of the
// body on K, so it tells where an error in the stress matters.
LoadCase influence_load_case(int cracks);

// For programs of release 0.2.0; the solver itself uses ElasticSystem::error_shares.
// Collective. For every cell of the whole mesh, its share of the relative error in K, up to a constant factor: the
// local energy error of the load case times that of the influence case, which must be the solution's last. Cells
// in a tip zone get zero. `largest_k` holds the scale of K in each of the other load cases.
std::vector<double> far_field_errors(const Solution& solution, const Problem& problem,
                                     const std::vector<double>& largest_k, int cells);

inline std::vector<double> far_field_errors(const Solution& solution, const Material& material,
                                            const std::vector<double>& largest_k, int cells) {
  return far_field_errors(solution, Problem{material, {}, {}, {}}, largest_k, cells);
}

}  // namespace crackfront
