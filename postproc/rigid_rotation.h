// A rigid rotation adds nothing to a domain integral, but for the error of its rule. In a slender body the rotation at
// a crack can be hundreds of times the strain, and so it is taken off first.
#pragma once

#include <vector>

#include "postproc/virtual_extension.h"
#include "solver/solution.h"

namespace crackfront {

// Collective: the solution in this rank's own cells, turned back in each load case by its mean rotation where the
// extension does not vanish.
Solution without_rotation(Solution solution, const std::vector<VertexExtension>& extension);

}  // namespace crackfront
