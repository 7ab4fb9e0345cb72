// A base mesh that remembers the elements it came from, so that what acts on those can act on it.
#pragma once

#include <array>
#include <vector>

#include "meshing/elements/element_mesh.h"
#include "meshing/named_mesh.h"

namespace crackfront {

struct TracedMesh {
  NamedMesh mesh;
  std::vector<int> element_of_cell;
  std::vector<std::array<int, 2>> side_of_face;  // an element and its face, for each boundary face
};

// As `to_base_mesh`. The two sides of each tie are joined where they lie against each other; where their nodes match,
// those must have been merged. Throws a ModelError for a tie that cannot be joined.
TracedMesh to_traced_mesh(const ElementMesh& source, const std::vector<NodeConstraint>& ties);

}  // namespace crackfront
