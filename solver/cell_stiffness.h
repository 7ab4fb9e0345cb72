#pragma once

#include <map>

#include "solver/cell_basis.h"
#include "solver/problem.h"

namespace crackfront {

// The stiffness matrix of one cell after another, in the order of its basis. It keeps its work arrays.
class CellStiffness {
 public:
  // Away from fronts the rule is exact to `degree`. The result holds until the next call.
  const Eigen::MatrixXd& of(const CellBasis& basis, const Material& material, int degree);

 private:
  // Adds to the lower triangle. `write(first, rows)` gives the rows of four points, from that of the rule on.
  template <class Write>
  void add_products(const Quadrature& rule, const Write& write, Eigen::MatrixXd& gram);
  void add_side(const CellBasis& basis, const Quadrature& rule, double side, Eigen::MatrixXd& gram);

  BasisBatch batch_{};
  Eigen::MatrixXd rows_;
  std::map<int, Eigen::MatrixXd> entries_by_size_;
};

}  // namespace crackfront
