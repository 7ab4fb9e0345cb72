#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "fatigue/test_records.h"

namespace crackfront {

// Least squares of log rate on log range.
struct ParisFit {
  ParisLaw mean;
  double log_deviation = 0;   // of log10 C among the points
  double exponent_error = 0;  // its standard error; zero if it was fixed
  long points = 0;

  double upper_coefficient() const { return mean.coefficient * std::pow(10, 2 * log_deviation); }  // mean + 2 SD
};

// Of the valid points. Empty if they are too few, or all at one range, to give a scatter.
std::optional<ParisFit> fit_paris(const std::vector<RatePoint>& points, std::optional<double> exponent);

constexpr double threshold_rate = 1e-7;  // mm/cycle

// By ASTM E647: the range at that rate, on the line of log range on log rate through five or more valid points in the
// decade above it. Empty without such points.
std::optional<double> fit_threshold(const std::vector<RatePoint>& points);

}  // namespace crackfront
