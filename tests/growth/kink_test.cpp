#include <gtest/gtest.h>

#include <cmath>

#include "growth/surface/kink_criteria.h"

namespace crackfront {
namespace {

void expect_kink(KinkCriterion criterion, const Vector& k, double degrees, double equivalent) {
  for (const double sense : {1, -1}) {
    const Kink kink = kink_of(criterion, {k[0], sense * k[1], k[2]});
    EXPECT_NEAR(kink.angle * 180 / pi, sense * degrees, 1e-3);
    EXPECT_NEAR(kink.k, equivalent, 1e-4);
  }
}

TEST(Kink, HoopStress) {
  expect_kink(KinkCriterion::hoop_stress, {0, 1, 0}, -std::acos(1.0 / 3) * 180 / pi, 2 / std::sqrt(3));
  expect_kink(KinkCriterion::hoop_stress, {1, 1, 1}, -53.1301, 4 / std::sqrt(5));
}

TEST(Kink, Richard) {
  expect_kink(KinkCriterion::richard, {1, 0.5, 0}, -38.8889, 1.2639);
  expect_kink(KinkCriterion::richard, {1, 1, 1}, -38.8889, 2.1075);
}

TEST(Kink, Schoellmann) {
  expect_kink(KinkCriterion::schoellmann, {1, 0.5, 0}, -40.2078, 1.2828);
  expect_kink(KinkCriterion::schoellmann, {1, 1, 1}, -48.2499, 2.1661);
  expect_kink(KinkCriterion::schoellmann, {1, 0, 1}, 0, (1 + std::sqrt(5)) / 2);
}

}  // namespace
}  // namespace crackfront
