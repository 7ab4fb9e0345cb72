#pragma once

#include <functional>
#include <vector>

#include "solver/cell_basis.h"

namespace crackfront {

// Load cases that share each pass through a matrix. More would gain little, and take memory.
constexpr int load_cases_at_once = 6;

// The equations of the cubic functions, cell by cell and in single precision, which is enough for a correction.
// Vectors of the quadratic functions are as in QuadraticSystem, and a matrix has a column a load case.
class CubicCorrection {
 public:
  // Displacements from forces on the quadratic functions, with the supports at rest. It need only be close.
  using Response = std::function<Eigen::MatrixXd(const Eigen::MatrixXd&)>;

  CubicCorrection(const EnrichedSpace& space, const CubicSpace& cubic);  // both must outlive this

  void add(const CellBasis& basis, const Eigen::MatrixXd& entries);  // each own cell in turn
  void finish();                                                     // collective

  // The forces on the cubic functions that a quadratic solution leaves of their `loads`.
  Eigen::MatrixXd residual(const Eigen::MatrixXd& quadratic, const Eigen::MatrixXd& loads) const;

  // Collective: the cubic coefficients that take up those forces.
  Eigen::MatrixXd solve(Eigen::MatrixXd forces, const Response& respond, int steps) const;

  // Collective: the work of such forces on such coefficients, with each function's spread evenly over its cells.
  Eigen::VectorXd work_by_cell(Eigen::VectorXd forces, const Eigen::VectorXd& cubic) const;

  // What the coefficients do to the quadratic functions.
  Eigen::MatrixXd forces_of(const Eigen::MatrixXd& cubic) const;

 private:
  // A row for each cubic unknown, and a column for each quadratic one and then each cubic one.
  struct Block {
    int quadratic = 0;  // this and the next count functions
    int cubic = 0;
    int rows = 0;  // padded with zeros to whole vectors
    long first_function = 0;
    long first_value = 0;
  };

  Eigen::MatrixXf cubic_forces(const Eigen::MatrixXd& quadratic, const Eigen::MatrixXf& cubic) const;
  Eigen::MatrixXd smooth(Eigen::MatrixXd forces) const;

  const EnrichedSpace& space_;
  const CubicSpace& cubic_;
  std::vector<Block> blocks_;
  std::vector<int> functions_;  // each kind from zero
  Eigen::VectorXf values_;
  double unit_ = 0;  // of the values
  int widest_ = 0;
  Eigen::MatrixXd smoother_;  // nine entries a cubic function
};

}  // namespace crackfront
