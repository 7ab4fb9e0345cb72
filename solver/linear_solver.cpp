#include "solver/linear_solver.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>

#include "meshing/parallel.h"
#include "solver/multilevel.h"
#include "solver/quadratic_system.h"

namespace crackfront {
namespace {

constexpr int iteration_limit = 400;
constexpr int single_precision_limit = 60;  // only a very slender body takes more, and double precision is then faster

OwnedMatrix view_as_matrix(const EnrichedSpace& space, NodeMatrix& stiffness) {
  OwnedMatrix matrix;
  const PetscInt rows = 3 * space.owned_functions();
  NodeMatrix::Rows& own = stiffness.own();
  NodeMatrix::Rows& ghost = stiffness.ghost();
  check(size_of(space.communicator()) == 1
            ? MatCreateSeqAIJWithArrays(space.communicator(), rows, rows, own.starts.data(), own.columns.data(),
                                        own.values.data(), matrix.receive())
            : MatCreateMPIAIJWithSplitArrays(space.communicator(), rows, rows, PETSC_DETERMINE, PETSC_DETERMINE,
                                             own.starts.data(), own.columns.data(), own.values.data(),
                                             ghost.starts.data(), ghost.columns.data(), ghost.values.data(),
                                             matrix.receive()));
  check(MatSetOption(matrix, MAT_KEEP_NONZERO_PATTERN, PETSC_TRUE));
  return matrix;
}

// Scales the matrix to a unit diagonal with the held unknowns decoupled, and returns the scale, zero for those.
Eigen::VectorXd scale_and_constrain(MPI_Comm communicator, Mat matrix, const std::vector<bool>& held) {
  Eigen::VectorXd scale(count(held));
  check(MatGetDiagonal(matrix, view_as_vector(communicator, scale)));
  Eigen::VectorXd diagonal_added(scale.size());
  for (long row = 0; row < scale.size(); ++row) {
    const bool free = !held[row] && scale[row] > 0;
    scale[row] = free ? 1 / std::sqrt(scale[row]) : 0;
    diagonal_added[row] = free ? 0 : 1;
  }
  const OwnedVector scale_view = view_as_vector(communicator, scale);
  check(MatDiagonalScale(matrix, scale_view, scale_view));
  check(MatDiagonalSet(matrix, view_as_vector(communicator, diagonal_added), ADD_VALUES));
  return scale;
}

// A small crack holds a tiny part of the body's energy, so the error is measured against the energy in the enriched
// unknowns. With no crack, all count.
struct Convergence {
  Eigen::VectorXd is_enriched;
  const double* solution = nullptr;  // which conjugate gradients update in place
  double whole_norm = 0;

