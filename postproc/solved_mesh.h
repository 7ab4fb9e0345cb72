// K on one mesh, with all that tells of its error.
#pragma once

#include <algorithm>
#include <vector>

#include "meshing/size_field.h"
#include "postproc/body_cells.h"
#include "postproc/error_estimate.h"
#include "postproc/load_refinement.h"
#include "solver/surroundings.h"

namespace crackfront {

// A hidden load case puts a unit stress on the cracks' faces. By reciprocity, the work that an error does on its
// displacements is the error of that stress across the cracks, times the case's own work.
struct Influence {
  double work = 0;
  double k = 0;            // a rough mean along the fronts
  Eigen::MatrixXd shares;  // of the change from quadratic to cubic cells, as a K: a row a cell, a column a load case
};

// Lists are by load case, but for the last two.
struct SolvedMesh {
  double shared_error = 0;  // as a fraction of K: what quadratic and cubic cells have alike, so that no change shows it
  Solution solution;        // in cubic cells
  std::vector<FrontValues> values;
  std::vector<Eigen::Matrix3Xd> quadratic_k;
  std::vector<Eigen::Matrix3Xd> smoother_k;        // from splines of longer spans
  std::vector<Eigen::Matrix3Xd> sharper_k;         // and of shorter ones
  std::vector<Eigen::Matrix3Xd> sampling_changes;  // of K, when a formula is sampled more finely
  Eigen::VectorXd span_lengths;                    // at each station, over the coarseness
  std::vector<double> negligible_k;
  std::vector<CellKind> kinds;

  std::vector<Influence> influences;  // of a pressure; and if any load shears a crack, of two shear stresses
  Eigen::MatrixXd
      border;  // quadratic displacements of the surroundings' nodes, with the twins' and the influences' last
  double surroundings_share = 0;  // of the energy of the pressure
};

// Collective. The surroundings may be null.
SolvedMesh solve_mesh(MPI_Comm communicator, const Mesh& mesh, const PlacedCracks& cracks, const SizeField& sizes,
                      const Problem& problem, const std::vector<Station>& stations, const Surroundings* surroundings);

// The estimate for one sum of load cases, and its parts, all as a K.
struct LoadError {
  Eigen::Matrix3Xd k;
  Eigen::VectorXd largest_k;    // on each station's crack
  Eigen::VectorXd along_front;  // at each station, from the crack's cells
  Eigen::VectorXd by_cell;      // from the body's, alike at all stations
  Eigen::VectorXd of_sampling;  // at each station, from the integration of formulas and from cusps
};
LoadError error_of(const SolvedMesh& solved, const std::vector<Station>& stations, const std::vector<double>& factors);

// A load that is judged, with the least K that its error counts against.
struct JudgedLoad {
  std::vector<double> factors;
  LoadError error;
  double minor_k = 0;       // in the error that is reported
  double negligible_k = 0;  // in the error that refinement serves; no less than the other

  double least_scale() const { return std::max(error.largest_k.minCoeff(), negligible_k); }
};
std::vector<JudgedLoad> weigh_loads(const SolvedMesh& solved, const std::vector<Station>& stations,
                                    const Accuracy& accuracy);

}  // namespace crackfront
