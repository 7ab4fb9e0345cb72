#include "meshing/cell_geometry.h"

namespace crackfront {
namespace {

// `tangents` holds dx/dl_i, with the four coordinates taken as independent.
MappedPoint invert(const Eigen::Matrix<double, 3, 4>& tangents) {
  const Tensor jacobian = tangents.rightCols<3>().colwise() - tangents.col(0);
  MappedPoint mapped;
  mapped.position = tangents.col(0);
  mapped.gradients.rightCols<3>() = jacobian.inverse().transpose();
  mapped.gradients.col(0) = -mapped.gradients.rightCols<3>().rowwise().sum();
  mapped.volume = jacobian.determinant() / 6;
  return mapped;
}

}  // namespace

CellGeometry::CellGeometry(const Mesh& mesh, const Cell& cell) {
  for (int i = 0; i < 4; ++i) corners_.col(i) = mesh.vertices[cell.vertices[i]];
  bulges_.fill(Vector::Zero());
  for (int edge = 0; edge < 6 && !mesh.edge_bulges.empty(); ++edge) {
    const auto [i, j] = edge_vertices[edge];
    const auto found = mesh.edge_bulges.find(edge_key(cell.vertices[i], cell.vertices[j]));
    if (found == mesh.edge_bulges.end()) continue;
    bulges_[edge] = found->second;
    curved_ = true;
  }
  straight_ = invert(corners_);
}

Eigen::Matrix<double, 10, 1> CellGeometry::nodal_jacobians() const {
  Eigen::Matrix<double, 10, 1> ratios;
  for (int i = 0, node = 0; i < 4; ++i) {
    for (int j = i; j < 4; ++j) ratios[node++] = map((Barycentric::Unit(i) + Barycentric::Unit(j)) / 2).volume;
  }
  return ratios / std::abs(straight_.volume);
}

Vector CellGeometry::position(const Barycentric& point) const {
  Vector result = corners_ * point;
  for (int edge = 0; edge < 6 && curved_; ++edge) {
    result += 4 * point[edge_vertices[edge][0]] * point[edge_vertices[edge][1]] * bulges_[edge];
  }
  return result;
}

MappedPoint CellGeometry::map(const Barycentric& point) const {
  MappedPoint mapped = straight_;
  if (curved_) {
    Eigen::Matrix<double, 3, 4> tangents = corners_;
    for (int edge = 0; edge < 6; ++edge) {
      const auto [i, j] = edge_vertices[edge];
      tangents.col(i) += 4 * point[j] * bulges_[edge];
      tangents.col(j) += 4 * point[i] * bulges_[edge];
    }
    mapped = invert(tangents);
  }
  mapped.position = position(point);
  return mapped;
}

Barycentric CellGeometry::locate(const Vector& position) const {
  Barycentric point = Barycentric::UnitX() + straight_.gradients.transpose() * (position - corners_.col(0));
  // Newton's method; far outside the cell the map has no meaning, and the straight estimate says enough.
  for (int step = 0; curved_ && step < 8 && point.minCoeff() > -0.5; ++step) {
    const MappedPoint mapped = map(point);
    point += mapped.gradients.transpose() * (position - mapped.position);
  }
  return point;
}

}  // namespace crackfront
