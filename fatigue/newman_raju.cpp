#include "fatigue/newman_raju.h"

#include <algorithm>
#include <boost/math/constants/constants.hpp>
#include <cmath>

namespace crackfront {
namespace {

using boost::math::double_constants::pi;

// The terms that surface and corner cracks share. `ratio` is a/c or c/a, whichever is at most one.
struct Ellipse {
  Ellipse(const PlateCrack& crack, double angle)
      : shallow(crack.depth <= crack.half_length),
        ratio(shallow ? crack.depth / crack.half_length : crack.half_length / crack.depth),
        x(crack.depth / crack.thickness),
        sine(std::abs(std::sin(angle))),
        cosine(std::abs(std::cos(angle))),
        embedded_k(std::sqrt(pi * crack.depth / (1 + 1.464 * std::pow(ratio, 1.65))) *
                   std::sqrt(shallow ? std::hypot(ratio * cosine, sine) : std::hypot(ratio * sine, cosine))) {}

  double depth_series(double m1, double m2, double m3) const { return m1 + m2 * x * x + m3 * std::pow(x, 4); }

  // H, the ratio of bending to membrane K.
  double bending_ratio(double g2_constant) const {
    const double p075 = std::pow(ratio, 0.75);
    const double p15 = std::pow(ratio, 1.5);
    const double at_surface = shallow ? 1 - 0.34 * x - 0.11 * ratio * x
                                      : 1 - (0.04 + 0.41 * ratio) * x + (0.55 - 1.93 * p075 + 1.38 * p15) * x * x;
    const double g1 = shallow ? -1.22 - 0.12 * ratio : -2.11 + 0.77 * ratio;
    const double g2 = g2_constant + (shallow ? -1.05 * p075 + 0.47 * p15 : -0.72 * p075 + 0.14 * p15);
    const double at_depth = 1 + g1 * x + g2 * x * x;
    return at_surface + (at_depth - at_surface) * std::pow(sine, 0.2 + ratio + 0.6 * x);
  }

  bool shallow;
  double ratio;
  double x;  // a/t
  double sine;
  double cosine;
  double embedded_k;  // sqrt(pi a / Q) times the angular function
};

}  // namespace

MembraneAndBending surface_crack_k(const PlateCrack& crack, double angle) {
  const Ellipse ellipse(crack, angle);
  const double r = ellipse.ratio;
  const double x = ellipse.x;
  const double series = ellipse.shallow ? ellipse.depth_series(1.13 - 0.09 * r, -0.54 + 0.89 / (0.2 + r),
                                                               0.5 - 1 / (0.65 + r) + 14 * std::pow(1 - r, 24))
                                        : ellipse.depth_series(std::sqrt(r) * (1 + 0.04 * r), 0.2 * std::pow(r, 4),
                                                               -0.11 * std::pow(r, 4));
  const double surface = 1 + (0.1 + 0.35 * (ellipse.shallow ? 1 : r) * x * x) * std::pow(1 - ellipse.sine, 2);
  const double finite_width = 1 / std::sqrt(std::cos(pi * crack.half_length / crack.width * std::sqrt(x)));
  const double membrane = ellipse.embedded_k * series * surface * finite_width;
  return {membrane, ellipse.bending_ratio(0.55) * membrane};
}

MembraneAndBending corner_crack_k(const PlateCrack& crack, double angle) {
  const Ellipse ellipse(crack, angle);
  const double r = ellipse.ratio;
  const double series = ellipse.shallow
                            ? ellipse.depth_series(1.08 - 0.03 * r, -0.44 + 1.06 / (0.3 + r),
                                                   -0.5 + 0.25 * r + 14.8 * std::pow(1 - r, 15))
                            : ellipse.depth_series(std::sqrt(r) * (1.08 - 0.03 * r), 0.375 * r * r, -0.25 * r * r);
  const double y = std::min(crack.depth, crack.half_length) / crack.thickness;
  const double surfaces = (1 + (0.08 + 0.4 * y * y) * std::pow(1 - ellipse.sine, 3)) *
                          (1 + (0.08 + 0.15 * y * y) * std::pow(1 - ellipse.cosine, 3));
  const double l = crack.half_length / crack.width * std::sqrt(ellipse.x);
  const double finite_width = 1 + l * (-0.2 + l * (9.4 + l * (-19.4 + l * 27.1)));
  const double membrane = ellipse.embedded_k * series * surfaces * finite_width;
  return {membrane, ellipse.bending_ratio(0.64) * membrane};
}

double embedded_crack_k(const PlateCrack& crack, double angle) {
  const Ellipse ellipse({crack.depth, crack.half_length, crack.thickness / 2, crack.width}, angle);
  const double r = crack.depth / crack.half_length;
  const double x = ellipse.x;
  const double power = r * std::sqrt(r);
  const double series = ellipse.depth_series(ellipse.shallow ? 1 : std::sqrt(ellipse.ratio), 0.05 / (0.11 + power),
                                             0.29 / (0.23 + power));
  const double along_front = 1 - std::pow(x, 4) * std::sqrt(2.6 - 2 * x) * ellipse.cosine / (1 + 4 * r);
  return ellipse.embedded_k * series * along_front /
         std::sqrt(std::cos(pi * crack.half_length / crack.width * std::sqrt(x)));
}

std::string surface_crack_limit_passed(const PlateCrack& crack) {
  constexpr double slack = 1 + 1e-9;
  if (crack.depth > 0.8 * slack * crack.thickness) return "a/t is above 0.8";
  if (crack.depth > 2 * slack * crack.half_length) return "a/c is above 2";
  if (4 * crack.half_length > slack * crack.width) return "the crack is longer than half the width";
  return {};
}

}  // namespace crackfront
