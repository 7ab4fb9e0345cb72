#pragma once

#include <functional>

#include "solver/cell_basis.h"
#include "solver/node_matrix.h"
#include "solver/problem.h"

namespace crackfront {

// Hands on the stiffness of each own cell, and if asked of each ghost cell at a node of this rank. Returns the loads of
// the own cells on all local functions, cubic ones last, one column a load case.
Eigen::MatrixXd assemble_cells(const EnrichedSpace& space, const CubicSpace* cubic, const Problem& problem,
                               bool with_ghost_cells,
                               const std::function<void(const CellBasis&, const Eigen::MatrixXd&)>& add);

// Adds the stiffness of this rank's rows, and returns those rows of the load vectors, one column a load case.
// Own and ghost cells between them complete every row, so no rank sends entries to another.
Eigen::MatrixXd assemble(const EnrichedSpace& space, const Problem& problem, NodeMatrix& stiffness);

}  // namespace crackfront
