#include "meshing/size_spots.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace crackfront {
namespace {

constexpr double spot_stretch = 5;  // of the cells on the line; their size grows as the distance from it

// The longest edge that the size allows in this direction.
double allowed_along(const CellSize& size, const Vector& direction) {
  const double share = std::pow(size.direction.dot(direction), 2);
  return 1 / std::sqrt(share / (size.along * size.along) + (1 - share) / (size.across * size.across));
}

// The finer of the two gives the direction.
CellSize within_both(CellSize first, CellSize second) {
  if (second.across < first.across) std::swap(first, second);
  first.along = std::max(first.across, std::min(first.along, allowed_along(second, first.direction)));
  return first;
}

}  // namespace

SizeRule with_spots(SizeRule rule, const std::vector<SizeSpot>& spots) {
  return [rule = std::move(rule), &spots](const Vector& position) {
    CellSize wanted = rule(position);
    for (const SizeSpot& spot : spots) {
      const Vector offset = position - spot.position;
      const double squared_reach = spot.reach.squaredNorm();
      const double range = wanted.along - spot.size;
      if (range <= 0 || offset.squaredNorm() > 2 * (range * range + squared_reach)) continue;
      const double share = std::clamp(offset.dot(spot.reach) / squared_reach, -1.0, 1.0);
      const double across = spot.size + (offset - share * spot.reach).norm();
      wanted =
          within_both(wanted, {across, across + (spot_stretch - 1) * spot.size, spot.reach / std::sqrt(squared_reach)});
    }
    return wanted;
  };
}

}  // namespace crackfront
