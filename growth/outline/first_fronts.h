// Cracks as they are given, turned into curves that end on the body's surface.
#pragma once

#include "meshing/front.h"
#include "meshing/outline/body_section.h"
#include "meshing/outline/plane_curve.h"

namespace crackfront {

// The fronts of cracks that lie in the plane and have its normal.
PlaneCurves fronts_in_plane(const BodySection& section, const CrackPlane& plane, const PlacedCracks& cracks);

// The parts of a drawn curve that are in the body. An end that stops just short of the surface runs on straight to it;
// for one that stops further in, this throws std::runtime_error.
PlaneCurves fronts_of_drawing(const BodySection& section, const PlaneCurve& drawing);

}  // namespace crackfront
