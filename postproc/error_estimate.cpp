#include "postproc/error_estimate.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "postproc/tip_fields.h"

namespace crackfront {
namespace {

// Cubic cells leave about a tenth of what they remove. That varies from cell to cell, as do the errors of integration,
// and a spline averages less of it away the fewer cells its spans hold.
constexpr double steady_share = 0.11;
constexpr double varying_share = 0.15;
constexpr double shortest_span = 0.5;  // of the local size, as far as it counts
constexpr double layer_margin = 3;
constexpr double neighbourhood = 0.7;  // of the local size

}  // namespace

Eigen::VectorXd envelope(const std::vector<Station>& stations, const Eigen::VectorXd& change) {
  Eigen::VectorXd result(count(stations));
  for (int i = 0; i < count(stations); ++i) {
    const Station& here = stations[i];
    double nearby = 0;
    double squares = 0;
    int counted = 0;
    for (int j = 0; j < count(stations); ++j) {
      const Station& other = stations[j];
      if (other.crack != here.crack || (other.in_surface_layer && !here.in_surface_layer)) continue;
      if (std::abs(i - j) <= 1 ||
          (other.point.position - here.point.position).norm() <= neighbourhood * here.local_size)
        nearby = std::max(nearby, change[j]);
      squares += change[j] * change[j];
      ++counted;
    }
    result[i] = (here.in_surface_layer ? layer_margin : 1) * std::max(nearby, std::sqrt(squares / counted));
  }
  return result;
}

Eigen::VectorXd largest_k_on_crack(const std::vector<Station>& stations, const Eigen::Matrix3Xd& k) {
  std::vector<double> by_crack(stations.back().crack + 1, std::numeric_limits<double>::min());
  for (int i = 0; i < count(stations); ++i) {
    double& largest = by_crack[stations[i].crack];
    if (!stations[i].in_surface_layer) largest = std::max(largest, k.col(i).cwiseAbs().maxCoeff());
  }
  Eigen::VectorXd largest(count(stations));
  for (int i = 0; i < count(stations); ++i) largest[i] = by_crack[stations[i].crack];
  return largest;
}

Eigen::VectorXd error_along_fronts(const std::vector<Station>& stations, const KChanges& changes,
                                   const Eigen::VectorXd& span_lengths) {
  Eigen::VectorXd of_cells = changes.from_quadratic;
  for (int i = 0; i < count(stations); ++i)
    of_cells[i] *= steady_share + varying_share / std::max(span_lengths[i] / stations[i].local_size, shortest_span);
  // A spline's error goes as the fourth power of its spans, so it is about 0.35 of the change to spans 1.4 times as
  // long, or about that to spans as much shorter. The second is nil where both round to one number of spans.
  const auto with = [&](const Eigen::VectorXd& of_spline) { return envelope(stations, of_cells + of_spline); };
  return with(0.55 * changes.to_smoother).cwiseMin(with(changes.to_sharper).cwiseMax(with(0.2 * changes.to_smoother)));
}

// As if the error fell as the third power of the cell size, with a margin.
Eigen::VectorXd estimate_error(const std::vector<Station>& stations, const Eigen::Matrix3Xd& coarse,
                               const Eigen::Matrix3Xd& fine, double ratio) {
  const Eigen::VectorXd change = (fine - coarse).cwiseAbs().colwise().maxCoeff();
  return 1.25 / (std::pow(ratio, -3) - 1) *
         envelope(stations, change).cwiseQuotient(largest_k_on_crack(stations, fine));
}

std::vector<unsigned> flag_stations(const std::vector<Station>& stations, const Material& material,
                                    const FrontValues& values, const Eigen::Matrix3Xd& opening_k,
                                    const Eigen::VectorXd& errors, double target) {
  const Eigen::VectorXd largest = largest_k_on_crack(stations, values.k);
  std::vector<unsigned> flags(stations.size(), 0);
  for (int i = 0; i < count(stations); ++i) {
    const Vector k = values.k.col(i);
    if (k[0] < -std::max(errors[i], 1e-3) * largest[i]) flags[i] |= faces_overlap;
    if (stations[i].in_surface_layer) {
      flags[i] |= free_surface;
      continue;
    }
    if (errors[i] > target) flags[i] |= accuracy_not_met;
    // Each check is allowed its own method's error beside the estimate. J is quadratic in K, hence the factor of two.
    const double j_scale = 2 * energy_release_rate(material, largest[i] * Vector::UnitZ());
    if (std::abs(values.j[i] - energy_release_rate(material, k)) > (0.005 + 2 * errors[i]) * j_scale)
      flags[i] |= j_mismatch;
    if ((opening_k.col(i) - k).cwiseAbs().maxCoeff() > (0.05 + 5 * errors[i]) * largest[i])
      flags[i] |= opening_mismatch;
  }
  return flags;
}

}  // namespace crackfront
