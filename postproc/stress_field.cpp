#include "postproc/stress_field.h"

#include <Eigen/Eigenvalues>

#include <algorithm>

#include "meshing/parallel.h"

namespace crackfront {

StressField::StressField(const Solution& solution, const Problem& problem, int load_case, int cells)
    : values_(Eigen::MatrixXd::Zero(9, 4L * cells)) {
  const MeshPart& part = solution.space->part();
  for (int cell = 0; cell < part.owned_cells; ++cell) {
    CellSolution field(solution, cell);
    for (int vertex = 0; vertex < 4; ++vertex) {
      field.evaluate(Barycentric::Unit(vertex));
      values_.col(4L * part.global_cells[cell] + vertex) = field.stress(problem, load_case).reshaped();
    }
  }
  sum_over_ranks(solution.space->communicator(), values_.data(), values_.size());
}

std::vector<double> StressField::traction_jumps(const Mesh& mesh) const {
  const auto neighbours = face_neighbours(mesh);
  const auto middle = [](int face) -> Barycentric { return (Barycentric::Ones() - Barycentric::Unit(face)) / 3; };
  std::vector<double> jumps(mesh.cells.size(), 0);
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    for (int face = 0; face < 4; ++face) {
      const CellFace other = neighbours[cell][face];
      if (other.cell < 0) continue;
      const Tensor jump = at(cell, middle(face)) - at(other.cell, middle(other.face));
      jumps[cell] = std::max(jumps[cell], (jump * outward_normal(mesh, {cell, face})).norm());
    }
  }
  return jumps;
}

Vector principal_stresses(const Tensor& stress) {
  return Eigen::SelfAdjointEigenSolver<Tensor>().computeDirect(stress, Eigen::EigenvaluesOnly).eigenvalues();
}

}  // namespace crackfront
