#include "postproc/virtual_extension.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>

#include "postproc/curved_frame.h"
#include "solver/cut_quadrature.h"

namespace crackfront {
namespace {

VertexExtension unconstrained_extension(const PlacedCrack& crack, const Vector& position) {
  const FrontLocation nearest = crack.shape->nearest(position);
  VertexExtension result;
  double least_distance = infinity;
  for (int index = 0; index < count(crack.segments); ++index) {
    const FrontSegment& segment = crack.segments[index];
    if (segment.curve != nearest.curve) continue;
    double parameter = nearest.parameter;
    if (segment.period > 0)
      parameter -= segment.period * std::round((parameter - (segment.first + segment.last) / 2) / segment.period);
    parameter = std::clamp(parameter, segment.first, segment.last);
    const double distance = (crack.shape->front_point({segment.curve, parameter}).position - position).norm();
    if (distance >= least_distance) continue;
    least_distance = distance;
    result = {Vector::Zero(), index, parameter};
  }
  if (std::isinf(least_distance)) return result;

  const FrontSample sample = crack.segments[result.segment].sample_at(result.parameter);
  const double reach = least_distance / std::min(sample.local_size, 2 * sample.detail_size);
  if (reach >= 1) return result;
  result.reach = reach;
  const SurfaceCrack* const curved = crack.shape->curved();
  result.theta = (1 - reach * reach) * (curved != nullptr ? Vector(curved_axes(*curved, position).col(0))
                                                          : crack.shape->level_sets(position).advance);
  return result;
}

// The domain integrals hold where the tip fields are continuous except across the crack itself. That rules out cells
// cut by another crack, foreign cells, other materials, and cells in which the nearest front point jumps.
bool must_stay_outside(const EnrichedSpace& space, int crack, int index) {
  for (int other = 0; other < count(space.cracks()); ++other) {
    const Cut cut = space.part().cuts[other].cells[index];
    if (other == crack ? cut == Cut::foreign : opens_cell(cut)) return true;
  }
  const Cell& cell = space.mesh().cells[index];
  if (cell.region != space.cracks()[crack].region) return true;
  const Vector middle = centroid(space.mesh(), cell);
  Eigen::Matrix<double, 3, 4> advances;
  for (int i = 0; i < 4; ++i) {
    const Vector& vertex = space.mesh().vertices[cell.vertices[i]];
    advances.col(i) = space.cracks()[crack].shape->level_sets(vertex + 0.05 * (middle - vertex)).advance;
  }
  return (advances.transpose() * advances).minCoeff() < 0;
}

// Per vertex, the sum of n n^T over the boundary normals there, each projected into the crack's surface.
std::vector<Tensor> boundary_normal_moments(const Mesh& mesh, const Crack& crack) {
  std::vector<Tensor> moments(mesh.vertices.size(), Tensor::Zero());
  for (const auto [cell, face] : boundary_faces(mesh)) {
    const CellGeometry geometry(mesh, mesh.cells[cell]);
    for (const int corner : face_vertices[face]) {
      const MappedPoint mapped = geometry.map(Barycentric::Unit(corner));
      const Vector crack_normal = crack.level_sets(mapped.position).normal;
      Vector normal = area_vector(mapped, face).normalized();
      normal -= normal.dot(crack_normal) * crack_normal;
      if (normal.norm() > 0.05)
        moments[mesh.cells[cell].vertices[corner]] += normal * normal.transpose() / normal.squaredNorm();
    }
  }
  return moments;
}

}  // namespace

std::vector<VertexExtension> virtual_extension(const EnrichedSpace& space, int crack) {
  const Mesh& mesh = space.mesh();
  std::vector<VertexExtension> field;
  field.reserve(mesh.vertices.size());
  for (const Vector& vertex : mesh.vertices) field.push_back(unconstrained_extension(space.cracks()[crack], vertex));

  std::vector<int> excluded;
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    const auto& vertices = mesh.cells[cell].vertices;
    const bool moves = std::any_of(vertices.begin(), vertices.end(), [&](int v) { return !field[v].theta.isZero(0); });
    if (moves && must_stay_outside(space, crack, cell))
      excluded.insert(excluded.end(), vertices.begin(), vertices.end());
  }
  for (const int vertex : excluded) field[vertex].theta.setZero();

  // On a smooth surface the normals at a vertex nearly agree and give one direction; at an edge they give two.
  const std::vector<Tensor> moments = boundary_normal_moments(mesh, *space.cracks()[crack].shape);
  for (std::size_t vertex = 0; vertex < field.size(); ++vertex) {
    Vector& theta = field[vertex].theta;
    if (theta.isZero(0) || moments[vertex].isZero(0)) continue;
    const Eigen::SelfAdjointEigenSolver<Tensor> normals(moments[vertex]);
    if (normals.eigenvalues()[1] > 0.005 * normals.eigenvalues()[2]) {
      theta.setZero();
    } else {
      theta -= theta.dot(normals.eigenvectors().col(2)) * normals.eigenvectors().col(2);
    }
  }
  const SurfaceCrack* const curved = space.cracks()[crack].shape->curved();
  for (int vertex = 0; vertex < count(field) && curved != nullptr; ++vertex) {
    VertexExtension& own = field[vertex];
    if (!own.theta.isZero(0)) own.in_frame = curved_axes(*curved, mesh.vertices[vertex]).transpose() * own.theta;
  }
  return field;
}

}  // namespace crackfront
