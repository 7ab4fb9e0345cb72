#include "postproc/hot_spot.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

#include "meshing/cell_geometry.h"
#include "postproc/plane_stress.h"
#include "postproc/surface_patch.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

constexpr int most_searches = 7;
constexpr int most_close_ups = 4;
constexpr int detailed_base_cells = 5000;  // a base mesh with more is a part with many notches and small radii
constexpr int most_worst_cells = 100;      // of such a part, in one close-up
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
void limit_worst_cells(RefinedMesh& refined, const StressField& stress, double peak, int most) {
  const Mesh& mesh = refined.mesh();
  const std::vector<double> jumps = stress.traction_jumps(mesh);
  std::vector<double> energies;
  energies.reserve(mesh.cells.size());
  for (int cell = 0; cell < count(mesh.cells); ++cell)
    energies.push_back(
        jumps[cell] < 1e-3 * peak ? 0 : jumps[cell] * jumps[cell] * CellGeometry(mesh, mesh.cells[cell]).volume());
  double threshold = 4 * std::accumulate(energies.begin(), energies.end(), 0.0) / count(energies);
  if (most < count(energies)) {
    std::vector<double> sorted = energies;
    std::nth_element(sorted.begin(), sorted.begin() + most, sorted.end(), std::greater<>());
    threshold = std::max(threshold, sorted[most]);
  }
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    if (energies[cell] > threshold) refined.limit_size(cell, longest_edge(mesh, mesh.cells[cell]) / 2);
  }
}

// Errors fall at least as fast as the cell size to the power 2/3, and each close-up halves that at the spot.
double linearisation_error(const LinearisedStress& coarse, const LinearisedStress& fine, bool on_notch) {
  double change = std::abs(fine.membrane - coarse.membrane) + std::abs(fine.bending - coarse.bending);
  double scale = std::abs(fine.membrane) + std::abs(fine.bending);
  if (!on_notch) {
    change = std::max(change, std::abs(fine.surface - coarse.surface));
    scale = std::max(scale, std::abs(fine.surface));
  }
  return change == 0 ? 0 : 2 * change / scale;
}

class HotSpotFinder {
 public:
  HotSpotFinder(MPI_Comm communicator, const Mesh& base, const Problem& problem, const Accuracy& accuracy,
                const HotSpotScope& scope, const ResolutionObserver& observer)
      : communicator_(communicator),
        base_(base),
        problem_(problem),
        accuracy_(accuracy),
        scope_(scope),
        observer_(observer),
        wall_(wall_thickness(base)),
        mirrors_(mirror_faces(base, problem)),
        mesh_(refine_for_loads(base, problem, within_scope(), accuracy, cell_limit(accuracy))) {}

  HotSpot run() {
    search();
    result_.in_compression = spot_.in_compression;
    result_.beside_support = spot_.beside_support;
    choose_section();
    if (is_smooth() && std::abs(curvature()) * spot_.cell_size > 0.15 && search_closer()) choose_section();

    // A fillet leans over the wall that carries its load, so the stress is linearised across that wall.
    const bool on_fillet = !spot_.along_notch && curvature() * result_.section.thickness > 0.25;
    const WallSection line = on_fillet ? shortest_section(mesh_.mesh(), spot_) : result_.section;
    result_.section.thickness = line.thickness;
    result_.section.ends_on_notch = line.ends_on_notch;
    const PlaneStress principal = principal_in_plane(spot_.stress, result_.section.plane.depth_direction);
    result_.is_equibiaxial = !result_.on_notch && principal.smallest > 0.9 * principal.largest;
    close_in(line);
    return std::move(result_);
  }

 private:
  // Whether to spare solves and cells: where each is dear, or the stresses are only a by-product.
  bool is_frugal() const { return count(base_.cells) > detailed_base_cells || scope_.only_places_crack; }
  bool is_smooth() const { return !result_.on_notch && !result_.on_facets; }

