#pragma once

#include "solver/petsc_support.h"

namespace crackfront {

// Sliver cuts and the branch functions leave nearly dependent unknowns. This much on a unit diagonal keeps a
// factorisation positive, and conjugate gradients take its effect out of the solution again.
constexpr double diagonal_shift = 1e-10;

MatSolverType chosen_cholesky_package();  // by -pc_factor_mat_solver_type; null if that is not set

// The chosen one, else CHOLMOD on one rank where PETSc has it, else MUMPS.
MatSolverType cholesky_package(Mat matrix);

// The factor, with that shift, of a matrix of 3 x 3 blocks with a unit diagonal. Both calls are collective.
class CholeskyFactor {
 public:
  explicit CholeskyFactor(Mat matrix);
  Eigen::VectorXd apply(Eigen::VectorXd residual) const;

 private:
  OwnedMatrix factor_;
};

}  // namespace crackfront
