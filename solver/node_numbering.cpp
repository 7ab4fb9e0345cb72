#include "solver/node_numbering.h"

#include <deal.II/base/partitioner.h>
#include <deal.II/distributed/fully_distributed_tria.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_simplex_p.h>
#include <deal.II/grid/tria_description.h>

#include <algorithm>
#include <numeric>

namespace crackfront {
namespace {

// `order` lists the part's cells by ascending global number, as deal.II wants them.
dealii::TriangulationDescription::Description<3, 3> describe(MPI_Comm communicator, const MeshPart& part,
                                                             const std::vector<int>& order) {
  dealii::TriangulationDescription::Description<3, 3> description;
  description.comm = communicator;
  description.settings = dealii::TriangulationDescription::default_setting;
  description.smoothing = dealii::Triangulation<3>::none;
  for (const Vector& vertex : part.mesh.vertices)
    description.coarse_cell_vertices.emplace_back(vertex.x(), vertex.y(), vertex.z());
  description.cell_infos.resize(1);
  for (const int cell : order) {
    const auto& vertices = part.mesh.cells[cell].vertices;
    description.coarse_cells.emplace_back(4).vertices.assign(vertices.begin(), vertices.end());
    description.coarse_cell_index_to_coarse_cell_id.push_back(part.global_cells[cell]);
    auto& info = description.cell_infos[0].emplace_back();
    info.id = dealii::CellId(part.global_cells[cell], {}).to_binary<3>();
    info.subdomain_id = info.level_subdomain_id = part.owners[cell];
    info.manifold_id = dealii::numbers::flat_manifold_id;
    info.manifold_line_ids.fill(dealii::numbers::flat_manifold_id);
    info.manifold_quad_ids.fill(dealii::numbers::flat_manifold_id);
  }
  return description;
}

}  // namespace

struct NodeNumbering::Exchange {
  dealii::Utilities::MPI::Partitioner partitioner;
};

NodeNumbering::NodeNumbering(MPI_Comm communicator, const MeshPart& part)
    : cell_nodes_(part.mesh.cells.size()), exchange_(std::make_unique<Exchange>()) {
  std::vector<int> order(part.mesh.cells.size());
  std::iota(order.begin(), order.end(), 0);
  std::inplace_merge(order.begin(), order.begin() + part.owned_cells, order.end(),
                     [&](int left, int right) { return part.global_cells[left] < part.global_cells[right]; });

  dealii::parallel::fullydistributed::Triangulation<3> triangulation(communicator);
  triangulation.create_triangulation(describe(communicator, part, order));
  static const dealii::FE_SimplexP<3> element(2);
  dealii::DoFHandler<3> nodes(triangulation);
  nodes.distribute_dofs(element);

  std::vector<std::array<dealii::types::global_dof_index, 10>> global(order.size());
  std::vector<dealii::types::global_dof_index> indices(10);
  std::vector<dealii::types::global_dof_index> ghosts;
  for (const auto& cell : nodes.active_cell_iterators()) {
    if (order.empty()) break;  // deal.II gives an idle rank one cell of its own making
    cell->get_dof_indices(indices);
    std::copy(indices.begin(), indices.end(), global[order[cell->index()]].begin());
    std::copy_if(indices.begin(), indices.end(), std::back_inserter(ghosts),
                 [&](auto index) { return !nodes.locally_owned_dofs().is_element(index); });
  }
  std::sort(ghosts.begin(), ghosts.end());
  dealii::IndexSet ghost_set(nodes.n_dofs());
  ghost_set.add_indices(ghosts.begin(), std::unique(ghosts.begin(), ghosts.end()));

  auto& partitioner = exchange_->partitioner;
  partitioner.reinit(nodes.locally_owned_dofs(), ghost_set, communicator);
  owned_ = static_cast<int>(partitioner.locally_owned_size());
  local_ = owned_ + static_cast<int>(partitioner.n_ghost_indices());
  for (std::size_t cell = 0; cell < global.size(); ++cell) {
    for (int i = 0; i < 10; ++i) cell_nodes_[cell][i] = static_cast<int>(partitioner.global_to_local(global[cell][i]));
  }
}

NodeNumbering::~NodeNumbering() = default;

void NodeNumbering::update_ghosts(std::vector<double>& values) const {
  const auto& partitioner = exchange_->partitioner;
  std::vector<double> buffer(partitioner.n_import_indices());
  std::vector<MPI_Request> requests;
  const dealii::ArrayView<double> ghosts(values.data() + owned_, local_ - owned_);
  partitioner.export_to_ghosted_array_start<double>(0, dealii::ArrayView<const double>(values.data(), owned_),
                                                    dealii::make_array_view(buffer), ghosts, requests);
  partitioner.export_to_ghosted_array_finish<double>(ghosts, requests);
}

}  // namespace crackfront
