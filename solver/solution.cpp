#include "solver/solution.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "meshing/containers.h"
#include "meshing/parallel.h"
#include "solver/assembly.h"
#include "solver/cubic_correction.h"
#include "solver/petsc_support.h"
#include "solver/quadratic_system.h"

namespace crackfront {
namespace {

// Collective: spreads the owners' unknowns to the ranks that hold them as ghosts.
Eigen::VectorXd with_ghosts(const EnrichedSpace& space, Eigen::VectorXd values) {
  if (size_of(space.communicator()) == 1) return values;
  std::vector<PetscInt> wanted;
  for (int node = 0; node < space.nodes().local(); ++node) {
    for (int k = 0; k < space.function_count(node); ++k)
      wanted.push_back(static_cast<PetscInt>(space.first_global_function(node) + k));
  }
  OwnedIndexSet indices;
  check(ISCreateBlock(PETSC_COMM_SELF, 3, count(wanted), wanted.data(), PETSC_USE_POINTER, indices.receive()));
  Eigen::VectorXd local(3L * space.local_functions());
  const OwnedVector target = view_as_vector(PETSC_COMM_SELF, local);
  const OwnedVector source = view_as_vector(space.communicator(), values.head(3L * space.owned_functions()));
  Owned<VecScatter, VecScatterDestroy> scatter;
  check(VecScatterCreate(source, indices, target, nullptr, scatter.receive()));
  check(VecScatterBegin(scatter, source, target, INSERT_VALUES, SCATTER_FORWARD));
  check(VecScatterEnd(scatter, source, target, INSERT_VALUES, SCATTER_FORWARD));
  return local;
}

constexpr int most_substructures = 4;  // every rank factorises all their seams

constexpr int correction_steps = 8;
constexpr double looseness_before_correction = 100;
constexpr double rough_looseness = 3000;

// About as the space will count them.
long rough_unknowns(const CutMesh& mesh) {
  long unknowns = 3L * count(mesh.mesh.vertices) + 4L * count(mesh.mesh.cells);
  for (const CrackCut& cut : mesh.cuts) unknowns += 12 * std::count(cut.tip_zone.begin(), cut.tip_zone.end(), true);
  return unknowns;
}

}  // namespace

bool solves_by_substructures(const Problem& problem) {
  return problem.method != SolverMethod::iterative && !has_solver_options();
}

ElasticSystem::ElasticSystem(MPI_Comm communicator, const CutMesh& mesh, const PlacedCracks& cracks,
                             const Problem& problem, const SystemOptions& options) {
  static const Surroundings none;
  const int ranks = size_of(communicator);
  // A large system that must be solved directly goes to MUMPS, which spreads its seams too.
  const bool is_small = rough_unknowns(mesh) <= largest_direct_system ||
                        (problem.method == SolverMethod::direct && ranks <= most_substructures);
  const bool is_substructured = options.surroundings != nullptr || (is_small && solves_by_substructures(problem));
  const std::vector<int> owners = partition_cells(mesh, is_substructured ? std::min(ranks, most_substructures) : ranks);
  solution_.space =
      std::make_shared<const EnrichedSpace>(communicator, extract_part(mesh, owners, rank_of(communicator)), cracks);
  const EnrichedSpace& space = *solution_.space;
  solution_.coefficients.resize(0, space.local_functions());
  system_ = is_substructured
                ? substructured_system(space, options.surroundings != nullptr ? *options.surroundings : none)
                : distributed_system(space, problem.method);
  if (options.is_corrected) cubic_ = std::make_shared<const CubicSpace>(space, problem);

  Constraints constraints;
  fail_together(communicator, [&] {
    if (cubic_) correction_ = std::make_unique<CubicCorrection>(space, *cubic_);
    loads_ = assemble_cells(space, cubic_.get(), problem, system_->needs_ghost_cells(),
                            [&](const CellBasis& basis, const Eigen::MatrixXd& entries) {
                              system_->add(basis.index(), entries);
                              if (correction_ && basis.index() < space.part().owned_cells)
                                correction_->add(basis, entries);
                            });
    constraints = find_constraints(space, problem);
  });
  if (correction_) correction_->finish();
  system_->finish(loads_.topRows(3L * space.local_functions()), constraints);
}

ElasticSystem::~ElasticSystem() = default;

const Solution& ElasticSystem::solve(int load_cases) { return solve(load_cases, load_cases); }

const Solution& ElasticSystem::solve(int load_cases, int first_rough) {
  Eigen::MatrixXd& coefficients = solution_.coefficients;
  for (int first = solution_.load_cases(); first < load_cases; first += load_cases_at_once) {
    const std::vector<int> cases = consecutive(first, std::min(load_cases_at_once, load_cases - first));
    const Eigen::MatrixXd solved =
        system_->solve(first, transformed(cases, [&](int index) {
                         return index >= first_rough ? rough_looseness : cubic_ ? looseness_before_correction : 1;
                       }));
    coefficients.conservativeResize(3L * (cases.back() + 1), Eigen::NoChange);
    for (const long index : cases) {
      coefficients.middleRows<3>(3 * index) =
          with_ghosts(*solution_.space, solved.col(index - first)).reshaped(3, coefficients.cols());
    }
  }
  solution_.iterations = system_->iterations();
  return solution_;
}

// The last solve makes the quadratic functions exact for the cubic ones, so that K feels the error left in those at
// second order only.
Solution ElasticSystem::corrected(int load_cases) {
  if (!correction_) throw std::logic_error("this system has no cubic functions");
  const long functions = solve(load_cases).coefficients.cols();
  Solution result{solution_.space, Eigen::MatrixXd(3L * load_cases, functions + cubic_->size()), solution_.iterations,
                  cubic_};
  const auto respond = [&](const Eigen::MatrixXd& forces) { return system_->approximate(forces); };
  for (int first = 0; first < load_cases; first += load_cases_at_once) {
    const int sides = std::min(load_cases_at_once, load_cases - first);
    const Eigen::MatrixXd cubic = correction_->solve(cubic_residual(first, sides), respond, correction_steps);
    const Eigen::MatrixXd changes = system_->solve_change(first, correction_->forces_of(cubic));
    for (int side = 0; side < sides; ++side) {
      result.coefficients.middleRows<3>(3L * (first + side))
          << (quadratic(first + side) + with_ghosts(*solution_.space, changes.col(side))).reshaped(3, functions),
          cubic.col(side).reshaped(3, cubic_->size());
    }
  }
  return result;
}

Eigen::MatrixXd ElasticSystem::quadratic(int first, int load_cases) const {
  Eigen::MatrixXd columns(3 * solution_.coefficients.cols(), load_cases);
  for (long side = 0; side < load_cases; ++side)
    columns.col(side) = solution_.coefficients.middleRows<3>(3 * (first + side)).reshaped();
  return columns;
}

Eigen::MatrixXd ElasticSystem::cubic_residual(int first, int load_cases) const {
  return correction_->residual(quadratic(first, load_cases),
                               loads_.middleCols(first, load_cases).bottomRows(3L * cubic_->size()));
}

double ElasticSystem::work(int load_case) const {
  const Eigen::VectorXd displacements = quadratic(load_case);
  return sum_over_ranks(solution_.space->communicator(),
                        loads_.col(load_case).head(displacements.size()).dot(displacements));
}

Eigen::MatrixXd ElasticSystem::error_shares(const Solution& corrected, int influence) const {
  const Eigen::VectorXd forces = cubic_residual(influence);
  Eigen::MatrixXd shares(solution_.space->part().owned_cells, corrected.load_cases());
  for (long index = 0; index < shares.cols(); ++index) {
    shares.col(index) = correction_->work_by_cell(
        forces, corrected.coefficients.middleRows<3>(3 * index).rightCols(cubic_->size()).reshaped());
  }
  return shares;
}

Solution solve(MPI_Comm communicator, const CutMesh& mesh, const PlacedCracks& cracks, const Problem& problem) {
  return ElasticSystem(communicator, mesh, cracks, problem).solve(count(problem.load_cases));
}

}  // namespace crackfront
