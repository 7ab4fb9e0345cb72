#include "postproc/crack_opening.h"

#include <cmath>

#include "meshing/cell_locator.h"
#include "meshing/parallel.h"
#include "meshing/sheet/surface_crack.h"
#include "postproc/tip_fields.h"

namespace crackfront {
namespace {

// Collective: the K that the jump at `distance` local sizes behind each station implies; three rows a load case.
Eigen::MatrixXd apparent_k(const Solution& solution, const Problem& problem, const std::vector<Station>& stations,
                           const std::vector<std::unique_ptr<CellLocator>>& locators, double distance) {
  const EnrichedSpace& space = *solution.space;
  const Material& material = problem.material;
  const Vector stiffness(material.plane_strain_modulus() / 8, material.plane_strain_modulus() / 8,
                         material.shear_modulus() / 4);
  const long rows = 3L * count(problem.load_cases);
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(rows + 1, count(stations));  // the last row counts the finders
  for (int i = 0; i < count(stations); ++i) {
    const FrontPoint& front = stations[i].point;
    const double behind = distance * stations[i].local_size;
    Vector position = front.position - behind * front.advance;
    if (const Crack* const curved = space.cracks()[stations[i].crack].shape->curved())
      position -= curved->surface_distance(position) * front.normal;
    // Where the surface runs through vertices, the cut cells lie just below it.
    auto place = locators[stations[i].crack]->find(position);
    if (!place) place = locators[stations[i].crack]->find(position - 1e-3 * behind * front.normal);
    if (!place) continue;

    CellSolution field(solution, place->cell);
    const CellCrack crack = cell_crack(space.part(), space.cracks(), place->cell, stations[i].crack);
    const Eigen::Vector4d across = field.cell().geometry.map(place->point).gradients.transpose() * front.normal;
    const Barycentric on_surface = place->point - crack.phi.dot(place->point) / crack.phi.dot(across) * across;
    const Tensor to_k =
        std::sqrt(2 * pi / behind) * stiffness.asDiagonal() * front_frame(front.normal, front.advance).transpose();
    for (const double side : {1.0, -1.0}) {
      field.evaluate(on_surface, probe_on_side(crack, side));
      for (int index = 0; index < count(problem.load_cases); ++index) {
        // That frame's third axis is e2 x e1 = -e3.
        sums.col(i).segment<3>(3L * index) += side * (to_k * field.displacement(index)).cwiseProduct(Vector(1, 1, -1));
      }
    }
    sums(rows, i) = 1;
  }
  sum_over_ranks(space.communicator(), sums.data(), sums.size());
  return sums.topRows(rows).array().rowwise() / sums.row(rows).array();
}

}  // namespace

std::vector<Eigen::Matrix3Xd> opening_stress_intensity(const Solution& solution, const Problem& problem,
                                                       const std::vector<Station>& stations) {
  const MeshPart& part = solution.space->part();
  std::vector<std::unique_ptr<CellLocator>> locators;
  for (const CrackCut& cut : part.cuts) {
    std::vector<int> cells;
    for (int cell = 0; cell < part.owned_cells; ++cell) {
      if (opens_cell(cut.cells[cell])) cells.push_back(cell);
    }
    locators.push_back(std::make_unique<CellLocator>(part.mesh, cells));
  }
  // The apparent K is linear in the distance to first order, so two distances extrapolate to the front.
  const Eigen::MatrixXd k = 2 * apparent_k(solution, problem, stations, locators, 0.08) -
                            apparent_k(solution, problem, stations, locators, 0.16);
  std::vector<Eigen::Matrix3Xd> results;
  for (long index = 0; index < count(problem.load_cases); ++index) results.emplace_back(k.middleRows<3>(3 * index));
  return results;
}

}  // namespace crackfront
