#include "fatigue/test_records.h"

#include <Eigen/QR>

#include <cmath>

#include <boost/math/tools/roots.hpp>
#include "fatigue/straight_front.h"

namespace crackfront {
namespace {

std::string find_flaw(const Specimen& specimen, const RatePoint& point) {
  const double largest = 1 / (1 - specimen.ratio);  // over the range
  const double yield = specimen.yield_strength.value_or(unbounded);
  if (specimen.kind == Specimen::Kind::compact_tension) {
    if (point.size < 0.2 * specimen.width) return "a/W is below 0.2";
    if (specimen.width - point.size < 4 / std::acos(-1.0) * std::pow(largest * point.k_range / yield, 2))
      return "the ligament is not mostly elastic";
  } else {
    if (2 * point.size >= 0.95 * specimen.width) return "2a/W is 0.95 or more";
    if (specimen.width - 2 * point.size < 1.25 * largest * specimen.force_range / (specimen.thickness * yield))
      return "the ligament is not mostly elastic";
  }
  return point.rate > 0 ? "" : "the crack did not grow";
}

// E B v / P after Eftis and Liebowitz, with angle = pi a / W. The gauge also spans the stretch of the plate itself.
double center_crack_compliance(const Specimen& specimen, double angle) {
  const double pi = std::acos(-1.0);
  const double reach = pi * specimen.gauge_length / (2 * specimen.width);
  const double nu = specimen.poissons_ratio;
  return 2 / pi * std::sqrt(angle / std::sin(angle)) *
         (2 * std::acosh(std::cosh(reach) / std::cos(angle)) +
          reach * (nu - (1 + nu) * std::sinh(reach) / std::hypot(std::sinh(reach), std::sin(angle))));
}

RatePoint by_parabola(const double* cycles, const double* sizes) {
  const double middle = (cycles[0] + cycles[6]) / 2;
  const double reach = (cycles[6] - cycles[0]) / 2;
  const Eigen::Array<double, 7, 1> times = (Eigen::Map<const Eigen::Array<double, 7, 1>>(cycles) - middle) / reach;
  Eigen::Matrix<double, 7, 3> powers;
  powers << Eigen::Matrix<double, 7, 1>::Ones(), times.matrix(), times.square().matrix();
  const Eigen::Vector3d fit = powers.householderQr().solve(Eigen::Map<const Eigen::Matrix<double, 7, 1>>(sizes));
  return {powers.row(3).dot(fit), cycles[3], 0, (fit[1] + 2 * fit[2] * times[3]) / reach};
}

}  // namespace

double Specimen::k_range(double size) const {
  return force_range * (kind == Kind::compact_tension ? compact_tension_k(size, width, thickness)
                                                      : center_crack_k(size, width) / (width * thickness));
}

double size_from_compliance(const Specimen& specimen, Gauge gauge, double youngs_modulus, double compliance) {
  const double normalised = youngs_modulus * specimen.thickness * compliance;
  if (specimen.kind == Specimen::Kind::center_cracked) {
    const auto excess = [&](double angle) { return center_crack_compliance(specimen, angle) - normalised; };
    const double right_angle = std::acos(0.0);
    if (excess(1e-9) * excess(right_angle - 1e-9) >= 0) return excess(1e-9) < 0 ? specimen.width : 0;
    return specimen.width / 2 *
           boost::math::tools::bisect(excess, 1e-9, right_angle - 1e-9, boost::math::tools::eps_tolerance<double>(45))
               .first /
           right_angle;
  }
  const double u = 1 / (std::sqrt(normalised) + 1);
  return specimen.width * (gauge == Gauge::front_face
                               ? 1.0010 + u * (-4.6695 + u * (18.460 + u * (-236.82 + u * (1214.9 - u * 2143.6))))
                               : 1.0002 + u * (-4.0632 + u * (11.242 + u * (-106.04 + u * (464.33 - u * 650.68)))));
}

std::vector<RatePoint> reduce_record(const Specimen& specimen, Reduction method, const std::vector<double>& cycles,
                                     const std::vector<double>& sizes) {
  std::vector<RatePoint> points;
  for (std::size_t i = 0; i + (method == Reduction::secant ? 1 : 6) < sizes.size(); ++i) {
    RatePoint point = method == Reduction::secant
                          ? RatePoint{(sizes[i] + sizes[i + 1]) / 2, (cycles[i] + cycles[i + 1]) / 2, 0,
                                      (sizes[i + 1] - sizes[i]) / (cycles[i + 1] - cycles[i])}
                          : by_parabola(&cycles[i], &sizes[i]);
    point.k_range = specimen.k_range(point.size);
    point.flaw = find_flaw(specimen, point);
    points.push_back(point);
  }
  return points;
}

}  // namespace crackfront
