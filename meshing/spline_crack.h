#pragma once

#include "meshing/crack.h"
#include "meshing/outline/cracked_patch.h"

namespace crackfront {

// A planar crack of any outline, with one or more fronts that are closed or end on the body's surface.
class SplineCrack final : public PlanarCrack {
 public:
  // Throws std::runtime_error if the fronts do not bound a crack.
  SplineCrack(const CrackPlane& plane, const BodySection& section, PlaneCurves fronts);

  LevelSets level_sets(const Vector& position) const override;
  LevelLanes level_lanes(const Triple<Lanes>& positions) const override;
  FrontLocation nearest(const Vector& position) const override { return nearest_in_plane(project(position)); }
  FrontPoint front_point(FrontLocation location) const override;
  std::vector<FrontCurve> curves(const Box& body) const override;
  bool is_drawn() const override { return true; }

  FrontLocation nearest_in_plane(const PlanePoint& point) const;
  const PlaneCurves& fronts() const { return fronts_; }
  const std::vector<CrackedPatch>& patches() const { return patches_; }

 private:
  // Points of one front, close enough together that the nearest brackets the foot of any position.
  struct Samples {
    std::vector<double> parameters;
    Polyline points;
    std::vector<std::array<PlanePoint, 4>> cubics;  // from each point to the next, in a parameter from 0 to 1
    std::vector<double> reaches;
    std::vector<double> angles;
    std::vector<PlaneBox> boxes;  // of each cluster of points
  };

  void measure_samples();
  double angle_of(const PlanePoint& point, double near) const;
  int descend(int front, int sample, const PlanePoint& point) const;
  std::pair<int, int> nearest_sample(const PlanePoint& point) const;  // with its front
  std::pair<int, int> find_sample(const PlanePoint& point) const;     // the same, from where the last search ended
  const std::array<PlanePoint, 4>& cubic_at_foot(const PlanePoint& point) const;
  double foot_between(int front, int sample, const PlanePoint& point) const;

  PlaneCurves fronts_;
  std::vector<CrackedPatch> patches_;
  std::vector<Samples> samples_;
  PlanePoint half_axes_ = PlanePoint::Zero();
  double misleading_psi_;  // above this, the side of the nearest front does not settle whether a point is cracked
};

}  // namespace crackfront
