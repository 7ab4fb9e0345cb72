#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>

#include "meshing/containers.h"
#include "meshing/parallel.h"
#include "solver/dense_kernels.h"
#include "solver/quadratic_system.h"
#include "solver/substructure.h"

namespace crackfront {
namespace {

constexpr int most_single_steps = 40;  // only a very slender body takes more, and double precision is then faster
constexpr int most_double_steps = 400;
constexpr double double_precision_shift = 1e-10;

std::vector<int> root_blocks_of(const EnrichedSpace& space, const SharedBlocks& root) {
  std::vector<int> of_function(space.local_functions(), -1);
  for (const SharedBlocks::Member& member : root.members()) of_function[member.local] = static_cast<int>(member.key);
  return transformed(consecutive(0, space.nodes().local()),
                     [&](int node) { return of_function[space.first_function(node)]; });
}

// The factor of the whole scaled matrix.
template <class Real>
class SubstructuredFactor {
 public:
  using Matrix = typename FrontalFactor<Real>::Matrix;

  // `add_surroundings` completes the lower triangle of the root.
  SubstructuredFactor(MPI_Comm communicator, const Substructure& part, const Eigen::VectorXd& scale, double shift,
                      const std::function<void(Matrix&)>& add_surroundings)
      : communicator_(communicator), interior_(part.supernodes()) {
    for (const auto size = static_cast<int>(part.root_size());; shift *= 4) {
      if (shift > 1e-3) throw SharedFailure("the stiffness matrix could not be factorised");
      if (sum_over_ranks(communicator, part.condense(scale, shift, interior_, root_) ? 0 : 1) > 0) continue;
      if (size == 0) return;
      for (long first = 0; first < size; first += columns_per_sum)
        sum(&root_(0, first), size * std::min(columns_per_sum, size - first));
      add_surroundings(root_);
      for (long k = 0; k < size; ++k) root_(k, k) += static_cast<Real>(scale.tail(size)[k] == 0 ? 1 : shift);
      if (sum_over_ranks(communicator, eliminate_panel<Real>(size, size, root_.data(), nullptr) ? 0 : 1) == 0) return;
    }
  }

  // The residuals must lie within the range of a float.
  Eigen::MatrixXd apply(const Eigen::MatrixXd& residuals) const {
    Matrix values = residuals.cast<Real>();
    interior_.forward(values);
    if (const auto size = static_cast<int>(root_.rows()); size > 0) {
      Matrix shared = values.bottomRows(size);
      sum(shared.data(), shared.size());
      substitute_forward(size, size, root_.data(), shared.data(), static_cast<int>(shared.cols()));
      substitute_backward(size, size, root_.data(), shared.data(), static_cast<int>(shared.cols()));
      values.bottomRows(size) = shared;
    }
    interior_.backward(values);
    return values.template cast<double>();
  }

 private:
  static constexpr long columns_per_sum = 4096;  // MPI counts in an int

  void sum(Real* values, long size) const {
    if (size_of(communicator_) == 1) return;
    MPI_Allreduce(MPI_IN_PLACE, values, static_cast<int>(size), sizeof(Real) == sizeof(float) ? MPI_FLOAT : MPI_DOUBLE,
                  MPI_SUM, communicator_);
  }

  MPI_Comm communicator_;
  FrontalFactor<Real> interior_;
  Matrix root_;
};

class SubstructuredSystem final : public QuadraticSystem {
 public:
  SubstructuredSystem(const EnrichedSpace& space, const Surroundings& surroundings)
      : SubstructuredSystem(space, surroundings, find_nodes(space, surroundings.nodes)) {}

  bool needs_ghost_cells() const override { return false; }
  void add(int cell, const Eigen::MatrixXd& entries) override { part_.add(cell, entries); }
  int iterations() const override { return iterations_; }

