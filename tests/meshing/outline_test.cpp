#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "growth/outline/first_fronts.h"
#include "growth/outline/front_stepper.h"
#include "meshing/cell_geometry.h"
#include "meshing/elliptical_crack.h"
#include "tests/fixtures.h"

namespace crackfront {
namespace {

double any_between(double low, double high) {
  return low + (high - low) * *rc::gen::resize(100, rc::gen::inRange(0, 1001)) / 1000;
}

SectionLoop loop_of(Polyline corners) {
  const std::vector<bool> mirrors(corners.size(), false);
  corners.push_back(corners.front());
  return {corners, mirrors};
}

BodySection wall(double width, double thickness) {
  return BodySection({loop_of({{-width / 2, 0}, {width / 2, 0}, {width / 2, thickness}, {-width / 2, thickness}})});
}

PlaneCurve ellipse(const PlanePoint& center, double half_length, double depth, int points = 48) {
  Polyline line;
  for (int i = 0; i < points; ++i)
    line.emplace_back(center +
                      PlanePoint(half_length * std::cos(2 * pi * i / points), depth * std::sin(2 * pi * i / points)));
  line.push_back(line.front());
  return curve_through(line, 0);
}

using Outline = std::shared_ptr<const SplineCrack>;

Outline crack_of(const BodySection& section, const PlaneCurves& drawings) {
  PlaneCurves fronts;
  for (const PlaneCurve& drawing : drawings) {
    for (const PlaneCurve& front : fronts_of_drawing(section, drawing)) fronts.push_back(front);
  }
  return std::make_shared<const SplineCrack>(default_plane, section, fronts);
}

struct Grown {
  Outline crack;  // null once severed
  double cycles = 0;
};

// With a speed that is a known function of the place, until the test holds.
Grown grow(const BodySection& section, Outline crack, double step,
           const std::function<double(const PlanePoint&)>& speed, const std::function<bool(const Grown&)>& is_done) {
  const auto moving = [&](const Outline& outline) {
    std::vector<std::pair<PlanePoint, FrontSpeed>> speeds;
    for (const PlaneCurve& front : outline->fronts()) {
      for (const PlanePoint& point : front.points(front.parameters(8))) speeds.push_back({point, {speed(point), 0, 2}});
    }
    return MovingCrack(outline, speeds);
  };
  FrontStepper stepper(section, step, moving(crack));
  Grown grown{std::move(crack)};
  for (int steps = 0; grown.crack && !is_done(grown); ++steps) {
    if (steps == 1000) throw std::runtime_error("the growth does not end");
    const PlannedStep planned = stepper.plan(steps == 0 ? 0.5 : 1);
    grown.crack = planned.shape;
    if (!planned.shape) break;
    MovingCrack next = moving(planned.shape);
    const StepOutcome outcome = stepper.judge(planned, &next);
    grown.cycles += outcome.cycles;
    stepper.accept(planned, outcome, std::move(next));
  }
  return grown;
}

Grown grow_evenly(const BodySection& section, const PlaneCurves& drawings, double distance) {
  return grow(
      section, crack_of(section, drawings), 0.1, [](const PlanePoint& /*point*/) { return 1; },
      [&](const Grown& grown) { return grown.cycles > distance; });
}

double psi_at(const Grown& grown, const PlanePoint& point) {
  return grown.crack->level_sets(default_plane.position(point)).psi;
}

RC_GTEST_PROP(SplineCrack, HasTheLevelSetsOfTheEllipseThatItFollows, ()) {
  const double depth = any_between(0.4, 1);
  const BodySection section({loop_of({{-9, -9}, {9, -9}, {9, 9}, {-9, 9}})});
  const Outline spline = crack_of(section, {ellipse({0, 0}, 1, depth, 200)});
  const EllipticalCrack exact(default_plane, depth, 1);
  const FrontPoint foot = exact.front_point({0, any_between(0, 2 * pi)});
  const Vector point = foot.position + any_between(-0.5, 3) * foot.reach * foot.advance;
  const LevelSets levels = spline->level_sets(point);
  RC_ASSERT(std::abs(levels.psi - exact.level_sets(point).psi) < 1e-6);
  RC_ASSERT((levels.advance - foot.advance).norm() < 1e-3);
  RC_ASSERT(std::abs(levels.curvature / exact.level_sets(point).curvature - 1) < 0.02);
  RC_ASSERT(std::abs(std::remainder(spline->front_point(spline->nearest(point)).angle - foot.angle, 2 * pi)) < 1e-3);
}

RC_GTEST_PROP(LevelLanes, AreTheLevelSetsOfEachPoint, ()) {
  const double depth = any_between(0.2, 2);
  const Outline spline = crack_of(wall(9, 4), {ellipse({0, 0}, 1, depth, 12)});
  const EllipticalCrack exact(default_plane, depth, 1);
  Triple<Lanes> points{};
  for (int lane = 0; lane < Lanes::size; ++lane) {
    for (Lanes& coordinate : points) coordinate.at[lane] = any_between(-2, 2.1);
  }
  for (const Crack* crack : std::array<const Crack*, 2>{spline.get(), &exact}) {
    const LevelLanes lanes = crack->level_lanes(points);
    for (int lane = 0; lane < Lanes::size; ++lane) {
      const LevelSets levels = crack->level_sets(in_lane(points, lane));
      RC_ASSERT(std::abs(lanes.psi.at[lane] - levels.psi) < 1e-8);
      RC_ASSERT((in_lane(lanes.advance, lane) - levels.advance).norm() < 1e-4);
      RC_ASSERT(std::abs(1 / lanes.curvature.at[lane] - 1 / levels.curvature) < 1e-2 / std::abs(levels.curvature) ||
                lanes.curvature.at[lane] == levels.curvature);
    }
  }
}

TEST(CurveFitting, SmoothsWithinTheTolerance) {
  Polyline points;
  for (int i = 0; i <= 60; ++i)
    points.emplace_back((3 + 0.01 * std::sin(i * i)) * PlanePoint(std::cos(pi * i / 60), std::sin(pi * i / 60)));
  const PlaneCurve curve = curve_through(points, 0.03);
  EXPECT_LT(curve.nodes().size(), 8U);
  for (const PlanePoint& point : curve.points(curve.parameters(8))) EXPECT_NEAR(point.norm(), 3, 0.03);
  EXPECT_NEAR(curve_through({{1, 0}, {0, 1}, {-1, 0}}, 0).at(std::sqrt(0.5)).position.y(), 0.75, 1e-9);  // a parabola
}

TEST(BodySection, IsThatOfTheSideWithLessMaterial) {
  const Mesh stepped = brick_mesh({Vector(0, 0, -2), Vector(4, 3, 2)}, {4, 3, 4},
                                  [](const Vector& middle) { return middle.z() < 0 || middle.y() < 1; });
  const BodySection section(stepped, default_plane, all_faces(stepped, false));
  ASSERT_EQ(section.loops().size(), 1U);
  EXPECT_NEAR(section.member_area(0), 4, 1e-6);
  EXPECT_FALSE(section.contains({2, 2}));
}

TEST(CellGeometry, FindsEveryPointOfAFlatCurvedCell) {
  Mesh mesh{{Vector(0, 0, 0), Vector(1, 0, 0), Vector(0, 1, 0), Vector(0.3, 0.3, 0.05)}, {{{0, 1, 2, 3}}}, {}};
  for (const auto& [first, second] : {std::pair{0, 1}, {0, 2}, {1, 2}})
    mesh.edge_bulges[edge_key(first, second)] = Vector(0, 0, -0.06);
  const CellGeometry geometry(mesh, mesh.cells.front());
  ASSERT_GT(geometry.nodal_jacobians().minCoeff(), 0);
  for (const Barycentric& point :
       {Barycentric(0.33, 0.33, 0.33, 0.01), Barycentric(0.48, 0.48, 0.02, 0.02), Barycentric(0.1, 0.1, 0.1, 0.7)})
    EXPECT_LT((geometry.locate(geometry.position(point)) - point).norm(), 1e-9);
  EXPECT_LT(geometry.locate(Vector(0.3, 0.3, -0.2)).minCoeff(), 0);
}

// At a speed of r^1.5, 1 / sqrt(r) falls by half of each cycle.
TEST(FrontStepper, IsOfSecondOrder) {
  const BodySection section = wall(100, 50);
  const auto error = [&](double step) {
    const Grown grown = grow(
        section, crack_of(section, {ellipse({0, 0}, 1, 1)}), step,
        [](const PlanePoint& point) { return std::pow(point.norm(), 1.5); },
        [](const Grown& now) { return now.crack->patches().front().box.max().y() > 4; });
    const double radius = std::sqrt(2 * grown.crack->patches().front().area / pi);
    return std::abs(grown.cycles / (2 - 2 / std::sqrt(radius)) - 1);
  };
  EXPECT_LT(error(0.3), 0.004);
  EXPECT_LT(error(0.15), 0.35 * error(0.3));
}

RC_GTEST_PROP(FrontStepper, KeepsACircleAsItBreaksThroughAWall, ()) {
  const PlanePoint center(any_between(-1, 1), any_between(1.2, 2.8));
  const BodySection section = wall(20, 4);
  const Grown grown = grow(
      section, crack_of(section, {ellipse(center, 0.8, 0.8)}), any_between(0.2, 0.3),
      [](const PlanePoint& /*point*/) { return 1; }, [](const Grown& now) { return now.cycles > 4; });
  RC_ASSERT(grown.crack->fronts().size() == 2U);
  const CrackedPatch& patch = grown.crack->patches().front();
  RC_ASSERT(patch.opens(front_face) && patch.opens(back_face));
  for (const double side : {-1.0, 1.0})
    RC_ASSERT(std::abs(psi_at(grown, center + PlanePoint(side * (0.8 + grown.cycles), 0))) < 0.1);
}

TEST(FrontStepper, MergesTwoCracks) {
  const Grown grown = grow_evenly(wall(40, 20), {ellipse({-2, 0}, 1, 1), ellipse({2, 0}, 1.5, 1.5)}, 3);
  ASSERT_EQ(grown.crack->fronts().size(), 1U);
  EXPECT_NEAR(grown.crack->patches().front().mouth_lengths[front_face], 6.5 + 2 * grown.cycles, 0.02);
  EXPECT_NEAR(psi_at(grown, {2, 1.5 + grown.cycles}), 0, 0.02);
}

// Past the inner corner of an L, the front spreads from that corner.
TEST(FrontStepper, GoesRoundACorner) {
  const BodySection section({loop_of({{-20, 0}, {2, 0}, {2, -20}, {20, -20}, {20, 20}, {-20, 20}})});
  const Grown grown = grow_evenly(section, {ellipse({0, 0}, 1, 1)}, 5);
  const double past = grown.cycles - 1;
  EXPECT_NEAR(psi_at(grown, PlanePoint(2, 0) + past * PlanePoint(0.6, -0.8)), 0, 0.06 * past);
  EXPECT_LT(psi_at(grown, {2.1, -0.8 * past}), 0);
  EXPECT_LT(psi_at(grown, {-0.9 * past, 0.1}), 0);
}

TEST(FrontStepper, ClosesBehindAHole) {
  const BodySection section({wall(60, 30).loops().front(), loop_of({{-0.5, 3}, {-0.5, 4}, {0.5, 4}, {0.5, 3}})});
  const Grown grown = grow_evenly(section, {ellipse({0, 0}, 1, 1)}, 7);
  ASSERT_EQ(grown.crack->fronts().size(), 1U);
  EXPECT_EQ(grown.crack->patches().front().borders.size(), 2U);
  EXPECT_NEAR(grown.crack->patches().front().area / (pi / 2 * std::pow(1 + grown.cycles, 2) - 1), 1, 0.03);
}

TEST(FrontStepper, LeavesAnArrestedPartWhereItIs) {
  const BodySection section = wall(60, 30);
  const Grown grown = grow(
      section, crack_of(section, {ellipse({0, 0}, 4, 1)}), 0.15,
      [](const PlanePoint& point) { return std::clamp(point.x(), 0.0, 1.0); },
      [](const Grown& now) { return now.cycles > 1; });
  EXPECT_NEAR(psi_at(grown, {-4, 0}), 0, 0.01);
  EXPECT_NEAR(psi_at(grown, {4 + grown.cycles, 0}), 0, 0.02);
}

TEST(FrontStepper, EndsWhenTheSectionIsSevered) {
  const Grown grown = grow_evenly(wall(6, 4), {ellipse({0, 0}, 1, 1)}, 100);
  EXPECT_FALSE(grown.crack);
  EXPECT_NEAR(grown.cycles, 4, 0.3);  // the far corners are 5 from the centre
}

}  // namespace
}  // namespace crackfront
