// Ways to divide a piece of a cell, or of a face.
#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include "solver/cut_cell.h"

namespace crackfront {

template <int N>
using CornerValues = Eigen::Matrix<double, N, 1>;

// Bisects a simplex at the root on any edge whose ends have opposite signs, until no such edge is left.
template <int N, class FindRoot>
void split_at_roots(const Simplex<N>& piece, const CornerValues<N>& values, const FindRoot& find_root,
                    std::vector<Simplex<N>>& result) {
  for (int i = 0; i < N; ++i) {
    for (int j = i + 1; j < N; ++j) {
      if (values[i] * values[j] >= 0) continue;
      const Barycentric root = find_root(piece.col(i), piece.col(j), values[i], values[j]);
      for (const int replaced : {i, j}) {
        Simplex<N> half = piece;
        CornerValues<N> half_values = values;
        half.col(replaced) = root;
        half_values[replaced] = 0;
        split_at_roots<N>(half, half_values, find_root, result);
      }
      return;
    }
  }
  result.push_back(piece);
}

// Halves pieces across their longest edge while `is_too_large(piece, that edge's length)`.
template <int N, class Criterion>
std::vector<Simplex<N>> bisect(const CellGeometry& geometry, const Simplex<N>& whole, const Criterion& is_too_large) {
  std::vector<Simplex<N>> pieces;
  for (std::vector<Simplex<N>> pending{whole}; !pending.empty();) {
    const Simplex<N> piece = pending.back();
    pending.pop_back();
    std::tuple<double, int, int> longest{0, 0, 0};
    for (int i = 0; i < N; ++i) {
      for (int j = 0; j < i; ++j)
        longest = std::max(longest, {(geometry.position(piece.col(i)) - geometry.position(piece.col(j))).norm(), i, j});
    }
    const auto [length, first, second] = longest;
    if (!is_too_large(piece, length)) {
      pieces.push_back(piece);
      continue;
    }
    for (const int end : {first, second})
      pending.emplace_back(piece).col(end) = (piece.col(first) + piece.col(second)) / 2;
  }
  return pieces;
}

template <int N>
std::vector<Simplex<N>> even_pieces(const CellGeometry& geometry, const Simplex<N>& whole, double size) {
  return bisect<N>(geometry, whole, [size](const Simplex<N>& /*piece*/, double length) { return length > size; });
}

}  // namespace crackfront
