// Natural growth out of the plane. Each point moves along an arc, which starts in the direction that the criterion
// gives, and curves as that direction did over the step before. This is the two-step Adams-Bashforth rule for the path.
#include <algorithm>
#include <cmath>

#include "growth/outline/growing_crack.h"
#include "growth/surface/kink_criteria.h"
#include "growth/surface/surface_marks.h"
#include "meshing/containers.h"
#include "meshing/line_filter.h"

namespace crackfront {
namespace {

// A ripple of wavenumber k turns the direction by 0.65 k of its height. A filter of this length, over the advance,
// keeps every wavenumber stable.
constexpr double filter_length = 0.8;
constexpr double true_kink = 10 * pi / 180;   // above it, the direction before tells nothing of the path's curvature
constexpr double later_kink = 30 * pi / 180;  // the same once it has grown, when a lesser kink is a step that lagged
// Where the last step was off by an angle, a negative T-stress makes the criterion ask for more than that angle back
// (Cotterell and Rice), and the path would zigzag. The excess is this times the root of the step over the crack's size,
// for T = -K1 / sqrt(pi a). It is taken off where the turn reverses, and after a kink.
constexpr double overshoot = 1.4;
constexpr double largest_bend = 0.4;  // radians, within one step
// Shares of the step's largest advance. Slower points wait to turn, since so short a kink could not be solved.
constexpr double slowest_turning = 0.2;
constexpr double fully_turning = 0.45;
constexpr double least_creep = 0.004;          // keeps the strip's triangles sound where the front has stopped
constexpr double unusable_error = 0.05;        // of K; a step of another length mostly does better
constexpr double clear_kink = 1.5 * pi / 180;  // beyond the error of K at any accuracy

bool is_flat(const GrownSurface& surface) {
  return std::all_of(surface.normals.begin(), surface.normals.end(),
                     [&](const Vector& normal) { return (normal - surface.normals.front()).norm() < 1e-4; });
}

class TurningCrack final : public GrowingCrack {
 public:
  TurningCrack(const SolvedOutlines& solved, const FrontJudge& judge, const NaturalSetup& setup)
      : solved_(solved),
        judge_(judge),
        criterion_(setup.kink.value_or(KinkCriterion::hoop_stress)),
        step_(setup.step),
        planned_surface_(*solved.first_surface) {}

  FrontState start() override {
    FrontState state = solve_planned(0);
    take_planned();
    return state;
  }

  std::optional<FlawShape> plan(double share) override {
    if (marked_.meeting)
      throw std::runtime_error("two parts of the crack are about to meet near " + place_text(*marked_.meeting) +
                               ", and a crack that turns cannot join them");
    planned_ = {};
    planned_.duration = marked_.motion.plan(step_, share, planned_.advances);
    double longest = 0;
    for (const Eigen::VectorXd& advances : planned_.advances) longest = std::max(longest, advances.maxCoeff());
    moves_ = marked_.moves;
    // A step that is cut short to land on a size turns no more than a slow point does.
    for (int front = 0; front < count(moves_); ++front) steer(front, longest, longest / std::min(2 * share, 1.0));
    planned_surface_ = advance_surface(*solved_.body, surface_, moves_, planned_.torn_area);
    planned_.has_torn = planned_.torn_area > 0;
    const auto has_front = [&](int flaw) {
      return std::any_of(planned_surface_.fronts.begin(), planned_surface_.fronts.end(),
                         [&](const GrownFront& front) { return front.flaw == flaw; });
    };
    const std::vector<int> flaws = consecutive(0, count(surface_.flaws));
    if (!std::all_of(flaws.begin(), flaws.end(), has_front)) return std::nullopt;
    return judge_.gauge().measure(planned_surface_.patches());
  }

  StepOutcome sever() const override {
    return marked_.motion.judge(planned_.advances, planned_.gaps, planned_.torn_area, {});
  }

  SolvedStep solve(int front) override {
    FrontState state = solve_planned(front);
    const auto speed_after = [&](int index, int marker) {
      const PointMove& move = moves_[index].points[marker];
      return next_drive_->near(move.frame.position + move.advance * move.direction(move.kink + move.turn / 2)).speed;
    };
    return {std::move(state), marked_.motion.judge(planned_.advances, planned_.gaps, planned_.torn_area, speed_after)};
  }

