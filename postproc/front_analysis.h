// K along the fronts of one set of cracks, to a requested accuracy.
#pragma once

#include <functional>
#include <vector>

#include "meshing/refinement.h"
#include "postproc/error_estimate.h"
#include "postproc/load_refinement.h"

namespace crackfront {

// One solve on one mesh.
struct Resolution {
  double coarseness = 0;
  long cells = 0;
  long unknowns = 0;
  double error = 0;  // the largest estimate away from free surfaces; NaN for the first solves, which have none
  double seconds = 0;
  int iterations = 0;
};

struct LoadCaseResult : FrontValues {
  Eigen::Matrix3Xd opening_k;
  Eigen::VectorXd errors;
  std::vector<unsigned> flags;
};

struct FrontResults {
  std::vector<Station> stations;
  std::vector<LoadCaseResult> load_cases;
  std::vector<Resolution> resolutions;
};

struct FrontAnalysis {
  FrontResults results;
  Solution solution;  // on the finest mesh
};

using ResolutionObserver = std::function<void(const Resolution&)>;

// Collective. Solves on finer and finer meshes until the error estimate meets the target; where it cannot, the
// stations are flagged. Throws a ModelError if even the meshes of the first estimate would pass the limit.
FrontAnalysis analyse_fronts(MPI_Comm communicator, const Mesh& base, const PlacedCracks& cracks,
                             const Problem& problem, const Accuracy& accuracy, const ResolutionObserver& observer = {});

// The first mesh of that analysis, with the same refusal.
CutMesh first_mesh(const Mesh& base, const PlacedCracks& cracks, const Problem& problem, const Accuracy& accuracy);

}  // namespace crackfront
