#pragma once

#include <vector>

#include "meshing/crack.h"
#include "meshing/sheet/sheet.h"
#include "meshing/sheet/space_curve.h"

namespace crackfront {

// A crack on any smooth or kinked surface. Psi is the distance ahead of the nearest point of a front, along its e1.
// Ahead of the fronts the surface runs on with the curvature that it has behind them.
class SurfaceCrack final : public Crack {
 public:
  // The fronts lie on the sheet's rim. The angles of their points are seen in the plane, unless those of the one open
  // front are given. `k_error` is the share of K that is asked for, and says how slight a kink counts.
  SurfaceCrack(const CrackPlane& plane, Sheet sheet, std::vector<SpaceCurve> fronts, double k_error,
               const std::vector<double>& angles = {});

  double surface_distance(const Vector& position) const override { return level_sets(position).phi; }
  double front_distance(const Vector& position) const override { return foot_of(position).psi; }
  LevelSets level_sets(const Vector& position) const override;
  LevelLanes level_lanes(const Triple<Lanes>& positions) const override;  // with the normal at the front
  FrontLocation nearest(const Vector& position) const override { return foot_of(position).location; }
  FrontPoint front_point(FrontLocation location) const override;
  std::vector<FrontCurve> curves(const Box& body) const override;
  Vector origin() const override { return plane_.center; }
  bool is_drawn() const override { return true; }
  const SurfaceCrack* curved() const override { return this; }

  // E1 of the nearest front point, and its gradient as the product of a rate along the front and the gradient of the
  // arc length.
  struct Advance {
    Vector direction;
    Vector rate;
    Vector arc_gradient;
    Vector psi_gradient;
  };
  Advance advance_at(const Vector& position) const;

  // As a share of K: what the slight kinks within the reach of the fronts may cost, since no mesh resolves them.
  double shape_error() const;

  const CrackPlane& plane() const { return plane_; }
  const Sheet& sheet() const { return sheet_; }
  const std::vector<SpaceCurve>& fronts() const { return fronts_; }

 private:
  struct Sample {
    double parameter = 0;
    Vector position;
    // The radius of the largest ball that touches the front here, and holds no other point of one.
    double clearance = 0;
    double reach = 0;
    double bend = 0;  // the surface's curvature across the front
    double angle = 0;
    double wobble = 0;  // in radians, of the normal within the reach from that of a circle
  };
  struct Foot {
    FrontLocation location;
    CurveFrame frame;
    double psi = 0;
    double height = 0;  // along the frame's normal
    Vector arc_gradient;
  };

  Foot foot_of(const Vector& position) const;
  static LevelSets levels_of(const Foot& foot);
  std::pair<int, int> nearest_sample(const Vector& position) const;  // with its front
  Sample sample_at(FrontLocation location) const;
  void measure_clearances();
  void measure_reach(const CurveFrame& frame, double largest_wobble, Sample& sample) const;

  CrackPlane plane_;
  Sheet sheet_;
  std::vector<SpaceCurve> fronts_;
  std::vector<std::vector<Sample>> samples_;
  double size_;
};

}  // namespace crackfront
