#include "solver/multilevel.h"

namespace crackfront {
namespace {

OwnedMatrix restricted_matrix(Mat matrix, LinearSpace& linear) {
  MPI_Comm communicator = communicator_of(matrix);
  OwnedMatrix restricted;
  check(MatPtAP(matrix, linear.prolongation, MAT_INITIAL_MATRIX, 0.2, restricted.receive()));
  check(MatProductClear(restricted));

  // A function that is held, or lives on a sliver alone, must not leave the matrix singular.
  Eigen::VectorXd diagonal(linear.positions.size());
  check(MatGetDiagonal(restricted, view_as_vector(communicator, diagonal)));
  Eigen::VectorXd added = (diagonal.array() > 0).select(diagonal_shift * diagonal, 1);
  check(MatDiagonalSet(restricted, view_as_vector(communicator, added), ADD_VALUES));

  OwnedVector positions = view_as_vector(communicator, linear.positions);
  check(VecSetBlockSize(positions, 3));
  Owned<MatNullSpace, MatNullSpaceDestroy> rigid_motions;
  check(MatNullSpaceCreateRigidBody(positions, rigid_motions.receive()));
  check(MatSetNearNullSpace(restricted, rigid_motions));
  return restricted;
}

// A small system is factorised instead, which is no dearer. So is one of thin walls, known by the many mid-edge nodes
// that it keeps of the whole: its factor is sparse, and ML can take minutes to coarsen it.
OwnedSolver make_multigrid(Mat matrix, Mat whole) {
  constexpr PetscInt largest_factorised = 80000;
  PetscInt size = 0;
  PetscInt whole_size = 0;
  check(MatGetSize(matrix, &size, nullptr));
  check(MatGetSize(whole, &whole_size, nullptr));
#ifdef PETSC_HAVE_ML
  const char* const multigrid = PCML;
#else
  const char* const multigrid = PCGAMG;
#endif
  set_default_option("-linear_pc_ml_maxCoarseSize", "1000");
  set_default_option("-linear_pc_mg_multiplicative_cycles", "2");
  set_default_option("-linear_mg_levels_ksp_type", "richardson");
  set_default_option("-linear_mg_levels_ksp_max_it", "2");
  set_default_option("-linear_mg_coarse_pc_type", "cholesky");
  set_default_option("-linear_mg_coarse_pc_factor_mat_solver_type", MATSOLVERMUMPS);
  OwnedSolver solver;
  check(KSPCreate(communicator_of(matrix), solver.receive()));
  check(KSPSetOptionsPrefix(solver, "linear_"));
  check(KSPSetType(solver, KSPPREONLY));
  check(KSPSetOperators(solver, matrix, matrix));
  PC preconditioner = nullptr;
  check(KSPGetPC(solver, &preconditioner));
  check(PCSetType(preconditioner, size > largest_factorised && size < whole_size / 3 ? multigrid : PCCHOLESKY));
  check(PCFactorSetMatSolverType(preconditioner, cholesky_package(matrix)));
  check(KSPSetFromOptions(solver));
  check(KSPSetUp(solver));
  return solver;
}

}  // namespace

MultilevelPreconditioner::MultilevelPreconditioner(const EnrichedSpace& space, Mat matrix, const Eigen::VectorXd& scale)
    : matrix_(matrix),
      patch_(space, matrix),
      linear_(linear_space(space, scale)),
      linear_matrix_(restricted_matrix(matrix, linear_)),
      multigrid_(make_multigrid(linear_matrix_, matrix)) {}

void MultilevelPreconditioner::sweep(MatSORType direction, Eigen::VectorXd& residual,
                                     Eigen::VectorXd& correction) const {
  MPI_Comm communicator = communicator_of(matrix_);
  check(MatSOR(matrix_, view_as_vector(communicator, residual), 1, direction, 0, 1, 1,
               view_as_vector(communicator, correction)));
}

Eigen::VectorXd MultilevelPreconditioner::apply(Eigen::VectorXd residual) const {
  MPI_Comm communicator = communicator_of(matrix_);
  Eigen::VectorXd correction = patch_.first_correction(residual);
  sweep(SOR_LOCAL_FORWARD_SWEEP, residual, correction);

  Eigen::VectorXd linear_residual = multiply_transposed(linear_.prolongation, residual - multiply(matrix_, correction));
  Eigen::VectorXd linear_correction(linear_residual.size());
  check(KSPSolve(multigrid_, view_as_vector(communicator, linear_residual),
                 view_as_vector(communicator, linear_correction)));
  correction += multiply(linear_.prolongation, linear_correction);

  sweep(SOR_LOCAL_BACKWARD_SWEEP, residual, correction);
  patch_.last_correction(residual, correction);
  return correction;
}

}  // namespace crackfront
