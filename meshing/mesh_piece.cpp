#include "meshing/mesh_piece.h"

#include <algorithm>

#include "meshing/containers.h"

namespace crackfront {

MeshPiece piece_of(const Mesh& whole, const std::vector<bool>& has_cell) {
  MeshPiece piece{{}, {}, std::vector<int>(whole.vertices.size(), -1)};
  for (int index = 0; index < count(whole.cells); ++index) {
    if (!has_cell[index]) continue;
    const Cell& original = whole.cells[index];
    piece.cells.push_back(index);
    Cell& cell = piece.mesh.cells.emplace_back(original);
    for (int& vertex : cell.vertices) {
      if (piece.vertex_of[vertex] < 0) {
        piece.vertex_of[vertex] = count(piece.mesh.vertices);
        piece.mesh.vertices.push_back(whole.vertices[vertex]);
      }
      vertex = piece.vertex_of[vertex];
    }
    for (const auto& [i, j] : edge_vertices) {
      const auto bulge = whole.edge_bulges.find(edge_key(original.vertices[i], original.vertices[j]));
      if (bulge != whole.edge_bulges.end())
        piece.mesh.edge_bulges[edge_key(cell.vertices[i], cell.vertices[j])] = bulge->second;
    }
  }
  return piece;
}

std::vector<std::array<int, 2>> edges_around(const Mesh& whole, const std::vector<bool>& has_cell) {
  const auto neighbours = face_neighbours(whole);
  std::vector<std::array<int, 2>> edges;
  for (int cell = 0; cell < count(whole.cells); ++cell) {
    for (int face = 0; face < 4 && has_cell[cell]; ++face) {
      if (neighbours[cell][face].cell < 0 || has_cell[neighbours[cell][face].cell]) continue;
      for (const auto& [i, j] : edge_vertices) {
        const auto [first, second] = std::minmax(whole.cells[cell].vertices[i], whole.cells[cell].vertices[j]);
        if (i != face && j != face) edges.push_back({first, second});
      }
    }
  }
  sort_unique(edges);
  return edges;
}

}  // namespace crackfront
