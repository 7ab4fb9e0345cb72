#include "solver/patch_solver.h"

#include <algorithm>

#include "meshing/parallel.h"

namespace crackfront {
namespace {

using NodeMarks = std::vector<double>;  // 1 or 0 for each local node

// Collective: every node of the cells that have a marked one.
NodeMarks grown(const EnrichedSpace& space, const NodeMarks& marks) {
  NodeMarks result = marks;
  for (int cell = 0; cell < count(space.mesh().cells); ++cell) {
    const CellNodes& nodes = space.nodes().of_cell(cell);
    if (std::none_of(nodes.begin(), nodes.end(), [&](int node) { return marks[node] > 0; })) continue;
    for (const int node : nodes) result[node] = 1;
  }
  space.nodes().update_ghosts(result);
  return result;
}

// Collective: the nodes of the cells with a branch function, and those with a Heaviside function.
NodeMarks patch_nodes(const EnrichedSpace& space) {
  NodeMarks patch(space.nodes().local());
  for (int node = 0; node < count(patch); ++node) patch[node] = space.function_count(node) > 4 ? 1 : 0;
  patch = grown(space, patch);
  for (int node = 0; node < count(patch); ++node) patch[node] = space.function_count(node) > 1 ? 1 : patch[node];
  return patch;
}

// Collective: the nodes that share a cell with one of a later rank. Without them, no two ranks' unknowns are coupled.
NodeMarks seam_nodes(const EnrichedSpace& space) {
  NodeMarks seam(space.nodes().local(), 0);
  for (int cell = 0; cell < count(space.mesh().cells); ++cell) {
    for (const int node : space.nodes().of_cell(cell)) {
      for (const int other : space.nodes().of_cell(cell)) {
        if (other >= space.nodes().owned() && space.first_global_function(other) > space.first_global_function(node))
          seam[node] = 1;
      }
    }
  }
  space.nodes().update_ghosts(seam);
  return seam;
}

// The chosen rows; with the same columns, or with all.
OwnedMatrix submatrix(Mat matrix, std::vector<PetscInt> rows, bool square) {
  PetscInt first = 0;
  PetscInt end = 0;
  check(MatGetOwnershipRange(matrix, &first, &end));
  for (PetscInt& row : rows) row += first;
  OwnedIndexSet chosen;
  OwnedIndexSet all;
  check(ISCreateGeneral(communicator_of(matrix), count(rows), rows.data(), PETSC_COPY_VALUES, chosen.receive()));
  check(ISCreateStride(communicator_of(matrix), end - first, first, 1, all.receive()));
  OwnedMatrix part;
  check(MatCreateSubMatrix(matrix, chosen, square ? chosen : all, MAT_INITIAL_MATRIX, part.receive()));
  return part;
}

}  // namespace

PatchSolver::PatchSolver(const EnrichedSpace& space, Mat matrix) : matrix_(matrix) {
  const NodeMarks patch = patch_nodes(space);
  const NodeMarks seam = seam_nodes(space);
  const NodeMarks strip = grown(space, seam);
  std::vector<int> share;
  for (int node = 0; node < space.nodes().owned(); ++node) {
    for (int k = 0; k < space.function_count(node) && patch[node] > 0; ++k) {
      const int function = space.first_function(node) + k;
      if (seam[node] == 0) share.push_back(function);
      if (strip[node] > 0) strip_rows_.insert(strip_rows_.end(), {3 * function, 3 * function + 1, 3 * function + 2});
    }
  }

  Mat own_part = nullptr;
  check(MatGetDiagonalBlock(matrix, &own_part));
  fail_together(space.communicator(), [&] { share_.emplace(own_part, share); });
  if (sum_over_ranks(space.communicator(), count(strip_rows_)) == 0) return;
  strip_equations_ = submatrix(matrix, strip_rows_, false);
  strip_.emplace(submatrix(matrix, strip_rows_, true));
}

void PatchSolver::correct_strip(const Eigen::VectorXd& right_side, Eigen::VectorXd& correction) const {
  if (strip_)
    correction(strip_rows_) += strip_->apply(right_side(strip_rows_) - multiply(strip_equations_, correction));
}

Eigen::VectorXd PatchSolver::first_correction(const Eigen::VectorXd& right_side) const {
  Eigen::VectorXd correction = Eigen::VectorXd::Zero(right_side.size());
  share_->add_solution(right_side, correction);
  correct_strip(right_side, correction);
  return correction;
}

void PatchSolver::last_correction(const Eigen::VectorXd& right_side, Eigen::VectorXd& correction) const {
  correct_strip(right_side, correction);
  share_->add_solution(right_side - multiply(matrix_, correction), correction);
}

}  // namespace crackfront
