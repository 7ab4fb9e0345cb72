#pragma once

#include <functional>
#include <optional>

#include "solver/constraints.h"
#include "solver/node_matrix.h"
#include "solver/petsc_support.h"

namespace crackfront {

// Conjugate gradients, preconditioned by a Cholesky factor (the direct method) or by multilevel smoothing. One
// preconditioner serves all load cases. Every call is collective.
class LinearSolver {
 public:
  // Overwrites the stiffness matrix, which must outlive this, as must the space.
  LinearSolver(const EnrichedSpace& space, NodeMatrix& stiffness, Eigen::MatrixXd loads, Constraints constraints,
               SolverMethod method);

  // This rank's own unknowns. Throws a SharedFailure rather than return a solution that has not converged.
  Eigen::VectorXd solve(int load_case);
  // The same for other forces, with the supports at rest, to this share of their energy norm.
  Eigen::VectorXd respond(const Eigen::VectorXd& forces, double tolerance);
  int iterations() const { return iterations_; }  // the most that a load case has taken

  using Preconditioner = std::function<Eigen::VectorXd(const Eigen::VectorXd&)>;

 private:
  void factorise();
  Eigen::VectorXd converge(const Eigen::VectorXd& forces, std::optional<double> tolerance);
  std::optional<Eigen::VectorXd> conjugate_gradients(Eigen::VectorXd forces, std::optional<double> tolerance);

  const EnrichedSpace& space_;
  OwnedMatrix matrix_;
  Eigen::VectorXd scale_;
  Eigen::MatrixXd loads_;
  Constraints constraints_;
  Preconditioner preconditioner_;
  bool may_fall_back_ = false;  // to a factor in double precision
  int iteration_limit_;
  int iterations_ = 0;
};

}  // namespace crackfront
