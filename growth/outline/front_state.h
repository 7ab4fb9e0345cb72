#pragma once

#include <array>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <functional>
#include "growth/life_setup.h"
#include "growth/outline/flaw_shape.h"
#include "growth/outline/front_markers.h"
#include "growth/outline/moving_crack.h"

namespace crackfront {

// One solved front of natural growth.
struct FrontState {
  FlawShape shape;
  double cycles = 0;
  std::vector<std::string> changes;  // of topology, since the front before

  double largest_k = 0;  // this and the next: for one unit of the first spectrum's load
  double least_k = 0;
  double k_range = 0;                   // the largest that the spectra give
  double kink = 0;                      // the largest angle where the front is well loaded, in degrees
  double opening_area = 0;              // of the narrower mouth of a through crack, under the peak of the primary loads
  FlawMargin margin;                    // leaving out thin ligaments, which would only tear through
  double ligament_reserve = unbounded;  // of those
  ModalK fastest = {};                  // the point with the largest range
  bool is_sheared = false;              // so K does not vanish where its opening mode does
  double safer_reserve = unbounded;     // as that of `margin`, for steel with a yield plateau

  // Of a crack that turns. The last two are the largest where the front is well loaded, as in Turning.
  std::vector<Polyline> marks = {};  // its fronts, in its chart
  double spread = 0;                 // in degrees
  double ignored_share = 0;
};

constexpr double notable_spread = 20;

// K at one point of an outline, under the load cases that take part in the life.
struct LoadedPoint {
  PlanePoint position;
  ModalK k;
  double error = 0;  // a share of K
  double kink = 0;
  bool in_surface_layer = false;
  Vector place = Vector::Zero();  // in space
};

// What growth needs of a solved outline.
struct LoadedOutline {
  std::vector<LoadedPoint> points;
  std::array<LoadVector, 2> opening_areas{};  // of the mouths in the front and the back face
  bool is_whole = false;                      // so those count the mirror image of a half model
};

// What the K of a front means for its growth and its safety.
class FrontJudge {
 public:
  // `problem` gives the rate and the loads.
  FrontJudge(GrowthProblem problem, Premises premises, const FlawGauge& gauge)
      : problem_(std::move(problem)), premises_(std::move(premises)), gauge_(gauge) {}

  MovingCrack motion(const std::shared_ptr<const SplineCrack>& crack, const LoadedOutline& loaded) const;
  FrontState state(const SplineCrack& crack, const MarkedFronts& markers, const LoadedOutline& loaded) const;

  // The same for any crack. `k` is that which drives the point, and `marker_of` finds its marker.
  FrontSpeed speed_of(const ModalK& k, const LoadedPoint& point, const FlawShape& shape) const;
  FrontState state(FlawShape shape, const MarkedFronts& markers,
                   const std::function<MarkerIndex(const LoadedPoint&)>& marker_of, const LoadedOutline& loaded) const;

  const GrowthProblem& problem() const { return problem_; }
  const FlawGauge& gauge() const { return gauge_; }

 private:
  GrowthProblem problem_;
  Premises premises_;
  FlawGauge gauge_;
};

}  // namespace crackfront
