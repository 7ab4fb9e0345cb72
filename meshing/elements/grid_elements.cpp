#include "meshing/elements/grid_elements.h"

#include <algorithm>

#include "meshing/containers.h"
#include "meshing/mesh.h"

namespace crackfront {

bool add_grid_elements(ElementMesh& mesh) {
  Box box;
  for (const Vector& node : mesh.nodes) box.extend(node);
  const double round_off = 1e-7 * box.diagonal().norm();
  std::array<std::vector<double>, 3> planes;  // the least coordinate of each
  Eigen::Array3i sizes;
  for (int axis = 0; axis < 3; ++axis) {
    planes[axis] = transformed(mesh.nodes, [&](const Vector& node) { return node[axis]; });
    std::vector<double>& along = planes[axis];
    std::sort(along.begin(), along.end());
    along.erase(
        std::unique(along.begin(), along.end(), [&](double low, double high) { return high - low <= round_off; }),
        along.end());
    sizes[axis] = count(planes[axis]);
  }
  if (sizes.minCoeff() < 2 || sizes.cast<double>().prod() != count(mesh.nodes)) return false;
  const auto index_of = [&](const Eigen::Array3i& at) { return (at[0] * sizes[1] + at[1]) * sizes[2] + at[2]; };
  std::vector<int> node_at(sizes.prod(), -1);
  for (int node = 0; node < count(mesh.nodes); ++node) {
    Eigen::Array3i at;
    for (int axis = 0; axis < 3; ++axis) {
      const std::vector<double>& along = planes[axis];
      at[axis] =
          static_cast<int>(std::upper_bound(along.begin(), along.end(), mesh.nodes[node][axis]) - along.begin()) - 1;
    }
    node_at[index_of(at)] = node;
  }
  if (holds(node_at, -1)) return false;
  for (int index = 0; index < count(node_at); ++index) {
    const Eigen::Array3i at(index / sizes[2] / sizes[1], index / sizes[2] % sizes[1], index % sizes[2]);
    if ((at + 1 == sizes).any()) continue;
    mesh.elements.push_back({ElementShape::hexahedron, false, {}, count(mesh.elements) + 1, count(mesh.connectivity)});
    for (int corner = 0; corner < 8; ++corner)
      mesh.connectivity.push_back(
          node_at[index_of(at + Eigen::Array3i((corner + 1) / 2 % 2, corner / 2 % 2, corner / 4))]);
  }
  return true;
}

}  // namespace crackfront
