#include "growth/outline/marker_motion.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "meshing/geometry.h"

namespace crackfront {
namespace {

constexpr double least_advance = 0.75;  // in thin ligaments, however little room there is
constexpr double steepest = 8;          // exponent of a growth law; above it a threshold is near
constexpr double steps_per_room = 2.5;  // times `step`: the share of a ligament or a bay that one step may take

// The clock is kept by the broad parts of the fronts. A thin ligament or a narrow bay runs ahead too briefly for a step
// to follow, and counts only where nothing else moves.
double clock_weight(const MarkedFront& front, const Marker& marker, double gap_left) {
  return marker.width * (std::pow(std::max(std::min(marker.room, gap_left) / front.scale - 0.3, 0.0), 2) + 1e-6);
}

// The speeds halfway through a step. A ripple of wavenumber k changes K by k / 2 of its height, so it dies out within
// an advance of 2 / (m k), and a longer explicit step would amplify it. A filter of the length 0.9 (m / 2) advance
// keeps every wavenumber stable.
MarkerValues smoothed_speeds(const MarkerMotion& motion, double step, double duration) {
  MarkerValues result;
  for (int front = 0; front < count(motion.fronts); ++front) {
    Eigen::VectorXd speeds(count(motion.speeds[front]));
    Eigen::VectorXd lengths(speeds.size());
    for (int i = 0; i < speeds.size(); ++i) {
      const FrontSpeed& now = motion.speeds[front][i];
      speeds[i] = std::clamp(now.speed + std::min(duration / 2, motion.last_duration) * motion.trends[front][i],
                             now.speed / 2, 1.5 * now.speed);
      // At a threshold the rate jumps, and no step is short enough. The jump is then spread over a part of the front
      // that vanishes with the step.
      const double cliff = std::clamp(now.steepness / steepest - 1, 0.0, 1.0);
      lengths[i] = std::max(0.45 * std::min(now.steepness, steepest) * duration * speeds[i],
                            cliff * std::sqrt(step) * motion.fronts[front].markers[i].room);
    }
    result.emplace_back(motion.fronts[front].filtered(speeds, lengths).cwiseMax(0));
  }
  return result;
}

}  // namespace

double MarkerMotion::plan(double step, double share, MarkerValues& advances) const {
  double duration = 0;
  for (int round = 0; round < 4; ++round) {
    advances = smoothed_speeds(*this, step, duration);
    double quickest = 0;
    for (int index = 0; index < count(fronts); ++index) {
      const MarkedFront& front = fronts[index];
      for (int i = 0; i < count(front.markers); ++i) {
        const Marker& marker = front.markers[i];
        const double room = marker.room < front.scale ? marker.room : marker.gap;
        const double local = std::max(steps_per_room * step * room, least_advance * front.thin_ligament);
        quickest = std::max(quickest, advances[index][i] / std::min({step * front.size, front.scale, local}));
      }
    }
    if (!(quickest > 0 && std::isfinite(quickest)))
      throw std::runtime_error("the growth law gives the front no finite speed");
    duration = share / quickest;
  }
  for (Eigen::VectorXd& own : advances) own *= duration;
  return duration;
}

StepOutcome MarkerMotion::judge(const MarkerValues& advances, const MarkerValues& gaps, double torn_area,
                                const std::function<FrontSpeed(int front, int marker)>& speed_after) const {
  std::vector<std::array<double, 6>> rows;
  for (int index = 0; index < count(fronts); ++index) {
    for (int i = 0; i < count(fronts[index].markers); ++i) {
      const Marker& marker = fronts[index].markers[i];
      const double advance = advances[index][i];
      const FrontSpeed& before = speeds[index][i];
      const bool is_left = speed_after && gaps[index][i] > fronts[index].thin_ligament / 4;
      const FrontSpeed after = is_left ? speed_after(index, i) : before;
      rows.push_back({clock_weight(fronts[index], marker, gaps[index][i]), marker.width, advance, before.speed,
                      after.speed, before.doubt + after.doubt});
    }
  }
  const auto column = [&](int index) -> Eigen::ArrayXd {
    return Eigen::Map<const Eigen::Array<double, 6, Eigen::Dynamic>>(rows.front().data(), 6, count(rows)).row(index);
  };
  const Eigen::ArrayXd weights = column(0) / column(0).sum();
  const double advance = (weights * column(2)).sum();
  const double before = (weights * column(3)).sum();
  // A front that has stopped, or nearly, is taken to have kept a hundredth of its speed; the error then says so.
  const double after = std::max((weights * column(4)).sum(), before / 100);

  StepOutcome outcome;
  outcome.speed_ratio = after / before;
  outcome.cycles = advance / std::sqrt(before * after);
  // The geometric mean lies midway between the rules for a speed that is linear in the advance and one that is
  // exponential, and is off by ln^2(ratio) / 24 from each. The shape's error is the advance that the trapezoidal rule
  // would move from one part of the fronts to another.
  const Eigen::ArrayXd residual = column(2) / advance - (column(3) / before + column(4) / after) / 2;
  outcome.error_from_step =
      outcome.cycles * (std::pow(std::log(outcome.speed_ratio), 2) / 24 + (weights * residual.abs()).sum());
  outcome.error_from_tearing = torn_area / (column(1) * column(3)).sum();
  outcome.error_from_k = outcome.cycles * (weights * column(5)).sum() / (before + after);
  return outcome;
}

void MarkerMotion::learn_trends(double duration, const StepOutcome& outcome, bool has_torn,
                                const std::function<double(int front, int marker)>& speed_before) {
  last_duration = duration / outcome.speed_ratio;
  for (int front = 0; front < count(fronts) && !has_torn; ++front) {
    for (int i = 0; i < count(speeds[front]); ++i)
      trends[front][i] = (speeds[front][i].speed - outcome.speed_ratio * speed_before(front, i)) / last_duration;
  }
}

bool MarkerMotion::is_in_doubt() const {
  return std::any_of(speeds.begin(), speeds.end(), [](const std::vector<FrontSpeed>& own) {
    return std::any_of(own.begin(), own.end(),
                       [](const FrontSpeed& here) { return here.speed == 0 && here.doubt > 0; });
  });
}

}  // namespace crackfront
