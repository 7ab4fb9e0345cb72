#include "growth/verdicts.h"

#include <gtest/gtest.h>

#include <cmath>

namespace crackfront {
namespace {

FrontState front(double depth, double cycles, bool is_through = false, double reserve = 2, double ligament = 2) {
  Flaw flaw;
  flaw.opens[front_face] = true;
  flaw.opens[back_face] = is_through;
  FrontState state;
  state.shape = {{flaw}, depth};
  state.cycles = cycles;
  state.margin.reserve = reserve;
  state.ligament_reserve = ligament;
  return state;
}

TEST(RequiredLife, IsReachedOnlyBeyondTheError) {
  using Verdict = RequiredLife::Verdict;
  EXPECT_EQ(judge_required_life(999, 0, 1000).verdict, Verdict::not_reached);
  EXPECT_EQ(judge_required_life(999, 0.5, 1000).verdict, Verdict::not_reached);
  EXPECT_EQ(judge_required_life(1000, 0, 1000).verdict, Verdict::reached);
  EXPECT_EQ(judge_required_life(1100, 0.1, 1000).verdict, Verdict::within_error);
  EXPECT_EQ(judge_required_life(1120, 0.1, 1000).verdict, Verdict::reached);
  EXPECT_EQ(judge_required_life(1e9, 3, 1000).verdict, Verdict::within_error);
  EXPECT_EQ(judge_required_life(unbounded, 1, 1000).verdict, Verdict::reached);
}

TEST(InspectionInterval, TellsAnArrestFromWhatIsNotKnown) {
  using Verdict = InspectionInterval::Verdict;
  EXPECT_EQ(judge_inspection(3000, 2).cycles, 1500);
  EXPECT_EQ(judge_inspection(3000, 2).verdict, Verdict::limited);
  EXPECT_EQ(judge_inspection(0, 2).verdict, Verdict::none_is_safe);
  EXPECT_EQ(judge_inspection(unbounded, 2).verdict, Verdict::any);
  EXPECT_EQ(judge_inspection(std::nan(""), 2).verdict, Verdict::unknown);
}

// With m = 2 the size grows exponentially, so this interpolation is exact.
TEST(InspectionInterval, CountsFromTheSizeThatCanBeMissed) {
  const std::vector<FrontState> states{front(1, 0), front(4, 200), front(16, 400)};
  const auto from = [&](double depth, double life) { return life_from_size(states, &FlawShape::depth, depth, life); };
  EXPECT_DOUBLE_EQ(from(1, 400), 400);
  EXPECT_DOUBLE_EQ(from(2, 400), 300);
  EXPECT_DOUBLE_EQ(from(8, 400), 100);
  EXPECT_EQ(from(20, 400), 0);
  EXPECT_EQ(from(8, unbounded), unbounded);
  EXPECT_TRUE(std::isnan(from(20, unbounded)));
}

TEST(LeakBeforeBreak, NeedsAThroughCrackThatStands) {
  const FrontState surface = front(1, 0);
  EXPECT_EQ(leaks_before_break({surface, front(6, 1, true)}, LifeEnd::fracture), true);
  EXPECT_EQ(leaks_before_break({surface, front(6, 1, true)}, LifeEnd::final_size), true);
  EXPECT_EQ(leaks_before_break({surface, front(5, 1)}, LifeEnd::collapse), false);
  EXPECT_EQ(leaks_before_break({surface, front(6, 1, true, 0.9)}, LifeEnd::fracture), false);
  EXPECT_EQ(leaks_before_break({surface, front(6, 1, true, 2, 0.9)}, LifeEnd::severed), false);
}

TEST(LeakBeforeBreak, IsOpenIfNeitherHappens) {
  EXPECT_EQ(leaks_before_break({front(1, 0), front(5, 1)}, LifeEnd::final_size), std::nullopt);
  EXPECT_EQ(leaks_before_break({front(1, 0), front(6, 1, true, 2, 0.9)}, LifeEnd::failed), std::nullopt);
  EXPECT_EQ(leaks_before_break({front(6, 0, true), front(6, 1, true)}, LifeEnd::fracture), std::nullopt);
}

TEST(LifeError, IsLargeAboveAQuarter) {
  EXPECT_FALSE(is_large_life_error(0.25));
  EXPECT_TRUE(is_large_life_error(0.26));
}

}  // namespace
}  // namespace crackfront
