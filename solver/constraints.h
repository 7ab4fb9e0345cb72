#pragma once

#include <vector>

#include "solver/enriched_space.h"
#include "solver/problem.h"

namespace crackfront {

// Which of a rank's own unknowns are held, and at what value in each load case.
struct Constraints {
  std::vector<bool> held;
  Eigen::MatrixXd values;  // one column a load case; zero in the rows that are not held

  Eigen::VectorXd held_as_ones() const {
    return Eigen::VectorXd::NullaryExpr(count(held), [&](Eigen::Index row) { return held[row] ? 1.0 : 0.0; });
  }
};

Constraints find_constraints(const EnrichedSpace& space, const Problem& problem);

}  // namespace crackfront
