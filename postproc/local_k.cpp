#include "postproc/local_k.h"

#include <algorithm>
#include <cmath>

#include "solver/load_sampling.h"

namespace crackfront {
namespace {

// These three are in local sizes.
constexpr double band_width = 0.8;
constexpr double band_range = 6;
constexpr double probe_step = 0.05;

constexpr double least_roughness = 2e-3;  // a fourth difference, over the peak; a wave 1.5 local sizes long has that

}  // namespace

// Along a tangent, a cubic has no fourth difference however the front curves.
bool varies_sharply(const PlacedCrack& crack, int index, const LoadCase& load_case) {
  if (load_case.crack_face_loads.empty()) return false;
  constexpr std::array<double, 5> factors{1, -4, 6, -4, 1};
  double peak = 0;
  double roughness = 0;
  for (const FrontSegment& segment : crack.segments) {
    for (const FrontSample& sample : segment.samples) {
      const double to_end = std::min(sample.arc_length, segment.samples.back().arc_length - sample.arc_length);
      const double step = std::min(probe_step * sample.local_size, segment.closed() ? infinity : to_end / 2.5);
      const FrontPoint point = crack.shape->front_point({segment.curve, sample.parameter});
      for (const double depth : {0.02, 0.1, 0.3, 0.6}) {
        Vector difference = Vector::Zero();
        for (int i = 0; i < count(factors); ++i) {
          const Vector position =
              point.position - depth * sample.local_size * point.advance + (i - 2) * step * sample.tangent;
          const Vector traction = traction_or_nan(load_case, index, position, point.normal);
          peak = std::fmax(peak, traction.norm());
          difference += factors[i] * traction;
        }
        roughness = std::fmax(roughness, difference.norm());
      }
    }
  }
  return roughness > least_roughness * peak;
}

// The depths are the width times t^2, at even steps of t.
LocalK::LocalK(const PlacedCrack& crack, int index, const LoadCase& load_case) : crack_(&crack) {
  for (const FrontSegment& segment : crack.segments) {
    Band& band = bands_.emplace_back();
    for (int i = 1; i < count(segment.samples); ++i) {
      const FrontSample& first = segment.samples[i - 1];
      const FrontSample& last = segment.samples[i];
      const double length = (last.arc_length - first.arc_length) / parts;
      Strip& wide = band.wide.emplace_back(
          Strip{first.arc_length, last.arc_length, band_width * (first.local_size + last.local_size) / 2});
      for (int part = 0; part < parts; ++part) {
        Strip& narrow =
            band.narrow.emplace_back(Strip{wide.from + part * length, wide.from + (part + 1) * length, wide.width});
        const FrontPoint point = crack.shape->front_point(
            {segment.curve, first.parameter + (part + 0.5) / parts * (last.parameter - first.parameter)});
        const Tensor modes = (Tensor() << point.normal, point.advance, point.advance.cross(point.normal)).finished();
        Vector stress = Vector::Zero();  // beside an oblique end the band can leave the body, and the load be undefined
        for (int k = 0; k < depths; ++k) {
          const Vector position = point.position - wide.width * std::pow((k + 0.5) / depths, 2) * point.advance;
          const Vector traction = traction_or_nan(load_case, index, position, point.normal);
          if (traction.allFinite()) stress = modes.transpose() * traction;
          narrow.stresses.col(k) = stress;
        }
        wide.stresses += narrow.stresses / parts;
      }
    }
  }
}

// Along the front the weight function integrates to an arc tangent. It fades toward the band's far edge as 1 - t^4.
Eigen::Vector4d LocalK::sums_over(const Band& band, double arc_length, double range) {
  Eigen::Vector4d sums = Eigen::Vector4d::Zero();
  const auto add = [&](const Strip& strip) {
    const double from = strip.from - arc_length;
    const double to = strip.to - arc_length;
    const double scale = 2 * std::sqrt(2 * strip.width / (pi * pi * pi)) / depths;
    for (int k = 0; k < depths; ++k) {
      const double squared = (k + 0.5) * (k + 0.5) / (depths * depths);
      const double depth = strip.width * squared;
      const double weight =
          scale * (1 - squared * squared) * std::atan2((to - from) * depth, depth * depth + from * to);
      sums.head<3>() += weight * strip.stresses.col(k);
      sums[3] += weight;
    }
  };
  auto strip = std::partition_point(band.wide.begin(), band.wide.end(),
                                    [&](const Strip& other) { return other.to < arc_length - range; });
  for (; strip != band.wide.end() && strip->from < arc_length + range; ++strip) {
    if (std::abs((strip->from + strip->to) / 2 - arc_length) > 3 * (strip->to - strip->from)) {
      add(*strip);
    } else {
      std::for_each_n(band.narrow.begin() + parts * (strip - band.wide.begin()), parts, add);
    }
  }
  return sums;
}

// A closed band repeats itself, and an open one is reflected at its ends. K3 is odd about a mirror.
const LocalK::Value& LocalK::at(int segment, double parameter) const {
  const auto [entry, is_new] = known_.try_emplace({segment, parameter});
  if (!is_new) return entry->second;
  const FrontSegment& own = crack_->segments[segment];
  const FrontSample here = own.sample_at(parameter);
  const double length = own.samples.back().arc_length;
  const double range = band_range * here.local_size;
  Eigen::Vector4d sums = sums_over(bands_[segment], here.arc_length, range);
  for (int end = 0; end < 2; ++end) {
    const double image = own.closed() ? here.arc_length + (1 - 2 * end) * length : 2 * end * length - here.arc_length;
    Eigen::Vector4d beyond = sums_over(bands_[segment], image, range);
    if (own.ends[end] == FrontEnd::mirror) beyond[2] = -beyond[2];
    sums += beyond;
  }
  return entry->second = {sums.head<3>() / sums[3], sums[3]};
}

Vector LocalK::stress_between_samples(int segment, double parameter) const {
  const std::vector<FrontSample>& samples = crack_->segments[segment].samples;
  const auto after = std::partition_point(samples.begin() + 1, samples.end() - 1,
                                          [&](const FrontSample& sample) { return sample.parameter < parameter; });
  const double before = (after - 1)->parameter;
  const double share = (parameter - before) / (after->parameter - before);
  return (1 - share) * at(segment, before).stress + share * at(segment, after->parameter).stress;
}

}  // namespace crackfront