  void accept(const StepOutcome& outcome) override {
    take_planned();
    marked_.motion.learn_trends(planned_.duration, outcome, planned_.has_torn,
                                [&](int front, int marker) { return surface_.fronts[front].rim[marker].past.speed; });
  }

  bool is_at_rest() const override { return is_at_rest_; }
  bool is_in_doubt() const override { return marked_.motion.is_in_doubt(); }

  // Only the last front can run out, and only if a surface lies ahead of all of it.
  double cycles_to_sever() const override {
    const std::vector<PointMove>& points = marked_.moves.front().points;
    double longest = 0;
    for (int i = 1; i + 1 < count(points); ++i)
      longest = std::max(longest, points[i].exit / marked_.motion.speeds.front()[i].speed);
    return marked_.moves.size() == 1 ? longest : infinity;
  }

 private:
  void take_planned() {
    surface_ = planned_surface_;
    marked_ = next_marked_;
    is_at_rest_ = next_is_at_rest_;
    for (const MarkedFront& front : marked_.motion.fronts) past_scale_ = std::max(past_scale_, front.scale);
  }

  // The filter works on the normal that each point asks for, so that it also removes ripples which the surface has.
  void steer(int index, double longest, double usual) {
    const MarkedFront& front = marked_.motion.fronts[index];
    std::vector<PointMove>& moves = moves_[index].points;
    const int size = count(moves);
    Eigen::MatrixXd normals(size, 3);
    for (int i = 0; i < size; ++i) normals.row(i) = moves[i].direction(moves[i].kink + pi / 2);
    normals = front.filtered(normals, (filter_length * planned_.advances[index]).cwiseMax(front.thin_ligament));
    Eigen::VectorXd turns(size);
    planned_.gaps.emplace_back(size);
    for (int i = 0; i < size; ++i) {
      PointMove& move = moves[i];
      const RimPoint& point = surface_.fronts[index].rim[i];
      move.advance = std::max(planned_.advances[index][i], least_creep * longest);
      move.kink = std::atan2(-normals.row(i).dot(move.frame.advance), normals.row(i).dot(move.frame.normal));
      const double limit = point.past.advance > 0 ? later_kink : true_kink;
      const double trust = std::clamp(2 - 2 * std::abs(move.kink) / limit, 0.0, 1.0);
      if (point.past.trust < 0.5 || point.past.kink * move.kink < 0)
        move.kink /= 1 + trust * overshoot * std::sqrt(point.past.advance / front.scale);
      turns[i] = trust * past_turn(point, move) * std::min(move.advance / std::max(point.past.advance, 1e-300), 2.0);
      move.record = {move.direction(move.kink), marked_.motion.speeds[index][i].speed, move.advance, trust, move.kink};
      planned_.gaps.back()[i] = front.markers[i].gap - move.advance;
    }
    turns = front.filtered(turns, (filter_length * planned_.advances[index]).cwiseMax(front.thin_ligament));
    for (int i = 0; i < size; ++i) {
      const double pace =
          std::clamp((moves[i].advance / usual - slowest_turning) / (fully_turning - slowest_turning), 0.0, 1.0);
      const double share = pace * pace * (3 - 2 * pace);
      moves[i].kink *= share;
      moves[i].turn = share * std::clamp(turns[i], -largest_bend, largest_bend);
    }
  }

