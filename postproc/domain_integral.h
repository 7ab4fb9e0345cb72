#pragma once

#include <vector>

#include "postproc/virtual_extension.h"
#include "solver/solution.h"

namespace crackfront {

constexpr int integrals_per_case = 4;  // the interaction integrals of modes 1, 2 and 3, then J

// The work of the configurational forces in this rank's own cells on the extension of each vertex alone: one column a
// local vertex, `integrals_per_case` rows a load case.
Eigen::MatrixXd configurational_work(const Solution& solution, const Problem& problem, int crack,
                                     const std::vector<VertexExtension>& extension);

// The same with a further row for each of the first `t_cases` load cases: the interaction with a force on the front.
// `coarseness` is that of the mesh.
Eigen::MatrixXd configurational_work(const Solution& solution, const Problem& problem, int crack,
                                     const std::vector<VertexExtension>& extension, int t_cases, double coarseness);

}  // namespace crackfront
