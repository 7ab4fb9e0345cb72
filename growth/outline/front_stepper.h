// The steps of fronts within their plane.
#pragma once

#include "growth/outline/front_advance.h"
#include "growth/outline/moving_crack.h"
#include "meshing/spline_crack.h"

#include <memory>
#include "growth/outline/marker_motion.h"

namespace crackfront {

struct PlannedStep : AdvancedFronts {
  std::shared_ptr<const SplineCrack> shape;  // null if the step severs a member
  MarkerValues advances;
  double duration = 0;  // the cycles that it would take at the present speeds
};

class FrontStepper {
 public:
  // `step` is the largest advance over the crack's size. The section must outlive this.
  FrontStepper(const BodySection& section, double step, MovingCrack first);

  const MovingCrack& crack() const { return crack_; }
  const MarkedFronts& markers() const { return motion_.fronts; }
  const MarkerMotion& motion() const { return motion_; }
  MarkedFronts mark(const PlaneCurves& fronts) const { return mark_fronts(section_, fronts, step_, past_scale_); }

  // A share of the largest step. The crack must not be at rest. Throws std::runtime_error if no sound outline results.
  PlannedStep plan(double share) const;
  // The cycles in which the present speeds would use up a member that is mostly cracked; infinite if none is.
  double cycles_to_sever() const;

  StepOutcome judge(const PlannedStep& step, const MovingCrack* next) const;  // null if no front is left
  void accept(const PlannedStep& step, const StepOutcome& outcome, MovingCrack next);

 private:
  void read_crack();
  std::shared_ptr<const SplineCrack> checked_shape(const PlannedStep& step) const;

  const BodySection& section_;
  double step_;
  MovingCrack crack_;
  MarkerMotion motion_;
  double past_scale_ = 0;
};

}  // namespace crackfront
