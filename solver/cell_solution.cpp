#include "meshing/wide_vectors.h"
#include "solver/solution.h"

namespace crackfront {
namespace {

Tensor sum_gradients(const double* coefficients, const Eigen::Matrix3Xd& gradients) {
  using Padded = double __attribute__((vector_size(32), aligned(8), may_alias));
  Padded by_x{};
  Padded by_y{};
  Padded by_z{};
  for (long i = 0; i < gradients.cols(); ++i) {
    const Padded coefficient = *reinterpret_cast<const Padded*>(coefficients + 4 * i);
    by_x += gradients(0, i) * coefficient;
    by_y += gradients(1, i) * coefficient;
    by_z += gradients(2, i) * coefficient;
  }
  Tensor sum;
  for (int axis = 0; axis < 3; ++axis) sum.row(axis) << by_x[axis], by_y[axis], by_z[axis];
  return sum;
}

}  // namespace

CellSolution::CellSolution(const Solution& solution, int cell)
    : CellBasis(*solution.space, cell, solution.cubic.get()),
      mesh_cell_(&solution.space->mesh().cells[cell]),
      coefficients_(Eigen::Matrix4Xd::Zero(4, long{size()} * solution.load_cases())) {
  for (long load_case = 0; load_case < solution.load_cases(); ++load_case) {
    for (int i = 0; i < size(); ++i) {
      coefficients_.col(load_case * size() + i).head<3>() =
          solution.coefficients.col(functions()[i]).segment<3>(3 * load_case);
    }
  }
}

Vector CellSolution::displacement(int load_case) const {
  return coefficients_.middleCols(long{load_case} * size(), size()).lazyProduct(values()).head<3>();
}

CRACKFRONT_WIDE Tensor CellSolution::displacement_gradient(int load_case) const {
  return sum_gradients(coefficients_.col(long{load_case} * size()).data(), gradients());
}

CRACKFRONT_WIDE Triple<Triple<Lanes>> CellSolution::displacement_gradient(int load_case,
                                                                          const BasisBatch& batch) const {
  const double* coefficient = coefficients_.col(long{load_case} * size()).data();
  const Lanes* gradient = batch.gradients.data();
  Triple<Triple<Lanes>> sum{};
  for (int function = 0; function < size(); ++function, coefficient += 4, gradient += 3) {
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j < 3; ++j) sum[i][j] += coefficient[i] * gradient[j];
    }
  }
  return {sum[0], sum[1], sum[2]};
}

CRACKFRONT_WIDE void CellSolution::displacement_gradients(const Tensor& frame, std::vector<Tensor>& results) const {
  for (long index = 0; index < count(results); ++index)
    results[index] = frame.transpose() * sum_gradients(coefficients_.col(index * size()).data(), gradients()) * frame;
}

}  // namespace crackfront
