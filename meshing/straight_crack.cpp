#include "meshing/straight_crack.h"

#include <cmath>
#include <utility>

namespace crackfront {
namespace {

// Fronts run anticlockwise in the plane's axes, as the ellipse does.
Eigen::Vector2d along(const Eigen::Vector2d& advance) { return {-advance.y(), advance.x()}; }

}  // namespace

StraightCrack::StraightCrack(const CrackPlane& plane, std::vector<Eigen::Vector2d> advances, double size)
    : PlanarCrack(plane), advances_(std::move(advances)), size_(size) {}

StraightCrack StraightCrack::edge(const CrackPlane& plane, double depth) { return {plane, {{0.0, 1.0}}, depth}; }

StraightCrack StraightCrack::through(const CrackPlane& plane, double half_length) {
  return {plane, {{1.0, 0.0}, {-1.0, 0.0}}, half_length};
}

FrontLocation StraightCrack::nearest(const Vector& position) const {
  const Eigen::Vector2d point = project(position);
  const int curve = point.dot(advances_.front()) >= point.dot(advances_.back()) ? 0 : 1;
  return {curve, point.dot(along(advances_[curve]))};
}

LevelSets StraightCrack::level_sets(const Vector& position) const {
  const Eigen::Vector2d& advance = advances_[nearest(position).curve];
  return {surface_distance(position), project(position).dot(advance) - size_, normal(), direction(advance), 0};
}

FrontPoint StraightCrack::front_point(FrontLocation location) const {
  const Eigen::Vector2d& advance = advances_[location.curve];
  return {origin() + direction(size_ * advance + location.parameter * along(advance)),
          direction(advance),
          normal(),
          1,
          advances_.size() > 1 ? size_ : infinity,
          std::atan2(advance.y(), advance.x())};
}

std::vector<FrontCurve> StraightCrack::curves(const Box& body) const {
  std::vector<FrontCurve> result;
  const double radius = 0.51 * body.diagonal().norm();
  for (const Eigen::Vector2d& advance : advances_) {
    const double middle = project(body.center()).dot(along(advance));
    result.push_back({middle - radius, middle + radius, false});
  }
  return result;
}

}  // namespace crackfront
