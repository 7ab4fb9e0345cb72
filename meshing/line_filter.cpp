#include "meshing/line_filter.h"

#include <Eigen/SparseCholesky>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

Eigen::MatrixXd without_short_waves(const Eigen::MatrixXd& values, const Eigen::VectorXd& widths,
                                    const Eigen::VectorXd& edges, const Eigen::VectorXd& lengths) {
  const int size = count(widths);
  std::vector<Eigen::Triplet<double>> entries;
  entries.reserve(5L * size);
  for (int i = 0; i < size; ++i) entries.emplace_back(i, i, widths[i]);
  for (int from = 0; from < count(edges); ++from) {
    const int to = (from + 1) % size;
    const double coupling = lengths[from] * lengths[to] / edges[from];
    entries.insert(entries.end(),
                   {{from, from, coupling}, {to, to, coupling}, {from, to, -coupling}, {to, from, -coupling}});
  }
  Eigen::SparseMatrix<double> matrix(size, size);
  matrix.setFromTriplets(entries.begin(), entries.end());
  const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> filter(matrix);
  const Eigen::MatrixXd once = filter.solve(widths.asDiagonal() * values);
  return filter.solve(widths.asDiagonal() * (2 * values - once));
}

}  // namespace crackfront
