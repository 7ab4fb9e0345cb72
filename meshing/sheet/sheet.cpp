#include "meshing/sheet/sheet.h"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <unsupported/Eigen/BVH>
#include <utility>

#include "meshing/line_segment.h"

namespace crackfront {
namespace {

// Of the foot of a position in a triangle's plane.
Vector shares_in(const Facets& facets, int triangle, const Vector& position) {
  const Vector area = 2 * facets.area(triangle);
  Vector shares;
  for (int i = 0; i < 3; ++i) {
    const int opposite = 3 * triangle + (i + 1) % 3;
    shares[i] = facets.edge(opposite).cross(position - facets.point(opposite)).dot(area) / area.squaredNorm();
  }
  return shares;
}

// The interface that Eigen's search asks for.
struct NearestTriangle {
  using Scalar = double;
  static constexpr double none = std::numeric_limits<double>::max();
  // Outside a kink two triangles are equally near, and the one that faces the point has the right sign.
  static constexpr double facing_credit = 1e-7;

  const Facets& facets;
  Vector position;
  double limit = none;
  int triangle = -1;

  double minimumOnVolume(const Box& box) const {  // NOLINT(readability-identifier-naming)
    const double distance = (1 - facing_credit) * box.exteriorDistance(position);
    return distance < limit ? distance : none;
  }
  double minimumOnObject(int other) {  // NOLINT(readability-identifier-naming)
    const double height = std::abs(facets.area(other).normalized().dot(position - facets.point(3 * other)));
    if ((1 - facing_credit) * height >= limit) return none;
    double distance = shares_in(facets, other, position).minCoeff() >= 0 ? height : infinity;
    for (int edge = 3 * other; edge < 3 * other + 3 && distance > height; ++edge)
      distance = std::min(distance, distance_to_segment<Vector>(facets.point(edge), facets.edge(edge), position));
    distance -= facing_credit * height;
    if (distance < limit) std::tie(limit, triangle) = std::pair{distance, other};
    return distance;
  }
};

}  // namespace

struct Sheet::Tree {
  Eigen::KdBVH<double, 3, int> boxes;
};

Sheet::Sheet(Facets facets, std::vector<Vector> normals) : facets_(std::move(facets)), normals_(std::move(normals)) {
  std::vector<int> sound;
  std::vector<Box> boxes;
  for (int triangle = 0; triangle < count(facets_.triangles); ++triangle) {
    if (facets_.is_sliver(triangle)) continue;
    sound.push_back(triangle);
    boxes.emplace_back(facets_.point(3 * triangle));
    boxes.back().extend(facets_.point(3 * triangle + 1)).extend(facets_.point(3 * triangle + 2));
  }
  if (sound.empty()) throw std::runtime_error("the surface has no triangle with an area");
  const auto tree = std::make_shared<Tree>();
  tree->boxes.init(sound.begin(), sound.end(), boxes.begin(), boxes.end());
  tree_ = tree;
}

Vector Sheet::normal_at(int triangle, const Vector& shares) const {
  Vector sum = Vector::Zero();
  for (int i = 0; i < 3; ++i) sum += shares[i] * normals_[3 * triangle + i];
  return sum.normalized();
}

// A quadratic function is the weighted mean of its values at the corners, plus half of what its gradients there add.
Vector Sheet::position(int triangle, const Vector& shares) const {
  Vector flat = Vector::Zero();
  for (int i = 0; i < 3; ++i) flat += shares[i] * facets_.point(3 * triangle + i);
  double height = 0;
  for (int i = 0; i < 3; ++i)
    height += shares[i] * normals_[3 * triangle + i].dot(flat - facets_.point(3 * triangle + i)) / 2;
  return flat - height * normal_at(triangle, shares);
}

// The foot lies along the smooth normal, and so may be a little outside the nearest triangle.
SheetPlace Sheet::place_of(const Vector& point) const {
  NearestTriangle nearest{facets_, point};
  Eigen::BVMinimize(tree_->boxes, nearest);
  SheetPlace place{nearest.limit, 0, Vector::Zero()};
  if (nearest.triangle < 0) return place;
  const Vector flat_normal = facets_.area(nearest.triangle).normalized();
  const double flat_height = flat_normal.dot(point - facets_.point(3 * nearest.triangle));
  place.normal = flat_normal;
  Vector shares;
  for (int step = 0; step < 3; ++step) {
    const Vector foot = point - flat_height / std::max(flat_normal.dot(place.normal), 0.5) * place.normal;
    shares = shares_in(facets_, nearest.triangle, foot).cwiseMax(-0.5);
    shares /= shares.sum();
    place.normal = normal_at(nearest.triangle, shares);
  }
  place.height = place.normal.dot(point - position(nearest.triangle, shares));
  return place;
}

bool Sheet::comes_within(double distance, const Vector& point) const {
  NearestTriangle nearest{facets_, point, distance};
  Eigen::BVMinimize(tree_->boxes, nearest);
  return nearest.triangle >= 0;
}

}  // namespace crackfront
