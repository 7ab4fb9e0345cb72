#include "meshing/partition.h"

#include <metis.h>

#include <array>
#include <stdexcept>

#include "meshing/containers.h"

namespace crackfront {
namespace {

constexpr long least_enriched_share = 2000;  // in weight; a smaller one is not worth its seams
constexpr idx_t small_mesh = 50000;          // in cells; below it, the best of several partitions is worth their time

// What enrichment adds to the cost of a cell, in plain cells.
idx_t enrichment_weight(const CutMesh& whole, int cell) {
  idx_t weight = 0;
  for (const CrackCut& cut : whole.cuts) {
    for (const int vertex : whole.mesh.cells[cell].vertices) weight += cut.tip_zone[vertex] ? 1 : 0;
    weight += cut.cells[cell] == Cut::through ? 1 : 0;
    weight += cut.cells[cell] == Cut::partial ? 20 : 0;  // with its neighbours, it has a thousand points of integration
  }
  return weight;
}

// Enriched cells cost in assembly and factorisation, and all cells in the iterations. Ranks wait for each other in
// between, so each of the two is balanced by itself.
std::vector<idx_t> cell_weights(const CutMesh& whole, int ranks) {
  long enriched = 0;
  for (int cell = 0; cell < count(whole.mesh.cells); ++cell) enriched += enrichment_weight(whole, cell);
  std::vector<idx_t> weights;
  for (int cell = 0; cell < count(whole.mesh.cells); ++cell) {
    if (enriched >= least_enriched_share * ranks) {
      weights.insert(weights.end(), {1, enrichment_weight(whole, cell)});
    } else {
      weights.push_back(1 + enrichment_weight(whole, cell));
    }
  }
  return weights;
}

}  // namespace

std::vector<int> MeshPart::own_cells() const { return consecutive(0, owned_cells); }

std::vector<int> partition_cells(const CutMesh& whole, int ranks) {
  idx_t cells = count(whole.mesh.cells);
  std::vector<idx_t> owners(cells, 0);
  if (ranks > 1) {
    std::vector<idx_t> starts{0};
    std::vector<idx_t> adjacent;
    for (const auto& neighbours : face_neighbours(whole.mesh)) {
      for (const CellFace neighbour : neighbours) {
        if (neighbour.cell >= 0) adjacent.push_back(neighbour.cell);
      }
      starts.push_back(count(adjacent));
    }
    std::vector<idx_t> weights = cell_weights(whole, ranks);
    idx_t constraints = count(weights) / cells;
    idx_t parts = ranks;
    idx_t cut_faces = 0;
    std::array<idx_t, METIS_NOPTIONS> options{};
    METIS_SetDefaultOptions(options.data());
    options[METIS_OPTION_NCUTS] = cells < small_mesh ? 4 : 1;
    if (METIS_PartGraphRecursive(&cells, &constraints, starts.data(), adjacent.data(), weights.data(), nullptr, nullptr,
                                 &parts, nullptr, nullptr, options.data(), &cut_faces, owners.data()) != METIS_OK) {
      throw std::runtime_error("METIS could not partition the mesh");
    }
  }
  return {owners.begin(), owners.end()};
}

MeshPart extract_part(const CutMesh& whole, const std::vector<int>& owners, int rank) {
  MeshPart part;
  part.cuts.resize(whole.cuts.size());
  std::vector<int> local_vertex(whole.mesh.vertices.size(), -1);
  const auto add_cell = [&](int index) {
    const Cell& original = whole.mesh.cells[index];
    Cell& cell = part.mesh.cells.emplace_back(original);
    for (int& vertex : cell.vertices) {
      if (local_vertex[vertex] < 0) {
        local_vertex[vertex] = count(part.mesh.vertices);
        part.mesh.vertices.push_back(whole.mesh.vertices[vertex]);
        part.global_vertices.push_back(vertex);
        for (std::size_t crack = 0; crack < whole.cuts.size(); ++crack) {
          part.cuts[crack].phi.push_back(whole.cuts[crack].phi[vertex]);
          part.cuts[crack].tip_zone.push_back(whole.cuts[crack].tip_zone[vertex]);
        }
      }
      vertex = local_vertex[vertex];
    }
    for (const auto& [i, j] : edge_vertices) {
      const auto bulge = whole.mesh.edge_bulges.find(edge_key(original.vertices[i], original.vertices[j]));
      if (bulge != whole.mesh.edge_bulges.end())
        part.mesh.edge_bulges[edge_key(cell.vertices[i], cell.vertices[j])] = bulge->second;
    }
    for (std::size_t crack = 0; crack < whole.cuts.size(); ++crack)
      part.cuts[crack].cells.push_back(whole.cuts[crack].cells[index]);
    part.global_cells.push_back(index);
    part.owners.push_back(owners[index]);
  };

  for (int cell = 0; cell < count(owners); ++cell) {
    if (owners[cell] == rank) add_cell(cell);
  }
  part.owned_cells = count(part.mesh.cells);
  const int owned_vertices = count(part.mesh.vertices);
  const auto is_owned = [&](int vertex) { return local_vertex[vertex] >= 0 && local_vertex[vertex] < owned_vertices; };
  for (int cell = 0; cell < count(owners); ++cell) {
    const auto& vertices = whole.mesh.cells[cell].vertices;
    if (owners[cell] != rank && std::any_of(vertices.begin(), vertices.end(), is_owned)) add_cell(cell);
  }
  return part;
}

}  // namespace crackfront
