// Natural growth within one plane.
#include "growth/outline/growing_crack.h"

namespace crackfront {
namespace {

class PlaneCrack final : public GrowingCrack {
 public:
  PlaneCrack(const SolvedOutlines& solved, const FrontJudge& judge, double step)
      : solved_(solved), judge_(judge), step_(step) {}

  FrontState start() override {
    const LoadedOutline loaded = solved_.solve(0, solved_.first, judge_.gauge().measure(*solved_.first));
    stepper_ = std::make_unique<FrontStepper>(solved_.section, step_, judge_.motion(solved_.first, loaded));
    return judge_.state(*solved_.first, stepper_->markers(), loaded);
  }

  std::optional<FlawShape> plan(double share) override {
    planned_ = stepper_->plan(share);
    return planned_.shape ? std::optional(judge_.gauge().measure(*planned_.shape)) : std::nullopt;
  }

  StepOutcome sever() const override { return stepper_->judge(planned_, nullptr); }

  SolvedStep solve(int front) override {
    const LoadedOutline loaded = solved_.solve(front, planned_.shape, judge_.gauge().measure(*planned_.shape));
    next_ = std::make_unique<MovingCrack>(as_step([&] { return judge_.motion(planned_.shape, loaded); }));
    return {judge_.state(*planned_.shape, stepper_->mark(planned_.fronts), loaded),
            stepper_->judge(planned_, next_.get())};
  }

  void accept(const StepOutcome& outcome) override { stepper_->accept(planned_, outcome, std::move(*next_)); }
  bool is_at_rest() const override { return stepper_->crack().is_at_rest(); }
  double cycles_to_sever() const override { return stepper_->cycles_to_sever(); }
  bool is_in_doubt() const override { return stepper_->motion().is_in_doubt(); }

 private:
  const SolvedOutlines& solved_;
  const FrontJudge& judge_;
  double step_;
  std::unique_ptr<FrontStepper> stepper_;
  PlannedStep planned_;
  std::unique_ptr<MovingCrack> next_;
};

}  // namespace

std::unique_ptr<GrowingCrack> plane_crack(const SolvedOutlines& solved, const FrontJudge& judge,
                                          const NaturalSetup& setup) {
  return std::make_unique<PlaneCrack>(solved, judge, setup.step);
}

}  // namespace crackfront
