#include "solver/supernodes.h"

#include <cholmod.h>
#include <metis.h>

#include <new>

#include "meshing/geometry.h"
#include "meshing/parallel.h"

namespace crackfront {

BlockGraph block_graph(Mat matrix, const std::vector<int>& blocks) {
  PetscInt rows = 0;
  check(MatGetSize(matrix, &rows, nullptr));
  std::vector<int> place(rows / 3, -1);
  for (int i = 0; i < count(blocks); ++i) place[blocks[i]] = i;

  BlockGraph graph;
  for (const int block : blocks) {
    PetscInt length = 0;
    const PetscInt* columns = nullptr;
    check(MatGetRow(matrix, 3 * block, &length, &columns, nullptr));
    for (PetscInt i = 0; i < length; i += 3) {
      if (columns[i] / 3 != block && place[columns[i] / 3] >= 0) graph.adjacent.push_back(place[columns[i] / 3]);
    }
    check(MatRestoreRow(matrix, 3 * block, &length, &columns, nullptr));
    graph.starts.push_back(count(graph.adjacent));
  }
  return graph;
}

std::vector<int> nested_dissection(BlockGraph& graph) {
  std::vector<idx_t> starts(graph.starts.begin(), graph.starts.end());  // METIS's indices have 32 or 64 bits
  std::vector<idx_t> adjacent(graph.adjacent.begin(), graph.adjacent.end());
  idx_t size = count(starts) - 1;
  std::vector<idx_t> order(size);
  std::vector<idx_t> inverse(size);
  if (METIS_NodeND(&size, starts.data(), adjacent.data(), nullptr, nullptr, order.data(), inverse.data()) != METIS_OK)
    throw SharedFailure("METIS could not order the unknowns");
  return {order.begin(), order.end()};
}

EliminationTree elimination_tree(BlockGraph graph) {
  const std::size_t size = graph.starts.size() - 1;
  if (size == 0) return {};
  std::vector<int> dissection = nested_dissection(graph);

  graph.adjacent.push_back(0);  // CHOLMOD takes no null pointer, even for a graph without edges
  cholmod_sparse pattern{};
  pattern.nrow = pattern.ncol = size;
  pattern.nzmax = graph.adjacent.size();
  pattern.p = graph.starts.data();
  pattern.i = graph.adjacent.data();
  pattern.stype = 1;
  pattern.packed = 1;

  cholmod_common settings;
  cholmod_start(&settings);
  settings.print = 0;
  settings.nmethods = 1;
  settings.method[0].ordering = CHOLMOD_GIVEN;
  settings.supernodal = CHOLMOD_SUPERNODAL;
  cholmod_factor* symbolic = cholmod_analyze_p(&pattern, dissection.data(), nullptr, 0, &settings);
  if (symbolic == nullptr) {
    cholmod_finish(&settings);
    throw std::bad_alloc();
  }

  const auto array = [](const void* data) { return static_cast<const int*>(data); };
  EliminationTree tree{{array(symbolic->Perm), array(symbolic->Perm) + size}, {}};
  std::vector<int> supernode_of;
  for (std::size_t i = 0; i < symbolic->nsuper; ++i) {
    const int* const rows = array(symbolic->s);
    tree.supernodes.push_back({array(symbolic->super)[i + 1] - array(symbolic->super)[i],
                               {rows + array(symbolic->pi)[i], rows + array(symbolic->pi)[i + 1]}});
    supernode_of.resize(array(symbolic->super)[i + 1], static_cast<int>(i));
  }
  cholmod_free_factor(&symbolic, &settings);
  cholmod_finish(&settings);

  for (Supernode& node : tree.supernodes) {
    if (node.columns < count(node.rows)) node.parent = supernode_of[node.rows[node.columns]];
  }
  return tree;
}

}  // namespace crackfront
