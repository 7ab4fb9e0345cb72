#pragma once

#include <utility>
#include <vector>

#include "meshing/cell_locator.h"
#include "postproc/front_spline.h"
#include "postproc/local_k.h"
#include "postproc/stations.h"
#include "postproc/virtual_extension.h"
#include "solver/solution.h"

namespace crackfront {

// One load case's results, one column or entry a station.
struct FrontValues {
  Eigen::Matrix3Xd k;           // K1, K2, K3 in MPa sqrt(mm), by the interaction integrals
  Eigen::VectorXd j;            // in N/mm, by its own domain integral
  Eigen::Matrix3Xd cusps = {};  // the part of K that the splines cannot follow, and that LocalK gives
  Eigen::VectorXd t = {};       // the T-stress, in MPa; empty if it was not asked for
};

// The domain integrals of a solution, vertex by vertex, from which splines along the fronts are then fitted. Both calls
// are collective. The arguments are those of `stress_intensity`, and the solution's space must outlive this.
class FrontIntegrals {
 public:
  // The first `t_cases` load cases get their T-stress too.
  FrontIntegrals(const Solution& solution, const Problem& problem, double coarseness, int t_cases = 0);

  // `span` scales the length of the splines' spans.
  std::vector<FrontValues> at(const std::vector<Station>& stations, double span = 1) const;
  Eigen::MatrixXd t_stress(const std::vector<Station>& stations) const;                   // a row a load case
  Eigen::VectorXd span_lengths(const std::vector<Station>& stations, double span) const;  // at each, in mm

 private:
  // A stretch of a front within one of this rank's cells.
  struct FrontStep {
    int segment = 0;
    double parameter = 0;
    std::array<int, 4> vertices{};
    Eigen::Vector4d advances;  // of each vertex's theta, times the length
    CellPoint place = {};
  };
  struct CrackWork {
    std::vector<VertexExtension> extension;
    Eigen::MatrixXd work;
    Eigen::MatrixXd t_work;
    std::vector<FrontStep> steps;
    // By load case, where it varies sharply. Their stresses follow the integrals in `work`, as if of further load
    // cases.
    std::vector<std::pair<int, LocalK>> local_k;
  };

  void complete_t_stress(int crack, const Solution& solution, const Problem& problem);
  void add_local_k(int crack, const Problem& problem);
  std::vector<FrontStep> front_steps(int crack, const std::vector<VertexExtension>& extension) const;
  Eigen::MatrixXd coefficients(int crack, const FrontSpline& spline, bool is_of_t) const;

  const EnrichedSpace& space_;
  Material material_;
  double coarseness_;
  int load_cases_;
  int t_cases_;
  std::vector<CrackWork> cracks_;
};

// Collective; every rank gets all values, one entry for each load case of `problem`, which are the first of the
// solution's. `coarseness` is that of the mesh.
std::vector<FrontValues> stress_intensity(const Solution& solution, const Problem& problem,
                                          const std::vector<Station>& stations, double coarseness);

}  // namespace crackfront
