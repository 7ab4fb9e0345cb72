#pragma once

#include <array>
#include <vector>

#include "solver/constraints.h"

namespace crackfront {

// The rest of a body, reduced to the nodes at which it meets a mesh. There are three rows a node, and one column a load
// case; load cases beyond those columns leave it unloaded.
struct Surroundings {
  std::vector<std::array<int, 2>> nodes;  // by two vertices of that mesh, which are the same unless it lies on an edge
  Eigen::MatrixXd stiffness;
  Eigen::MatrixXd loads;
  Eigen::MatrixXd load_corrections;  // what cubic cells there would add to the loads
  Constraints constraints;
};

// The local number of each of those nodes, or -1 if it is in none of this rank's own cells.
std::vector<int> find_nodes(const EnrichedSpace& space, const std::vector<std::array<int, 2>>& nodes);

}  // namespace crackfront