  FrontState solve_planned(int front) {
    const GrownSurface& surface = planned_surface_;
    const FlawShape shape = judge_.gauge().measure(surface.patches());
    LoadedOutline loaded = solved_.solve_surface(front, surface.crack, shape);
    if (front > 0 && std::any_of(loaded.points.begin(), loaded.points.end(), [](const LoadedPoint& point) {
          return !point.in_surface_layer && point.error > unusable_error;
        }))
      throw StepFailure("K along the turned front does not converge");
    const std::vector<LoadVector> cycling = judge_.problem().rate->typical_loads();
    std::vector<std::pair<Vector, PointDrive>> drives;
    std::vector<Turning> turnings;
    double fastest = 0;
    for (LoadedPoint& point : loaded.points) {
      const auto [index, marker] = nearest_point(point.place);
      const RimPoint& near = surface.fronts[index].rim[marker];
      point.position = surface.moved(near, point.place, near.normal).chart;
      const auto speed_of = [&](const ModalK& k) { return judge_.speed_of(k, point, shape); };
      const Turning& turning = turnings.emplace_back(turning_of(criterion_, point.k, solved_.poissons_ratio, cycling,
                                                                [&](const ModalK& k) { return speed_of(k).speed; }));
      // Loads that pull different ways have no one equivalent K, and the speed is then no less than in a plane.
      const FrontSpeed speed = speed_of(turning.k);
      const FrontSpeed in_plane = turning.spread > notable_spread * pi / 180 ? speed_of(point.k) : speed;
      drives.push_back({point.place, {in_plane.speed > speed.speed ? in_plane : speed, turning.angle}});
      fastest = std::max(fastest, drives.back().second.speed.speed);
    }
    next_is_at_rest_ = fastest == 0;
    // K2 and K3 have no limit at a free surface, so its layer turns as the nearest point under it does.
    const std::vector<int> inner =
        filtered(consecutive(0, count(drives)), [&](int i) { return !loaded.points[i].in_surface_layer; });
    for (int i = 0; i < count(drives) && !inner.empty(); ++i) {
      const auto distance = [&](int other) { return (drives[other].first - drives[i].first).squaredNorm(); };
      if (!loaded.points[i].in_surface_layer) continue;
      drives[i].second.kink = turnings[*std::min_element(inner.begin(), inner.end(), [&](int left, int right) {
                                return distance(left) < distance(right);
                              })].angle;
    }
    // Rounding would only crumple a crack that is flat.
    bool turns = !is_flat(surface);
    for (int i = 0; i < count(drives) && !turns; ++i) {
      turns = !loaded.points[i].in_surface_layer && drives[i].second.speed.speed > slowest_turning * fastest &&
              std::abs(turnings[i].angle) > std::min(3 * loaded.points[i].error, clear_kink);
    }
    for (int i = 0; i < count(drives) && !turns; ++i) drives[i].second.kink = 0;
    as_step([&] {
      next_drive_ = std::make_unique<SurfaceDrive>(surface.crack, drives);
      next_marked_ = mark_surface(*solved_.body, surface, *next_drive_, step_, past_scale_);
    });
    FrontState state = judge_.state(
        shape, next_marked_.motion.fronts, [&](const LoadedPoint& point) { return nearest_point(point.place); },
        loaded);
    state.kink = 0;
    for (int i = 0; i < count(turnings); ++i) {
      const bool is_loaded = 2 * judge_.problem().rate->largest_range(loaded.points[i].k) > state.k_range;
      if (loaded.points[i].in_surface_layer || !is_loaded) continue;
      state.spread = std::max(state.spread, turnings[i].spread * 180 / pi);
      state.ignored_share = std::max(state.ignored_share, turnings[i].ignored_share);
      if (drives[i].second.speed.speed >= fully_turning * fastest)
        state.kink = std::max(state.kink, std::abs(turnings[i].angle) * 180 / pi);
    }
    for (const GrownFront& own : surface.fronts) {
      state.marks.push_back(transformed(own.rim, [](const RimPoint& point) { return point.chart; }));
      if (own.closed) state.marks.back().push_back(own.rim.front().chart);
    }
    return state;
  }

  MarkerIndex nearest_point(const Vector& position) const {
    const auto distance = [&](MarkerIndex index) {
      return (planned_surface_.fronts[index.front].rim[index.marker].position - position).squaredNorm();
    };
    MarkerIndex best;
    for (int front = 0; front < count(planned_surface_.fronts); ++front) {
      for (int marker = 0; marker < count(planned_surface_.fronts[front].rim); ++marker) {
        if (distance({front, marker}) < distance(best)) best = {front, marker};
      }
    }
    return best;
  }

  const SolvedOutlines& solved_;
  const FrontJudge& judge_;
  KinkCriterion criterion_;
  double step_;
  double past_scale_ = 0;

  GrownSurface surface_;
  MarkedSurface marked_;
  bool is_at_rest_ = false;

  // Of the step last planned, and once it is solved.
  PlannedStep planned_;
  std::vector<FrontMove> moves_;
  GrownSurface planned_surface_;
  std::unique_ptr<SurfaceDrive> next_drive_;
  MarkedSurface next_marked_;
  bool next_is_at_rest_ = false;
};

}  // namespace

std::unique_ptr<GrowingCrack> turning_crack(const SolvedOutlines& solved, const FrontJudge& judge,
                                            const NaturalSetup& setup) {
  return std::make_unique<TurningCrack>(solved, judge, setup);
}

}  // namespace crackfront
