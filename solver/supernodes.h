#pragma once
// The symbolic part of a Cholesky factorisation, on the graph of a matrix's 3 x 3 blocks.

#include <vector>

#include "solver/frontal_factor.h"
#include "solver/petsc_support.h"

namespace crackfront {

// Without the diagonal.
struct BlockGraph {
  std::vector<int> starts{0};
  std::vector<int> adjacent;
};

// The graph among some blocks of a matrix on one rank, in which each is known by its place in `blocks`.
BlockGraph block_graph(Mat matrix, const std::vector<int>& blocks);

// The vertices in the order of elimination, by METIS.
std::vector<int> nested_dissection(BlockGraph& graph);

struct EliminationTree {
  std::vector<int> order;
  std::vector<Supernode> supernodes;  // each follows its descendants, with no other between them
};

EliminationTree elimination_tree(BlockGraph graph);

}  // namespace crackfront
