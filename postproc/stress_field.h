#pragma once

#include <vector>

#include "solver/solution.h"

namespace crackfront {

// Collective. The stress of one load case at the four vertices of every cell of the whole mesh, on every rank.
class StressField {
 public:
  StressField(const Solution& solution, const Problem& problem, int load_case, int cells);

  Tensor at_vertex(int cell, int vertex) const { return values_.col(4L * cell + vertex).reshaped(3, 3); }
  Tensor at(int cell, const Barycentric& point) const {
    return (values_.middleCols<4>(4L * cell) * point).eval().reshaped(3, 3);
  }

  // For each cell, the largest jump in traction across its faces, which measures the error of its stress.
  std::vector<double> traction_jumps(const Mesh& mesh) const;

 private:
  Eigen::Matrix<double, 9, Eigen::Dynamic> values_;
};

Vector principal_stresses(const Tensor& stress);  // ascending

}  // namespace crackfront