  void finish(Eigen::MatrixXd loads, const Constraints& constraints) override {
    Eigen::VectorXd held = from_owners(constraints.held_as_ones());
    prescribed_.resize(part_.size(), loads.cols());
    wanted_norms_.setZero(loads.cols());
    loads_.resize(part_.size(), loads.cols());
    for (long index = 0; index < loads.cols(); ++index) {
      prescribed_.col(index) = from_owners(constraints.values.col(index));
      loads_.col(index) = part_.from_local(loads.col(index));
    }
    const long loaded = std::min(loads.cols(), surroundings_.loads.cols());
    for (int row = 0; row < count(outer_rows_); ++row) {
      if (is_first_rank()) loads_.row(outer_rows_[row]).head(loaded) += surroundings_.loads.row(row).head(loaded);
      if (!surroundings_.constraints.held[row] || held[outer_rows_[row]] > 0) continue;
      held[outer_rows_[row]] = 1;
      prescribed_.row(outer_rows_[row]).head(loaded) = surroundings_.constraints.values.row(row).head(loaded);
    }

    scale_ = part_.diagonal();
    sum_root(scale_);
    scale_(outer_rows_) += surroundings_.stiffness.diagonal();
    scale_ = (held.array() == 0 && scale_.array() > 0).select(scale_.array().rsqrt(), 0);
    Eigen::VectorXd counted(3L * space_.owned_functions());
    for (int row = 0; row < counted.size(); ++row)
      counted[row] = space_.function(row / 3).kind != FunctionKind::standard || space_.cracks().empty() ? 1 : 0;
    is_counted_ = part_.from_local(as_local(counted));
    factorise<float>(single_precision_shift, most_single_steps);
  }

  Eigen::MatrixXd solve(int first, const std::vector<double>& looseness) override {
    const int sides = count(looseness);
    const auto prescribed = prescribed_.middleCols(first, sides);
    Eigen::MatrixXd forces = loads_.middleCols(first, sides);
    if (sum_over_ranks(space_.communicator(), prescribed.squaredNorm()) > 0) forces -= multiply(prescribed);
    const Iterates result =
        converge(forces, Eigen::VectorXd::Map(looseness.data(), sides), Eigen::VectorXd::Zero(sides));
    loads_.middleCols(first, sides) = result.residuals;
    wanted_norms_.segment(first, sides) = result.wanted_norms;
    return part_.to_local(prescribed + result.solutions);
  }

  Eigen::MatrixXd solve_change(int first, const Eigen::MatrixXd& forces) override {
    const long sides = forces.cols();
    Eigen::MatrixXd all = part_.from_local(forces) + loads_.middleCols(first, sides);
    for (long side = 0; side < sides && is_first_rank() && first + side < surroundings_.load_corrections.cols(); ++side)
      all(outer_rows_, side) += surroundings_.load_corrections.col(first + side);
    return part_.to_local(
        converge(all, Eigen::VectorXd::Ones(sides), wanted_norms_.segment(first, sides) / 3).solutions);
  }

  Eigen::MatrixXd approximate(const Eigen::MatrixXd& forces) override {
    return part_.to_local(precondition(part_.from_local(forces)));
  }

 private:
  struct Iterates {
    Eigen::MatrixXd solutions;
    Eigen::MatrixXd residuals;
    Eigen::VectorXd wanted_norms;  // of the error in energy, at the full tolerance
  };

  SubstructuredSystem(const EnrichedSpace& space, const Surroundings& surroundings, const std::vector<int>& outer_nodes)
      : SubstructuredSystem(space, surroundings, outer_nodes,
                            seam_functions(space, filtered(outer_nodes, [](int node) { return node >= 0; }))) {}

  SubstructuredSystem(const EnrichedSpace& space, const Surroundings& surroundings, const std::vector<int>& outer_nodes,
                      const SharedBlocks& root)
      : space_(space), surroundings_(surroundings), part_(space, root_blocks_of(space, root), root.size()) {
    const std::vector<int> root_block = root_blocks_of(space, root);
    std::vector<int> blocks = transformed(outer_nodes, [&](int node) { return node < 0 ? -1 : root_block[node]; });
    MPI_Allreduce(MPI_IN_PLACE, blocks.data(), count(blocks), MPI_INT, MPI_MAX, space.communicator());
    for (const int block : blocks) {
      if (block < 0) throw SharedFailure("the mesh has lost a node that it shares with the far field");
      for (int axis = 0; axis < 3; ++axis) outer_rows_.push_back(part_.interior_size() + 3L * block + axis);
    }
  }

