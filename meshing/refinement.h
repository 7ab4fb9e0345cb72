// Refinement to a size field: long edges are split, and the cells around them are reshaped by swaps, collapses and
// moves.
#pragma once

#include <functional>
#include <unordered_set>
#include <vector>

#include "meshing/mesh_piece.h"

namespace crackfront {

// The edge length wanted across a direction, and along it.
struct CellSize {
  double across = 0;
  double along = 0;
  Vector direction = Vector::UnitX();
};

using SizeRule = std::function<CellSize(const Vector& position)>;

// A mesh on its way from a base mesh, which keeps the vertices of that mesh under their numbers, and the body's shape.
class RefinedMesh {
 public:
  // Refinement keeps the borders of every face set, so that loads and supports stay where they are.
  RefinedMesh(const Mesh& base, const std::vector<std::vector<bool>>& face_sets);

  const Mesh& mesh() const { return mesh_; }

  // From now on, edges around this cell's vertices are wanted no longer than `size`, whatever the rule says.
  void limit_size(int cell, double size);

  // A piece of this mesh as a base of its own. Its `border` edges, by their vertices in the whole, will never change.
  RefinedMesh restricted_to(const MeshPiece& piece, const std::vector<std::array<int, 2>>& border) const;

  // Returns false, and leaves the mesh as it was, if it would pass `cell_limit` cells.
  [[nodiscard]] bool refine(const SizeRule& rule, long cell_limit);

 private:
  RefinedMesh() = default;

  Mesh mesh_;
  int base_vertices_ = 0;
  std::vector<int> patches_;
  std::vector<double> size_limits_;  // per vertex
  std::unordered_set<EdgeKey> frozen_edges_;
};

}  // namespace crackfront
