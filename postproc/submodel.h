#pragma once

#include "postproc/front_analysis.h"

namespace crackfront {

// Collective. A submodel's cut faces move as in the uncracked structure, which restrains the crack; in the real
// structure they give way, though less than if they were free. This is the largest fraction by which freeing them
// raises K under a pressure on the cracks, so it bounds how far K is too low.
double restraint_of_cut_faces(MPI_Comm communicator, const Mesh& base, const PlacedCracks& cracks,
                              const Problem& problem, const Accuracy& accuracy);

}  // namespace crackfront
