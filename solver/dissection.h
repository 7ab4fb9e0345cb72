// The order in which a rank eliminates the nodes of its own cells, and the shape of the factor that results.
#pragma once

#include <vector>

#include "solver/enriched_space.h"
#include "solver/frontal_factor.h"

namespace crackfront {

// A block is the three unknowns of one function. Those that are eliminated come first, and the root's after them.
struct Dissection {
  std::vector<int> nodes;        // that are eliminated, in order
  std::vector<int> first_block;  // by local node; -1 if it is in none of the cells
  int interior_blocks = 0;
  std::vector<Supernode> supernodes;  // the last is the root, which has no columns
};

// `root_block` holds for each local node its first block within the root, or -1 if it is to be eliminated.
Dissection dissect(const EnrichedSpace& space, const std::vector<int>& root_block, int root_blocks);

}  // namespace crackfront
