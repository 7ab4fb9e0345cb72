#pragma once

#include <vector>

#include "solver/dissection.h"

namespace crackfront {

// The stiffness of a rank's own cells alone. Its vectors hold the unknowns that it can eliminate by itself, in that
// order, and then all those of the root, which it shares with other cells.
class Substructure {
 public:
  // The space must outlive this. The other arguments are those of `dissect`.
  Substructure(const EnrichedSpace& space, const std::vector<int>& root_block, int root_blocks);

  long size() const { return interior_size() + root_size_; }
  long interior_size() const { return 3L * order_.interior_blocks; }
  long root_size() const { return root_size_; }
  const std::vector<Supernode>& supernodes() const { return order_.supernodes; }

  // From a symmetric cell matrix in the order of CellBasis. Any cubic functions there are left out.
  void add(int cell, const Eigen::MatrixXd& entries);

  // From and to the space's local numbering, column by column. Unknowns that the other lacks are zero.
  Eigen::MatrixXd from_local(const Eigen::Ref<const Eigen::MatrixXd>& local) const;
  Eigen::MatrixXd to_local(const Eigen::MatrixXd& values) const;

  Eigen::MatrixXd multiply(const Eigen::MatrixXd& values) const;
  Eigen::VectorXd diagonal() const;

  // Eliminates from the matrix scaled on both sides, with `shift` added to the interior's diagonal and one put there
  // where the scale is zero. `root` gets the lower triangle of the Schur complement. False as in FrontalFactor.
  template <class Real>
  bool condense(const Eigen::VectorXd& scale, double shift, FrontalFactor<Real>& factor,
                typename FrontalFactor<Real>::Matrix& root) const;

 private:
  // A node's columns, from its diagonal block down.
  struct Panel {
    int node = 0;
    int first_block = 0;
    int columns = 0;
    int blocks = 0;  // of rows
    long first_row_block = 0;
    long first_value = 0;
  };

  void lay_out_panels();
  // Calls `write(row block, column, three scaled values)`.
  template <class Write>
  void read_panel(const Panel& panel, const Eigen::VectorXd& scale, const Write& write) const;

  const EnrichedSpace& space_;
  Dissection order_;
  long root_size_;
  std::vector<Panel> panels_;  // by ascending first block
  std::vector<int> panel_of_node_;
  std::vector<int> row_blocks_;
  int tallest_ = 0;
  Eigen::VectorXd values_;
};

}  // namespace crackfront
