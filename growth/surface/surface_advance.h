// One step of a turning crack's fronts, which adds a strip to its surface behind each.
#pragma once

#include <vector>

#include "growth/surface/rim_shaping.h"

namespace crackfront {

// Of one point: an arc in the plane across the front. Angles are in radians, toward e2.
struct PointMove {
  CurveFrame frame;
  double advance = 0;
  double kink = 0;         // at its start
  double turn = 0;         // along it
  double gap = infinity;   // to a surface that faces it
  double exit = infinity;  // to a surface ahead of it, at any slant
  double width = 0;        // its share of the front's length
  PastMove record;         // for the next step

  Vector direction(double angle) const { return std::cos(angle) * frame.advance + std::sin(angle) * frame.normal; }
};

struct FrontMove {
  std::vector<PointMove> points;
  RimScales scales;
};

// Ligaments that have become thin are torn, which adds to `torn_area`, and ends are led to the body's surface. Throws
// std::runtime_error if no sound front results.
GrownSurface advance_surface(const SheetBody& body, const GrownSurface& surface, const std::vector<FrontMove>& moves,
                             double& torn_area);

}  // namespace crackfront
