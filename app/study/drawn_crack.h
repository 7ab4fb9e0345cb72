// A crack whose front is given as points.
#pragma once

#include "app/study/study.h"

namespace crackfront {

// Gives the family its drawing, and sizes that hold until it is placed.
void read_drawing(const Section& crack, CrackFamily& family);

// Cuts every drawing to the body.
void place_drawings(Study& study);

}  // namespace crackfront
