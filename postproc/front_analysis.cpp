#include "postproc/front_analysis.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "meshing/parallel.h"
#include "meshing/surface_features.h"
#include "postproc/crack_opening.h"
#include "postproc/far_field_error.h"
#include "postproc/negligible_k.h"

namespace crackfront {
namespace {

constexpr double full_step = 0.72;  // of the coarseness from one mesh to the next: 2.7 times the cells
constexpr double short_step = 0.8;  // when the target is nearly met
constexpr int most_resolutions = 6;

// A body other than a plain box has corners and thin parts that its base mesh resolves badly. One more solve, on a
// coarser mesh, finds them before they enter the first estimate.
int solves_before_estimate(const Mesh& base) { return mesh_volume(base) > 0.999 * bounding_box(base).volume() ? 1 : 2; }

// Such that the first estimate usually meets the target.
double first_coarseness(const Mesh& base, double target) {
  return std::min(0.9, 0.65 * std::pow(target / 0.005, 0.28)) / std::pow(full_step, solves_before_estimate(base) - 1);
}

SizeRule rule_of(const SizeField& sizes) {
  return [&sizes](const Vector& position) { return sizes.at(position); };
}

RefinedMesh first_refinement(const Mesh& base, const Problem& problem, const SizeField& sizes,
                             const Accuracy& accuracy) {
  const auto room = static_cast<double>(cell_limit(accuracy) - count(base.cells));  // the next meshes must fit as well
  const long limit = count(base.cells) + std::lround(room * std::pow(full_step, 3 * solves_before_estimate(base)));
  return refine_for_loads(base, problem, rule_of(sizes), accuracy, limit);
}

// Shrinks the cells that spoil K from afar, at weld toes, supports and re-entrant corners, so that their error falls
// from mesh to mesh like the rest and shows in the estimate. A cell's error goes as the seventh power of its size and
// the number of cells as the inverse third, which gives the one error a cell that meets the budget most cheaply.
void limit_far_field(RefinedMesh& mesh, const std::vector<double>& errors, double coarseness) {
  const double budget = std::pow(coarseness, 3);
  double weighted_cells = 0;
  for (const double error : errors) weighted_cells += std::pow(error, 3.0 / 7);
  const double per_cell = std::pow(budget / weighted_cells, 7.0 / 4);
  for (int cell = 0; cell < count(errors); ++cell) {
    // Whole steps keep round-off, which differs with the number of ranks, from changing the mesh.
    const double steps = std::min(std::round(std::log(errors[cell] / per_cell) / 7 / -std::log(short_step)), 4.0);
    if (steps > 0)
      mesh.limit_size(cell,
                      std::pow(short_step, steps) * longest_edge(mesh.mesh(), mesh.mesh().cells[cell]) / std::sqrt(2));
  }
}

// The largest error away from free surfaces, as a fraction of the crack's largest K or of `floor` if that is more.
double largest_error(const std::vector<Station>& stations, const Eigen::Matrix3Xd& k, const Eigen::VectorXd& errors,
                     double floor) {
  const Eigen::VectorXd largest_k = largest_k_on_crack(stations, k);
  double largest = 0;
  for (int i = 0; i < count(stations); ++i) {
    if (!stations[i].in_surface_layer)
      largest = std::max(largest, errors[i] * largest_k[i] / std::max(largest_k[i], floor));
  }
  return largest;
}

template <class Values>
Eigen::Matrix3Xd combined_k(const std::vector<Values>& values, const ActingLoad& load) {
  Eigen::Matrix3Xd sum = Eigen::Matrix3Xd::Zero(3, values.front().k.cols());
  for (int index = 0; index < count(values); ++index) sum += load.factors[index] * values[index].k;
  return sum;
}

struct Verdict {
  double error = 0;
  double error_to_refine = 0;    // leaves out a K that is negligible
  std::vector<double> k_scales;  // by load case: the K that its error counts against
};

// `coarse` is empty while there is no estimate. `floors` are the K that are negligible.
Verdict judge(const std::vector<Station>& stations, const std::vector<LoadCaseResult>& coarse,
              const std::vector<FrontValues>& fine, const std::vector<double>& floors, const Accuracy& accuracy,
              double step) {
  Verdict verdict{coarse.empty() ? std::numeric_limits<double>::quiet_NaN() : 0, 0,
                  std::vector<double>(fine.size(), infinity)};
  const auto scale_of = [&](const ActingLoad& load) {
    return largest_k_on_crack(stations, combined_k(fine, load)).minCoeff();
  };
  double cycling_k = 0;
  for (const ActingLoad& load : accuracy.acting) cycling_k = std::max(cycling_k, load.cycles ? scale_of(load) : 0);
  const std::vector<ActingLoad> loads = judged_loads(accuracy, count(fine));
  for (int judged = 0; judged < count(loads); ++judged) {
    const ActingLoad& load = loads[judged];
    const double minor = judged < count(accuracy.acting) ? minor_load_share * cycling_k : 0;
    double floor = minor;
    for (int index = 0; index < count(fine); ++index)
      floor = std::max(floor, std::abs(load.factors[index]) * floors[index]);
    for (int index = 0; index < count(fine); ++index) {
      if (load.factors[index] == 0) continue;
      verdict.k_scales[index] =
          std::min(verdict.k_scales[index], std::max(scale_of(load), floor) / std::abs(load.factors[index]));
    }
    if (coarse.empty()) continue;
    const Eigen::Matrix3Xd k = combined_k(fine, load);
    const Eigen::VectorXd errors = estimate_error(stations, combined_k(coarse, load), k, step);
    verdict.error = std::max(verdict.error, largest_error(stations, k, errors, minor));
    verdict.error_to_refine = std::max(verdict.error_to_refine, largest_error(stations, k, errors, floor));
  }
  return verdict;
}

void require_finite(const std::vector<FrontValues>& values) {
  for (const FrontValues& of_case : values) {
    if (!of_case.k.allFinite() || !of_case.j.allFinite())
      throw SharedFailure("the solution gave a K or J that is not a finite number");
  }
}

}  // namespace

CutMesh first_mesh(const Mesh& base, const PlacedCracks& cracks, const Problem& problem, const Accuracy& accuracy) {
  const SizeField sizes(cracks, first_coarseness(base, accuracy.target));
  return cut_mesh(first_refinement(base, problem, sizes, accuracy).mesh(), cracks, sizes);
}

FrontAnalysis analyse_fronts(MPI_Comm communicator, const Mesh& base, const PlacedCracks& cracks,
                             const Problem& problem, const Accuracy& accuracy, const ResolutionObserver& observer) {
  Problem with_influence = problem;
  with_influence.load_cases.push_back(influence_load_case(count(cracks)));
  FrontAnalysis analysis;
  auto& [results, solution] = analysis;
  results.stations = place_stations(cracks);
  const std::vector<Station>& stations = results.stations;
  results.load_cases.resize(problem.load_cases.size());

  const int unjudged = solves_before_estimate(base);
  double start = MPI_Wtime();
  SizeField sizes(cracks, first_coarseness(base, accuracy.target));
  RefinedMesh mesh = first_refinement(base, problem, sizes, accuracy);
  for (double step = full_step;;) {
    solution = {};
    ElasticSystem system(communicator, cut_mesh(mesh.mesh(), cracks, sizes), cracks, with_influence);
    solution = system.solve(count(problem.load_cases));
    const std::vector<FrontValues> values = stress_intensity(solution, problem, stations, sizes.coarseness());
    require_finite(values);
    const std::vector<double> floors = negligible_k(solution, problem, stations);

    const bool too_early = count(results.resolutions) < unjudged;
    const auto [error, error_to_refine, k_scales] =
        judge(stations, too_early ? std::vector<LoadCaseResult>() : results.load_cases, values, floors, accuracy, step);
    for (int index = 0; index < count(values); ++index) {
      LoadCaseResult& result = results.load_cases[index];
      if (!too_early) result.errors = estimate_error(stations, result.k, values[index].k, step);
      static_cast<FrontValues&>(result) = values[index];
    }
    results.resolutions.push_back({sizes.coarseness(), count(mesh.mesh().cells), solution.space->unknowns(), error,
                                   MPI_Wtime() - start, solution.iterations});
    if (observer) observer(results.resolutions.back());
    if (!too_early && (error_to_refine <= accuracy.target || count(results.resolutions) == most_resolutions)) break;

    start = MPI_Wtime();
    step = !too_early && error_to_refine < 1.6 * accuracy.target ? short_step : full_step;
    sizes = SizeField(cracks, step * sizes.coarseness());
    limit_far_field(
        mesh,
        far_field_errors(system.solve(count(with_influence.load_cases)), problem, k_scales, count(mesh.mesh().cells)),
        sizes.coarseness());
    if (mesh.refine(rule_of(sizes), cell_limit(accuracy))) continue;
    if (too_early) refuse_size(accuracy);
    break;
  }

  const std::vector<Eigen::Matrix3Xd> opening = opening_stress_intensity(solution, problem, stations);
  for (int index = 0; index < count(opening); ++index) {
    LoadCaseResult& result = results.load_cases[index];
    result.opening_k = opening[index];
    result.flags = flag_stations(stations, problem.material, result, result.opening_k, result.errors, accuracy.target);
  }
  return analysis;
}

}  // namespace crackfront
