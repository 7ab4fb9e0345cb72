#pragma once

#include "solver/linear_space.h"
#include "solver/patch_solver.h"

namespace crackfront {

// The preconditioner of large systems. Smoothing fails on the nearly dependent enriched functions, so the patch of
// cells that have any is solved exactly. Between two such solves come a Gauss-Seidel sweep each way, and in the middle
// algebraic multigrid (Trilinos ML) on linear cells. Both calls are collective.
class MultilevelPreconditioner {
 public:
  // The matrix, which must outlive this, is scaled by `scale` on both sides; that is zero for held unknowns.
  MultilevelPreconditioner(const EnrichedSpace& space, Mat matrix, const Eigen::VectorXd& scale);
  Eigen::VectorXd apply(Eigen::VectorXd residual) const;

 private:
  void sweep(MatSORType direction, Eigen::VectorXd& residual, Eigen::VectorXd& correction) const;

  Mat matrix_;
  PatchSolver patch_;
  LinearSpace linear_;
  OwnedMatrix linear_matrix_;
  OwnedSolver multigrid_;
};

}  // namespace crackfront
