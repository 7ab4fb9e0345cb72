#pragma once

#include <Eigen/Core>

namespace crackfront {

// Takes short waves out of values along a line, a row a point. With F = 1 / (1 + l^2 k^2) for the wavenumber k, the
// filter is F (2 - F), which changes smooth values at fourth order only, and keeps their integral. There is a length l
// for each point, and an edge from each to the next; a closed line has as many edges as points.
Eigen::MatrixXd without_short_waves(const Eigen::MatrixXd& values, const Eigen::VectorXd& widths,
                                    const Eigen::VectorXd& edges, const Eigen::VectorXd& lengths);

}  // namespace crackfront
