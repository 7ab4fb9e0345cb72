// The fronts of a surface that is given whole: the stretches of its rim that lie in the body.
#pragma once

#include <vector>

#include "meshing/sheet/sheet.h"
#include "meshing/sheet/sheet_body.h"
#include "meshing/sheet/space_curve.h"

namespace crackfront {

struct RimFront {
  std::vector<int> vertices;  // of the sheet, in order; an open front runs on to one that is not in the material
  SpaceCurve curve;
};

// Throws std::runtime_error if there is none, or if one has a corner or crosses a kink, where K has no value.
std::vector<RimFront> rim_fronts(const Sheet& sheet, const SheetBody& body);

}  // namespace crackfront
