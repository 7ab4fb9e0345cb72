// The first mesh of an analysis, and the limit on its size.
#pragma once

#include "meshing/refinement.h"
#include "solver/problem.h"

namespace crackfront {

struct Accuracy {
  double target = 0;       // the error in K away from free surfaces, as a fraction of a front's largest K
  long unknown_limit = 0;  // refinement stops before it passes about this many
};

long cell_limit(const Accuracy& accuracy);
[[noreturn]] void refuse_size(const Accuracy& accuracy);

// The base mesh refined to the rule, and further wherever it cannot follow a prescribed displacement. Throws a
// ModelError if that takes more than `limit` cells.
RefinedMesh refine_for_loads(const Mesh& base, const Problem& problem, const SizeRule& rule, const Accuracy& accuracy,
                             long limit);

}  // namespace crackfront
