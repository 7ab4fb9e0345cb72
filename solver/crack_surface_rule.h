#pragma once

#include "solver/cut_quadrature.h"

namespace crackfront {

// A rule over the part of the crack inside a cell; weights are areas. It follows the exact front, and is made for
// integrands with half-integer powers of the distance from it, down to r^(-1/2).
Quadrature crack_surface_quadrature(const CutCell& cell, const CellCrack& crack);
// The same on these pieces of the cell's `surface_triangles`.
Quadrature crack_surface_quadrature(const CutCell& cell, const CellCrack& crack,
                                    const std::vector<Simplex<3>>& triangles);

}  // namespace crackfront