  SizeRule within_scope() const {
    return [scope = scope_, far = bounding_box(base_).diagonal().norm()](const Vector& position) -> CellSize {
      const double size = std::min(far, scope.radius / 2 + (position - scope.center).norm() / 2);
      return {size, size};
    };
  }

  void solve_mesh() { result_.solution = solve(communicator_, CutMesh{mesh_.mesh(), {}}, {}, problem_); }

  StressField stress_of(int load_case) const {
    return {result_.solution, problem_, load_case, count(mesh_.mesh().cells)};
  }

  void record(double scale, double error) {
    const double now = MPI_Wtime();
    result_.resolutions.push_back({scale, count(mesh_.mesh().cells), result_.solution.space->unknowns(), error,
                                   now - std::exchange(start_, now), result_.solution.iterations});
    if (observer_) observer_(result_.resolutions.back());
  }

  void search() {
    for (int step = 1;; ++step) {
      solve_mesh();
      record(1, no_estimate);
      const StressField stress = stress_of(scope_.load_case);
      const StressRanking ranking(mesh_.mesh(), stress, problem_, mirrors_, scope_, wall_);
      const SurfaceSpot before = std::exchange(spot_, ranking.hottest());
      const std::vector<int> cells = ranking.cells_in_doubt(std::sqrt(accuracy_.target) / 4);
      // Where solves are dear, the search ends once refinement leaves the spot as it was, or only moves it to a twin.
      const bool is_same = (spot_.position - before.position).norm() < before.cell_size &&
                           (spot_.stress - before.stress).norm() < 0.05 * spot_.stress.norm();
      const bool is_twin = std::abs(spot_.stress.norm() / before.stress.norm() - 1) < 0.02;
      const bool has_settled = is_frugal() && step > 2 && (is_same || is_twin);
      if (cells.empty() || has_settled || step == most_searches) return;
      for (const int cell : cells)
        mesh_.limit_size(cell, std::max(wall_ / 8, longest_edge(mesh_.mesh(), mesh_.mesh().cells[cell]) / 3));
      const int before_refining = count(mesh_.mesh().cells);
      result_.is_resolved = mesh_.refine(within_scope(), cell_limit(accuracy_) / 2);
      // The cells in doubt may be as small already as the search makes them.
      if (!result_.is_resolved || (step > 1 && count(mesh_.mesh().cells) <= before_refining)) return;
    }
  }

  // The peak on a tight radius is narrower than the cells of the search. Returns whether the spot was found anew.
  bool search_closer() {
    const Vector center = spot_.position;
    const double radius = spot_.cell_size;
    const SizeRule rule = [&, elsewhere = within_scope()](const Vector& position) -> CellSize {
      const double beyond = std::max(0.0, (position - center).norm() - radius);
      const double size = std::min(elsewhere(position).across, radius / 4 + 0.7 * beyond);
      return {size, size};
    };
    if (!mesh_.refine(rule, cell_limit(accuracy_))) return false;
    solve_mesh();
    record(1, no_estimate);
    const StressField stress = stress_of(scope_.load_case);
    StressRanking ranking(mesh_.mesh(), stress, problem_, mirrors_, scope_, wall_);
    if (!ranking.narrow_to(center, radius)) return false;
    const SurfaceSpot closer = ranking.hottest();
    if (closer.in_compression != spot_.in_compression) return false;
    spot_ = closer;
    return true;
  }

  void choose_section() {
    const Mesh& mesh = mesh_.mesh();
    result_.section = section_under(mesh, spot_);
    const Kinks kinks = kinks_at(base_, result_.section.plane, spot_.cell_size, wall_);
    result_.on_facets = kinks.kind == Kinks::Kind::facets || kinks.kind == Kinks::Kind::rough;
    strip_width_ = spot_.along_notch ? 0 : kinks.width;
    if (!spot_.along_notch && (result_.on_facets || kinks.kind == Kinks::Kind::notch)) {
      spot_.position = result_.section.plane.center = kinks.position;
      if (result_.on_facets) {
        spot_.inward_normals = {SurfaceStrip(base_, result_.section.plane, kinks.width).mean_inward_normal()};
      } else {
        spot_.along_notch = kinks.along;
        spot_.inward_normals = inward_normals_at(BodySurface(mesh), spot_.position, 0.05 * spot_.cell_size);
      }
      result_.section = section_under(mesh, spot_);
    }
    result_.on_notch = spot_.along_notch || kinks.kind == Kinks::Kind::rough;
  }

