#include "solver/condensed_part.h"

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
  reduced_loads_.resize(matrix_->size(), loads.cols());
  surroundings_.constraints.values.resize(border, loads.cols());
  for (long row = 0; row < border; ++row) surroundings_.constraints.held.push_back(held.tail(border)[row] > 0);
  for (long index = 0; index < loads.cols(); ++index) {
    prescribed_.col(index) = matrix_->from_local(constraints.values.col(index));
    surroundings_.constraints.values.col(index) = prescribed_.col(index).tail(border);
    prescribed_.col(index).tail(border).setZero();
    reduced_loads_.col(index) =
        reduce(matrix_->from_local(loads.col(index)) - matrix_->multiply(prescribed_.col(index)));
  }
  surroundings_.loads = reduced_loads_.bottomRows(border);
}

// The tail of the result is the force on the border.
Eigen::VectorXd CondensedPart::reduce(const Eigen::VectorXd& forces) const {
  Eigen::VectorXd values = scale_.cwiseProduct(forces);
  factor_->forward(values);
  return values;
}

Eigen::VectorXd CondensedPart::complete(Eigen::VectorXd reduced, const Eigen::VectorXd& border) const {
  reduced.tail(border.size()) = border;
  factor_->backward(reduced);
  return scale_.cwiseProduct(reduced);
}

Eigen::VectorXd CondensedPart::displacements(long load_case, const Eigen::VectorXd& border) const {
  if (load_case >= prescribed_.cols()) return matrix_->to_local(complete(Eigen::VectorXd::Zero(scale_.size()), border));
  return matrix_->to_local(prescribed_.col(load_case) + complete(reduced_loads_.col(load_case), border));
}

std::vector<Eigen::MatrixXd> CondensedPart::correct(const Eigen::MatrixXd& border) {
  const long cases = cubic_loads_.cols();
  const Eigen::VectorXd at_rest = Eigen::VectorXd::Zero(border.rows());
  const auto respond = [&](const Eigen::VectorXd& forces) {
    return matrix_->to_local(complete(reduce(matrix_->from_local(forces)), at_rest));
  };
  std::vector<Eigen::VectorXd> influences;
  for (long index = cases; index < border.cols(); ++index) {
    influences.push_back(
        correction_->residual(displacements(index, border.col(index)), Eigen::VectorXd::Zero(cubic_loads_.rows())));
  }
  std::vector<Eigen::MatrixXd> shares(influences.size(), Eigen::MatrixXd(space_->part().owned_cells, cases));
  surroundings_.load_corrections.resize(border.rows(), cases);
  for (long index = 0; index < cases; ++index) {
    const Eigen::VectorXd cubic =
        correction_->solve(correction_->residual(displacements(index, border.col(index)), cubic_loads_.col(index)),
                           respond, steps_in_thin_cells);
    surroundings_.load_corrections.col(index) =
        reduce(matrix_->from_local(correction_->forces_of(cubic))).tail(border.rows());
    for (int k = 0; k < count(shares); ++k) shares[k].col(index) = correction_->work_by_cell(influences[k], cubic);
  }
  correction_.reset();
  cubic_.reset();
  return shares;
}

Solution CondensedPart::expand(const Eigen::MatrixXd& border) const {
  Solution solution{space_, Eigen::MatrixXd(3 * border.cols(), space_->local_functions())};
  for (long index = 0; index < border.cols(); ++index)
    solution.coefficients.middleRows<3>(3 * index) =
        displacements(index, border.col(index)).reshaped(3, space_->local_functions());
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
