// Makes a sound front of the points that a step has moved.
#pragma once

#include <optional>
#include <vector>

#include "growth/surface/grown_surface.h"

namespace crackfront {

// The lengths of the front that they came from, as in MarkedFront.
struct RimScales {
  double scale = 0;
  double thin_ligament = 0;
};

// Points overtake each other in a bay that is narrower than the advance. `tangents` are those of the front before.
void remove_curls(std::vector<RimPoint>& rim, const std::vector<Vector>& tangents);

// Leads the last point on to the body's surface, at an angle that leaves no thin wedge. `beyond` is the way to the next
// point, which was lost. Returns the surface's outward normal there, and throws std::runtime_error if none is near.
Vector lead_to_surface(const SheetBody& body, const GrownSurface& surface, const RimScales& scales, Vector beyond,
                       std::vector<RimPoint>& rim);

// Adds and drops points to suit the front's curvature, and rounds bays that are too narrow to follow. Ends stay.
void respace(GrownFront& front, const RimScales& scales);

}  // namespace crackfront
