#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <Eigen/Cholesky>
#include <boost/geometry.hpp>
#include <boost/geometry/index/rtree.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include "postproc/sampled_field.h"

namespace crackfront {
namespace {

namespace geometry = boost::geometry;
using TreePoint = geometry::model::point<double, 3, geometry::cs::cartesian>;
using Entry = std::pair<TreePoint, int>;
using Tree = geometry::index::rtree<Entry, geometry::index::linear<16>>;

Vector offset_of(const Entry& entry, const Vector& position) {
  return Vector(entry.first.get<0>(), entry.first.get<1>(), entry.first.get<2>()) - position;
}

// The weights that give the value of the local quadratic fit. Empty if the points do not surround the position, so that
// even a linear field would be missed or its round-off magnified.
std::optional<Eigen::VectorXd> fit_weights(const std::vector<Entry>& nearby, const Vector& position) {
  Eigen::Matrix<double, 10, Eigen::Dynamic> basis(10, nearby.size());
  double radius = 1e-300;
  for (const Entry& entry : nearby) radius = std::max(radius, 1.1 * offset_of(entry, position).norm());
  Eigen::VectorXd closeness(nearby.size());
  for (int i = 0; i < count(nearby); ++i) {
    const Vector d = offset_of(nearby[i], position) / radius;
    basis.col(i) << 1, d, d.cwiseProduct(d), d.x() * d.y(), d.y() * d.z(), d.x() * d.z();
    closeness[i] = std::pow(1 - d.norm(), 2) / (d.squaredNorm() + 1e-4);
  }
  // Terms that the points leave open, as on a plane or with two layers through a wall, are drawn to zero: the quadratic
  // ones first.
  Eigen::Matrix<double, 10, 10> normal = basis * closeness.asDiagonal() * basis.transpose();
  normal.diagonal().segment<3>(1).array() += 1e-9;
  normal.diagonal().tail<6>().array() += 1e-6;
  const Eigen::VectorXd weights =
      closeness.cwiseProduct(basis.transpose() * normal.ldlt().solve(Eigen::Matrix<double, 10, 1>::Unit(0)));
  if ((basis.middleRows<3>(1) * weights).norm() < 1e-4 && weights.lpNorm<1>() < 5) return weights;
  return std::nullopt;
}

}  // namespace

SampledField scattered_field(const std::vector<Vector>& points, std::vector<Vector> values) {
  std::vector<Entry> entries;
  entries.reserve(points.size());
  for (const Vector& point : points) entries.emplace_back(TreePoint(point.x(), point.y(), point.z()), count(entries));
  const auto tree = std::make_shared<const Tree>(entries.begin(), entries.end());
  return [tree, data = std::make_shared<const std::vector<Vector>>(std::move(values))](
             const Vector& position) -> std::optional<Vector> {
    for (const int wanted : {30, 120, 480}) {
      std::vector<Entry> nearby;
      tree->query(geometry::index::nearest(TreePoint(position.x(), position.y(), position.z()), wanted),
                  std::back_inserter(nearby));
      const std::optional<Eigen::VectorXd> weights = fit_weights(nearby, position);
      if (!weights) continue;
      Vector value = Vector::Zero();
      for (int i = 0; i < count(nearby); ++i) value += (*weights)[i] * (*data)[nearby[i].second];
      return value;
    }
    return std::nullopt;
  };
}

}  // namespace crackfront
