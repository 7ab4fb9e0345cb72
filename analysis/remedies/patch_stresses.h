// How a patched plate carries its load in 3D.
#pragma once

#include <vector>

#include "analysis/structure/structure.h"

namespace crackfront {

// In MPa, under one load case. A structural stress is membrane plus bending, carried on to the weld from 0.4 and 1.0
// thicknesses away as the IIW recommends; the larger of that at mid-width and that near the edge.
struct PatchStress {
  double share = 0;  // of the load
  double membrane = 0;
  double in_patch_at_weld = 0;  // structural
  double beneath_at_toe = 0;    // structural, in the plate or patch that it is welded to; NaN where there is no toe
};

struct PatchStresses {
  double plate_membrane = 0;  // this and the next: means over the width, under the patches and clear of the crack
  double plate_bending = 0;   // on the face y = 0
  std::vector<PatchStress> patches;
};

// Collective.
PatchStresses solve_patch_stresses(MPI_Comm communicator, const Structure& structure, int front, int load);

}  // namespace crackfront
