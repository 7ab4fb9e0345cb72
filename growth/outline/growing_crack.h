// A crack in natural growth, plane or not, as the march from front to front sees it.
#pragma once

#include <memory>
#include <optional>

#include "growth/outline/front_stepper.h"
#include "growth/outline/outline_growth.h"

namespace crackfront {

struct SolvedStep {
  FrontState state;
  StepOutcome outcome;
};

// Work on the shape alone throws std::runtime_error, which a step of another length may avoid.
class GrowingCrack {
 public:
  virtual ~GrowingCrack() = default;

  virtual FrontState start() = 0;  // solves the first front

  // A share of the largest step; empty if it severs a member. The next three are for the step last planned.
  virtual std::optional<FlawShape> plan(double share) = 0;
  virtual StepOutcome sever() const = 0;
  virtual SolvedStep solve(int front) = 0;
  virtual void accept(const StepOutcome& outcome) = 0;

  virtual bool is_at_rest() const = 0;
  virtual bool is_in_doubt() const = 0;  // whether it is
  virtual double cycles_to_sever() const = 0;
};

// The arguments must outlive these.
std::unique_ptr<GrowingCrack> plane_crack(const SolvedOutlines& solved, const FrontJudge& judge,
                                          const NaturalSetup& setup);
std::unique_ptr<GrowingCrack> turning_crack(const SolvedOutlines& solved, const FrontJudge& judge,
                                            const NaturalSetup& setup);

template <class Work>
std::invoke_result_t<Work> as_step(const Work& work) {
  try {
    return work();
  } catch (const std::runtime_error& error) {
    throw StepFailure(error.what());
  }
}

}  // namespace crackfront
