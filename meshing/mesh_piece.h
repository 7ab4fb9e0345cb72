#pragma once

#include <array>
#include <vector>

#include "meshing/mesh.h"

namespace crackfront {

// Some cells of a mesh, in their order, with vertices of their own. Boundary faces keep their numbers.
struct MeshPiece {
  Mesh mesh;
  std::vector<int> cells;      // the number of each in the whole
  std::vector<int> vertex_of;  // each vertex of the whole in the piece, or -1
};

MeshPiece piece_of(const Mesh& whole, const std::vector<bool>& has_cell);

// The edges of the faces between those cells and the others, ascending, by their vertices in the whole.
std::vector<std::array<int, 2>> edges_around(const Mesh& whole, const std::vector<bool>& has_cell);

}  // namespace crackfront
