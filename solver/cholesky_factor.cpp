#include "solver/cholesky_factor.h"

#include <array>
#include <numeric>
#include <string>
#include <vector>

#include "meshing/containers.h"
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

// The work arrays are too small (-8, -9, -14, -15), or the buffer for sending (-17) or for receiving (-20).
bool needs_more_room(int mumps_error) { return holds(std::array{-8, -9, -14, -15, -17, -20}, mumps_error); }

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
  const bool is_mumps = std::string(cholesky_package(matrix)) == MATSOLVERMUMPS;
  MatFactorError error = MAT_FACTOR_NOERROR;
  PetscInt code = 0;  // of MUMPS, alike on all ranks
  // MUMPS guesses its workspace and its buffers, and for a small or unevenly shared system guesses short.
  for (int spare_percent = 50; spare_percent <= 3200; spare_percent *= 4) {
    factor_ = OwnedMatrix();
    check(MatGetFactor(matrix, cholesky_package(matrix), MAT_FACTOR_CHOLESKY, factor_.receive()));
    check(MatCholeskyFactorSymbolic(factor_, matrix, order, &settings));
    if (spare_percent > 50) check(MatMumpsSetIcntl(factor_, 14, spare_percent));  // after the options were read
    check(MatShift(matrix, diagonal_shift));
    check(MatCholeskyFactorNumeric(factor_, matrix, &settings));
    check(MatShift(matrix, -diagonal_shift));
    check(MatFactorGetError(factor_, &error));
    if (is_mumps && error != MAT_FACTOR_NOERROR) check(MatMumpsGetInfog(factor_, 1, &code));
    if (error == MAT_FACTOR_NOERROR || !needs_more_room(static_cast<int>(code))) break;
  }
  if (error == MAT_FACTOR_NOERROR) return;
  const bool lacks_memory = error == MAT_FACTOR_OUTMEMORY || needs_more_room(static_cast<int>(code));
  throw SharedFailure(std::string(lacks_memory ? "out of memory in the factorisation"
                                               : "the stiffness matrix could not be factorised") +
                      (code < 0 ? " (MUMPS error " + std::to_string(code) + ")" : ""));
}

Eigen::VectorXd CholeskyFactor::apply(Eigen::VectorXd residual) const {
  MPI_Comm communicator = communicator_of(factor_);
  Eigen::VectorXd solution(residual.size());
  check(MatSolve(factor_, view_as_vector(communicator, residual), view_as_vector(communicator, solution)));
  return solution;
}

}  // namespace crackfront
