#pragma once

#include <memory>

#include "solver/cell_basis.h"
#include "solver/enriched_space.h"
#include "solver/problem.h"

namespace crackfront {

class CubicCorrection;
class LinearSolver;
class NodeMatrix;
class QuadraticSystem;
struct Surroundings;

// The displacements of every load case on one rank's own and ghost cells.
struct Solution {
  std::shared_ptr<const EnrichedSpace> space;
  Eigen::MatrixXd coefficients;  // three rows a load case, one column a local function
  int iterations = 0;            // of conjugate gradients, for the hardest load case
  // If there is one, its functions follow in further columns, and count in the rank's own cells.
  std::shared_ptr<const CubicSpace> cubic = nullptr;

  int load_cases() const { return static_cast<int>(coefficients.rows() / 3); }
};

struct SystemOptions {
  bool is_corrected = false;                   // so `corrected` may be called, and `solve` stops at 1e-4
  const Surroundings* surroundings = nullptr;  // that hold the mesh where it is open; they must outlive the system
};

// A problem on one mesh, ready to solve. All calls are collective.
class ElasticSystem {
 public:
  // Partitions the mesh, enriches it, assembles and factorises.
  ElasticSystem(MPI_Comm communicator, const CutMesh& mesh, const PlacedCracks& cracks, const Problem& problem,
                const SystemOptions& options = {});
  ~ElasticSystem();

  // The solution of the first so many load cases. None is solved twice.
  const Solution& solve(int load_cases);
  // The same, but from `first_rough` on only to 0.3 %, which will do for an estimate.
  const Solution& solve(int load_cases, int first_rough);

  // The same in cubic cells, which has a small part of its error.
  Solution corrected(int load_cases);

  // The work of a solved load case's forces on its own displacements.
  double work(int load_case) const;

  // The work that the correction does against the loads of `influence`, which is a solved load case, by the cell that
  // causes it. There is a row for each own cell, and a column for each load case of `corrected`.
  Eigen::MatrixXd error_shares(const Solution& corrected, int influence) const;

 private:
  Eigen::MatrixXd quadratic(int first, int load_cases = 1) const;  // this and the next a column a load case
  Eigen::MatrixXd cubic_residual(int first, int load_cases = 1) const;

  Solution solution_;
  std::unique_ptr<QuadraticSystem> system_;
  std::shared_ptr<const CubicSpace> cubic_;
  std::unique_ptr<CubicCorrection> correction_;
  Eigen::MatrixXd loads_;
};

// Collective: every load case.
Solution solve(MPI_Comm communicator, const CutMesh& mesh, const PlacedCracks& cracks, const Problem& problem);

// Whether the solver is left to choose its method, and so can take surroundings.
bool solves_by_substructures(const Problem& problem);

// The solution within one cell, read at the point last evaluated.
class CellSolution : public CellBasis {
 public:
  CellSolution(const Solution& solution, int cell);

  Vector displacement(int load_case) const;
  Tensor displacement_gradient(int load_case) const;
  Tensor stress(const Problem& problem, int load_case) const {
    return problem.stress(*mesh_cell_, load_case, mapped().position, displacement_gradient(load_case));
  }
  // Of as many load cases as there are `results`, in the axes that are the columns of `frame`.
  void displacement_gradients(const Tensor& frame, std::vector<Tensor>& results) const;
  // Of one load case at a batch of this cell: by row and column.
  Triple<Triple<Lanes>> displacement_gradient(int load_case, const BasisBatch& batch) const;

 private:
  const Cell* mesh_cell_;
  Eigen::Matrix4Xd coefficients_;  // load case after load case, padded with a row of zeros
};

}  // namespace crackfront
