// The solves that come before those of the fronts.
#pragma once

#include "analysis/structure/structure.h"

namespace crackfront {

// Collective, for a case with no crack or with one at the hot spot, which it moves there.
void analyse_uncracked(MPI_Comm communicator, Structure& structure, const ResolutionObserver& observer);

bool needs_hot_spot(const Structure& structure);

}  // namespace crackfront
