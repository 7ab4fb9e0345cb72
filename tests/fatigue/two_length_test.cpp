#include <gtest/gtest.h>

#include <cmath>

#include "fatigue/straight_front.h"
#include "fatigue/two_length_model.h"

namespace crackfront {
namespace {

TEST(TwoLengthModel, GivesAThroughCrackItsUsualK) {
  for (const double k : two_length_k(20, 20, 100))
    EXPECT_NEAR(k / center_crack_k(20, 100), 1, 0.01);  // each formula claims about 0.3 %
}

// In a wide plate the opening goes as the length, so K = a_e sqrt(pi / a).
TEST(TwoLengthModel, MeetsAPlainIntegrationInAWidePlate) {
  const ParisLaw law{1e-12, 3};
  GrowthProblem problem;
  problem.rate = std::make_shared<const MeanRate>(RateLaw{{{0, law}}},
                                                  std::vector<Condition>{{{1}, std::vector<Cycle>{{50, 0, 1}}}});
  HandbookCase joint;
  joint.section = {FlawKind::surface, 10, 1e6, false};
  joint.loads = {{{1, 0}}};
  const GrowthHistory history = grow_after_penetration(problem, joint, 12, {15, unbounded}).value_or(GrowthHistory{});

  double front = 12;
  double cycles = 0;
  constexpr int steps = 100000;
  for (int step = 0; step < steps; ++step) {
    const double back = 15 * (step + 0.5) / steps;
    const auto rate = [&](double length) {
      return 1e-12 * std::pow(25 * std::sqrt((3 * front * front + back * back) * std::acos(-1.0) / length), 3);
    };
    const double more = 15.0 / steps / rate(back);
    cycles += more;
    front += more * rate(front);
  }
  ASSERT_EQ(history.end, LifeEnd::final_size);
  EXPECT_NEAR(history.life() / cycles, 1, 0.001);
  EXPECT_NEAR(history.sizes.back().half_length / front, 1, 0.001);

  // A shape that is prescribed for the surface crack has no say after penetration.
  problem.half_length = [](double depth) { return 2 * depth; };
  EXPECT_NEAR(grow_after_penetration(problem, joint, 12, {15, unbounded}).value_or(GrowthHistory{}).life() / cycles, 1,
              0.001);

  joint.loads = {{{1, 0.5}}};
  EXPECT_FALSE(grow_after_penetration(problem, joint, 12, {15, unbounded}));
}

}  // namespace
}  // namespace crackfront
