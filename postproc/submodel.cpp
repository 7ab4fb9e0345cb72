#include "postproc/submodel.h"

#include <algorithm>
#include <vector>

#include "postproc/far_field_error.h"
#include "solver/rigid_body.h"

namespace crackfront {

double restraint_of_cut_faces(MPI_Comm communicator, const Mesh& base, const PlacedCracks& cracks,
                              const Problem& problem, const Accuracy& accuracy) {
  Problem held = problem;
  held.load_cases = {influence_load_case(count(cracks))};
  Problem freed = held;
  for (const LoadCase& load_case : problem.load_cases) {
    for (const PrescribedDisplacement& load : load_case.displacements) {
      for (Support& support : freed.supports) {
        if (load.from_global_model && support.faces == load.support.faces) support.fixed = {};
      }
    }
  }
  freed.pins = pin_rigid_motions(base, freed);

  // On one mesh both solves share their error, so a coarse one does.
  constexpr double coarseness = 0.9;
  const SizeField sizes(cracks, coarseness);
  const RefinedMesh refined = refine_for_loads(
      base, held, [&](const Vector& position) { return sizes.at(position); }, accuracy, cell_limit(accuracy));
  const CutMesh mesh = cut_mesh(refined.mesh(), cracks, sizes);
  const std::vector<Station> stations = place_stations(cracks);
  const auto k_of = [&](const Problem& variant) {
    return stress_intensity(solve(communicator, mesh, cracks, variant), variant, stations, coarseness).front().k;
  };
  const Eigen::Matrix3Xd held_k = k_of(held);
  const Eigen::Matrix3Xd freed_k = k_of(freed);
  const Eigen::VectorXd scales = largest_k_on_crack(stations, held_k);
  double largest = 0;
  for (int i = 0; i < count(stations); ++i) {
    if (!stations[i].in_surface_layer) largest = std::max(largest, (freed_k.col(i) - held_k.col(i)).norm() / scales[i]);
  }
  return largest;
}

}  // namespace crackfront
