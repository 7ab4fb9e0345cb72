#pragma once

#include <optional>
#include <vector>

#include "solver/cholesky_factor.h"
#include "solver/enriched_space.h"
#include "solver/single_precision_factor.h"

namespace crackfront {

// Solves for the unknowns around the cracks. Each rank factorises its own share, without the seams between ranks; a
// narrow strip along those seams is factorised by all together. Every call is collective.
class PatchSolver {
 public:
  PatchSolver(const EnrichedSpace& space, Mat matrix);  // the matrix must outlive this

  // The two are each other's transpose, which keeps a cycle between them symmetric.
  Eigen::VectorXd first_correction(const Eigen::VectorXd& right_side) const;
  void last_correction(const Eigen::VectorXd& right_side, Eigen::VectorXd& correction) const;

 private:
  void correct_strip(const Eigen::VectorXd& right_side, Eigen::VectorXd& correction) const;

  Mat matrix_;
  std::optional<SinglePrecisionFactor> share_;
  std::vector<PetscInt> strip_rows_;  // this rank's, by local number
  OwnedMatrix strip_equations_;       // those rows of the matrix
  std::optional<CholeskyFactor> strip_;
};

}  // namespace crackfront
