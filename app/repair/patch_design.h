// The inverse problem of a patch repair.
#pragma once

#include "app/study/study.h"

namespace crackfront {

// Finds the least patch by the spring model, and puts it into the study's case. If none within the limit meets the
// requirement, that at the limit is put there.
PatchDesign design_patch(Study& study);

// The largest range of K that the spectra give for a K of one in each of their load cases; 1 with no spectrum.
double largest_load_range(const Study& study);
int leading_load(const Study& study);

}  // namespace crackfront
