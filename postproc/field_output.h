// The solution as grids for ParaView. `suffixes` holds, for each load case to write, the ending of its arrays' names.
#pragma once

#include <string>
#include <vector>

#include "postproc/front_analysis.h"
#include "postproc/vtk_grid.h"

namespace crackfront {

// This rank's cells, split along the cracks with their own points on each face, so that warping opens them.
Grid body_grid(const Solution& solution, const Problem& problem, const std::vector<std::string>& suffixes);
// The last rank's has the far field too.
Grid body_grid(const FrontAnalysis& analysis, const Problem& problem, const std::vector<std::string>& suffixes);

// Both faces of every crack within this rank's cells.
Grid crack_grid(const Solution& solution, const Problem& problem, const std::vector<std::string>& suffixes);

// Collective; every rank gets the whole. The fronts as lines through the stations, with J and K.
Grid front_grid(const Solution& solution, const FrontResults& results, const std::vector<std::string>& suffixes);

// For a body of one material.
inline Grid body_grid(const Solution& solution, const Material& material, const std::vector<std::string>& suffixes) {
  return body_grid(solution, Problem{material, {}, {}, {}}, suffixes);
}
inline Grid crack_grid(const Solution& solution, const Material& material, const std::vector<std::string>& suffixes) {
  return crack_grid(solution, Problem{material, {}, {}, {}}, suffixes);
}

}  // namespace crackfront
