#pragma once

#include <string>
#include <utility>
#include <vector>

#include "meshing/gmsh_mesher.h"
#include "postproc/vtk_grid.h"
#include "solver/runtime.h"

namespace crackfront {

// The program's own, then those of the libraries that its results depend on.
inline std::vector<std::pair<std::string, std::string>> library_versions() {
  return {{"crackfront", CRACKFRONT_VERSION},
          {"deal.II", deal_ii_version()},
          {"PETSc", petsc_version()},
          {"Gmsh", gmsh_version()},
          {"VTK", vtk_version()}};
}

}  // namespace crackfront
