#include <optional>
#include <utility>

#include "solver/linear_solver.h"
#include "solver/quadratic_system.h"

namespace crackfront {
namespace {

// PETSc's rows are those of the nodes that a rank owns.
class DistributedSystem final : public QuadraticSystem {
 public:
  DistributedSystem(const EnrichedSpace& space, SolverMethod method)
      : space_(space), method_(method), seams_(seam_functions(space)), stiffness_(space) {}

  bool needs_ghost_cells() const override { return true; }
  void add(int cell, const Eigen::MatrixXd& entries) override { stiffness_.add(cell, entries); }
  int iterations() const override { return solver_->iterations(); }

  void finish(Eigen::MatrixXd loads, const Constraints& constraints) override {
    Eigen::MatrixXd owned(3L * space_.owned_functions(), loads.cols());
    for (long index = 0; index < loads.cols(); ++index) owned.col(index) = to_owners(loads.col(index));
    solver_ = std::make_unique<LinearSolver>(space_, stiffness_, std::move(owned), constraints, method_);
  }

  Eigen::MatrixXd solve(int first, const std::vector<double>& looseness) override {
    Eigen::MatrixXd solutions(3L * space_.local_functions(), count(looseness));
    for (int side = 0; side < count(looseness); ++side) solutions.col(side) = from_owners(solver_->solve(first + side));
    return solutions;
  }
  Eigen::MatrixXd solve_change(int /*first*/, const Eigen::MatrixXd& forces) override { return respond(forces, 1e-5); }
  Eigen::MatrixXd approximate(const Eigen::MatrixXd& forces) override { return respond(forces, 3e-4); }

 private:
  Eigen::MatrixXd respond(Eigen::MatrixXd forces, double tolerance) {
    for (auto column : forces.colwise()) column = from_owners(solver_->respond(to_owners(column), tolerance));
    return forces;
  }
  Eigen::VectorXd to_owners(Eigen::VectorXd forces) const {
    seams_.sum(by_function(forces));
    return forces.head(3L * space_.owned_functions());
  }
  Eigen::VectorXd from_owners(const Eigen::VectorXd& owned) const {
    Eigen::VectorXd local = Eigen::VectorXd::Zero(3L * space_.local_functions());
    local.head(owned.size()) = owned;
    seams_.sum(by_function(local));
    return local;
  }

  const EnrichedSpace& space_;
  SolverMethod method_;
  SharedBlocks seams_;
  NodeMatrix stiffness_;
  std::unique_ptr<LinearSolver> solver_;
};

}  // namespace

std::unique_ptr<QuadraticSystem> distributed_system(const EnrichedSpace& space, SolverMethod method) {
  return std::make_unique<DistributedSystem>(space, method);
}

}  // namespace crackfront
