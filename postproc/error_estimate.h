// How far each K can be trusted: its error, and the cross-checks it fails.
#pragma once

#include <vector>

#include "postproc/stress_intensity.h"

namespace crackfront {

enum Flag : unsigned {
  free_surface = 1U << 0U,      // in the boundary layer, where K has no converged value
  faces_overlap = 1U << 1U,     // K1 < 0, which a real crack would meet with contact
  j_mismatch = 1U << 2U,        // J differs from the energy of the three K
  opening_mismatch = 1U << 3U,  // K differs from that of the crack's opening
  accuracy_not_met = 1U << 4U
};

// For each station, the largest K of any mode on its crack, outside the free-surface layers.
Eigen::VectorXd largest_k_on_crack(const std::vector<Station>& stations, const Eigen::Matrix3Xd& k);

// Two solutions can cross at a point by chance, so a station takes the largest change within its local size, and no
// less than the root mean square over its crack.
Eigen::VectorXd envelope(const std::vector<Station>& stations, const Eigen::VectorXd& change);

// At each station, the largest change in any K.
struct KChanges {
  Eigen::VectorXd from_quadratic;  // to cubic cells
  Eigen::VectorXd to_smoother;     // splines
  Eigen::VectorXd to_sharper;
};

// The error that the cells around the fronts and the splines along them leave in K, at each station. The
// lengths of the splines' spans are divided by the coarseness.
Eigen::VectorXd error_along_fronts(const std::vector<Station>& stations, const KChanges& changes,
                                   const Eigen::VectorXd& span_lengths);

// For a caller that has two meshes: the error of `fine` at each station, as a fraction of that largest K. `ratio` is
// the fine mesh's coarseness over the coarse one's.
Eigen::VectorXd estimate_error(const std::vector<Station>& stations, const Eigen::Matrix3Xd& coarse,
                               const Eigen::Matrix3Xd& fine, double ratio);

// The flags of each station; `target` is the error that was asked for.
std::vector<unsigned> flag_stations(const std::vector<Station>& stations, const Material& material,
                                    const FrontValues& values, const Eigen::Matrix3Xd& opening_k,
                                    const Eigen::VectorXd& errors, double target);

}  // namespace crackfront