  bool is_first_rank() const { return rank_of(space_.communicator()) == 0; }
  void sum_root(Eigen::Ref<Eigen::MatrixXd> values) const {
    for (auto column : values.colwise())
      sum_over_ranks(space_.communicator(), column.tail(part_.root_size()).data(), part_.root_size());
  }
  Eigen::VectorXd dots(const Eigen::MatrixXd& forces, const Eigen::MatrixXd& displacements) const {
    Eigen::VectorXd sums(forces.cols());
    for (long side = 0; side < sums.size(); ++side) sums[side] = forces.col(side).dot(displacements.col(side));
    sum_over_ranks(space_.communicator(), sums.data(), sums.size());
    return sums;
  }
  Eigen::VectorXd as_local(const Eigen::VectorXd& owned) const {
    Eigen::VectorXd local = Eigen::VectorXd::Zero(3L * space_.local_functions());
    local.head(owned.size()) = owned;
    return local;
  }
  Eigen::VectorXd from_owners(const Eigen::VectorXd& owned) const {
    Eigen::VectorXd values = part_.from_local(as_local(owned));
    sum_root(values);
    return values;
  }

  // Each rank takes a share of the surroundings' columns.
  Eigen::MatrixXd multiply(const Eigen::MatrixXd& displacements) const {
    Eigen::MatrixXd forces = part_.multiply(displacements);
    const long nodes = count(surroundings_.nodes);
    const long ranks = size_of(space_.communicator());
    const long first = 3 * (nodes * rank_of(space_.communicator()) / ranks);
    const long columns = 3 * (nodes * (rank_of(space_.communicator()) + 1) / ranks) - first;
    if (columns == 0) return forces;
    for (long side = 0; side < forces.cols(); ++side) {
      const Eigen::VectorXd outer = displacements(outer_rows_, side);
      forces(outer_rows_, side) +=
          (surroundings_.stiffness.middleCols(first, columns) * outer.segment(first, columns)).eval();
    }
    return forces;
  }

  template <class Real>
  void factorise(double shift, int most_steps) {
    const auto add_surroundings = [&](typename FrontalFactor<Real>::Matrix& root) {
      for (int j = 0; j < count(outer_rows_); ++j) {
        for (int i = 0; i < count(outer_rows_); ++i) {
          root(outer_rows_[i] - part_.interior_size(), outer_rows_[j] - part_.interior_size()) +=
              static_cast<Real>(scale_[outer_rows_[i]] * surroundings_.stiffness(i, j) * scale_[outer_rows_[j]]);
        }
      }
    };
    apply_factor_ = nullptr;  // frees its memory first
    apply_factor_ = [factor = std::make_shared<const SubstructuredFactor<Real>>(space_.communicator(), part_, scale_,
                                                                                shift, add_surroundings)](
                        const Eigen::MatrixXd& residuals) { return factor->apply(residuals); };
    most_steps_ = most_steps;
  }

  Eigen::MatrixXd precondition(const Eigen::MatrixXd& forces) const {
    const Eigen::MatrixXd scaled = scale_.asDiagonal() * forces;
    const Eigen::VectorXd sizes = dots(scaled, scaled).cwiseSqrt().cwiseMax(1e-300);
    return scale_.asDiagonal() * apply_factor_(scaled * sizes.cwiseInverse().asDiagonal()) * sizes.asDiagonal();
  }

  // `enough` is an energy norm of the error at which to stop in any case.
  Iterates converge(const Eigen::MatrixXd& forces, const Eigen::VectorXd& looseness, const Eigen::VectorXd& enough) {
    std::optional<Iterates> result = conjugate_gradients(forces, looseness, enough);
    if (!result && most_steps_ == most_single_steps) {
      factorise<double>(double_precision_shift, most_double_steps);
      result = conjugate_gradients(forces, looseness, enough);
    }
    if (!result) refuse_unconverged();
    return *result;
  }

