#pragma once

#include <optional>

#include "meshing/cell_locator.h"

namespace crackfront {

struct RayExit {
  double distance = 0;
  std::optional<CellPoint> place;  // empty if the ray never enters the body
};

// Where a ray from a point in or on the body leaves it. `size` is that of the features around its start.
RayExit follow_ray(const Mesh& mesh, const CellLocator& locator, const Vector& start, const Vector& direction,
                   double size);

}  // namespace crackfront
