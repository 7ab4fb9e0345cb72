#include "postproc/line_stresses.h"

#include "meshing/crack_cut.h"

#include <algorithm>

namespace crackfront {

std::vector<std::vector<LinearisedStress>> stresses_on_lines(MPI_Comm communicator, const Mesh& base,
                                                             const PlacedCracks& cracks, const Problem& problem,
                                                             const Accuracy& accuracy,
                                                             const std::vector<StressLine>& lines) {
  const SizeField at_fronts(cracks, 0.9);
  const SizeRule rule = [&](const Vector& position) {
    CellSize size = at_fronts.at(position);
    for (const auto& [section, cell_size] : lines) {
      const double wanted = cell_size + 0.6 * section.distance_to_line(position);
      size.across = std::min(size.across, wanted);
      size.along = std::min(size.along, wanted);
    }
    return size;
  };
  const RefinedMesh mesh = refine_for_loads(base, problem, rule, accuracy, cell_limit(accuracy));
  const Solution solution = solve(communicator, cut_mesh(mesh.mesh(), cracks, at_fronts), cracks, problem);
  std::vector<std::vector<LinearisedStress>> stresses;
  stresses.reserve(lines.size());
  for (const StressLine& line : lines) stresses.push_back(linearise(solution, problem, line.section));
  return stresses;
}

}  // namespace crackfront
