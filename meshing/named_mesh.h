#pragma once

#include <map>
#include <string>
#include <vector>

#include "meshing/mesh.h"

namespace crackfront {

using NamedSets = std::map<std::string, std::vector<int>>;

// A base mesh with the names that its source gives to its parts.
struct NamedMesh : Mesh {
  NamedSets named_faces;  // boundary faces by number; empty for a name that covers none
  NamedSets named_cells;
  std::vector<std::string> warnings;
  bool is_flattened = false;  // somewhere, as its cells were too coarse for a curved face
};

// Collective: gives every rank the mesh of rank 0 with its names. Warnings stay on rank 0.
void broadcast_named_mesh(MPI_Comm communicator, NamedMesh& mesh);

}  // namespace crackfront
