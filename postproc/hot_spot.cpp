#include "postproc/hot_spot.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <numeric>
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

constexpr int most_searches = 7;
constexpr int most_close_ups = 4;
constexpr double no_estimate = std::numeric_limits<double>::quiet_NaN();

// Fine at the spot, moderate along the line through the wall, and coarse elsewhere.
SizeRule close_up(const WallSection& section, double at_spot, double scale) {
  return [=](const Vector& position) -> CellSize {
    const Vector offset = position - section.plane.center;
    const Vector& depth = section.plane.depth_direction;
    const double from_line = section.distance_to_line(position);
    const double from_end =
        section.ends_on_notch ? std::min(offset.norm(), (offset - section.thickness * depth).norm()) : offset.norm();
    const double size = scale * std::min(at_spot + 0.7 * from_end, section.thickness / 2 + 0.8 * from_line);
    return {size, size};
  };
}

// Shrinks the cells that hold most of the error in energy, wherever they are, so that the stiffness of the whole body
// converges with the close-ups and its error shows in theirs.
void limit_worst_cells(RefinedMesh& refined, const StressField& stress, double peak) {
  const Mesh& mesh = refined.mesh();
  const std::vector<double> jumps = stress.traction_jumps(mesh);
  std::vector<double> energies;
  energies.reserve(mesh.cells.size());
  for (int cell = 0; cell < count(mesh.cells); ++cell)
    energies.push_back(
        jumps[cell] < 1e-3 * peak ? 0 : jumps[cell] * jumps[cell] * CellGeometry(mesh, mesh.cells[cell]).volume());
  const double threshold = 4 * std::accumulate(energies.begin(), energies.end(), 0.0) / count(energies);
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    if (energies[cell] > threshold) refined.limit_size(cell, longest_edge(mesh, mesh.cells[cell]) / 2);
  }
}

// Errors fall at least as fast as the cell size to the power 2/3, and each close-up halves that at the spot.
double estimate_error(const LinearisedStress& coarse, const LinearisedStress& fine, bool on_notch) {
  double change = std::abs(fine.membrane - coarse.membrane) + std::abs(fine.bending - coarse.bending);
  double scale = std::abs(fine.membrane) + std::abs(fine.bending);
  if (!on_notch) {
    change = std::max(change, std::abs(fine.surface - coarse.surface));
    scale = std::max(scale, std::abs(fine.surface));
  }
  return change == 0 ? 0 : 2 * change / scale;
}

}  // namespace

HotSpot find_hot_spot(MPI_Comm communicator, const Mesh& base, const Problem& problem, const Accuracy& accuracy,
                      const HotSpotScope& scope, const ResolutionObserver& observer) {
  const double wall = wall_thickness(base);
  const FaceSet mirrors = mirror_faces(base, problem);
  const SizeRule within_scope = [&, far = bounding_box(base).diagonal().norm()](const Vector& position) -> CellSize {
    const double size = std::min(far, scope.radius / 2 + (position - scope.center).norm() / 2);
    return {size, size};
  };
  HotSpot result;
  double start = MPI_Wtime();
  RefinedMesh mesh = refine_for_loads(base, problem, within_scope, accuracy, cell_limit(accuracy));
  const auto record = [&](double scale, double error) {
    const double now = MPI_Wtime();
    result.resolutions.push_back({scale, count(mesh.mesh().cells), result.solution.space->unknowns(), error,
                                  now - std::exchange(start, now), result.solution.iterations});
    if (observer) observer(result.resolutions.back());
  };
  const auto solve_mesh = [&] { result.solution = solve(communicator, CutMesh{mesh.mesh(), {}}, {}, problem); };

  SurfaceSpot spot;
  for (int search = 1;; ++search) {
    solve_mesh();
    record(1, no_estimate);
    const StressField stress(result.solution, problem, scope.load_case, count(mesh.mesh().cells));
    const StressRanking ranking(mesh.mesh(), stress, problem, mirrors, scope, wall);
    spot = ranking.hottest();
    const std::vector<int> cells = ranking.cells_in_doubt(std::sqrt(accuracy.target) / 4);
    if (cells.empty() || search == most_searches) break;
    for (const int cell : cells)
      mesh.limit_size(cell, std::max(wall / 8, longest_edge(mesh.mesh(), mesh.mesh().cells[cell]) / 3));
    result.is_resolved = mesh.refine(within_scope, cell_limit(accuracy) / 2);
    if (!result.is_resolved) break;
  }
  result.section = section_under(mesh.mesh(), spot);
  result.on_notch = spot.along_notch.has_value();
  result.in_compression = spot.in_compression;
  result.beside_support = spot.beside_support;

  // The close-ups start afresh, without the cells that the search spent on other places.
  const double at_spot = std::min(
      spot.cell_size / 4, result.section.thickness / (result.on_notch || result.section.ends_on_notch ? 1000 : 20));
  double scale = std::min(1.0, std::pow(accuracy.target / 0.02, 0.15));
  mesh = refine_for_loads(base, problem, close_up(result.section, at_spot, scale), accuracy, cell_limit(accuracy));
  for (int step = 1;; ++step) {
    solve_mesh();
    const std::vector<LinearisedStress> coarse =
        std::exchange(result.stresses, linearise(result.solution, problem, result.section));
    result.errors.clear();
    for (int index = 0; index < count(coarse); ++index)
      result.errors.push_back(estimate_error(coarse[index], result.stresses[index], result.on_notch));
    const double error = coarse.empty() ? no_estimate : result.errors[scope.load_case];
    record(scale, error);
    if (error <= accuracy.target || step == most_close_ups) return result;
    scale *= 0.7;
    limit_worst_cells(mesh, StressField(result.solution, problem, scope.load_case, count(mesh.mesh().cells)),
                      spot.stress.norm());
    if (mesh.refine(close_up(result.section, at_spot * scale, scale), cell_limit(accuracy))) continue;
    if (coarse.empty()) refuse_size(accuracy);
    return result;
  }
}

}  // namespace crackfront
