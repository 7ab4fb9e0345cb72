#include "fatigue/k_source.h"

#include <algorithm>
#include <cmath>

// Boost 1.74's header calls isnan unqualified.
using std::isnan;
#include <boost/math/interpolators/pchip.hpp>

namespace crackfront {
namespace {

std::vector<double> logarithms(std::vector<double> values) {
  for (double& value : values) value = std::log(value);
  return values;
}

// The slope at point 0 of the parabola through three points, limited so that the cubic does not overshoot.
double end_slope(double x0, double x1, double x2, double y0, double y1, double y2) {
  const double first = (y1 - y0) / (x1 - x0);
  const double slope = first - ((y2 - y1) / (x2 - x1) - first) * (x1 - x0) / (x2 - x0);
  return std::clamp(slope, std::min(0.0, 3 * first), std::max(0.0, 3 * first));
}

}  // namespace

KSource tabulated_k(const std::vector<double>& sizes, const std::vector<double>& k, Interpolation interpolation) {
  const std::vector<double> x = logarithms(sizes);
  const std::vector<double> y = logarithms(k);
  const std::size_t last = x.size() - 1;
  if (interpolation == Interpolation::cubic && x.size() >= 4) {
    const boost::math::interpolators::pchip<std::vector<double>> cubic(
        std::vector<double>(x), std::vector<double>(y), end_slope(x[0], x[1], x[2], y[0], y[1], y[2]),
        end_slope(x[last], x[last - 1], x[last - 2], y[last], y[last - 1], y[last - 2]));
    return [cubic, low = x.front(), high = x.back()](double size) {
      return std::exp(cubic(std::clamp(std::log(size), low, high)));
    };
  }
  if (interpolation == Interpolation::cubic && x.size() == 3) {
    const double slope = (y[1] - y[0]) / (x[1] - x[0]);
    const double bend = ((y[2] - y[1]) / (x[2] - x[1]) - slope) / (x[2] - x[0]);
    return [x, y, slope, bend](double size) {
      return std::exp(y[0] + (std::log(size) - x[0]) * (slope + bend * (std::log(size) - x[1])));
    };
  }
  return [x, y](double size) {
    const auto i = std::upper_bound(x.begin() + 1, x.end() - 1, std::log(size)) - x.begin();
    return std::exp(y[i - 1] + (y[i] - y[i - 1]) * (std::log(size) - x[i - 1]) / (x[i] - x[i - 1]));
  };
}

}  // namespace crackfront
