#pragma once

#include <Eigen/Core>
#include <vector>

#include "solver/supernodes.h"

namespace crackfront {

// A multifrontal Cholesky factor in single precision, as a preconditioner. Conjugate gradients restore full precision
// in a few steps, for half the memory and a third of the time of CHOLMOD's factor, which has no such mode.
class SinglePrecisionFactor {
 public:
  // Of the part among `blocks` of a matrix on one rank, which is made of 3 x 3 blocks and has a unit diagonal.
  SinglePrecisionFactor(Mat matrix, const std::vector<int>& blocks);

  // Adds that part's solution to `correction`. Both vectors have the size of the whole matrix.
  void add_solution(const Eigen::VectorXd& residual, Eigen::VectorXd& correction) const;

 private:
  bool factorise(Mat matrix, float shift);

  std::vector<int> order_;  // the matrix's blocks, as they are eliminated
  std::vector<Supernode> supernodes_;
  std::vector<long> panel_starts_{0};
  Eigen::VectorXf panels_;  // each by columns
};

}  // namespace crackfront