  double curvature() const {
    return SurfaceStrip(base_, result_.section.plane, std::max(2 * strip_width_, spot_.cell_size / 2)).curvature();
  }

  // The surface stress is that across the crack's plane, which need not hold the line.
  std::vector<LinearisedStress> read_stresses(const WallSection& line) const {
    std::vector<LinearisedStress> stresses = linearise(result_.solution, problem_, line);
    if (strip_width_ > 0) {
      const SurfaceStrip strip(mesh_.mesh(), result_.section.plane, strip_width_);
      for (int index = 0; index < count(stresses); ++index)
        stresses[index].surface = strip.mean_stress(stress_of(index));
    } else if (line.plane.depth_direction != result_.section.plane.depth_direction) {
      const std::vector<LinearisedStress> across = linearise(result_.solution, problem_, result_.section);
      for (int index = 0; index < count(stresses); ++index) stresses[index].surface = across[index].surface;
    }
    return stresses;
  }

  // The close-ups start afresh, without the cells that the search spent on other places.
  void close_in(const WallSection& line) {
    const double target = scope_.only_places_crack ? std::max(accuracy_.target, placing_error) : accuracy_.target;
    double at_spot =
        std::min(spot_.cell_size / 4, line.thickness / (spot_.along_notch || line.ends_on_notch ? 1000 : 20));
    if (strip_width_ > 0) at_spot = std::min(at_spot, strip_width_ / (result_.on_facets && !result_.on_notch ? 20 : 4));
    double scale = std::min(1.0, std::pow(target / 0.02, 0.15));
    mesh_ = refine_for_loads(base_, problem_, close_up(line, at_spot, scale), accuracy_, cell_limit(accuracy_));
    for (int step = 1;; ++step) {
      solve_mesh();
      const std::vector<LinearisedStress> coarse = std::exchange(result_.stresses, read_stresses(line));
      result_.errors.clear();
      for (int index = 0; index < count(coarse); ++index)
        result_.errors.push_back(linearisation_error(coarse[index], result_.stresses[index], result_.on_notch));
      const double error = coarse.empty() ? no_estimate : result_.errors[scope_.load_case];
      record(scale, error);
      if (error <= target || step == most_close_ups) return;
      scale *= 0.7;
      limit_worst_cells(mesh_, stress_of(scope_.load_case), spot_.stress.norm(),
                        is_frugal() ? most_worst_cells : count(mesh_.mesh().cells));
      if (mesh_.refine(close_up(line, at_spot * scale, scale), cell_limit(accuracy_))) continue;
      if (coarse.empty()) refuse_size(accuracy_);
      return;
    }
  }

  MPI_Comm communicator_;
  const Mesh& base_;
  const Problem& problem_;
  const Accuracy& accuracy_;
  const HotSpotScope& scope_;
  const ResolutionObserver& observer_;
  double start_ = MPI_Wtime();  // of the work on the next solve
  double wall_;
  FaceSet mirrors_;
  RefinedMesh mesh_;
  SurfaceSpot spot_;
  double strip_width_ = 0;  // over which the surface stress is averaged, if the surface has kinks
  HotSpot result_;
};

}  // namespace

HotSpot find_hot_spot(MPI_Comm communicator, const Mesh& base, const Problem& problem, const Accuracy& accuracy,
                      const HotSpotScope& scope, const ResolutionObserver& observer) {
  return HotSpotFinder(communicator, base, problem, accuracy, scope, observer).run();
}

}  // namespace crackfront
