#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "meshing/spline_crack.h"

namespace crackfront {

struct FrontSpeed {
  double speed = 0;      // mm a cycle
  double doubt = 0;      // by which the error in K could change it
  double steepness = 0;  // the growth law's exponent there
};

FrontSpeed blend(const FrontSpeed& first, const FrontSpeed& second, double share);

// A crack and how fast each point of it grows.
class MovingCrack {
 public:
  // Speeds are linear between the points and constant past them. Each front needs at least one.
  MovingCrack(std::shared_ptr<const SplineCrack> shape, const std::vector<std::pair<PlanePoint, FrontSpeed>>& speeds);

  const SplineCrack& shape() const { return *shape_; }
  FrontSpeed speed_near(const PlanePoint& point) const;
  bool is_at_rest() const;

 private:
  std::shared_ptr<const SplineCrack> shape_;
  std::vector<std::vector<std::pair<double, FrontSpeed>>> speeds_;  // by front, in the order of its parameter
};

}  // namespace crackfront
