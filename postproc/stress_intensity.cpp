#include "postproc/stress_intensity.h"

#include <Eigen/QR>
#include <cmath>

#include "meshing/cell_locator.h"
#include "meshing/parallel.h"
#include "postproc/domain_integral.h"
#include "postproc/front_spline.h"

namespace crackfront {
namespace {

// Spline spans shrink more slowly than cells, so that each span averages over more cells as the mesh is refined.
double spline_span(double coarseness) { return 0.8 * std::sqrt(coarseness); }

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

// Collective. Entry (m, n) is the integral along the front of theta_m . e1 times spline n, with theta_m as the mesh
// interpolates it. That makes the result exact however theta was trimmed or turned.
Eigen::MatrixXd front_mass_matrix(const EnrichedSpace& space, int crack, const FrontSpline& spline,
                                  const std::vector<VertexExtension>& extension, double coarseness) {
  const Mesh& mesh = space.mesh();
  std::vector<int> cells;
  for (int cell = 0; cell < space.part().owned_cells; ++cell) {
    if (cell_crack(space.part(), space.cracks(), cell, crack).singular) cells.push_back(cell);
  }
  const CellLocator locator(mesh, cells);
  const PlacedCrack& placed = space.cracks()[crack];
  const std::vector<FrontQuadraturePoint> points = front_quadrature(placed, coarseness);
  const auto front_point = [&](const FrontQuadraturePoint& point) {
    return placed.shape->front_point({placed.segments[point.segment].curve, point.parameter});
  };
  std::vector<std::optional<CellPoint>> places;
  Eigen::VectorXd finders(count(points));  // a point on a face between two ranks is found by both
  for (int i = 0; i < count(points); ++i)
    finders[i] = places.emplace_back(locator.find(front_point(points[i]).position)) ? 1 : 0;
  sum_over_ranks(space.communicator(), finders.data(), finders.size());

  Eigen::MatrixXd mass = Eigen::MatrixXd::Zero(spline.size(), spline.size());
  for (int i = 0; i < count(points); ++i) {
    if (!places[i]) continue;
    const FrontSpline::Values trial = spline.at(points[i].segment, points[i].parameter);
    const Vector advance = front_point(points[i]).advance;
    for (int corner = 0; corner < 4; ++corner) {
      const VertexExtension& vertex = extension[mesh.cells[places[i]->cell].vertices[corner]];
      const FrontSpline::Values test = spline.at(vertex.segment, vertex.parameter);
      const double weight = points[i].length / finders[i] * places[i]->point[corner] * vertex.theta.dot(advance);
      mass(test.functions, trial.functions) += weight * test.values * trial.values.transpose();
    }
  }
  sum_over_ranks(space.communicator(), mass.data(), mass.size());
  return mass;
}

// Collective: the spline coefficients of every integral of every load case, one column each.
Eigen::MatrixXd spline_coefficients(const Solution& solution, const Problem& problem, int crack,
                                    const FrontSpline& spline, double coarseness) {
  const EnrichedSpace& space = *solution.space;
  std::vector<VertexExtension> extension;
  Eigen::MatrixXd moments;
  fail_together(space.communicator(), [&] {
    extension = virtual_extension(space, crack);
    const Eigen::MatrixXd work = configurational_work(solution, problem, crack, extension);
    moments.setZero(spline.size(), work.rows());
    for (int vertex = 0; vertex < count(extension); ++vertex) {
      if (extension[vertex].theta.isZero(0)) continue;
      const FrontSpline::Values test = spline.at(extension[vertex].segment, extension[vertex].parameter);
      moments(test.functions, Eigen::indexing::all) += test.values * work.col(vertex).transpose();
    }
  });
  sum_over_ranks(space.communicator(), moments.data(), moments.size());
  const Eigen::MatrixXd mass = front_mass_matrix(space, crack, spline, extension, coarseness);

  Eigen::MatrixXd coefficients(moments.rows(), moments.cols());
  for (const bool odd : {false, true}) {
    // A spline that theta misses altogether gets the least-norm value.
    const Eigen::MatrixXd basis = spline.mirrored_basis(odd);
    const Eigen::MatrixXd solved =
        basis * (basis.transpose() * mass * basis).completeOrthogonalDecomposition().solve(basis.transpose() * moments);
    for (int column = 0; column < moments.cols(); ++column) {
      if ((column % integrals_per_case == 2) == odd) coefficients.col(column) = solved.col(column);
    }
  }
  return coefficients;
}

}  // namespace

std::vector<FrontValues> stress_intensity(const Solution& solution, const Problem& problem,
                                          const std::vector<Station>& stations, double coarseness) {
  const Material& material = problem.material;
  const Vector k_per_integral(material.plane_strain_modulus() / 2, material.plane_strain_modulus() / 2,
                              material.shear_modulus());
  std::vector<FrontValues> results(problem.load_cases.size(),
                                   {Eigen::Matrix3Xd(3, count(stations)), Eigen::VectorXd(count(stations))});
  for (int crack = 0; crack < count(solution.space->cracks()); ++crack) {
    const FrontSpline spline(solution.space->cracks()[crack].segments, spline_span(coarseness));
    const Eigen::MatrixXd coefficients = spline_coefficients(solution, problem, crack, spline, coarseness);
    for (int i = 0; i < count(stations); ++i) {
      if (stations[i].crack != crack) continue;
      const FrontSpline::Values here = spline.at(stations[i].segment, stations[i].parameter);
      const Eigen::VectorXd integrals = coefficients(here.functions, Eigen::indexing::all).transpose() * here.values;
      for (long index = 0; index < count(results); ++index) {
        results[index].k.col(i) = k_per_integral.cwiseProduct(integrals.segment<3>(integrals_per_case * index));
        results[index].j[i] = integrals[integrals_per_case * index + 3];
      }
    }
  }
  return results;
}

}  // namespace crackfront
