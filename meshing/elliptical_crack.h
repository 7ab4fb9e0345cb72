#pragma once

#include "meshing/crack.h"

namespace crackfront {

// The front is (half_length cos t, depth sin t) in the plane's axes, with t its parameter.
class EllipticalCrack final : public PlanarCrack {
 public:
  EllipticalCrack(const CrackPlane& plane, double depth, double half_length);

  LevelSets level_sets(const Vector& position) const override;
  LevelLanes level_lanes(const Triple<Lanes>& positions) const override;
  FrontLocation nearest(const Vector& position) const override;
  FrontPoint front_point(FrontLocation location) const override;
  std::vector<FrontCurve> curves(const Box& body) const override;

 private:
  Eigen::Vector2d axes_;  // half-length, depth
};

}  // namespace crackfront
