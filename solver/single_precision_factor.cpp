#include "solver/single_precision_factor.h"

#include "meshing/geometry.h"
#include "meshing/parallel.h"

namespace crackfront {

SinglePrecisionFactor::SinglePrecisionFactor(Mat matrix, const std::vector<int>& blocks)
    : tree_(std::make_shared<const EliminationTree>(elimination_tree(block_graph(matrix, blocks)))),
      factor_(tree_->supernodes) {
  for (const int place : tree_->order) order_.push_back(blocks[place]);
  for (float shift = single_precision_shift; !factorise(matrix, shift); shift *= 4) {
    if (shift > 1e-3) throw SharedFailure("the stiffness matrix could not be factorised");
  }
}

bool SinglePrecisionFactor::factorise(Mat matrix, float shift) {
  PetscInt size = 0;
  check(MatGetSize(matrix, &size, nullptr));
  std::vector<int> place_of_block(size / 3, -1);
  for (int i = 0; i < count(order_); ++i) place_of_block[order_[i]] = i;
  return factor_.factorise(
      [&](const Supernode& node, const std::vector<int>& in_front, Eigen::Map<Eigen::MatrixXf>& panel) {
        for (int column = 0; column < panel.cols(); ++column) {
          const int place = node.rows[column / 3];
          PetscInt length = 0;
          const PetscInt* others = nullptr;
          const double* values = nullptr;
          check(MatGetRow(matrix, 3 * order_[place] + column % 3, &length, &others, &values));
          for (PetscInt i = 0; i < length; i += 3) {
            if (const int other = place_of_block[others[i] / 3]; other >= place)
              panel.col(column).segment<3>(3L * in_front[other]) = Vector(values + i).cast<float>();
          }
          check(MatRestoreRow(matrix, 3 * order_[place] + column % 3, &length, &others, &values));
          panel(column, column) += shift;
        }
      });
}

void SinglePrecisionFactor::add_solution(const Eigen::VectorXd& residual, Eigen::VectorXd& correction) const {
  const double scale = residual.lpNorm<Eigen::Infinity>();  // keeps any units within the range of a float
  if (order_.empty() || scale == 0) return;
  Eigen::VectorXf values(3 * order_.size());
  for (long i = 0; i < count(order_); ++i)
    values.segment<3>(3 * i) = (residual.segment<3>(3L * order_[i]) / scale).cast<float>();
  factor_.forward(values);
  factor_.backward(values);
  for (long i = 0; i < count(order_); ++i)
    correction.segment<3>(3L * order_[i]) += scale * values.segment<3>(3 * i).cast<double>();
}

}  // namespace crackfront
