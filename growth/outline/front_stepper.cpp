#include "growth/outline/front_stepper.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

namespace crackfront {

namespace {

constexpr double mostly = 0.6;  // of a member's section

double cracked_area(const SplineCrack& crack, int member) {
  double area = 0;
  for (const CrackedPatch& patch : crack.patches()) area += patch.member == member ? patch.area : 0;
  return area;
}

}  // namespace

FrontStepper::FrontStepper(const BodySection& section, double step, MovingCrack first)
    : section_(section), step_(step), crack_(std::move(first)) {
  read_crack();
}

void FrontStepper::read_crack() {
  motion_.fronts = mark(crack_.shape().fronts());
  motion_.speeds.clear();
  motion_.trends.clear();
  for (const MarkedFront& front : motion_.fronts) {
    past_scale_ = std::max(past_scale_, front.scale);
    motion_.trends.emplace_back(Eigen::VectorXd::Zero(count(front.markers)));
    std::vector<FrontSpeed>& speeds = motion_.speeds.emplace_back();
    for (const Marker& marker : front.markers) speeds.push_back(crack_.speed_near(marker.position));
  }
}

PlannedStep FrontStepper::plan(double share) const {
  PlannedStep step;
  step.duration = motion_.plan(step_, share, step.advances);
  static_cast<AdvancedFronts&>(step) = advance_fronts(section_, motion_.fronts, step.advances);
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
  for (int index = 0; index < count(motion_.fronts); ++index) {
    const MarkedFront& front = motion_.fronts[index];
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
  for (int index = 0; index < count(motion_.fronts); ++index) {
    const std::vector<Marker>& markers = motion_.fronts[index].markers;
    double& rate = area_rates[section_.member_at(markers[markers.size() / 2].position)];
    // Each marker counts with the least speed, so that one which races ahead does not speak for the rest.
    const auto slowest =
        std::min_element(motion_.speeds[index].begin(), motion_.speeds[index].end(),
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
  if (next == nullptr) return motion_.judge(step.advances, step.gaps, step.torn_area, {});
  return motion_.judge(step.advances, step.gaps, step.torn_area, [&](int front, int i) {
    const Marker& marker = motion_.fronts[front].markers[i];
    return next->speed_near(marker.position + step.advances[front][i] * marker.advance);
  });
}

void FrontStepper::accept(const PlannedStep& step, const StepOutcome& outcome, MovingCrack next) {
  const MovingCrack previous = std::exchange(crack_, std::move(next));
  read_crack();
  motion_.learn_trends(step.duration, outcome, step.has_torn, [&](int front, int i) {
    return previous.speed_near(motion_.fronts[front].markers[i].position).speed;
  });
}

}  // namespace crackfront
