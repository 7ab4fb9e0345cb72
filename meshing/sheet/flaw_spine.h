// The line of the body's surface along which a flaw's length runs.
#pragma once

#include "meshing/crack.h"
#include "meshing/sheet/sheet_body.h"
#include "meshing/sheet/space_curve.h"

namespace crackfront {

// In the frame of the curve, the length runs along the tangent and the depth against e1.
struct FlawSpine {
  SpaceCurve curve;
  double middle = 0;  // the parameter of the flaw's centre
};

// Each reaches past `half_length` on both sides, and runs on straight where its line ends. Corners are rounded within
// about `depth`. They throw std::runtime_error if there is no such line at the plane's centre.
FlawSpine spine_along_toe(const SheetBody& body, const CrackPlane& plane, double depth, double half_length);
FlawSpine spine_along_surface(const SheetBody& body, const CrackPlane& plane, double depth, double half_length);

}  // namespace crackfront
