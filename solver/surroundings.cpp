#include "solver/surroundings.h"

#include <unordered_map>

namespace crackfront {

std::vector<int> find_nodes(const EnrichedSpace& space, const std::vector<std::array<int, 2>>& nodes) {
  std::unordered_map<EdgeKey, int> wanted;
  for (int index = 0; index < count(nodes); ++index) wanted[edge_key(nodes[index][0], nodes[index][1])] = index;
  std::vector<int> found(nodes.size(), -1);
  const MeshPart& part = space.part();
  for (int cell = 0; cell < part.owned_cells && !nodes.empty(); ++cell) {
    const auto vertex = [&](int corner) { return part.global_vertices[part.mesh.cells[cell].vertices[corner]]; };
    for (int i = 0; i < 10; ++i) {
      const auto [from, to] = i < 4 ? std::array{i, i} : edge_vertices[i - 4];
      const auto entry = wanted.find(edge_key(vertex(from), vertex(to)));
      if (entry != wanted.end()) found[entry->second] = space.nodes().of_cell(cell)[i];
    }
  }
  return found;
}

}  // namespace crackfront
