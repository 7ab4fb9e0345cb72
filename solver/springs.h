// Supports along skew directions, edges and points, as a penalty in the stiffness of the cells.
#pragma once

#include <array>
#include <unordered_map>
#include <vector>

#include "solver/cell_basis.h"

namespace crackfront {

// Finds a problem's springs by the boundary faces of the base mesh.
class Springs {
 public:
  explicit Springs(const Problem& problem);

  bool hold(int boundary) const { return at_face_.count(boundary) > 0; }
  std::vector<std::array<int, 2>> on(const Cell& cell) const;  // each spring, and the face of the cell that it is on

 private:
  std::unordered_map<int, std::vector<int>> at_face_;
};

// In the order of the cell's stiffness. It is zero if the face does not touch the spring's edge.
Eigen::MatrixXd spring_stiffness(const Spring& spring, const Material& material, CellBasis& basis, int face);

}  // namespace crackfront
