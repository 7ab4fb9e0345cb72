#include "postproc/rigid_rotation.h"

#include <algorithm>

#include "meshing/parallel.h"

namespace crackfront {

Solution without_rotation(Solution solution, const std::vector<VertexExtension>& extension) {
  const EnrichedSpace& space = *solution.space;
  const Mesh& mesh = space.mesh();
  const long rows = solution.coefficients.rows();
  Eigen::MatrixX3d sums = Eigen::MatrixX3d::Zero(rows + 1, 3);  // of the gradients, and in the last row of the volume
  for (int index = 0; index < space.part().owned_cells; ++index) {
    const Cell& cell = mesh.cells[index];
    const auto is_still = [&](int vertex) { return extension[vertex].theta.isZero(0); };
    if (std::all_of(cell.vertices.begin(), cell.vertices.end(), is_still)) continue;
    // From the corners alone, and so with the crack's opening smeared over the cell.
    const MappedPoint straight = CellGeometry(mesh, cell).straight_map();
    for (int corner = 0; corner < 4; ++corner) {
      const int function = space.first_function(space.nodes().of_cell(index)[corner]);
      sums.topRows(rows) +=
          straight.volume * solution.coefficients.col(function) * straight.gradients.col(corner).transpose();
    }
    sums(rows, 0) += straight.volume;
  }
  sum_over_ranks(space.communicator(), sums.data(), sums.size());
  if (!(sums(rows, 0) > 0)) return solution;
  Eigen::MatrixX3d rotations(rows, 3);
  for (long row = 0; row < rows; row += 3)
    rotations.middleRows<3>(row) =
        (sums.middleRows<3>(row) - sums.middleRows<3>(row).transpose()) / (2 * sums(rows, 0));

  std::vector<bool> is_turned(space.nodes().local(), false);
  for (int index = 0; index < space.part().owned_cells; ++index) {
    const CellGeometry geometry(mesh, mesh.cells[index]);
    for (int i = 0; i < 10; ++i) {
      const int node = space.nodes().of_cell(index)[i];
      if (!is_turned[node])
        solution.coefficients.col(space.first_function(node)) -= rotations * geometry.position(node_location(i));
      is_turned[node] = true;
    }
  }
  return solution;
}

}  // namespace crackfront
