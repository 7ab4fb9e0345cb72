#include "postproc/curved_frame.h"

#include "postproc/tip_fields.h"
#include "solver/enriched_space.h"

namespace crackfront {

Tensor curved_axes(const SurfaceCrack& crack, const Vector& position) {
  const Vector normal = crack.level_sets(position).normal;
  return front_frame(normal.cross(crack.advance_at(position).direction).cross(normal).normalized(), normal);
}

CellFrames::CellFrames(const CellGeometry& geometry, const CellCrack& crack) : geometry_(geometry), crack_(crack) {
  for (int node = 0; node < 10; ++node)
    normals_.col(node) = crack.shape->level_sets(geometry.position(node_location(node))).normal;
}

CurvedFrame CellFrames::at(const Barycentric& point) const {
  const MappedPoint mapped = geometry_.map(point);
  Vector sum = Vector::Zero();
  Eigen::Matrix<double, 3, 4> by_share;
  for (int i = 0; i < 4; ++i) {
    sum += point[i] * (2 * point[i] - 1) * normals_.col(i);
    by_share.col(i) = (4 * point[i] - 1) * normals_.col(i);
  }
  for (int edge = 0; edge < 6; ++edge) {
    const auto [i, j] = edge_vertices[edge];
    sum += 4 * point[i] * point[j] * normals_.col(4 + edge);
    by_share.col(i) += 4 * point[j] * normals_.col(4 + edge);
    by_share.col(j) += 4 * point[i] * normals_.col(4 + edge);
  }
  const Vector normal = sum.normalized();
  const SurfaceCrack::Advance advance = crack_.shape->curved()->advance_at(mapped.position);
  const double tilt = advance.direction.dot(normal);
  const Vector within = advance.direction - tilt * normal;
  CurvedFrame frame;
  frame.axes = front_frame(within.normalized(), normal);
  const Eigen::Matrix<double, 3, 4> slopes = frame.axes.transpose() * mapped.gradients;
  const Tensor normal_rates = frame.axes.transpose() * by_share * slopes.transpose() / sum.norm();
  const Vector arc_gradient = frame.axes.transpose() * advance.arc_gradient;
  // With the spin w, e2 changes by w1 e3 - w3 e1, and e1 by w3 e2 - w2 e3.
  frame.spins.row(0) = normal_rates.row(2);
  frame.spins.row(2) = -normal_rates.row(0);
  frame.spins.row(1) =
      (tilt * normal_rates.row(2) - advance.rate.dot(frame.axes.col(2)) * arc_gradient.transpose()) / within.norm();
  frame.psi_excess = frame.axes.transpose() * advance.psi_gradient - Vector::UnitX();
  frame.phi_excess = slopes * crack_.phi - Vector::UnitY();
  return frame;
}

}  // namespace crackfront
