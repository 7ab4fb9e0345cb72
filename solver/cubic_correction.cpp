// With V the quadratic functions and W the cubic ones, the correction solves
//
//   (A_WW - A_WV A_VV^-1 A_VW) e = f_W - A_WV u.
//
// That matrix is well conditioned whatever the mesh's size, since W holds no smooth field. A fixed number of Chebyshev
// steps solves it closely enough. Unlike conjugate gradients they are linear in the load, and treat a small crack as
// they do the large cells that hold most of the error.
#include "solver/cubic_correction.h"

#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "solver/dense_kernels.h"
#include "solver/huge_pages.h"

namespace crackfront {
namespace {

constexpr int vector_width = 8;
constexpr int power_steps = 8;

// The largest eigenvalue of a cell's matrix over its 3 x 3 diagonal blocks, by the power method. It falls a
// little short, which the cells around a function more than make up for.
double largest_relative_stiffness(int rows, int size, const float* matrix) {
  using Values = Eigen::Matrix<float, Eigen::Dynamic, 1, 0, 120, 1>;
  const Eigen::Map<const Eigen::MatrixXf, 0, Eigen::OuterStride<>> entries(matrix, size, size,
                                                                           Eigen::OuterStride<>(rows));
  std::array<Eigen::Matrix3f, 40> inverses;
  Values x(size);
  for (int k = 0; k < size; k += 3) {
    const Eigen::Matrix3d block = entries.block<3, 3>(k, k).cast<double>();
    const bool lives = block.trace() > 1e-15;
    inverses[k / 3] = lives ? Eigen::Matrix3f(block.inverse().cast<float>()) : Eigen::Matrix3f::Zero();
    for (int axis = 0; axis < 3; ++axis)
      x[k + axis] = std::sqrt(inverses[k / 3](axis, axis)) * static_cast<float>((k + axis) * 7 % 11 - 5.5) / 5;
  }
  double largest = 1;
  Values forces(rows);
  for (int step = 0; step < power_steps; ++step) {
    forces.setZero();
    add_product(rows, size, matrix, x.data(), forces.data());
    const float energy = forces.head(size).dot(x);
    if (!(energy > 0)) break;
    for (int k = 0; k < size; k += 3) x.segment<3>(k) = inverses[k / 3] * forces.segment<3>(k);
    largest = forces.head(size).dot(x) / energy;
    x /= static_cast<float>(largest);
  }
  return largest;
}

}  // namespace

CubicCorrection::CubicCorrection(const EnrichedSpace& space, const CubicSpace& cubic)
    : space_(space), cubic_(cubic), smoother_(Eigen::MatrixXd::Zero(9, cubic.size())) {
  long functions = 0;
  long values = 0;
  for (int cell = 0; cell < space.part().owned_cells; ++cell) {
    Block block{0, 0, 0, functions, values};
    for (const int node : space.nodes().of_cell(cell)) block.quadratic += space.function_count(node);
    for (const int entity : cubic.of_cell(cell)) block.cubic += cubic.entity(entity).functions();
    block.rows = (3 * block.cubic + vector_width - 1) / vector_width * vector_width;
    functions += block.quadratic + block.cubic;
    values += 3L * block.rows * (block.quadratic + block.cubic);
    widest_ = std::max(widest_, 3 * block.quadratic + block.rows);
    blocks_.push_back(block);
  }
  functions_.reserve(functions);
  values_.resize(values);
  prefer_huge_pages(values_.data(), values_.size());
}

// Each cell adds its diagonal blocks times its own largest eigenvalue over them, so the sum bounds the matrix.
void CubicCorrection::add(const CellBasis& basis, const Eigen::MatrixXd& entries) {
  const Block& block = blocks_[basis.index()];
  const int first_cubic = space_.local_functions();
  for (const int function : basis.functions())
    functions_.push_back(function < first_cubic ? function : function - first_cubic);
  const int size = 3 * block.cubic;
  if (unit_ == 0) unit_ = std::exp2(std::round(std::log2(entries.diagonal().tail(size).maxCoeff())));
  Eigen::Map<Eigen::MatrixXf> values(values_.data() + block.first_value, block.rows, entries.cols());
  values.topRows(size) = (entries.bottomRows(size) * (1 / unit_)).cast<float>();
  values.bottomRows(block.rows - size).setZero();
  const double bound = largest_relative_stiffness(block.rows, size, &values(0, 3L * block.quadratic));
  for (long k = block.quadratic; k < block.quadratic + block.cubic; ++k)
    smoother_.col(functions_[block.first_function + k]) += bound * entries.block<3, 3>(3 * k, 3 * k).reshaped();
}

void CubicCorrection::finish() {
  cubic_.shared().sum(smoother_);
  for (int function = 0; function < cubic_.size(); ++function) {
    Tensor block = smoother_.col(function).reshaped(3, 3);
    const double size = block.trace();
    Vector is_free;
    for (int axis = 0; axis < 3; ++axis) is_free[axis] = size > 1e-12 * unit_ && !cubic_.held(function)[axis] ? 1 : 0;
    block = is_free.asDiagonal() * block * is_free.asDiagonal();
    block.diagonal() += Vector::Ones() - is_free;
    smoother_.col(function) = (is_free.asDiagonal() * block.inverse() * is_free.asDiagonal()).reshaped();
  }
}

Eigen::MatrixXd CubicCorrection::smooth(Eigen::MatrixXd forces) const {
  for (long side = 0; side < forces.cols(); ++side) {
    Eigen::Map<Eigen::MatrixXd> columns(forces.col(side).data(), 3, cubic_.size());
    cubic_.shared().sum(columns);
    for (long function = 0; function < cubic_.size(); ++function) {
      Eigen::Map<Vector> force(&columns(0, function));
      force = Eigen::Map<const Tensor>(&smoother_(0, function)) * force;
    }
  }
  return forces;
}

Eigen::MatrixXd CubicCorrection::forces_of(const Eigen::MatrixXd& cubic) const {
  const Eigen::MatrixXf values = cubic.cast<float>();
  Eigen::MatrixXf forces = Eigen::MatrixXf::Zero(3L * space_.local_functions(), cubic.cols());
  Eigen::VectorXf in(widest_);
  Eigen::VectorXf out(widest_);
  for (const Block& block : blocks_) {
    const int* const functions = functions_.data() + block.first_function;
    for (long side = 0; side < cubic.cols(); ++side) {
      in.segment<vector_width>(block.rows - vector_width).setZero();
      gather(functions + block.quadratic, block.cubic, values.col(side).data(), in.data());
      out.head(3 * block.quadratic).setZero();
      add_transposed_product(block.rows, 3 * block.quadratic, values_.data() + block.first_value, in.data(),
                             out.data());
      scatter_add(functions, block.quadratic, out.data(), forces.col(side).data());
    }
  }
  return -unit_ * forces.cast<double>();
}

// A cell's translation is taken off first, since it may be far larger than its deformation. A spring resists that
// translation, so its cell keeps it.
Eigen::MatrixXf CubicCorrection::cubic_forces(const Eigen::MatrixXd& quadratic, const Eigen::MatrixXf& cubic) const {
  Eigen::MatrixXf forces = Eigen::MatrixXf::Zero(cubic.rows(), cubic.cols());
  Eigen::VectorXf in(widest_);
  Eigen::VectorXf out(widest_);
  for (const Block& block : blocks_) {
    const int* const functions = functions_.data() + block.first_function;
    const bool has_springs = cubic_.has_springs(static_cast<int>(&block - blocks_.data()));
    for (long side = 0; side < cubic.cols(); ++side) {
      const Vector translation =
          has_springs ? Vector::Zero() : Vector(quadratic.col(side).segment<3>(3L * functions[0]));
      for (long i = 0; i < block.quadratic; ++i) {
        const double share = space_.function(functions[i]).kind == FunctionKind::standard ? 1 : 0;
        in.segment<3>(3 * i) = (quadratic.col(side).segment<3>(3L * functions[i]) - share * translation).cast<float>();
      }
      gather(functions + block.quadratic, block.cubic, cubic.col(side).data(), &in[3L * block.quadratic]);
      out.head(block.rows).setZero();
      add_product(block.rows, 3 * (block.quadratic + block.cubic), values_.data() + block.first_value, in.data(),
                  out.data());
      scatter_add(functions + block.quadratic, block.cubic, out.data(), forces.col(side).data());
    }
  }
  return forces;
}

Eigen::MatrixXd CubicCorrection::residual(const Eigen::MatrixXd& quadratic, const Eigen::MatrixXd& loads) const {
  return loads - unit_ * cubic_forces(quadratic, Eigen::MatrixXf::Zero(loads.rows(), loads.cols())).cast<double>();
}

// Chebyshev polynomials of the fourth kind, which need no lower bound of the spectrum.
Eigen::MatrixXd CubicCorrection::solve(Eigen::MatrixXd forces, const Response& respond, int steps) const {
  Eigen::MatrixXd direction = 4.0 / 3 * smooth(forces);
  Eigen::MatrixXd solution = direction;
  for (int step = 1; step < steps; ++step) {
    forces -= unit_ * cubic_forces(respond(forces_of(direction)), direction.cast<float>()).cast<double>();
    direction = (2.0 * step - 1) / (2 * step + 3) * direction + (8.0 * step + 4) / (2 * step + 3) * smooth(forces);
    solution += direction;
  }
  return solution;
}

Eigen::VectorXd CubicCorrection::work_by_cell(Eigen::VectorXd forces, const Eigen::VectorXd& cubic) const {
  Eigen::MatrixXd sums(2, cubic_.size());  // the work, and the number of cells
  forces.array() *= cubic.array();
  sums << by_function(forces).colwise().sum(), Eigen::RowVectorXd::Zero(cubic_.size());
  const auto cubic_functions = [&](const Block& block) {
    return Eigen::Map<const Eigen::VectorXi>(functions_.data() + block.first_function + block.quadratic, block.cubic);
  };
  for (const Block& block : blocks_) {
    for (const int function : cubic_functions(block)) sums(1, function) += 1;
  }
  cubic_.shared().sum(sums);
  Eigen::VectorXd work = Eigen::VectorXd::Zero(count(blocks_));
  for (int cell = 0; cell < count(blocks_); ++cell) {
    for (const int function : cubic_functions(blocks_[cell])) work[cell] += sums(0, function) / sums(1, function);
  }
  return work;
}

}  // namespace crackfront
