// Where a crack's surface passes through the cells of a mesh, and which of those places hang together.
#pragma once

#include <optional>
#include <vector>

#include "meshing/cell_locator.h"
#include "meshing/crack.h"

namespace crackfront {

// The line in which the linear interpolant of phi, given at a cell's vertices, vanishes on one of its faces.
std::optional<std::array<Barycentric, 2>> trace_on_face(const Eigen::Vector4d& phi, int face);

class CrackSection {
 public:
  CrackSection(const Mesh& mesh, const std::vector<std::array<CellFace, 4>>& neighbours, const Crack& crack);

  // Phi at the vertices, moved off zero so that every vertex lies on one side.
  const std::vector<double>& phi() const { return phi_; }
  const std::vector<int>& crossed_cells() const { return crossed_cells_; }  // those in which phi changes sign

  // Crossed cells that share a cracked face lie in one piece. A piece is known by one of its cells.
  int piece_of(int cell) const { return pieces_[cell]; }
  bool has_cracked_face(int cell) const { return has_cracked_face_[cell]; }
  std::vector<int> pieces_at(const CellLocator& locator, const Vector& position) const;

  // The line in which the surface phi = 0 meets a face.
  std::optional<std::array<Vector, 2>> trace_on(CellFace face) const;

 private:
  const Mesh& mesh_;
  std::vector<double> phi_;
  std::vector<int> crossed_cells_;
  std::vector<int> pieces_;  // -1 for a cell that is not crossed
  std::vector<bool> has_cracked_face_;
};

}  // namespace crackfront
