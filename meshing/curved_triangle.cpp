#include "meshing/curved_triangle.h"

#include "meshing/line_segment.h"

namespace crackfront {

CurvedTriangle::CurvedTriangle(const Mesh& mesh, CellFace face) : corners(face_corners(mesh, face)) {
  const auto vertex = [&](int i) { return mesh.cells[face.cell].vertices[face_vertices[face.face][i % 3]]; };
  for (int side = 0; side < 3; ++side) {
    const auto found = mesh.edge_bulges.find(edge_key(vertex(side), vertex(side + 1)));
    bulges[side] = found == mesh.edge_bulges.end() ? Vector::Zero() : found->second;
  }
}

Vector CurvedTriangle::position(const Vector& weights) const {
  Vector sum = Vector::Zero();
  for (int i = 0; i < 3; ++i) sum += weights[i] * (corners[i] + 4 * weights[(i + 1) % 3] * bulges[i]);
  return sum;
}

Eigen::Matrix<double, 3, 2> CurvedTriangle::tangents(const Vector& weights) const {
  Tensor slopes;
  for (int i = 0; i < 3; ++i)
    slopes.col(i) = corners[i] + 4 * (weights[(i + 1) % 3] * bulges[i] + weights[(i + 2) % 3] * bulges[(i + 2) % 3]);
  return slopes.rightCols<2>().colwise() - slopes.col(0);
}

// Dunavant's rule of degree 4.
double CurvedTriangle::area() const {
  constexpr std::array<std::array<double, 2>, 2> orbits{
      {{0.445948490915965, 0.223381589678011}, {0.091576213509771, 0.109951743655322}}};
  double sum = 0;
  for (const auto& [share, weight] : orbits) {
    for (int corner = 0; corner < 3; ++corner) {
      const auto sides = tangents(Vector::Constant(share) + (1 - 3 * share) * Vector::Unit(corner));
      sum += weight * sides.col(0).cross(sides.col(1)).norm() / 2;
    }
  }
  return sum;
}

// The weights of the bulges sum to 4/3 at most.
double CurvedTriangle::sag() const {
  return std::sqrt(std::max({bulges[0].squaredNorm(), bulges[1].squaredNorm(), bulges[2].squaredNorm()})) * 4 / 3;
}

double CurvedTriangle::tilt() const {
  const Vector normal = flat_normal();
  double largest = 0;
  for (int corner = 0; corner < 3; ++corner) {
    const auto sides = tangents(Vector::Unit(corner));
    largest = std::max(largest, (sides.col(0).cross(sides.col(1)).normalized() - normal).norm());
  }
  return largest;
}

std::array<CurvedTriangle, 4> CurvedTriangle::quarters() const {
  const auto part = [&](const std::array<Vector, 3>& weights) {
    CurvedTriangle result;
    for (int i = 0; i < 3; ++i) result.corners[i] = position(weights[i]);
    for (int i = 0; i < 3; ++i) {
      const Vector span = weights[(i + 1) % 3] - weights[i];
      result.bulges[i] =
          -(span[0] * span[1] * bulges[0] + span[1] * span[2] * bulges[1] + span[2] * span[0] * bulges[2]);
    }
    return result;
  };
  const Vector first(0.5, 0.5, 0);
  const Vector second(0, 0.5, 0.5);
  const Vector third(0.5, 0, 0.5);
  return {part({Vector::UnitX(), first, third}), part({first, Vector::UnitY(), second}),
          part({third, second, Vector::UnitZ()}), part({first, second, third})};
}

Vector CurvedTriangle::nearest_flat_weights(const Vector& point) const {
  const Vector normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
  Vector weights;
  for (int i = 0; i < 3; ++i)
    weights[i] = (corners[(i + 1) % 3] - point).cross(corners[(i + 2) % 3] - point).dot(normal);
  if (weights.minCoeff() >= 0 && weights.sum() > 0) return weights / weights.sum();

  double least = infinity;
  for (int i = 0; i < 3; ++i) {
    const Vector span = corners[(i + 1) % 3] - corners[i];
    const double share = span.squaredNorm() > 0 ? nearest_share(corners[i], span, point) : 0;
    const double squared = (corners[i] + share * span - point).squaredNorm();
    if (squared >= least) continue;
    least = squared;
    weights = (1 - share) * Vector::Unit(i) + share * Vector::Unit((i + 1) % 3);
  }
  return weights;
}

double CurvedTriangle::flat_distance(const Vector& point) const {
  const Vector weights = nearest_flat_weights(point);
  return (weights[0] * corners[0] + weights[1] * corners[1] + weights[2] * corners[2] - point).norm();
}

}  // namespace crackfront
