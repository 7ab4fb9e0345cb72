#include "growth/outline/moving_crack.h"

#include <algorithm>
#include <stdexcept>

namespace crackfront {

FrontSpeed blend(const FrontSpeed& first, const FrontSpeed& second, double share) {
  const auto mix = [&](double FrontSpeed::*member) { return (1 - share) * first.*member + share * second.*member; };
  return {mix(&FrontSpeed::speed), mix(&FrontSpeed::doubt), mix(&FrontSpeed::steepness)};
}

MovingCrack::MovingCrack(std::shared_ptr<const SplineCrack> shape,
                         const std::vector<std::pair<PlanePoint, FrontSpeed>>& speeds)
    : shape_(std::move(shape)), speeds_(shape_->fronts().size()) {
  for (const auto& [point, speed] : speeds) {
    const FrontLocation location = shape_->nearest_in_plane(point);
    const PlaneCurve& curve = shape_->fronts()[location.curve];
    for (int turn = curve.closed() ? -1 : 0; turn <= (curve.closed() ? 1 : 0); ++turn)
      speeds_[location.curve].emplace_back(location.parameter + turn * (curve.last() - curve.first()), speed);
  }
  for (auto& of_front : speeds_) {
    if (of_front.empty()) throw std::runtime_error("a front has no point with a K");
    std::stable_sort(of_front.begin(), of_front.end(),
                     [](const auto& left, const auto& right) { return left.first < right.first; });
  }
}

FrontSpeed MovingCrack::speed_near(const PlanePoint& point) const {
  const FrontLocation location = shape_->nearest_in_plane(point);
  const auto& known = speeds_[location.curve];
  const auto after = std::upper_bound(known.begin(), known.end(), location.parameter,
                                      [](double value, const auto& entry) { return value < entry.first; });
  if (after == known.begin()) return after->second;
  const auto& before = *(after - 1);
  if (after == known.end()) return before.second;
  return blend(before.second, after->second, (location.parameter - before.first) / (after->first - before.first));
}

bool MovingCrack::is_at_rest() const {
  return std::all_of(speeds_.begin(), speeds_.end(), [](const auto& of_front) {
    return std::all_of(of_front.begin(), of_front.end(), [](const auto& entry) { return entry.second.speed == 0; });
  });
}

}  // namespace crackfront
