// The inverse problem of a patch repair.
#pragma once

#include "app/study/study.h"

namespace crackfront {

// Finds the least patch by the spring model, and puts it into the study's case. If none within the limit meets the
// requirement, that at the limit is put there.
PatchDesign design_patch(Study& study);

// The load cases that take part in the assessment, or with none the first.
std::vector<int> assessed_loads(const Study& study);

// The first load case that cycles, or else the first.
int leading_load(const Study& study);

}  // namespace crackfront
