#include "growth/outline/front_stepper.h"

#include <Eigen/SparseCholesky>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

namespace crackfront {

namespace {

constexpr double least_advance = 0.75;  // in thin ligaments, however little room there is
constexpr double steepest = 8;          // exponent of a growth law; above it a threshold is near
constexpr double mostly = 0.6;          // of a member's section
constexpr double steps_per_room = 2.5;  // times `step`: the share of a ligament or a bay that one step may take

// A ripple of wavenumber k changes K by k / 2 of its height, so it dies out within an advance of 2 / (m k), and a
// longer explicit step would amplify it. With F = 1 / (1 + l^2 k^2) and l = 0.9 (m / 2) advance, the filter F (2 - F)
// keeps every wavenumber stable, changes smooth speeds at fourth order only, and conserves the area gained.
Eigen::VectorXd without_ripples(const MarkedFront& front, const Eigen::VectorXd& speeds, Eigen::VectorXd lengths) {
  lengths = -lengths;
  limit_rise(front, 0.5, lengths);
  const int size = count(front.markers);
  Eigen::VectorXd widths(size);
  std::vector<Eigen::Triplet<double>> entries;
  entries.reserve(5L * size);
  for (int i = 0; i < size; ++i) entries.emplace_back(i, i, widths[i] = front.markers[i].width);
  for (int from = 0; from < front.edges(); ++from) {
    const int to = front.after(from);
    const double coupling = lengths[from] * lengths[to] / front.edge_length(from);
    entries.insert(entries.end(),
                   {{from, from, coupling}, {to, to, coupling}, {from, to, -coupling}, {to, from, -coupling}});
  }
  Eigen::SparseMatrix<double> matrix(size, size);
  matrix.setFromTriplets(entries.begin(), entries.end());
  const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> filter(matrix);
  const Eigen::VectorXd once = filter.solve(widths.cwiseProduct(speeds));
  return filter.solve(widths.cwiseProduct(2 * speeds - once)).cwiseMax(0);
}

double cracked_area(const SplineCrack& crack, int member) {
  double area = 0;
  for (const CrackedPatch& patch : crack.patches()) area += patch.member == member ? patch.area : 0;
  return area;
}

// The clock is kept by the broad parts of the fronts. A thin ligament or a narrow bay runs ahead too briefly for a step
// to follow, and counts only where nothing else moves.
double clock_weight(const MarkedFront& front, const Marker& marker, double gap_left) {
  return marker.width * (std::pow(std::max(std::min(marker.room, gap_left) / front.scale - 0.3, 0.0), 2) + 1e-6);
}

}  // namespace

FrontStepper::FrontStepper(const BodySection& section, double step, MovingCrack first)
    : section_(section), step_(step), crack_(std::move(first)) {
  read_crack();
}

void FrontStepper::read_crack() {
  markers_ = mark(crack_.shape().fronts());
  speeds_.clear();
  trends_.clear();
  for (const MarkedFront& front : markers_) {
    past_scale_ = std::max(past_scale_, front.scale);
    trends_.emplace_back(Eigen::VectorXd::Zero(count(front.markers)));
    std::vector<FrontSpeed>& speeds = speeds_.emplace_back();
    for (const Marker& marker : front.markers) speeds.push_back(crack_.speed_near(marker.position));
  }
}

// The speeds halfway through a step.
MarkerValues FrontStepper::smoothed_speeds(double duration) const {
  MarkerValues result;
  for (int front = 0; front < count(markers_); ++front) {
    Eigen::VectorXd speeds(count(speeds_[front]));
    Eigen::VectorXd lengths(speeds.size());
    for (int i = 0; i < speeds.size(); ++i) {
      const FrontSpeed& now = speeds_[front][i];
      speeds[i] = std::clamp(now.speed + std::min(duration / 2, last_duration_) * trends_[front][i], now.speed / 2,
                             1.5 * now.speed);
      // At a threshold the rate jumps, and no step is short enough. The jump is then spread over a part of the front
      // that vanishes with the step.
      const double cliff = std::clamp(now.steepness / steepest - 1, 0.0, 1.0);
      lengths[i] = std::max(0.45 * std::min(now.steepness, steepest) * duration * speeds[i],
                            cliff * std::sqrt(step_) * markers_[front].markers[i].room);
    }
    result.push_back(without_ripples(markers_[front], speeds, lengths));
  }
  return result;
}

PlannedStep FrontStepper::plan(double share) const {
  PlannedStep step;
  for (int round = 0; round < 4; ++round) {
    step.advances = smoothed_speeds(step.duration);
    double quickest = 0;
    for (int index = 0; index < count(markers_); ++index) {
      const MarkedFront& front = markers_[index];
      for (int i = 0; i < count(front.markers); ++i) {
        const Marker& marker = front.markers[i];
        const double room = marker.room < front.scale ? marker.room : marker.gap;
        const double local = std::max(steps_per_room * step_ * room, least_advance * front.thin_ligament);
        quickest = std::max(quickest, step.advances[index][i] / std::min({step_ * front.size, front.scale, local}));
      }
    }
    if (!(quickest > 0 && std::isfinite(quickest)))
      throw std::runtime_error("the growth law gives the front no finite speed");
    step.duration = share / quickest;
  }
  for (Eigen::VectorXd& advances : step.advances) advances *= step.duration;
  static_cast<AdvancedFronts&>(step) = advance_fronts(section_, markers_, step.advances);
  step.shape = checked_shape(step);
  return step;
}

// Cracked area may go out of sight only with the last front of a member, and must otherwise grow by what was swept.
std::shared_ptr<const SplineCrack> FrontStepper::checked_shape(const PlannedStep& step) const {
  auto shape = std::make_shared<const SplineCrack>(crack_.shape().plane(), section_, step.fronts);
  double unexplained = 0;
  double allowance = step.torn_area;
  for (int member = 0; member < count(section_.loops()); ++member) {
    const double before = cracked_area(crack_.shape(), member);
    const double after = cracked_area(*shape, member);
    if (after == 0 && before > 0 && before > mostly * section_.member_area(member)) return nullptr;
    unexplained += after - before;
  }
  for (int index = 0; index < count(markers_); ++index) {
    const MarkedFront& front = markers_[index];
    for (int i = 0; i < count(front.markers); ++i) {
      unexplained -= front.markers[i].width * step.advances[index][i];
      allowance += front.markers[i].width * (step.advances[index][i] / 2 + 1e-3 * front.scale);
    }
    allowance += 20 * front.thin_ligament * front.thin_ligament;
  }
  if (!(std::abs(unexplained - step.torn_area) < allowance) || step.fronts.empty())
    throw std::runtime_error("the new fronts do not enclose the area that the old ones swept");
  return shape;
}

double FrontStepper::cycles_to_sever() const {
  std::map<int, double> area_rates;  // by member
  for (int index = 0; index < count(markers_); ++index) {
    const std::vector<Marker>& markers = markers_[index].markers;
    double& rate = area_rates[section_.member_at(markers[markers.size() / 2].position)];
    // Each marker counts with the least speed, so that one which races ahead does not speak for the rest.
    const auto slowest =
        std::min_element(speeds_[index].begin(), speeds_[index].end(),
                         [](const FrontSpeed& left, const FrontSpeed& right) { return left.speed < right.speed; });
    for (const Marker& marker : markers) rate += marker.width * slowest->speed;
  }
  double least = std::numeric_limits<double>::infinity();
  for (const auto& [member, rate] : area_rates) {
    const double cracked = cracked_area(crack_.shape(), member);
    if (member >= 0 && cracked > mostly * section_.member_area(member))
      least = std::min(least, (section_.member_area(member) - cracked) / rate);
  }
  return least;
}

StepOutcome FrontStepper::judge(const PlannedStep& step, const MovingCrack* next) const {
  std::vector<std::array<double, 6>> rows;
  for (int index = 0; index < count(markers_); ++index) {
    for (int i = 0; i < count(markers_[index].markers); ++i) {
      const Marker& marker = markers_[index].markers[i];
      const double advance = step.advances[index][i];
      const FrontSpeed& before = speeds_[index][i];
      const bool is_left = next != nullptr && step.gaps[index][i] > markers_[index].thin_ligament / 4;
      const FrontSpeed after = is_left ? next->speed_near(marker.position + advance * marker.advance) : before;
      rows.push_back({clock_weight(markers_[index], marker, step.gaps[index][i]), marker.width, advance, before.speed,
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
  outcome.error_from_tearing = step.torn_area / (column(1) * column(3)).sum();
  outcome.error_from_k = outcome.cycles * (weights * column(5)).sum() / (before + after);
  return outcome;
}

void FrontStepper::accept(const PlannedStep& step, const StepOutcome& outcome, MovingCrack next) {
  const MovingCrack previous = std::exchange(crack_, std::move(next));
  read_crack();
  last_duration_ = step.duration / outcome.speed_ratio;
  for (int front = 0; front < count(markers_) && !step.has_torn; ++front) {
    for (int i = 0; i < count(speeds_[front]); ++i) {
      const double before = previous.speed_near(markers_[front].markers[i].position).speed;
      trends_[front][i] = (speeds_[front][i].speed - outcome.speed_ratio * before) / last_duration_;
    }
  }
}

}  // namespace crackfront
