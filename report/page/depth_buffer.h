// Hidden-surface removal on a grid of pixels, with the outcome as SVG paths.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

// A point is its column, its row, and its nearness to the eye, all in pixels.
class DepthBuffer {
 public:
  DepthBuffer(int columns, int rows);

  void fill(const std::array<Vector, 3>& triangle, int colour);
  bool is_visible(const Vector& point) const;

  // By colour, the pixels that show it, as horizontal strokes. Their size is bounded by the grid, not by the mesh.
  std::map<int, std::string> strokes() const;
  std::string visible_parts(const Vector& from, const Vector& to) const;

 private:
  static constexpr int empty = -1;

  int width_;
  int height_;
  std::vector<double> nearness_;
  std::vector<int> colours_;
};

}  // namespace crackfront
