// The equations of the quadratic cells, and the two ways to solve them.
#pragma once

#include <memory>
#include <vector>

#include "solver/shared_blocks.h"
#include "solver/surroundings.h"

namespace crackfront {

constexpr long largest_direct_system = 300000;  // in unknowns; beyond it the factor's memory and time grow too fast

// Vectors are in the space's local numbering, and count on this rank's own cells only. A force is the share of those
// cells, and a displacement is whole. All but `add` are collective.
class QuadraticSystem {
 public:
  virtual ~QuadraticSystem() = default;

  virtual bool needs_ghost_cells() const = 0;
  virtual void add(int cell, const Eigen::MatrixXd& entries) = 0;
  virtual void finish(Eigen::MatrixXd loads, const Constraints& constraints) = 0;

  // These two throw a SharedFailure rather than return a solution that has not converged. They take the load cases
  // from `first` on, a column each. A looseness is a factor on the tolerance.
  virtual Eigen::MatrixXd solve(int first, const std::vector<double>& looseness) = 0;
  // With the supports at rest, as a correction to those load cases. It also makes up for that solve's looseness, and
  // adds the surroundings' own correction.
  virtual Eigen::MatrixXd solve_change(int first, const Eigen::MatrixXd& forces) = 0;
  // With the supports at rest, to about a thousandth.
  virtual Eigen::MatrixXd approximate(const Eigen::MatrixXd& forces) = 0;

  virtual int iterations() const = 0;  // the most that a solve has taken
};

// Each rank eliminates its own nodes, and all factorise what is left on their seams and on those with the surroundings.
// The space and the surroundings must outlive it.
std::unique_ptr<QuadraticSystem> substructured_system(const EnrichedSpace& space, const Surroundings& surroundings);

// On a distributed PETSc matrix: see LinearSolver.
std::unique_ptr<QuadraticSystem> distributed_system(const EnrichedSpace& space, SolverMethod method);

// The functions of the nodes that this rank's own cells share with those of another, and of the further nodes given.
SharedBlocks seam_functions(const EnrichedSpace& space, const std::vector<int>& further_nodes = {});

// The iteration stops at this share of the energy norm of the enriched unknowns, since a small crack holds a tiny part
// of the body's energy. With no crack all unknowns count, and a stress is read in cells that hold as tiny a part.
inline double solve_tolerance(const EnrichedSpace& space) { return space.cracks().empty() ? 1e-9 : 1e-6; }

[[noreturn]] void refuse_unconverged();

}  // namespace crackfront
