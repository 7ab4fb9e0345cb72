#pragma once

#include <array>

#include "meshing/mesh.h"

namespace crackfront {

// The map from barycentric coordinates to space at one point of a cell.
struct MappedPoint {
  Vector position;
  Eigen::Matrix<double, 3, 4> gradients;  // of the four barycentric coordinates
  double volume = 0;                      // of a straight cell with this Jacobian
};

// The isoparametric quadratic map of one cell: x = sum of l_i x_i + sum over edges of 4 l_i l_j bulge_ij.
class CellGeometry {
 public:
  CellGeometry(const Mesh& mesh, const Cell& cell);

  bool curved() const { return curved_; }
  const Eigen::Matrix<double, 3, 4>& corners() const { return corners_; }
  const MappedPoint& straight_map() const { return straight_; }  // at the first corner
  Eigen::Matrix<double, 10, 1> nodal_jacobians() const;          // over that of the straight cell
  bool is_sound() const { return (nodal_jacobians().array() > 0.2).all(); }
  Vector position(const Barycentric& point) const;
  MappedPoint map(const Barycentric& point) const;
  Barycentric locate(const Vector& position) const;
  double volume() const { return map(Barycentric::Constant(0.25)).volume; }  // by the midpoint rule if curved

 private:
  Eigen::Matrix<double, 3, 4> corners_;
  std::array<Vector, 6> bulges_;
  bool curved_ = false;
  MappedPoint straight_;
};

}  // namespace crackfront
