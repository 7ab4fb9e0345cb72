// The frame of the domain integrals around a curved crack. Its e2 is the surface's normal, so that the tip fields leave
// the faces free and theta stays tangent to them, and its e1 is that of the nearest front point, tilted to suit.
#pragma once

#include "meshing/sheet/surface_crack.h"
#include "solver/cut_cell.h"

namespace crackfront {

// All but the axes are given in the frame.
struct CurvedFrame {
  Tensor axes;        // a column each
  Tensor spins;       // column j: the frame's rate of rotation along axis j
  Vector psi_excess;  // the gradient of psi, less e1
  Vector phi_excess;  // that of the cell's phi, less e2
};

// The axes alone, from the surface's own normal.
Tensor curved_axes(const SurfaceCrack& crack, const Vector& position);

// The normal is interpolated from a cell's ten nodes, which makes it continuous and gives its gradient.
class CellFrames {
 public:
  CellFrames(const CellGeometry& geometry, const CellCrack& crack);

  CurvedFrame at(const Barycentric& point) const;

 private:
  const CellGeometry& geometry_;
  const CellCrack& crack_;
  Eigen::Matrix<double, 3, 10> normals_;
};

}  // namespace crackfront
