// The solves that come before or beside those of the fronts.
#pragma once

#include <optional>

#include "analysis/structure/structure.h"

namespace crackfront {

// Collective, for a case with no crack or with one at the hot spot, which it moves there.
void analyse_uncracked(MPI_Comm communicator, Structure& structure, const ResolutionObserver& observer);

// Collective. For a submodel, how far its cut faces may hold down the K of its longest front, as a fraction.
std::optional<double> submodel_restraint(MPI_Comm communicator, const Structure& structure);

bool needs_hot_spot(const Structure& structure);

}  // namespace crackfront
