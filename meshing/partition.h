#pragma once

#include <vector>

#include "meshing/crack_cut.h"

namespace crackfront {

// One rank's share of a mesh: its own cells first, then the ghost cells that share a vertex with them.
struct MeshPart : CutMesh {
  int owned_cells = 0;
  std::vector<int> global_cells;  // each cell's number in the whole mesh, ascending within own and within ghost cells
  std::vector<int> global_vertices;
  std::vector<int> owners;  // each cell's rank

  std::vector<int> own_cells() const;  // their local numbers
};

// The rank of each cell, by METIS. Each rank gets a like share of all cells, and of the enriched ones.
std::vector<int> partition_cells(const CutMesh& whole, int ranks);

MeshPart extract_part(const CutMesh& whole, const std::vector<int>& owners, int rank);

}  // namespace crackfront
