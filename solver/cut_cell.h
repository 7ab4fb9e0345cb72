// One cell with the cracks that concern it, and its division into simplices that no crack crosses.
#pragma once

#include <vector>

#include "meshing/cell_geometry.h"
#include "meshing/crack_cut.h"

namespace crackfront {

struct CellCrack {
  int index = 0;
  const Crack* shape = nullptr;
  Eigen::Vector4d phi;  // at the cell's vertices
  Cut cut = Cut::none;
  bool singular = false;  // the integrand holds this crack's tip field

  bool opens() const { return opens_cell(cut); }
};

struct CutCell {
  CellGeometry geometry;
  double size = 0;  // the longest edge
  std::vector<CellCrack> cracks;

  const CellCrack* find(int crack) const;
};

CellCrack cell_crack(const CutMesh& mesh, const PlacedCracks& cracks, int cell, int crack);

// Each column is a corner, in the cell's barycentric coordinates.
template <int N>
using Simplex = Eigen::Matrix<double, 4, N>;

Simplex<3> cell_face(int face);

template <class VectorInLane>
Triple<Lanes> in_lanes(const VectorInLane& vector_in) {
  const std::array<Vector, Lanes::size> vectors{vector_in(0), vector_in(1), vector_in(2), vector_in(3)};
  Triple<Lanes> result;
  for (int axis = 0; axis < 3; ++axis)
    result[axis].at = Lanes::Packed{vectors[0][axis], vectors[1][axis], vectors[2][axis], vectors[3][axis]};
  return result;
}

template <int N>
Eigen::Matrix<double, N, 1> psi_at_corners(const CellGeometry& geometry, const CellCrack& crack,
                                           const Simplex<N>& piece) {
  const Lanes psi =
      crack.shape->level_lanes(in_lanes([&](int lane) { return geometry.position(piece.col(lane % N)); })).psi;
  return Eigen::Vector4d(psi.at[0], psi.at[1], psi.at[2], psi.at[3]).head<N>();
}

// Splits simplices where phi vanishes.
template <int N>
void split_at_surface(const CellCrack& crack, std::vector<Simplex<N>>& pieces);

// Splits simplices where the exact psi vanishes along their edges.
template <int N>
void split_at_front(const CellGeometry& geometry, const CellCrack& crack, std::vector<Simplex<N>>& pieces);

// The triangles of the cell's section by phi = 0.
std::vector<Simplex<3>> surface_triangles(const CellCrack& crack);

// The vertex on the given side that lies farthest from the surface: a probe that selects that face of the crack.
Barycentric probe_on_side(const CellCrack& crack, double side);

}  // namespace crackfront
