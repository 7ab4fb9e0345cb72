#include "solver/cell_stiffness.h"

#include <algorithm>
#include <cstring>

#include "meshing/containers.h"
#include "meshing/wide_vectors.h"
#include "solver/dense_kernels.h"

namespace crackfront {
namespace {

constexpr int points_at_once = 128;             // so that their rows stay in the cache
constexpr int row_stride = points_at_once + 8;  // no power of two, at which columns would evict each other
constexpr int many_points = 60;                 // from which it pays to integrate polynomials through their nodes

void write_column(const Lanes& entries, long column, double* rows) {
  std::memcpy(rows + column * row_stride, &entries, sizeof(entries));
}

// These two write a row for each point, times the root of its weight.
CRACKFRONT_WIDE void write_gradients(const BasisBatch& batch, int functions, double* rows) {
  const Lanes root = square_root(batch.weight * batch.volume);
  for (long column = 0; column < 3L * functions; ++column) write_column(root * batch.gradients[column], column, rows);
}

CRACKFRONT_WIDE void write_shapes_and_branches(const BasisBatch& batch, const std::vector<int>& branches,
                                               double* rows) {
  const Lanes root = square_root(batch.weight * batch.volume);
  long column = 0;
  for (const Lanes& corner : batch.point) write_column(root * corner * (2 * corner - 1), column++, rows);
  for (const auto& [i, j] : edge_vertices) write_column(4 * root * batch.point[i] * batch.point[j], column++, rows);
  for (const long place : branches) {
    for (int axis = 0; axis < 3; ++axis) write_column(root * batch.gradients[3 * place + axis], column++, rows);
  }
}

// With G_ab the integral of grad N_a (grad N_b)^T, the block of two functions is lambda G + mu G^T + mu tr(G) I. This
// turns the lower triangle of G into the whole stiffness.
CRACKFRONT_WIDE void gram_to_stiffness(const Material& material, long size, double* entries) {
  const double lambda = material.lame_lambda();
  const double mu = material.shear_modulus();
  const auto at = [&](long row, long column) -> double& { return entries[column * size + row]; };
  for (long b = 0; b < size; b += 3) {
    at(b, b + 1) = at(b + 1, b);
    at(b, b + 2) = at(b + 2, b);
    at(b + 1, b + 2) = at(b + 2, b + 1);
    for (long a = b; a < size; a += 3) {
      Triple<Triple<double>> gram;
      for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j) gram[i][j] = at(a + i, b + j);
      }
      const double trace = mu * (gram[0][0] + gram[1][1] + gram[2][2]);
      for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j)
          at(a + i, b + j) = at(b + j, a + i) = lambda * gram[i][j] + mu * gram[j][i] + (i == j ? trace : 0);
      }
    }
  }
}

}  // namespace

template <class Write>
void CellStiffness::add_products(const Quadrature& rule, const Write& write, Eigen::MatrixXd& gram) {
  const auto size = static_cast<int>(gram.rows());
  if (rows_.cols() < size) rows_.resize(row_stride, size);
  for (int first = 0; first < count(rule); first += points_at_once) {
    const int points = std::min(points_at_once, count(rule) - first);
    for (int point = 0; point < points; point += Lanes::size) write(first + point, &rows_(point, 0));
    add_gram(size, points, rows_.data(), row_stride, gram.data());
  }
}

// The gradients are T' N + B, with N the ten quadratic shape functions, and B those of the branch functions. So only
// the products among N and B need the rule, which are a quarter as many. With M = N N' and C = N B', the rest is T' U +
// U' T, where U = M T / 2 + C.
void CellStiffness::add_side(const CellBasis& basis, const Quadrature& rule, double side, Eigen::MatrixXd& gram) {
  const std::vector<int> branches = basis.branch_places();
  Eigen::MatrixXd products = Eigen::MatrixXd::Zero(10 + 3 * count(branches), 10 + 3 * count(branches));
  add_products(
      rule,
      [&](int first, double* rows) {
        basis.evaluate_branches(rule, first, batch_);
        write_shapes_and_branches(batch_, branches, rows);
      },
      products);

  const Eigen::Matrix<double, 10, Eigen::Dynamic> at_nodes = basis.polynomial_gradients(side, batch_);
  const Eigen::Matrix<double, 10, 10> half_mass =
      (products.topLeftCorner<10, 10>() / 2).selfadjointView<Eigen::Lower>();
  Eigen::Matrix<double, 10, Eigen::Dynamic> halves = half_mass.lazyProduct(at_nodes);
  for (long j = 0; j < count(branches); ++j) {
    halves.middleCols<3>(3L * branches[j]) = products.block<3, 10>(10 + 3 * j, 0).transpose();
    for (long i = j; i < count(branches); ++i)
      gram.block<3, 3>(3L * branches[i], 3L * branches[j]) += products.block<3, 3>(10 + 3 * i, 10 + 3 * j);
  }
  add_both_products(static_cast<int>(gram.rows()), 10, at_nodes.data(), halves.data(), gram.data());
}

const Eigen::MatrixXd& CellStiffness::of(const CellBasis& basis, const Material& material, int degree) {
  const CutCell& cell = basis.cell();
  const Quadrature rule = volume_quadrature(cell, degree);
  Eigen::MatrixXd& entries = entries_by_size_[basis.size()];
  entries.setZero(3L * basis.size(), 3L * basis.size());
  if (count(rule) >= many_points && cell.cracks.size() == 1 && !cell.geometry.curved()) {
    for (const double side : {1.0, -1.0}) {
      const Quadrature on_side = filtered(rule, [&](const QuadraturePoint& point) {
        return (cell.cracks.front().phi.dot(point.point) > 0) == (side > 0);
      });
      if (!on_side.empty()) add_side(basis, on_side, side, entries);
    }
  } else {
    add_products(
        rule,
        [&](int first, double* rows) {
          basis.evaluate(rule, first, batch_);
          write_gradients(batch_, basis.size(), rows);
        },
        entries);
  }
  gram_to_stiffness(material, entries.rows(), entries.data());
  return entries;
}

}  // namespace crackfront
