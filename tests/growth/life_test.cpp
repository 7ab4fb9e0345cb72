// Lives from a K that is known in closed form, with no solver.
#include <gtest/gtest.h>

#include <cmath>

#include "growth/life_answers.h"

namespace crackfront {
namespace {

constexpr ParisLaw paris{5e-13, 3};

// For K = 100 sqrt(pi a).
double exact_life(double from, double to) {
  return 2 * (1 / std::sqrt(from) - 1 / std::sqrt(to)) / (paris.coefficient * std::pow(100 * std::sqrt(pi), 3));
}

AssessmentSetup setup_for(const CrackFamily& crack, double threshold = 0) {
  AssessmentSetup setup;
  setup.loads = FatigueLoads({"tension"});
  setup.loads.place_of("tension", Source::in_code("spectrum"), "load");
  RateLaw law = multi_stage_law({paris});
  law.threshold.values = {threshold};
  setup.problem.rate =
      std::make_shared<const MeanRate>(law, std::vector<Condition>{{{1}, std::vector<Cycle>{{100, 50, 1}}}});
  start_from(crack, setup);
  return setup;
}

HandbookCase wide_plate(FlawKind kind) {
  HandbookCase joint;
  joint.section = {kind, 100, 1e6, false};
  joint.loads = {{{1, 0}}};
  return joint;
}

TEST(Life, OfAThroughCrackCountsItsHalfLength) {
  const CrackFamily crack = CrackFamily::through({1});
  AssessmentSetup setup = setup_for(crack);
  setup.problem.final_size.depth = 16;
  setup.questions.detectable_depth = 4;
  setup.questions.required_cycles = exact_life(2, 16);
  setup.safety_factor = 2;
  const Life life = life_of(setup, crack, grow_ellipse(setup, crack, wide_plate(FlawKind::through), std::nullopt));

  EXPECT_FALSE(life.is_solved());
  EXPECT_NEAR(life.cycles / exact_life(1, 16), 1, 1e-3);
  EXPECT_EQ(life.end.cause, LifeEnd::final_size);
  EXPECT_TRUE(std::isnan(life.final_size.depth));
  EXPECT_NEAR(life.final_size.half_length, 16, 1e-6);
  ASSERT_TRUE(life.inspection && life.required && life.tolerable_flaw);
  EXPECT_NEAR(life.inspection->cycles / exact_life(4, 16), 0.5, 1e-3);
  EXPECT_EQ(life.required->verdict, RequiredLife::Verdict::reached);
  EXPECT_NEAR(life.tolerable_flaw->half_length, 2, 0.01);
}

// The range of K of this deep, short crack is about 140 at its deepest point and 220 at its sides.
TEST(Life, KnowsWhetherTheSidesOfAHeldShapeArrestToo) {
  const CrackFamily crack = CrackFamily::ellipse({4}, {2});
  for (const auto& [threshold, sides_grow] : {std::pair{180.0, true}, {400.0, false}}) {
    AssessmentSetup setup = setup_for(crack, threshold);
    setup.problem.half_length = [](double /*depth*/) { return 2; };
    const Life life = life_of(setup, crack, grow_ellipse(setup, crack, wide_plate(FlawKind::surface), std::nullopt));
    EXPECT_TRUE(life.arrests());
    EXPECT_EQ(life.arrests_in_depth_alone, sides_grow);
  }
}

TEST(Life, ThatArrestsShortOfWhatCanBeFoundHasNoKnownInterval) {
  const CrackFamily crack = CrackFamily::through({1, 2});
  AssessmentSetup setup = setup_for(crack, 1000);
  setup.questions.detectable_depth = 3;
  const Life life = life_of(setup, crack, grow_ellipse(setup, crack, wide_plate(FlawKind::through), std::nullopt));
  EXPECT_TRUE(life.arrests());
  EXPECT_EQ(life.inspection.value_or(InspectionInterval{0, 1, InspectionInterval::Verdict::any}).verdict,
            InspectionInterval::Verdict::unknown);
}

TEST(Life, ThroughListedFrontsEndsAtTheLastOrWhereKIsZero) {
  const CrackFamily crack = CrackFamily::edge({1, 4, 16});
  const LifeSetup setup{0, 0, paris, RangeBlocks{{100, 1}}, {{100, 1}}, 1000, std::nullopt};
  std::vector<ListedK> k{{std::sqrt(pi)}, {std::sqrt(4 * pi)}, {std::sqrt(16 * pi)}};
  const Life whole = life_of(setup, crack, grow_through_fronts(setup, crack, k, std::nullopt));
  EXPECT_NEAR(whole.years() / exact_life(1, 16), 1e-3, 1e-7);
  EXPECT_TRUE(whole.end.is_last_front);

  k.back().k = -1;
  const Life stopped = life_of(setup, crack, grow_through_fronts(setup, crack, k, std::nullopt));
  EXPECT_TRUE(stopped.arrests());
  EXPECT_EQ(stopped.steps.size(), 2U);
  EXPECT_EQ(stopped.final_size.depth, 16);
}

}  // namespace
}  // namespace crackfront
