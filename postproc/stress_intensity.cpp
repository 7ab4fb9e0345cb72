#include "postproc/stress_intensity.h"

#include <Eigen/QR>
#include <cmath>

#include "meshing/cell_locator.h"
#include "meshing/containers.h"
#include "meshing/parallel.h"
#include "postproc/domain_integral.h"
#include "postproc/rigid_rotation.h"
#include "postproc/t_stress.h"
#include "postproc/tip_fields.h"

namespace crackfront {
namespace {

constexpr double bending_stiffness = 0.004;  // at a coarseness of one; a sound spline has ten times that from its mass

constexpr double least_extension = 0.02;  // the mean of theta along a front, which is one on a fine mesh

// Spline spans shrink more slowly than cells, so that each span averages over more cells as the mesh is refined.
double spline_span(double coarseness) { return 0.8 * std::sqrt(coarseness); }

// The integral of T is far more sensitive than that of K to the cells on the front. Its theta is therefore level around
// the front, which this factor makes it, and its splines have longer spans.
double flattening(double reach) {
  constexpr double level = 0.65;
  return (1 - std::pow(std::max(reach - level, 0.0) / (1 - level), 2)) / (1 - reach * reach);
}
constexpr std::array t_spans{1.0, 1.15, 1.3, 1.45};  // their mean does not hang on where the knots fall

struct FrontQuadraturePoint {
  int segment = 0;
  double parameter = 0;
  double length = 0;
};

// The midpoint rule on steps much shorter than a cell, as the integrand has a kink at every cell face.
std::vector<FrontQuadraturePoint> front_quadrature(const PlacedCrack& crack, double coarseness) {
  const int steps = static_cast<int>(std::ceil(3 / coarseness));
  std::vector<FrontQuadraturePoint> points;
  for (int index = 0; index < count(crack.segments); ++index) {
    const FrontSegment& segment = crack.segments[index];
    for (std::size_t i = 1; i < segment.samples.size(); ++i) {
      const double step = (segment.samples[i].parameter - segment.samples[i - 1].parameter) / steps;
      for (int k = 0; k < steps; ++k) {
        const double parameter = segment.samples[i - 1].parameter + (k + 0.5) * step;
        points.push_back({index, parameter, step * crack.shape->front_point({segment.curve, parameter}).speed});
      }
    }
  }
  return points;
}

}  // namespace

FrontIntegrals::FrontIntegrals(const Solution& solution, const Problem& problem, double coarseness, int t_cases)
    : space_(*solution.space),
      material_(problem.material),
      coarseness_(coarseness),
      load_cases_(count(problem.load_cases)),
      t_cases_(t_cases),
      cracks_(space_.cracks().size()) {
  for (int crack = 0; crack < count(cracks_); ++crack) {
    CrackWork& own = cracks_[crack];
    fail_together(space_.communicator(), [&] { own.extension = virtual_extension(space_, crack); });
    const Solution unturned = without_rotation(solution, own.extension);
    fail_together(space_.communicator(), [&] {
      own.work = configurational_work(unturned, problem, crack, own.extension, t_cases, coarseness);
    });
    own.steps = front_steps(crack, own.extension);
    fail_together(space_.communicator(), [&] { complete_t_stress(crack, unturned, problem); });
    add_local_k(crack, problem);
  }
}

void FrontIntegrals::complete_t_stress(int crack, const Solution& solution, const Problem& problem) {
  CrackWork& own = cracks_[crack];
  const PlacedCrack& placed = space_.cracks()[crack];
  own.t_work = own.work.bottomRows(t_cases_);
  own.work.conservativeResize(own.work.rows() - t_cases_, Eigen::NoChange);
  std::optional<CellSolution> field;
  for (const FrontStep& step : own.steps) {
    if (t_cases_ == 0) return;
    if (!field || field->index() != step.place.cell) field.emplace(solution, step.place.cell);
    const FrontPoint front = placed.shape->front_point({placed.segments[step.segment].curve, step.parameter});
    own.t_work(Eigen::indexing::all, step.vertices) +=
        t_stress_supplement(*field, step.place.point, front, crack, problem, t_cases_) * step.advances.transpose();
  }
}

// The work of a quantity that is known along the front, so that its spline loses what that of K does.
void FrontIntegrals::add_local_k(int crack, const Problem& problem) {
  CrackWork& own = cracks_[crack];
  const PlacedCrack& placed = space_.cracks()[crack];
  for (int index = 0; index < load_cases_; ++index) {
    if (!varies_sharply(placed, crack, problem.load_cases[index])) continue;
    const LocalK& local = own.local_k.emplace_back(index, LocalK(placed, crack, problem.load_cases[index])).second;
    const long row = own.work.rows();
    own.work.conservativeResizeLike(Eigen::MatrixXd::Zero(row + integrals_per_case, own.work.cols()));
    for (const FrontStep& step : own.steps) {
      const Vector stress = local.stress_between_samples(step.segment, step.parameter);
      for (int corner = 0; corner < 4; ++corner)
        own.work.col(step.vertices[corner]).segment<3>(row) += step.advances[corner] * stress;
    }
  }
}

std::vector<FrontIntegrals::FrontStep> FrontIntegrals::front_steps(
    int crack, const std::vector<VertexExtension>& extension) const {
  const Mesh& mesh = space_.mesh();
  const CellLocator locator(mesh, filtered(space_.part().own_cells(), [&](int cell) {
                              return cell_crack(space_.part(), space_.cracks(), cell, crack).singular;
                            }));
  const PlacedCrack& placed = space_.cracks()[crack];
  const std::vector<FrontQuadraturePoint> points = front_quadrature(placed, coarseness_);
  Eigen::VectorXd finders = Eigen::VectorXd::Zero(count(points));  // a point on a face between ranks is found by both
  std::vector<FrontStep> steps;
  std::vector<int> found;
  for (int i = 0; i < count(points); ++i) {
    const FrontPoint front = placed.shape->front_point({placed.segments[points[i].segment].curve, points[i].parameter});
    const std::optional<CellPoint> place = locator.find(front.position);
    if (!place) continue;
    finders[found.emplace_back(i)] = 1;
    FrontStep& step =
        steps.emplace_back(FrontStep{points[i].segment, points[i].parameter, mesh.cells[place->cell].vertices,
                                     points[i].length * place->point, *place});
    for (int corner = 0; corner < 4; ++corner) {
      const VertexExtension& own = extension[step.vertices[corner]];
      step.advances[corner] *= placed.shape->curved() != nullptr ? own.in_frame[0] : own.theta.dot(front.advance);
    }
  }
  sum_over_ranks(space_.communicator(), finders.data(), finders.size());
  for (int i = 0; i < count(steps); ++i) steps[i].advances /= finders[found[i]];
  return steps;
}

// A column for every integral of every load case. Entry (m, n) of the mass matrix is the integral along the front of
// theta_m . e1 times spline n, with theta_m as the mesh interpolates it. That makes the result exact however theta was
// trimmed or turned.
Eigen::MatrixXd FrontIntegrals::coefficients(int crack, const FrontSpline& spline, bool is_of_t) const {
  const CrackWork& own = cracks_[crack];
  const Eigen::MatrixXd& work = is_of_t ? own.t_work : own.work;
  std::vector<FrontSpline::Values> tests(own.extension.size(), {{}, Eigen::Vector4d::Zero()});
  Eigen::MatrixXd moments = Eigen::MatrixXd::Zero(spline.size(), work.rows());
  for (int vertex = 0; vertex < count(tests); ++vertex) {
    const VertexExtension& extension = own.extension[vertex];
    if (extension.theta.isZero(0)) continue;
    FrontSpline::Values& test = tests[vertex] = spline.at(extension.segment, extension.parameter);
    if (is_of_t) test.values *= flattening(extension.reach);
    moments(test.functions, Eigen::indexing::all) += test.values * work.col(vertex).transpose();
  }
  Eigen::MatrixXd mass = Eigen::MatrixXd::Zero(spline.size(), spline.size());
  for (const FrontStep& step : own.steps) {
    const FrontSpline::Values trial = spline.at(step.segment, step.parameter);
    for (int corner = 0; corner < 4; ++corner) {
      const FrontSpline::Values& test = tests[step.vertices[corner]];
      mass(test.functions, trial.functions) += step.advances[corner] * test.values * trial.values.transpose();
    }
  }
  sum_over_ranks(space_.communicator(), moments.data(), moments.size());
  sum_over_ranks(space_.communicator(), mass.data(), mass.size());

  const Eigen::VectorXd lengths = spline.lengths(space_.cracks()[crack].segments);
  for (const auto& [first, size] : spline.functions_by_segment()) {
    if (mass.middleRows(first, size).sum() < least_extension * lengths.segment(first, size).sum())
      throw SharedFailure("the mesh is too coarse around a front for any K to be read there");
  }

  // Where the mesh has too few vertices to fix a coefficient, a slight stiffness against bending ties it to its
  // neighbours. It would otherwise take any value.
  const Eigen::VectorXd weights = lengths.cwiseMax(1e-300).cwiseInverse();
  Eigen::MatrixXd equations(2 * spline.size(), spline.size());
  equations << weights.asDiagonal() * mass, bending_stiffness * coarseness_ * coarseness_ * spline.bending();
  Eigen::MatrixXd sides = Eigen::MatrixXd::Zero(equations.rows(), moments.cols());
  sides.topRows(spline.size()) = weights.asDiagonal() * moments;
  Eigen::MatrixXd result(moments.rows(), moments.cols());
  for (const bool odd : {false, true}) {
    const Eigen::MatrixXd basis = spline.mirrored_basis(odd);
    // A test function that a mirror rules out would bring in the reaction there, which the mesh gives poorly.
    Eigen::VectorXd is_kept = Eigen::VectorXd::Ones(equations.rows());
    is_kept.head(spline.size()) = basis.rowwise().sum();
    const Eigen::MatrixXd solved = basis * (is_kept.asDiagonal() * equations * basis)
                                               .completeOrthogonalDecomposition()
                                               .solve(is_kept.asDiagonal() * sides);
    for (int column = 0; column < moments.cols(); ++column) {
      if ((!is_of_t && column % integrals_per_case == 2) == odd) result.col(column) = solved.col(column);
    }
  }
  return result;
}

std::vector<FrontValues> FrontIntegrals::at(const std::vector<Station>& stations, double span) const {
  const Vector k_per_integral(material_.plane_strain_modulus() / 2, material_.plane_strain_modulus() / 2,
                              material_.shear_modulus());
  std::vector<FrontValues> results(cracks_.empty() ? 0 : load_cases_,
                                   {Eigen::Matrix3Xd(3, count(stations)), Eigen::VectorXd(count(stations)),
                                    Eigen::Matrix3Xd::Zero(3, count(stations))});
  for (int crack = 0; crack < count(cracks_); ++crack) {
    const FrontSpline spline(space_.cracks()[crack].segments, span * spline_span(coarseness_));
    const Eigen::MatrixXd fitted = coefficients(crack, spline, false);
    for (int i = 0; i < count(stations); ++i) {
      if (stations[i].crack != crack) continue;
      const FrontSpline::Values here = spline.at(stations[i].segment, stations[i].parameter);
      const Eigen::VectorXd at_station = fitted(here.functions, Eigen::indexing::all).transpose() * here.values;
      for (long index = 0; index < count(results); ++index) {
        results[index].k.col(i) = k_per_integral.cwiseProduct(at_station.segment<3>(integrals_per_case * index));
        results[index].j[i] = at_station[integrals_per_case * index + 3];
      }
      long row = long{integrals_per_case} * load_cases_;
      for (const auto& [index, local] : cracks_[crack].local_k) {
        const LocalK::Value& value = local.at(stations[i].segment, stations[i].parameter);
        FrontValues& result = results[index];
        result.cusps.col(i) = value.k_per_stress * (value.stress - at_station.segment<3>(row));
        result.j[i] -= energy_release_rate(material_, result.k.col(i));
        result.k.col(i) += result.cusps.col(i);
        result.j[i] += energy_release_rate(material_, result.k.col(i));
        row += integrals_per_case;
      }
    }
  }
  return results;
}

Eigen::MatrixXd FrontIntegrals::t_stress(const std::vector<Station>& stations) const {
  Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(t_cases_, count(stations));
  for (int crack = 0; crack < count(cracks_); ++crack) {
    for (const double span : t_spans) {
      const FrontSpline spline(space_.cracks()[crack].segments, span * spline_span(coarseness_));
      const Eigen::MatrixXd fitted = coefficients(crack, spline, true);
      for (int i = 0; i < count(stations); ++i) {
        if (stations[i].crack != crack) continue;
        const FrontSpline::Values here = spline.at(stations[i].segment, stations[i].parameter);
        sum.col(i) += fitted(here.functions, Eigen::indexing::all).transpose() * here.values;
      }
    }
  }
  return material_.plane_strain_modulus() / t_spans.size() * sum;
}

Eigen::VectorXd FrontIntegrals::span_lengths(const std::vector<Station>& stations, double span) const {
  Eigen::VectorXd lengths(count(stations));
  for (int crack = 0; crack < count(cracks_); ++crack) {
    const FrontSpline spline(space_.cracks()[crack].segments, span * spline_span(coarseness_));
    for (int i = 0; i < count(stations); ++i) {
      const Station& station = stations[i];
      if (station.crack == crack) lengths[i] = station.point.speed * spline.span_at(station.segment, station.parameter);
    }
  }
  return lengths;
}

std::vector<FrontValues> stress_intensity(const Solution& solution, const Problem& problem,
                                          const std::vector<Station>& stations, double coarseness) {
  return FrontIntegrals(solution, problem, coarseness).at(stations);
}

}  // namespace crackfront
