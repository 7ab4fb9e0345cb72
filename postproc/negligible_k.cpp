#include "postproc/negligible_k.h"

#include <algorithm>
#include <cmath>

#include "meshing/parallel.h"

namespace crackfront {
namespace {

// Collective. For each load case, the geometric mean of the stress in the cells that a front passes through. A body
// that expands freely has none, so a little of what it would have if it were held counts instead.
std::vector<double> stress_at_fronts(const Solution& solution, const Problem& problem) {
  const MeshPart& part = solution.space->part();
  Eigen::VectorXd sums = Eigen::VectorXd::Zero(solution.load_cases() + 1);  // the last counts the cells
  for (int cell = 0; cell < part.owned_cells; ++cell) {
    if (std::none_of(part.cuts.begin(), part.cuts.end(),
                     [&](const CrackCut& cut) { return cut.cells[cell] == Cut::partial; }))
      continue;
    CellSolution field(solution, cell);
    field.evaluate(Barycentric::Constant(0.25));
    for (int index = 0; index < solution.load_cases(); ++index) {
      const double temperature = problem.load_cases[index].temperature(field.mapped().position);
      const double of_free_expansion = 0.01 * std::abs(problem.material.thermal_modulus() * temperature);
      sums[index] += std::log(1e-300 + std::max(field.stress(problem, index).norm(), of_free_expansion));
    }
    sums.tail<1>()[0] += 1;
  }
  sum_over_ranks(solution.space->communicator(), sums.data(), sums.size());
  std::vector<double> means(solution.load_cases());
  for (int index = 0; index < count(means); ++index) means[index] = std::exp(sums[index] / sums.tail<1>()[0]);
  return means;
}

// Collective. For each load case, the peak of the traction on the crack faces; zero if it does not load them.
std::vector<double> peak_face_traction(const Solution& solution, const Problem& problem) {
  constexpr double power = 12;  // of the norm that stands for the largest
  const MeshPart& part = solution.space->part();
  std::vector<double> sums(solution.load_cases(), 0);
  if (!problem.has_crack_face_loads()) return sums;
  for (int cell = 0; cell < part.owned_cells; ++cell) {
    for (int crack = 0; crack < count(part.cuts); ++crack) {
      if (part.cuts[crack].cells[cell] != Cut::through) continue;
      CellSolution field(solution, cell);
      field.evaluate(Barycentric::Constant(0.25));
      const Vector normal = solution.space->cracks()[crack].shape->level_sets(field.mapped().position).normal;
      for (int index = 0; index < count(sums); ++index) {
        if (!problem.load_cases[index].crack_face_loads.empty())
          sums[index] += std::pow((field.stress(problem, index) * normal).norm(), power);
      }
    }
  }
  sum_over_ranks(solution.space->communicator(), sums.data(), count(sums));
  for (double& sum : sums) sum = std::pow(sum, 1 / power);
  return sums;
}

}  // namespace

// A twentieth of the K that the stress around the fronts would give if it opened them, which a stress parallel to the
// crack does not. Or a quarter of what the peak pressure on the faces would give, since a balanced one, such as a
// residual stress, leaves a long crack a small remainder.
std::vector<double> negligible_k(const Solution& solution, const Problem& problem,
                                 const std::vector<Station>& stations) {
  const std::vector<double> stresses = stress_at_fronts(solution, problem);
  const std::vector<double> tractions = peak_face_traction(solution, problem);
  double size = infinity;
  for (const Station& station : stations) size = std::min(size, station.local_size);
  std::vector<double> floors(stresses.size());
  for (int index = 0; index < count(floors); ++index)
    floors[index] = std::max(0.05 * stresses[index], 0.25 * tractions[index]) * std::sqrt(size);
  return floors;
}

}  // namespace crackfront
