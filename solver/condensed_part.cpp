#include "solver/condensed_part.h"

#include <algorithm>
#include <utility>

#include "meshing/containers.h"
#include "meshing/parallel.h"
#include "solver/assembly.h"
#include "solver/cubic_correction.h"
#include "solver/substructure.h"

namespace crackfront {
namespace {

constexpr int steps_in_thin_cells = 16;  // of the cubic correction, which converges slowly in the flat cells of a plate

std::vector<std::array<int, 2>> border_nodes(const MeshPiece& piece, std::vector<std::array<int, 2>> edges) {
  for (int index = count(edges) - 1; index >= 0; --index) {
    const auto [first, second] = edges[index];
    edges.insert(edges.end(), {{first, first}, {second, second}});
  }
  sort_unique(edges);
  for (std::array<int, 2>& ends : edges) ends = {piece.vertex_of[ends[0]], piece.vertex_of[ends[1]]};
  return edges;
}

}  // namespace

Problem problem_on(const MeshPiece& piece, Problem problem) {
  for (Pin& pin : problem.pins) pin.vertex = piece.vertex_of[pin.vertex];
  problem.pins = filtered(problem.pins, [](const Pin& pin) { return pin.vertex >= 0; });
  return problem;
}

CondensedPart::CondensedPart(const MeshPiece& piece, const MeshPiece& rest,
                             const std::vector<std::array<int, 2>>& border)
    : piece_{{}, {}, piece.vertex_of},
      space_(std::make_shared<const EnrichedSpace>(
          MPI_COMM_SELF, extract_part({piece.mesh, {}}, std::vector<int>(piece.cells.size(), 0), 0), PlacedCracks())) {
  surroundings_.nodes = border_nodes(rest, border);
  const std::vector<int> nodes = find_nodes(*space_, border_nodes(piece, border));
  std::vector<int> root_block(space_->nodes().local(), -1);
  for (int index = 0; index < count(nodes); ++index) root_block[nodes[index]] = index;
  matrix_ = std::make_unique<Substructure>(*space_, root_block, count(nodes));
}

CondensedPart::~CondensedPart() = default;

long CondensedPart::factor_bytes() const {
  return static_cast<long>(sizeof(double)) * factor_entries(matrix_->supernodes());
}

void CondensedPart::condense(const Problem& whole_problem) {
  const Problem problem = problem_on(piece_, whole_problem);
  cubic_ = std::make_unique<const CubicSpace>(*space_, problem);
  correction_ = std::make_unique<CubicCorrection>(*space_, *cubic_);
  const Eigen::MatrixXd loads = assemble_cells(*space_, cubic_.get(), problem, false,
                                               [&](const CellBasis& basis, const Eigen::MatrixXd& entries) {
                                                 matrix_->add(basis.index(), entries);
                                                 correction_->add(basis, entries);
                                               });
  correction_->finish();
  cubic_loads_ = loads.bottomRows(3L * cubic_->size());

  // What is held on the border is left to the other side.
  const Constraints constraints = find_constraints(*space_, problem);
  const long border = border_unknowns();
  const Eigen::VectorXd held = matrix_->from_local(constraints.held_as_ones());
  scale_ = (held.array() == 0).select(matrix_->diagonal().array().rsqrt(), 0);
  scale_.tail(border).setOnes();
  factor_ = std::make_unique<FrontalFactor<double>>(matrix_->supernodes());
  Eigen::MatrixXd lower;
  if (!matrix_->condense(scale_, 0, *factor_, lower))
    throw SharedFailure("the stiffness matrix could not be factorised; check that no part of the body is free to move");
  surroundings_.stiffness = lower.selfadjointView<Eigen::Lower>();

  prescribed_.resize(matrix_->size(), loads.cols());
  surroundings_.constraints.values.resize(border, loads.cols());
  for (long row = 0; row < border; ++row) surroundings_.constraints.held.push_back(held.tail(border)[row] > 0);
  for (long index = 0; index < loads.cols(); ++index) {
    prescribed_.col(index) = matrix_->from_local(constraints.values.col(index));
    surroundings_.constraints.values.col(index) = prescribed_.col(index).tail(border);
    prescribed_.col(index).tail(border).setZero();
  }
  reduced_loads_ = reduce(matrix_->from_local(loads) - matrix_->multiply(prescribed_));
  surroundings_.loads = reduced_loads_.bottomRows(border);
}

// The last rows of the result are the force on the border.
Eigen::MatrixXd CondensedPart::reduce(const Eigen::MatrixXd& forces) const {
  Eigen::MatrixXd values = scale_.asDiagonal() * forces;
  factor_->forward(values);
  return values;
}

Eigen::MatrixXd CondensedPart::complete(Eigen::MatrixXd reduced, const Eigen::MatrixXd& border) const {
  reduced.bottomRows(border.rows()) = border;
  factor_->backward(reduced);
  return scale_.asDiagonal() * reduced;
}

// Columns beyond those of the load cases have no load here.
Eigen::MatrixXd CondensedPart::displacements(const Eigen::MatrixXd& border) const {
  const long loaded = std::min(border.cols(), prescribed_.cols());
  Eigen::MatrixXd values = Eigen::MatrixXd::Zero(scale_.size(), border.cols());
  values.leftCols(loaded) = reduced_loads_.leftCols(loaded);
  values = complete(std::move(values), border);
  values.leftCols(loaded) += prescribed_.leftCols(loaded);
  return matrix_->to_local(values);
}

std::vector<Eigen::MatrixXd> CondensedPart::correct(const Eigen::MatrixXd& border) {
  const long cases = cubic_loads_.cols();
  const auto respond = [&](const Eigen::MatrixXd& forces) {
    return matrix_->to_local(
        complete(reduce(matrix_->from_local(forces)), Eigen::MatrixXd::Zero(border.rows(), forces.cols())));
  };
  cubic_loads_.conservativeResizeLike(Eigen::MatrixXd::Zero(cubic_loads_.rows(), border.cols()));
  const Eigen::MatrixXd residuals = correction_->residual(displacements(border), std::exchange(cubic_loads_, {}));
  std::vector<Eigen::MatrixXd> shares(border.cols() - cases, Eigen::MatrixXd(space_->part().owned_cells, cases));
  surroundings_.load_corrections.resize(border.rows(), cases);
  for (long first = 0; first < cases; first += load_cases_at_once) {
    const long sides = std::min<long>(load_cases_at_once, cases - first);
    const Eigen::MatrixXd cubic = correction_->solve(residuals.middleCols(first, sides), respond, steps_in_thin_cells);
    surroundings_.load_corrections.middleCols(first, sides) =
        reduce(matrix_->from_local(correction_->forces_of(cubic))).bottomRows(border.rows());
    for (long side = 0; side < sides; ++side) {
      for (int k = 0; k < count(shares); ++k)
        shares[k].col(first + side) = correction_->work_by_cell(residuals.col(cases + k), cubic.col(side));
    }
  }
  correction_.reset();
  cubic_.reset();
  return shares;
}

Solution CondensedPart::expand(const Eigen::MatrixXd& border) const {
  Solution solution{space_, Eigen::MatrixXd(3 * border.cols(), space_->local_functions())};
  const Eigen::MatrixXd columns = displacements(border);
  for (long index = 0; index < border.cols(); ++index)
    solution.coefficients.middleRows<3>(3 * index) = columns.col(index).reshaped(3, space_->local_functions());
  return solution;
}

Eigen::MatrixXd border_displacements(const Solution& solution, const Surroundings& surroundings) {
  const EnrichedSpace& space = *solution.space;
  const std::vector<int> nodes = find_nodes(space, surroundings.nodes);
  Eigen::MatrixXd values = Eigen::MatrixXd::Zero(3L * count(nodes), solution.load_cases());
  for (long index = 0; index < count(nodes); ++index) {
    if (nodes[index] < 0 || nodes[index] >= space.nodes().owned()) continue;
    values.middleRows<3>(3 * index) =
        solution.coefficients.col(space.first_function(nodes[index])).reshaped(3, solution.load_cases());
  }
  sum_over_ranks(space.communicator(), values.data(), values.size());
  return values;
}

}  // namespace crackfront
