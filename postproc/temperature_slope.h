// The gradient of a load case's temperature, which J and K need around a front.
#pragma once

#include "meshing/cell_geometry.h"
#include "solver/problem.h"

namespace crackfront {

struct TemperatureSlope {
  double temperature = 0;
  Vector slope = Vector::Zero();
};

// It asks for no temperature outside the cell.
TemperatureSlope temperature_slope(const CellGeometry& geometry, const LoadCase& load_case, const Barycentric& point);

// A jump has no gradient at any point, and its share of K would be lost. Throws a ModelError for one within the cell.
void require_continuous_temperature(const CellGeometry& geometry, const LoadCase& load_case);

}  // namespace crackfront
