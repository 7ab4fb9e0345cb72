#pragma once

#include <Eigen/Core>
#include <memory>
#include <vector>

#include "solver/supernodes.h"

namespace crackfront {

// A Cholesky factor in single precision of part of a PETSc matrix, as a preconditioner.
class SinglePrecisionFactor {
 public:
  // Of the part among `blocks` of a matrix on one rank, which is made of 3 x 3 blocks and has a unit diagonal.
  SinglePrecisionFactor(Mat matrix, const std::vector<int>& blocks);

  // Adds that part's solution to `correction`. Both vectors have the size of the whole matrix.
  void add_solution(const Eigen::VectorXd& residual, Eigen::VectorXd& correction) const;

 private:
  bool factorise(Mat matrix, float shift);

  std::shared_ptr<const EliminationTree> tree_;
  std::vector<int> order_;  // the matrix's blocks, as they are eliminated
  FrontalFactor<float> factor_;
};

}  // namespace crackfront
