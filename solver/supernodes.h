#pragma once
// The symbolic part of a Cholesky factorisation, on the graph of a matrix's 3 x 3 blocks.

#include <vector>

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

// Columns of the factor that are stored as one dense panel. Blocks are known by their place in the order.
struct Supernode {
  int columns = 0;
  std::vector<int> rows;  // ascending; the first are its own columns
  int parent = -1;        // the supernode of its first row below those
};

struct EliminationTree {
  std::vector<int> order;
  std::vector<Supernode> supernodes;  // each follows its descendants, with no other between them
};

EliminationTree elimination_tree(BlockGraph graph);

}  // namespace crackfront