  // Each column has its own iteration, and stops by itself. They only share the passes through the factor and the
  // matrix.
  std::optional<Iterates> conjugate_gradients(const Eigen::MatrixXd& forces, const Eigen::VectorXd& looseness,
                                              const Eigen::VectorXd& enough) {
    const long sides = forces.cols();
    const Eigen::VectorXd weights = (scale_.array() > 0).select(is_counted_.array() / scale_.array().square(), 0);
    Iterates state{Eigen::MatrixXd::Zero(forces.rows(), sides), forces, Eigen::VectorXd(sides)};
    Eigen::MatrixXd directions = state.solutions;
    Eigen::VectorXd whole_norms(sides);
    Eigen::VectorXd energies = Eigen::VectorXd::Ones(sides);
    std::vector<int> open = consecutive(0, static_cast<int>(sides));
    for (int step = 0; step <= most_steps_; ++step) {
      const Eigen::MatrixXd residuals = state.residuals(Eigen::indexing::all, open);
      const Eigen::MatrixXd corrections = precondition(residuals);
      const Eigen::VectorXd now = dots(residuals, corrections);
      if (!now.allFinite()) break;
      std::vector<int> still_open;
      for (int place = 0; place < count(open); ++place) {
        const int side = open[place];
        const double norm = std::sqrt(std::abs(now[place]));
        if (step == 0) whole_norms[side] = norm;
        const double crack_norm =
            std::sqrt(sum_over_ranks(space_.communicator(), weights.dot(state.solutions.col(side).cwiseAbs2())));
        state.wanted_norms[side] =
            solve_tolerance(space_) * std::clamp(crack_norm, 1e-6 * whole_norms[side], whole_norms[side]);
        if (norm <= std::max(looseness[side] * state.wanted_norms[side], enough[side])) continue;
        directions.col(side) =
            corrections.col(place) + now[place] / std::exchange(energies[side], now[place]) * directions.col(side);
        still_open.push_back(side);
      }
      open = std::move(still_open);
      if (open.empty()) {
        iterations_ = std::max(iterations_, step);
        return state;
      }
      const Eigen::MatrixXd moves = directions(Eigen::indexing::all, open);
      const Eigen::MatrixXd responses = multiply(moves);
      const Eigen::VectorXd lengths = energies(open).cwiseQuotient(dots(responses, moves));
      for (int place = 0; place < count(open); ++place) {
        state.solutions.col(open[place]) += lengths[place] * moves.col(place);
        state.residuals.col(open[place]) -= lengths[place] * responses.col(place);
        gather_on_first_rank(state.residuals.col(open[place]));
      }
    }
    return std::nullopt;
  }

  // The ranks' shares of a force on the root stay large as their sum vanishes, and a float would lose that sum.
  void gather_on_first_rank(Eigen::Ref<Eigen::MatrixXd> forces) const {
    sum_root(forces);
    if (!is_first_rank()) forces.bottomRows(part_.root_size()).setZero();
  }

  const EnrichedSpace& space_;
  const Surroundings& surroundings_;
  Substructure part_;
  std::vector<long> outer_rows_;  // where the surroundings' unknowns are in this system's vectors
  Eigen::MatrixXd loads_;         // once a load case is solved, what is left of them
  Eigen::MatrixXd prescribed_;
  Eigen::VectorXd scale_;         // to a unit diagonal; zero where an unknown is held
  Eigen::VectorXd is_counted_;    // toward the crack's energy, each unknown on one rank
  Eigen::VectorXd wanted_norms_;  // by load case
  std::function<Eigen::MatrixXd(const Eigen::MatrixXd&)> apply_factor_;
  int most_steps_ = 0;
  int iterations_ = 0;
};

}  // namespace

SharedBlocks seam_functions(const EnrichedSpace& space, const std::vector<int>& further_nodes) {
  std::vector<bool> is_own(space.nodes().local(), false);
  std::vector<int> nodes = further_nodes;
  for (int cell = 0; cell < count(space.mesh().cells); ++cell) {
    for (const int node : space.nodes().of_cell(cell)) {
      if (cell < space.part().owned_cells) is_own[node] = true;
      if (cell >= space.part().owned_cells && is_own[node]) nodes.push_back(node);
    }
  }
  sort_unique(nodes);
  std::vector<SharedBlocks::Member> members;
  for (const int node : nodes) {
    for (int k = 0; k < space.function_count(node); ++k)
      members.push_back({space.first_global_function(node) + k, space.first_function(node) + k});
  }
  return {space.communicator(), members};
}

void refuse_unconverged() {
  throw SharedFailure(
      "the linear solve did not converge; check solver.method and PETSC_OPTIONS, and that no part of the body is free "
      "to move");
}

std::unique_ptr<QuadraticSystem> substructured_system(const EnrichedSpace& space, const Surroundings& surroundings) {
  return std::make_unique<SubstructuredSystem>(space, surroundings);
}

}  // namespace crackfront
