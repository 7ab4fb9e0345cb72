#include "fatigue/load_sharing.h"

#include <boost/math/quadrature/gauss.hpp>

#include <numeric>

namespace crackfront {

// Each of the two tips releases K^2 / E, with K = stress sqrt(a) Y. The paper's eq. 3 counts one tip.
double compliance(const Strip& strip) {
  const auto released = [&](double half_length) {
    const double x = 2 * half_length / strip.width;
    const double y = 1.77 * (1 - 0.1 * x + x * x);
    return half_length * y * y;
  };
  const double added_length =
      4 / strip.width * boost::math::quadrature::gauss<double, 7>::integrate(released, 0.0, strip.crack_half_length);
  return (strip.length + added_length) / (strip.youngs_modulus * strip.width * strip.thickness);
}

std::vector<double> load_shares(const std::vector<Strip>& strips) {
  std::vector<double> shares;
  shares.reserve(strips.size());
  for (const Strip& strip : strips) shares.push_back(strip.length / compliance(strip));
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= total;
  return shares;
}

}  // namespace crackfront
