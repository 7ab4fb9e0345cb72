#pragma once

#include "meshing/front.h"
#include "postproc/linearisation.h"
#include "postproc/load_refinement.h"

namespace crackfront {

struct StressLine {
  WallSection section;
  double cell_size = 0;  // wanted along it
};

// Collective. One solve of the cracked body, refined along the lines. By line and load case.
std::vector<std::vector<LinearisedStress>> stresses_on_lines(MPI_Comm communicator, const Mesh& base,
                                                             const PlacedCracks& cracks, const Problem& problem,
                                                             const Accuracy& accuracy,
                                                             const std::vector<StressLine>& lines);

}  // namespace crackfront
