#include "postproc/solved_mesh.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "meshing/containers.h"
#include "meshing/parallel.h"
#include "meshing/sheet/surface_crack.h"
#include "meshing/surface_features.h"
#include "postproc/far_field_error.h"
#include "postproc/negligible_k.h"
#include "solver/condensed_part.h"
#include "solver/load_sampling.h"

namespace crackfront {
namespace {

constexpr double span_step = 1.4;
constexpr double cusp_share = 0.08;  // of a cusp in K: for the front's curve, and the coupling of K2 with K3

// That of the rules of integration. Where the crack cuts curved cells, it also bends with them.
double shared_error(const CutMesh& mesh, double coarseness) {
  bool bends = false;
  for (const CrackCut& cut : mesh.cuts) {
    for (int cell = 0; cell < count(cut.cells) && !bends; ++cell)
      bends = opens_cell(cut.cells[cell]) && CellGeometry(mesh.mesh, mesh.mesh.cells[cell]).curved();
  }
  return (bends ? 0.004 : 0.0017) * coarseness * coarseness;
}

// The square of K over the opened volume is 1.5 E' for a penny and E' for a straight crack, over this integral.
double size_along_fronts(const PlacedCracks& cracks) {
  double integral = 0;
  for (const PlacedCrack& crack : cracks) {
    for (const FrontSegment& segment : crack.segments) {
      for (std::size_t i = 1; i < segment.samples.size(); ++i)
        integral += (segment.samples[i].arc_length - segment.samples[i - 1].arc_length) * segment.samples[i].local_size;
    }
  }
  return integral;
}

// The largest away from free surfaces, as a fraction of the largest K of those load cases on the crack.
double difference(const std::vector<Station>& stations, const std::vector<FrontValues>& first,
                  const std::vector<FrontValues>& second, int cases) {
  Eigen::VectorXd scale = Eigen::VectorXd::Zero(count(stations));
  for (int index = 0; index < cases; ++index) scale = scale.cwiseMax(largest_k_on_crack(stations, first[index].k));
  double largest = 0;
  for (int index = 0; index < cases; ++index) {
    for (int i = 0; i < count(stations); ++i) {
      if (!stations[i].in_surface_layer)
        largest = std::max(largest, (first[index].k - second[index].k).col(i).cwiseAbs().maxCoeff() / scale[i]);
    }
  }
  return largest;
}

// Both solutions pass through the domain integrals together, as twice the load cases. The quadratic one has their
// twins.
void read_k(SolvedMesh& solved, const Solution& quadratic, const Problem& problem, const std::vector<Station>& stations,
            double coarseness) {
  Problem twice = with_finer_twins(problem);
  const long rows = solved.solution.coefficients.rows();
  const long further_rows = 3L * count(twice.load_cases);
  twice.load_cases.insert(twice.load_cases.begin(), problem.load_cases.begin(), problem.load_cases.end());
  Solution both = solved.solution;
  both.coefficients.conservativeResizeLike(Eigen::MatrixXd::Zero(rows + further_rows, both.coefficients.cols()));
  both.coefficients.bottomLeftCorner(further_rows, quadratic.coefficients.cols()) =
      quadratic.coefficients.topRows(further_rows);

  const FrontIntegrals integrals(both, twice, coarseness, count(problem.load_cases));
  const int cases = count(problem.load_cases);
  // Shorter spans follow a sharp change in K, as under the corner of a weld, and longer ones average away more of the
  // scatter from cell to cell. The usual spans give way to those that agree better with the next longer.
  const std::vector<double> spans{1 / (span_step * span_step), 1 / span_step, 1, span_step, span_step * span_step};
  const auto fits = transformed(spans, [&](double span) { return integrals.at(stations, span); });
  const auto roughness = [&](int fit) { return difference(stations, fits[fit], fits[fit + 1], cases); };
  // Spans that round to the same number agree exactly, which shows nothing.
  const auto is_better = [&](int fit, double factor) {
    return roughness(fit) > 0 && roughness(fit) < factor * roughness(2);
  };
  // Two long spans can agree by chance. Scatter, which they are to average, also makes the shorter ones differ more.
  // A cusp needs no longer ones.
  const auto has_cusps = [](const FrontValues& fit) { return !fit.cusps.isZero(0); };
  const bool scatters = roughness(1) >= roughness(2) && std::none_of(fits[2].begin(), fits[2].end(), has_cusps);
  const int chosen = is_better(1, 0.5) ? 1 : scatters && is_better(3, 1) ? 3 : 2;
  solved.span_lengths = integrals.span_lengths(stations, spans[chosen]) / coarseness;
  const std::vector<FrontValues>& values = fits[chosen];
  const Eigen::MatrixXd t = integrals.t_stress(stations);
  for (int index = 0; index < cases; ++index) {
    if (!values[index].k.allFinite() || !values[index].j.allFinite())
      throw SharedFailure("the solution gave a K or J that is not a finite number");
    solved.values.emplace_back(values[index]).t = t.row(index);
    solved.quadratic_k.push_back(values[cases + index].k);
    solved.smoother_k.push_back(fits[chosen + 1][index].k);
    solved.sharper_k.push_back(fits[chosen - 1][index].k);
  }
  solved.sampling_changes.assign(cases, Eigen::Matrix3Xd::Zero(3, count(stations)));
  int twin = 2 * cases;
  for (const int index : sampled_load_cases(problem))
    solved.sampling_changes[index] = values[twin++].k - solved.quadratic_k[index];
}

// On a curved crack it keeps the direction that it has at the crack's origin.
LoadCase shear_influence(const PlacedCracks& cracks, bool is_second) {
  LoadCase load_case;
  for (int crack = 0; crack < count(cracks); ++crack) {
    const Crack& shape = *cracks[crack].shape;
    const Vector normal =
        shape.curved() != nullptr ? shape.curved()->plane().normal : shape.level_sets(shape.origin()).normal;
    const Vector shear = is_second ? Vector(normal.cross(normal.unitOrthogonal())) : normal.unitOrthogonal();
    load_case.crack_face_loads.push_back(
        {crack, [shear](const Vector& /*position*/, const Vector& /*normal*/) { return Vector(shear); }});
  }
  return load_case;
}

// Whether K2 or K3 of any load case is a good part of its largest K.
bool is_sheared(const SolvedMesh& solved, const std::vector<Station>& stations) {
  for (int index = 0; index < count(solved.values); ++index) {
    const Eigen::Matrix3Xd& k = solved.values[index].k;
    const Eigen::VectorXd largest = largest_k_on_crack(stations, k).cwiseMax(solved.negligible_k[index]);
    for (int i = 0; i < count(stations); ++i) {
      if (!stations[i].in_surface_layer && k.col(i).tail<2>().norm() > 0.4 * largest[i]) return true;
    }
  }
  return false;
}

Eigen::Matrix3Xd combined(const std::vector<Eigen::Matrix3Xd>& by_case, const std::vector<double>& factors) {
  Eigen::Matrix3Xd sum = Eigen::Matrix3Xd::Zero(3, by_case.front().cols());
  for (int index = 0; index < count(by_case); ++index) sum += factors[index] * by_case[index];
  return sum;
}

Eigen::Matrix3Xd combined_k(const SolvedMesh& solved, const std::vector<double>& factors,
                            Eigen::Matrix3Xd FrontValues::*part = &FrontValues::k) {
  Eigen::Matrix3Xd sum = Eigen::Matrix3Xd::Zero(3, solved.values.front().k.cols());
  for (int index = 0; index < count(solved.values); ++index) sum += factors[index] * solved.values[index].*part;
  return sum;
}

}  // namespace

SolvedMesh solve_mesh(MPI_Comm communicator, const Mesh& mesh, const PlacedCracks& cracks, const SizeField& sizes,
                      const Problem& problem, const std::vector<Station>& stations, const Surroundings* surroundings) {
  const int cases = count(problem.load_cases);
  Problem with_influence = with_finer_twins(problem);
  const int loaded = count(with_influence.load_cases);
  with_influence.load_cases.push_back(influence_load_case(count(cracks)));
  for (const bool is_second : {false, true}) with_influence.load_cases.push_back(shear_influence(cracks, is_second));
  const CutMesh cut = cut_mesh(mesh, cracks, sizes);
  ElasticSystem system(communicator, cut, cracks, with_influence, {true, surroundings});

  SolvedMesh solved;
  solved.shared_error = shared_error(cut, sizes.coarseness());
  for (const PlacedCrack& crack : cracks) {
    if (const SurfaceCrack* const curved = crack.shape->curved())
      solved.shared_error = std::max(solved.shared_error, curved->shape_error());
  }
  // The surroundings are soft, and converge last.
  const int first_rough = surroundings == nullptr ? loaded : count(with_influence.load_cases);
  const Solution& quadratic = system.solve(loaded + 1, first_rough);
  solved.solution = system.corrected(cases);
  read_k(solved, quadratic, problem, stations, sizes.coarseness());
  solved.negligible_k = negligible_k(solved.solution, problem, stations);

  const int all = loaded + (is_sheared(solved, stations) ? 3 : 1);
  // Shear flows round a wall's edge within one thickness, and cells half as wide miss it wherever they are.
  solved.kinds = kinds_of_cells(
      mesh, problem, [&](const Vector& position) { return sizes.at(position); },
      all > loaded + 1 ? wall_thickness(mesh) / 2 : infinity);
  system.solve(all, first_rough);
  const MeshPart& part = quadratic.space->part();
  const std::vector<int> own_cells(part.global_cells.begin(), part.global_cells.begin() + part.owned_cells);
  for (int index = loaded; index < all; ++index) {
    Influence& influence = solved.influences.emplace_back();
    influence.work = system.work(index);
    influence.k =
        std::sqrt(1.25 * problem.material.plane_strain_modulus() * influence.work / size_along_fronts(cracks));
    influence.shares.setZero(count(mesh.cells), cases);
    influence.shares(own_cells, Eigen::indexing::all) =
        influence.k / influence.work * system.error_shares(solved.solution, index);
    sum_over_ranks(communicator, influence.shares.data(), influence.shares.size());
  }
  if (surroundings != nullptr) {
    solved.border = border_displacements(quadratic, *surroundings);
    solved.surroundings_share = solved.border.col(loaded).dot(surroundings->stiffness * solved.border.col(loaded)) /
                                solved.influences.front().work;
  }
  return solved;
}

LoadError error_of(const SolvedMesh& solved, const std::vector<Station>& stations, const std::vector<double>& factors) {
  LoadError error{combined_k(solved, factors), {}, {}, {}, {}};
  error.largest_k = largest_k_on_crack(stations, error.k);
  const Eigen::Map<const Eigen::VectorXd> weights(factors.data(), count(factors));
  const Eigen::VectorXd shares = solved.influences.front().shares * weights;
  error.by_cell.setZero(shares.size());
  for (const Influence& influence : solved.influences)
    error.by_cell = error.by_cell.cwiseMax(errors_left(solved.kinds, influence.shares * weights));
  double of_body = 0;
  for (int cell = 0; cell < shares.size(); ++cell) of_body += solved.kinds[cell] == CellKind::crack ? 0 : shares[cell];
  // The body's cells may have changed K one way and the crack's the other, so theirs alone counts too.
  const Eigen::Matrix3Xd change = error.k - combined(solved.quadratic_k, factors);
  Eigen::VectorXd removed = change.cwiseAbs().colwise().maxCoeff();
  removed = removed.cwiseMax((change.row(0).array() - of_body).abs().matrix().transpose());
  const auto change_to = [&](const std::vector<Eigen::Matrix3Xd>& other) -> Eigen::VectorXd {
    return (error.k - combined(other, factors)).cwiseAbs().colwise().maxCoeff();
  };
  error.along_front = error_along_fronts(stations, {removed, change_to(solved.smoother_k), change_to(solved.sharper_k)},
                                         solved.span_lengths);
  error.along_front = error.along_front.cwiseMax(solved.shared_error * error.largest_k);
  // The twin's own error may be as large as half of this one, and of either sign.
  error.of_sampling = 2 * combined(solved.sampling_changes, factors).cwiseAbs().colwise().maxCoeff();
  error.of_sampling +=
      cusp_share * envelope(stations, combined_k(solved, factors, &FrontValues::cusps).cwiseAbs().colwise().maxCoeff());
  return error;
}

std::vector<JudgedLoad> weigh_loads(const SolvedMesh& solved, const std::vector<Station>& stations,
                                    const Accuracy& accuracy) {
  double cycling_k = 0;
  for (const ActingLoad& load : accuracy.acting) {
    if (load.cycles)
      cycling_k = std::max(cycling_k, largest_k_on_crack(stations, combined_k(solved, load.factors)).minCoeff());
  }
  std::vector<JudgedLoad> loads;
  for (const ActingLoad& load : judged_loads(accuracy, count(solved.values))) {
    const double minor = count(loads) < count(accuracy.acting) ? minor_load_share * cycling_k : 0;
    JudgedLoad& judged =
        loads.emplace_back(JudgedLoad{load.factors, error_of(solved, stations, load.factors), minor, minor});
    for (int index = 0; index < count(solved.values); ++index)
      judged.negligible_k = std::max(judged.negligible_k, std::abs(load.factors[index]) * solved.negligible_k[index]);
  }
  return loads;
}

}  // namespace crackfront
