#include "solver/cholesky_factor.h"

#include <numeric>
#include <vector>

#include "meshing/parallel.h"
#include "solver/supernodes.h"

namespace crackfront {
namespace {

// Nested dissection of the graph of the blocks, which is nine times smaller than the matrix's own.
OwnedIndexSet elimination_order(Mat matrix) {
  PetscInt rows = 0;
  check(MatGetSize(matrix, &rows, nullptr));
  std::vector<int> blocks(rows / 3);
  std::iota(blocks.begin(), blocks.end(), 0);
  BlockGraph graph = block_graph(matrix, blocks);
  std::vector<PetscInt> unknowns;
  for (const int block : nested_dissection(graph))
    unknowns.insert(unknowns.end(), {3 * block, 3 * block + 1, 3 * block + 2});
  OwnedIndexSet permutation;
  check(ISCreateGeneral(PETSC_COMM_SELF, rows, unknowns.data(), PETSC_COPY_VALUES, permutation.receive()));
  return permutation;
}

}  // namespace

MatSolverType chosen_cholesky_package() {
  const char* chosen = nullptr;
  check(PetscOptionsFindPair(nullptr, nullptr, "-pc_factor_mat_solver_type", &chosen, nullptr));
  return chosen;
}

MatSolverType cholesky_package(Mat matrix) {
  if (const MatSolverType chosen = chosen_cholesky_package()) return chosen;
  PetscBool has_cholmod = PETSC_FALSE;
  check(MatGetFactorAvailable(matrix, MATSOLVERCHOLMOD, MAT_FACTOR_CHOLESKY, &has_cholmod));
  return has_cholmod == PETSC_TRUE ? MATSOLVERCHOLMOD : MATSOLVERMUMPS;
}

CholeskyFactor::CholeskyFactor(Mat matrix) {
  check(MatSetOption(matrix, MAT_SPD, PETSC_TRUE));
  set_default_option("-mat_cholmod_nmethods", "1");  // the order given, and no search for others
  const OwnedIndexSet order = size_of(communicator_of(matrix)) == 1 ? elimination_order(matrix) : OwnedIndexSet();
  MatFactorInfo settings;
  check(MatFactorInfoInitialize(&settings));
  MatFactorError error = MAT_FACTOR_OUTMEMORY;
  // MUMPS guesses its workspace, and for a small or unevenly shared system guesses short.
  for (int spare_percent = 50; error == MAT_FACTOR_OUTMEMORY && spare_percent <= 3200; spare_percent *= 4) {
    factor_ = OwnedMatrix();
    check(MatGetFactor(matrix, cholesky_package(matrix), MAT_FACTOR_CHOLESKY, factor_.receive()));
    if (spare_percent > 50) check(MatMumpsSetIcntl(factor_, 14, spare_percent));
    check(MatCholeskyFactorSymbolic(factor_, matrix, order, &settings));
    check(MatShift(matrix, diagonal_shift));
    check(MatCholeskyFactorNumeric(factor_, matrix, &settings));
    check(MatShift(matrix, -diagonal_shift));
    check(MatFactorGetError(factor_, &error));
    if (std::string(cholesky_package(matrix)) != MATSOLVERMUMPS) break;
  }
  if (error == MAT_FACTOR_OUTMEMORY) throw SharedFailure("out of memory in the factorisation");
  if (error != MAT_FACTOR_NOERROR) throw SharedFailure("the stiffness matrix could not be factorised");
}

Eigen::VectorXd CholeskyFactor::apply(Eigen::VectorXd residual) const {
  MPI_Comm communicator = communicator_of(factor_);
  Eigen::VectorXd solution(residual.size());
  check(MatSolve(factor_, view_as_vector(communicator, residual), view_as_vector(communicator, solution)));
  return solution;
}

}  // namespace crackfront
