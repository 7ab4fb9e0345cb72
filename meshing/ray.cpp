#include "meshing/ray.h"

#include <algorithm>

namespace crackfront {

RayExit follow_ray(const Mesh& mesh, const CellLocator& locator, const Vector& start, const Vector& direction,
                   double size) {
  RayExit exit;
  bool has_left = false;
  for (double step = 1e-3 * size; step > 1e-8 * size;) {
    const auto found = locator.find(start + (exit.distance + step) * direction);
    if (found) exit = {exit.distance + step, found};
    has_left = has_left || !found;
    step = found && !has_left ? std::min(2 * step, longest_edge(mesh, mesh.cells[found->cell]) / 20) : step / 2;
  }
  return exit;
}

}  // namespace crackfront
