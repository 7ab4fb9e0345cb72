// What the points of a turning crack's fronts have around them, and how K drives them.
#pragma once

#include <vector>

#include "growth/outline/front_state.h"
#include "growth/outline/marker_motion.h"
#include "growth/surface/surface_advance.h"

namespace crackfront {

struct PointDrive {
  FrontSpeed speed;
  double kink = 0;
};

// Along the fronts of a solved surface. It is linear between the points that have a K, and constant past them.
class SurfaceDrive {
 public:
  SurfaceDrive(std::shared_ptr<const SurfaceCrack> crack, const std::vector<std::pair<Vector, PointDrive>>& points);

  PointDrive near(const Vector& position) const;

 private:
  std::shared_ptr<const SurfaceCrack> crack_;
  std::vector<std::vector<std::pair<double, PointDrive>>> points_;  // by front, in the order of its parameter
};

// The markers are the points of the fronts. The moves have their frames, gaps and widths, and the kinks that K asks
// for.
struct MarkedSurface {
  MarkerMotion motion;
  std::vector<FrontMove> moves;
  std::optional<Vector> meeting;  // a place where two parts of the fronts have next to no ligament between them
};

// `step` and `past_scale` are those of `mark_fronts`.
MarkedSurface mark_surface(const SheetBody& body, const GrownSurface& surface, const SurfaceDrive& drive, double step,
                           double past_scale);

// By which the direction that K asks for has turned since the point's last step began, as far as that is to be trusted.
double past_turn(const RimPoint& point, const PointMove& move);

}  // namespace crackfront
