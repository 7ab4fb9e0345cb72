#pragma once

#include "meshing/elements/element_mesh.h"
#include "meshing/mesh.h"

namespace crackfront {

struct SplitMesh {
  Mesh mesh;                        // a base mesh
  std::vector<int> first_cell;      // of each element, and one past the last
  std::vector<int> vertex_of_node;  // -1 for a node that is no solid's corner

  int element_of(int cell) const {
    return static_cast<int>(std::upper_bound(first_cell.begin(), first_cell.end(), cell) - first_cell.begin()) - 1;
  }
};

// Splits the solid elements into conforming tetrahedra, with the curved edges of the quadratic ones. Throws a
// ModelError for an element that is inverted or flat.
SplitMesh split_elements(const ElementMesh& source);

}  // namespace crackfront
