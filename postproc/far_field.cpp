#include "postproc/far_field.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "meshing/containers.h"
#include "meshing/sheet/sheet_survey.h"
#include "meshing/sheet/surface_crack.h"
#include "meshing/surface_features.h"
#include "postproc/solved_mesh.h"
#include "solver/load_sampling.h"

namespace crackfront {
namespace {

constexpr int least_far_cells = 2500;  // about as many as a crack takes
constexpr long most_border_unknowns = 3000;
constexpr double most_factor_bytes = 2e9;
constexpr double pilot_coarseness = 0.9;
constexpr double far_share = 0.3;  // of the error that is asked for
constexpr int most_far_meshes = 4;
constexpr double compliance_error = 0.05;  // of the far field's quadratic cells, under a load on its border

std::vector<bool> cells_within(const Mesh& mesh, const Ball& zone) {
  return transformed(mesh.cells, [&](const Cell& cell) {
    const Vector middle = centroid(mesh, cell);
    double radius = 0;
    for (const int vertex : cell.vertices) radius = std::max(radius, (mesh.vertices[vertex] - middle).norm());
    return (middle - zone.center).norm() - radius < zone.radius;
  });
}

// The cells on the border stay as they are, so they are made about as small as a crack's mesh would have them.
SizeRule border_rule(const Ball& zone) {
  return [zone](const Vector& position) -> CellSize {
    const double size = 0.45 * zone.radius + 0.9 * std::max((position - zone.center).norm() - zone.radius, 0.0);
    return {size, size};
  };
}

bool has_enough(const std::vector<bool>& is_near) {
  return std::count(is_near.begin(), is_near.end(), false) >= least_far_cells;
}

// The widest that leaves a far field, and whose border is small enough for a dense matrix. The border has no cubic
// functions, and the error of that dies away within a few walls. It has about four unknowns for each of its edges.
std::optional<Ball> choose_zone(const Mesh& base, const Ball& cracked) {
  const double widest = std::max(6 * cracked.radius, cracked.radius + 4 * wall_thickness(base));
  for (const double radius : {widest, 6 * cracked.radius, 4.25 * cracked.radius, 3 * cracked.radius}) {
    const Ball zone{cracked.center, radius};
    const std::vector<bool> is_near = cells_within(base, zone);
    if (!has_enough(is_near)) break;
    if (4L * count(edges_around(base, is_near)) <= most_border_unknowns) return zone;
  }
  return std::nullopt;
}

}  // namespace

Ball ball_around(const Mesh& base, const std::vector<const PlacedCracks*>& fronts) {
  Box box;
  for (const PlacedCracks* cracks : fronts) {
    for (const PlacedCrack& crack : *cracks) {
      for (const FrontSegment& segment : crack.segments) {
        for (const FrontSample& sample : segment.samples) box.extend(sample.position);
      }
      if (const SurfaceCrack* const curved = crack.shape->curved()) {
        for (const SheetSample& sample : samples_in_body(curved->sheet(), base, CellLocator(base)))
          box.extend(sample.position);
        continue;
      }
      // The faces of an edge crack, or of a ring, reach beyond its fronts.
      const auto phi = transformed(base.vertices, [&](const Vector& at) { return crack.shape->surface_distance(at); });
      for (const Cell& cell : base.cells) {
        for (const auto& [i, j] : edge_vertices) {
          const int from = cell.vertices[i];
          const int to = cell.vertices[j];
          if ((phi[from] > 0) == (phi[to] > 0)) continue;
          const Vector crossing =
              (phi[to] * base.vertices[from] - phi[from] * base.vertices[to]) / (phi[to] - phi[from]);
          if (!box.contains(crossing) && crack.shape->level_sets(crossing).psi < 0) box.extend(crossing);
        }
      }
    }
  }
  return {box.center(), box.diagonal().norm() / 2};
}

FarField::FarField(RefinedMesh near_mesh, Problem near_problem, std::unique_ptr<CondensedPart> part)
    : near_mesh_(std::move(near_mesh)), near_problem_(std::move(near_problem)), part_(std::move(part)) {}

std::shared_ptr<const FarField> FarField::around(const Ball& cracked, const PlacedCracks& pilot, const Mesh& base,
                                                 const Problem& problem, const Accuracy& accuracy) {
  const std::optional<Ball> zone = solves_by_substructures(problem) ? choose_zone(base, cracked) : std::nullopt;
  if (!zone) return nullptr;
  RefinedMesh whole = refine_for_loads(base, problem, border_rule(*zone), accuracy, cell_limit(accuracy));
  std::vector<SizeSpot> spots;
  std::shared_ptr<FarField> field;
  for (int meshes = 1;; ++meshes) {
    std::vector<bool> is_chosen = cells_within(whole.mesh(), *zone);
    const std::vector<std::array<int, 2>> border = edges_around(whole.mesh(), is_chosen);
    const MeshPiece near = piece_of(whole.mesh(), is_chosen);
    is_chosen.flip();
    const MeshPiece far = piece_of(whole.mesh(), is_chosen);
    auto part = std::make_unique<CondensedPart>(far, near, border);
    if (part->border_unknowns() > 2 * most_border_unknowns ||
        static_cast<double>(part->factor_bytes()) > most_factor_bytes)
      return field;
    field.reset();  // frees its memory first
    part->condense(with_finer_twins(problem));
    field = std::make_shared<FarField>(whole.restricted_to(near, border), problem_on(near, problem), std::move(part));

    std::vector<CellKind> kinds = kinds_of_cells(whole.mesh(), problem, {});
    const Eigen::VectorXd errors =
        field->try_out(pilot, transformed(far.cells, [&](int cell) { return kinds[cell]; }), accuracy);
    if (errors.sum() <= far_share * accuracy.target || meshes == most_far_meshes) return field;
    Eigen::VectorXd of_whole = Eigen::VectorXd::Zero(count(kinds));
    of_whole(far.cells) = errors;
    const std::vector<double> factors = size_factors(kinds, of_whole, 0.6 * far_share * accuracy.target);
    shrink_body_cells(problem, kinds, factors, whole, spots);
    if (!whole.refine(with_spots(border_rule(*zone), spots), cell_limit(accuracy))) return field;
  }
}

Eigen::VectorXd FarField::try_out(const PlacedCracks& pilot, const std::vector<CellKind>& kinds,
                                  const Accuracy& accuracy) {
  const SizeField sizes(pilot, pilot_coarseness);
  RefinedMesh mesh = near_mesh_;
  if (!mesh.refine([&](const Vector& position) { return sizes.at(position); }, cell_limit(accuracy)))
    refuse_size(accuracy);
  const std::vector<Station> stations = place_stations(pilot);
  const SolvedMesh solved =
      solve_mesh(MPI_COMM_SELF, mesh.mesh(), pilot, sizes, near_problem_, stations, &part_->surroundings());
  pilot_share_ = solved.surroundings_share;

  const std::vector<Eigen::MatrixXd> shares = part_->correct(solved.border);
  Eigen::MatrixXd stresses = Eigen::MatrixXd::Zero(shares.front().rows(), count(solved.values));
  for (long index = 0; index < stresses.cols(); ++index) {
    for (int influence = 0; influence < count(shares); ++influence) {
      stresses.col(index) = stresses.col(index).cwiseMax(errors_left(kinds, shares[influence].col(index)) /
                                                         solved.influences[influence].work);
    }
    stress_errors_.push_back(stresses.col(index).sum());
  }
  Eigen::VectorXd errors = Eigen::VectorXd::Zero(stresses.rows());
  for (const JudgedLoad& load : weigh_loads(solved, stations, accuracy)) {
    const Eigen::Map<const Eigen::VectorXd> factors(load.factors.data(), count(load.factors));
    errors = errors.cwiseMax(solved.influences.front().k / load.least_scale() * (stresses * factors.cwiseAbs()));
  }
  return errors;
}

// The cubic correction was made with the pilot's opening, and this front's may strain the far field more or less.
double FarField::error(const SolvedMesh& solved, const std::vector<double>& factors, double largest_k) const {
  double stress = 0;
  for (int index = 0; index < count(factors); ++index) stress += std::abs(factors[index]) * stress_errors_[index];
  return solved.influences.front().k * stress +
         compliance_error * std::abs(solved.surroundings_share - pilot_share_) * largest_k;
}

}  // namespace crackfront
