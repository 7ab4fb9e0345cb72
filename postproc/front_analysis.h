// K along the fronts of one set of cracks, to a requested accuracy.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "meshing/size_spots.h"
#include "postproc/error_estimate.h"
#include "postproc/load_refinement.h"

namespace crackfront {

class FarField;

// One solve on one mesh.
struct Resolution {
  double coarseness = 0;
  long cells = 0;
  long unknowns = 0;
  double error = 0;  // the largest estimate away from free surfaces; NaN if the solve has none
  double seconds = 0;
  int iterations = 0;
};

struct LoadCaseResult : FrontValues {
  Eigen::Matrix3Xd opening_k;
  Eigen::VectorXd errors;
  std::vector<unsigned> flags;
};

// What one front has learned of its mesh, for a next front that is much like it.
struct MeshHints {
  double coarseness = infinity;
  std::vector<SizeSpot> spots;  // where the body's shape needs smaller cells than the crack does
};

struct FrontResults {
  std::vector<Station> stations;
  std::vector<LoadCaseResult> load_cases;
  std::vector<Resolution> resolutions;
  MeshHints hints = {};
};

struct FrontAnalysis {
  FrontResults results;
  Solution solution;  // on the finest mesh
  // If a far field was left out of that mesh, gives the whole of it on any one rank.
  std::function<Solution()> far_solution = {};
};

struct FrontSetting {
  std::shared_ptr<const FarField> far_field;  // of the same base mesh and problem, around these cracks; or null
  MeshHints hints;
};

using ResolutionObserver = std::function<void(const Resolution&)>;

// Collective. Solves on finer and finer meshes until the error estimate meets the target; where it cannot, the
// stations are flagged. Throws a ModelError if even the first mesh would pass the limit.
FrontAnalysis analyse_fronts(MPI_Comm communicator, const Mesh& base, const PlacedCracks& cracks,
                             const Problem& problem, const Accuracy& accuracy, const ResolutionObserver& observer = {},
                             const FrontSetting& setting = {});

// Collective. Where the body's own corners need smaller cells, for any crack much like the pilot. It takes one coarse
// solve, unless there are none or a rough answer will do.
std::vector<SizeSpot> survey_body(MPI_Comm communicator, const Mesh& base, const PlacedCracks& pilot,
                                  const Problem& problem, const Accuracy& accuracy,
                                  const std::shared_ptr<const FarField>& far_field);

// The first mesh of that analysis, with the same refusal.
CutMesh first_mesh(const Mesh& base, const PlacedCracks& cracks, const Problem& problem, const Accuracy& accuracy);

}  // namespace crackfront
