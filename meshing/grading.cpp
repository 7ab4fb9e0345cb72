#include "meshing/grading.h"

namespace crackfront {

std::vector<double> graded_measure(const std::vector<double>& arc_lengths, const std::vector<double>& sizes) {
  std::vector<double> measure{0};
  for (int i = 1; i < count(arc_lengths); ++i)
    measure.push_back(measure.back() + 2 * (arc_lengths[i] - arc_lengths[i - 1]) / (sizes[i] + sizes[i - 1]));
  return measure;
}

std::vector<double> equal_measure_breaks(const std::vector<double>& measure, const std::vector<double>& parameters,
                                         int pieces) {
  std::vector<double> breaks{parameters.front()};
  for (int piece = 1; piece < pieces; ++piece) {
    const double wanted = measure.back() * piece / pieces;
    const auto after = std::upper_bound(measure.begin(), measure.end(), wanted) - measure.begin();
    const double share = (wanted - measure[after - 1]) / (measure[after] - measure[after - 1]);
    breaks.push_back((1 - share) * parameters[after - 1] + share * parameters[after]);
  }
  breaks.push_back(parameters.back());
  return breaks;
}

Eigen::ArrayXd spline_knots(const std::vector<double>& breaks, int degree, bool closed) {
  const int spans = count(breaks) - 1;
  const double period = breaks.back() - breaks.front();
  Eigen::ArrayXd knots(spans + 1 + 2 * degree);
  for (int i = -degree; i <= spans + degree; ++i) {
    const int turns = i < 0 ? -1 : i / spans;
    knots[i + degree] = closed ? breaks[i - turns * spans] + turns * period : breaks[std::clamp(i, 0, spans)];
  }
  return knots;
}

}  // namespace crackfront
