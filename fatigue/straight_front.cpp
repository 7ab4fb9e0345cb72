#include "fatigue/straight_front.h"

#include <boost/math/constants/constants.hpp>

#include <cmath>

namespace crackfront {
namespace {

using boost::math::double_constants::pi;

}  // namespace

MembraneAndBending long_flaw_k(double depth, double thickness) {
  const double x = depth / thickness;
  const double root = std::sqrt(pi * depth);
  return {root * (1.12 + x * (-0.23 + x * (10.6 + x * (-21.7 + x * 30.4)))),
          root * (1.12 + x * (-1.39 + x * (7.32 + x * (-13.1 + x * 14))))};
}

double center_crack_k(double half_length, double width) {
  return std::sqrt(pi * half_length / std::cos(pi * half_length / width));
}

double compact_tension_k(double depth, double width, double thickness) {
  const double x = depth / width;
  return (2 + x) / std::pow(1 - x, 1.5) * (0.886 + x * (4.64 + x * (-13.32 + x * (14.72 - x * 5.6)))) /
         (thickness * std::sqrt(width));
}

}  // namespace crackfront