  static PetscErrorCode test(KSP solver, PetscInt step, PetscReal norm, KSPConvergedReason* reason, void* context) {
    auto& self = *static_cast<Convergence*>(context);
    if (step == 0) self.whole_norm = norm;
    const Eigen::Map<const Eigen::VectorXd> solution(self.solution, self.is_enriched.size());
    const double crack_energy = sum_over_ranks(PetscObjectComm(reinterpret_cast<PetscObject>(solver)),
                                               self.is_enriched.dot(solution.cwiseAbs2()));
    PetscReal relative = 0;
    PetscCall(KSPGetTolerances(solver, &relative, nullptr, nullptr, nullptr));
    *reason = KSP_CONVERGED_ITERATING;
    if (!std::isfinite(norm)) {
      *reason = KSP_DIVERGED_NANORINF;
    } else if (norm <= relative * std::clamp(std::sqrt(crack_energy), 1e-6 * self.whole_norm, self.whole_norm)) {
      *reason = KSP_CONVERGED_RTOL;
    }
    return 0;
  }
};

LinearSolver::Preconditioner single_precision_preconditioner(Mat matrix, int block_count) {
  std::vector<int> blocks(block_count);
  std::iota(blocks.begin(), blocks.end(), 0);
  return [factor = std::make_shared<SinglePrecisionFactor>(matrix, blocks)](const Eigen::VectorXd& residual) {
    Eigen::VectorXd correction = Eigen::VectorXd::Zero(residual.size());
    factor->add_solution(residual, correction);
    return correction;
  };
}

PetscErrorCode apply_preconditioner(PC shell, Vec residual, Vec correction) {
  const LinearSolver::Preconditioner* preconditioner = nullptr;
  PetscCall(PCShellGetContext(shell, &preconditioner));
  PetscInt size = 0;
  const double* from = nullptr;
  double* to = nullptr;
  PetscCall(VecGetLocalSize(residual, &size));
  PetscCall(VecGetArrayRead(residual, &from));
  PetscCall(VecGetArray(correction, &to));
  try {
    Eigen::Map<Eigen::VectorXd>(to, size) = (*preconditioner)(Eigen::Map<const Eigen::VectorXd>(from, size));
  } catch (const std::exception& error) {  // none may cross PETSc's C frames
    SETERRQ(PETSC_COMM_SELF, PETSC_ERR_LIB, "%s", error.what());
  }
  PetscCall(VecRestoreArray(correction, &to));
  return VecRestoreArrayRead(residual, &from);
}

}  // namespace

LinearSolver::LinearSolver(const EnrichedSpace& space, NodeMatrix& stiffness, Eigen::MatrixXd loads,
                           Constraints constraints, SolverMethod method)
    : space_(space),
      matrix_(view_as_matrix(space, stiffness)),
      loads_(std::move(loads)),
      constraints_(std::move(constraints)),
      iteration_limit_(iteration_limit) {
  for (long index = 0; index < loads_.cols(); ++index) {
    if (sum_over_ranks(space.communicator(), constraints_.values.col(index).squaredNorm()) > 0) {
      loads_.col(index) -= multiply(matrix_, constraints_.values.col(index));
    }
  }
  scale_ = scale_and_constrain(space.communicator(), matrix_, constraints_.held);
  loads_ = scale_.asDiagonal() * loads_;

  const bool is_iterative = method == SolverMethod::iterative ||
                            (method == SolverMethod::automatic && space.unknowns() > largest_direct_system);
  may_fall_back_ = method != SolverMethod::iterative;
  if (is_iterative) {
    preconditioner_ = [multilevel = std::make_shared<MultilevelPreconditioner>(space, matrix_, scale_)](
                          const Eigen::VectorXd& residual) { return multilevel->apply(residual); };
  } else if (size_of(space.communicator()) == 1 && chosen_cholesky_package() == nullptr) {
    preconditioner_ = single_precision_preconditioner(matrix_, space.owned_functions());
    iteration_limit_ = single_precision_limit;
  } else {
    factorise();
  }
}

void LinearSolver::factorise() {
  may_fall_back_ = false;
  iteration_limit_ = iteration_limit;
  preconditioner_ = nullptr;  // frees its memory first
  preconditioner_ = [factor = std::make_shared<CholeskyFactor>(matrix_)](const Eigen::VectorXd& residual) {
    return factor->apply(residual);
  };
}

Eigen::VectorXd LinearSolver::solve(int load_case) {
  return constraints_.values.col(load_case) + converge(loads_.col(load_case), std::nullopt);
}

Eigen::VectorXd LinearSolver::respond(const Eigen::VectorXd& forces, double tolerance) {
  return converge(scale_.cwiseProduct(forces), tolerance);
}

Eigen::VectorXd LinearSolver::converge(const Eigen::VectorXd& forces, std::optional<double> tolerance) {
  std::optional<Eigen::VectorXd> solution = conjugate_gradients(forces, tolerance);
  if (!solution && may_fall_back_) {
    factorise();
    solution = conjugate_gradients(forces, tolerance);
  }
  if (!solution) refuse_unconverged();
  return scale_.cwiseProduct(*solution);
}

// PETSc's -ksp_rtol overrides the tolerance.
std::optional<Eigen::VectorXd> LinearSolver::conjugate_gradients(Eigen::VectorXd forces,
                                                                 std::optional<double> tolerance) {
  MPI_Comm communicator = space_.communicator();
  Eigen::VectorXd solution = Eigen::VectorXd::Zero(forces.size());
  if (sum_over_ranks(communicator, forces.squaredNorm()) == 0) return solution;

  OwnedSolver solver;
  check(KSPCreate(communicator, solver.receive()));
  check(KSPSetOperators(solver, matrix_, matrix_));
  check(KSPSetType(solver, KSPCG));
  check(KSPSetNormType(solver, KSP_NORM_NATURAL));
  check(KSPSetTolerances(solver, tolerance.value_or(solve_tolerance(space_)), 0, PETSC_DEFAULT, iteration_limit_));
  PC shell = nullptr;
  check(KSPGetPC(solver, &shell));
  check(PCSetType(shell, PCSHELL));
  check(PCShellSetContext(shell, &preconditioner_));
  check(PCShellSetApply(shell, apply_preconditioner));
  check(KSPSetFromOptions(solver));

  Convergence convergence{Eigen::VectorXd(solution.size()), solution.data()};
  for (int row = 0; row < solution.size(); ++row)
    convergence.is_enriched[row] = space_.function(row / 3).kind != FunctionKind::standard || space_.cracks().empty();
  check(KSPSetConvergenceTest(solver, Convergence::test, &convergence, nullptr));
  check(KSPSolve(solver, view_as_vector(communicator, forces), view_as_vector(communicator, solution)));

  KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
  PetscInt iterations = 0;
  check(KSPGetConvergedReason(solver, &reason));
  check(KSPGetIterationNumber(solver, &iterations));
  iterations_ = std::max(iterations_, static_cast<int>(iterations));
  // Options can choose a method that reports some other kind of success, with no test at all.
  if (reason != KSP_CONVERGED_RTOL) return std::nullopt;
  return solution;
}

}  // namespace crackfront
