#include "meshing/sheet/surface_crack.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace crackfront {
namespace {

constexpr int samples_per_span = 3;
constexpr int search_stride = 8;
constexpr double largest_turn = 0.6;  // of the normal within the reach of a front, in radians
// A kink of a few degrees that the cells on the front straddle moves K by up to this share of its angle.
constexpr double error_over_wobble = 0.3;
// A smooth turn counts as a wobble of this times its square, for the cells that cannot be bent all the way.
constexpr double wobble_of_turn = 0.1;

}  // namespace

SurfaceCrack::SurfaceCrack(const CrackPlane& plane, Sheet sheet, std::vector<SpaceCurve> fronts, double k_error,
                           const std::vector<double>& angles)
    : plane_(plane),
      sheet_(std::move(sheet)),
      fronts_(std::move(fronts)),
      size_(sheet_.facets().box().diagonal().norm()) {
  Eigen::Vector2d half_axes = Eigen::Vector2d::Constant(1e-6 * size_);
  for (const SpaceCurve& front : fronts_) {
    std::vector<Sample>& samples = samples_.emplace_back();
    const std::vector<double>& knots = front.knots();
    const int steps = std::max(samples_per_span, 32 / count(knots));
    for (int i = 0; i <= steps * (count(knots) - 1); ++i) {
      const int span = std::min(i / steps, count(knots) - 2);
      const double parameter = knots[span] + (knots[span + 1] - knots[span]) * (i - span * steps) / steps;
      samples.push_back({parameter, front.at(parameter).position});
      if (!angles.empty())
        samples.back().angle = angles[span] + (angles[span + 1] - angles[span]) * (i - span * steps) / steps;
      half_axes = half_axes.cwiseMax(plane.project(samples.back().position).cwiseAbs());
    }
  }
  measure_clearances();
  const double largest_wobble = std::clamp(0.6 * k_error / error_over_wobble, 0.005, 0.04);
  for (int front = 0; front < count(fronts_); ++front) {
    double angle = 0.6 * pi;
    for (Sample& sample : samples_[front]) {
      measure_reach(fronts_[front].at(sample.parameter), largest_wobble, sample);
      const Eigen::Vector2d scaled = plane.project(sample.position).cwiseQuotient(half_axes);
      if (angles.empty()) sample.angle = angle += std::remainder(std::atan2(scaled.y(), scaled.x()) - angle, 2 * pi);
    }
  }
}

double SurfaceCrack::shape_error() const {
  double wobble = 0;
  for (const std::vector<Sample>& samples : samples_) {
    for (const Sample& sample : samples) wobble = std::max(wobble, sample.wobble);
  }
  return error_over_wobble * wobble;
}

void SurfaceCrack::measure_clearances() {
  for (int front = 0; front < count(fronts_); ++front) {
    for (Sample& sample : samples_[front]) {
      const CurveFrame frame = fronts_[front].at(sample.parameter);
      double bend = std::max(frame.tangent_rate.norm(), 1 / size_);
      for (const std::vector<Sample>& others : samples_) {
        for (const Sample& other : others) {
          const Vector offset = other.position - sample.position;
          if (offset.norm() > 1e-6 * size_)
            bend = std::max(bend, 2 * offset.cross(frame.tangent).norm() / offset.squaredNorm());
        }
      }
      sample.clearance = 1 / bend;
    }
  }
}

// The reach ends where the surface behind has turned too far, or has a kink; and where any other part of it comes near.
void SurfaceCrack::measure_reach(const CurveFrame& frame, double largest_wobble, Sample& sample) const {
  const double twist = std::abs(frame.advance_rate.dot(frame.normal));
  const double limit = std::min(sample.clearance, largest_turn / std::max(twist, 1 / size_ / 10));
  std::vector<std::pair<double, double>> turns;  // by the distance behind
  Vector along = frame.advance;
  Vector position = frame.position;
  const auto is_crowded = [&](double distance) {
    const auto is_near = [&](const Vector& way) {
      return sheet_.comes_within(0.6 * distance, frame.position + distance * way);
    };
    return distance > 0.02 * limit && (is_near(frame.advance) || is_near(frame.normal) || is_near(-frame.normal));
  };
  sample.reach = 0;
  for (double distance = 2e-3 * limit; sample.reach < limit; distance = std::min(1.12 * distance, limit)) {
    position -= (distance - sample.reach) * along;
    const SheetPlace place = sheet_.place_of(position);
    position -= place.height * place.normal;
    along = frame.tangent.cross(place.normal).normalized();
    const double turn = std::atan2(-place.normal.dot(frame.advance), place.normal.dot(frame.normal));
    double wobble = turns.empty() ? 0 : wobble_of_turn * std::pow(turn - turns.front().second, 2);
    for (const auto& [behind, known] : turns) {
      const double first = turns.front().second;
      wobble = std::max(wobble, std::abs(known - first - (turn - first) * behind / distance));
    }
    if (!turns.empty() && (std::abs(turn) > largest_turn || wobble > largest_wobble)) break;
    if (turns.size() % 2 == 1 && is_crowded(distance)) break;
    turns.emplace_back(sample.reach = distance, turn);
    sample.wobble = std::max(sample.wobble, wobble);
  }
  const auto middle =
      std::find_if(turns.begin(), turns.end(), [&](const auto& known) { return known.first > 0.4 * sample.reach; });
  sample.bend = (middle->second - turns.front().second) / middle->first;
}

// Well within its clearance, a sample that is nearer than its neighbours is the nearest of all. So a search may start
// where the last one ended, and its answer does not hang on that.
std::pair<int, int> SurfaceCrack::nearest_sample(const Vector& position) const {
  const auto squared = [&](int front, int sample) {
    return (samples_[front][sample].position - position).squaredNorm();
  };
  const auto descend = [&](int front, int sample) {
    for (const int step : {-1, 1}) {
      while (sample + step >= 0 && sample + step < count(samples_[front]) &&
             squared(front, sample + step) < squared(front, sample))
        sample += step;
    }
    return sample;
  };
  thread_local std::pair<int, int> last;
  auto& [front, sample] = last;
  if (front < count(samples_) && sample < count(samples_[front])) {
    sample = descend(front, sample);
    const bool is_inner = sample > 0 && sample + 1 < count(samples_[front]);
    if (is_inner && squared(front, sample) < 0.5 * std::pow(samples_[front][sample].clearance, 2)) return last;
  }
  last = {0, 0};
  for (int other = 0; other < count(samples_); ++other) {
    const int end = count(samples_[other]) - 1;
    const auto coarse = [&](int at) { return squared(other, std::clamp(at, 0, end)); };
    for (int start = 0; start < end + search_stride; start += search_stride) {
      if (coarse(start) > coarse(start - search_stride) || coarse(start) > coarse(start + search_stride)) continue;
      const int found = descend(other, std::min(start, end));
      if (squared(other, found) < squared(front, sample)) last = {other, found};
    }
  }
  return last;
}

SurfaceCrack::Foot SurfaceCrack::foot_of(const Vector& position) const {
  const auto [front, index] = nearest_sample(position);
  const Sample& sample = samples_[front][index];
  Foot foot;
  foot.location = {front, fronts_[front].foot_near(sample.parameter, position)};
  foot.frame = fronts_[front].at(foot.location.parameter);
  const Vector offset = position - foot.frame.position;
  foot.psi = offset.dot(foot.frame.advance);
  foot.height = offset.dot(foot.frame.normal);
  foot.arc_gradient = foot.frame.tangent / std::max(1 - offset.dot(foot.frame.tangent_rate), 1e-3);
  // Round a corner or a hook, a point ahead of the nearest front can lie over the crack all the same.
  const double distance = std::hypot(foot.psi, foot.height);
  if (foot.psi > 0.3 * sample.reach && sheet_.comes_within(0.7 * distance, position)) foot.psi = -distance;
  return foot;
}

LevelSets SurfaceCrack::levels_of(const Foot& foot) {
  const CurveFrame& frame = foot.frame;
  return {foot.height, foot.psi, frame.normal,
          frame.advance + foot.height * frame.advance_rate.dot(frame.normal) * foot.arc_gradient,
          frame.advance_rate.dot(foot.arc_gradient)};
}

LevelSets SurfaceCrack::level_sets(const Vector& position) const {
  const Foot foot = foot_of(position);
  LevelSets levels = levels_of(foot);
  if (foot.psi < 0) {
    const SheetPlace place = sheet_.place_of(position);
    levels.phi = place.height;
    levels.normal = place.normal;
    return levels;
  }
  // The distance from an arc that runs on straight once it has turned far enough.
  const CurveFrame& frame = foot.frame;
  const double bend = sample_at(foot.location).bend;
  const double turn = std::clamp(std::atan2(bend * foot.psi, 1 + bend * foot.height), -largest_turn, largest_turn);
  const double sine = std::sin(turn);
  const double cosine = std::cos(turn);
  levels.phi = foot.psi * sine + foot.height * cosine - (bend == 0 ? 0 : 2 * std::pow(std::sin(turn / 2), 2) / bend);
  levels.normal = (sine * frame.advance + cosine * frame.normal +
                   frame.advance_rate.dot(frame.normal) * (sine * foot.height - cosine * foot.psi) * foot.arc_gradient)
                      .normalized();
  return levels;
}

LevelLanes SurfaceCrack::level_lanes(const Triple<Lanes>& positions) const {
  LevelLanes levels{};
  for (int lane = 0; lane < Lanes::size; ++lane) levels.set(lane, levels_of(foot_of(in_lane(positions, lane))));
  return levels;
}

SurfaceCrack::Advance SurfaceCrack::advance_at(const Vector& position) const {
  const Foot foot = foot_of(position);
  return {foot.frame.advance, foot.frame.advance_rate, foot.arc_gradient, levels_of(foot).advance};
}

SurfaceCrack::Sample SurfaceCrack::sample_at(FrontLocation location) const {
  const SpaceCurve& front = fronts_[location.curve];
  const std::vector<Sample>& samples = samples_[location.curve];
  const bool wraps = front.closed() && (location.parameter < 0 || location.parameter > front.length());
  const double parameter =
      location.parameter - (wraps ? front.length() * std::floor(location.parameter / front.length()) : 0);
  const auto after = std::partition_point(samples.begin() + 1, samples.end() - 1,
                                          [&](const Sample& sample) { return sample.parameter < parameter; });
  Sample sample = *(after - 1);
  const double share = std::clamp((parameter - sample.parameter) / (after->parameter - sample.parameter), 0.0, 1.0);
  for (double Sample::*member : {&Sample::reach, &Sample::bend, &Sample::angle})
    sample.*member += share * ((*after).*member - sample.*member);
  return sample;
}

FrontPoint SurfaceCrack::front_point(FrontLocation location) const {
  const CurveFrame frame = fronts_[location.curve].at(location.parameter);
  const Sample sample = sample_at(location);
  return {frame.position, frame.advance, frame.normal, frame.speed, sample.reach, sample.angle};
}

// An open front overhangs a little, as its ends may stop just short of the surface.
std::vector<FrontCurve> SurfaceCrack::curves(const Box& /*body*/) const {
  std::vector<FrontCurve> ranges;
  for (int index = 0; index < count(fronts_); ++index) {
    const SpaceCurve& front = fronts_[index];
    const auto overhang = [&](const Sample& end) {
      return front.closed() ? 0 : std::min(0.03 * front.length(), end.clearance / 2);
    };
    ranges.push_back(
        {-overhang(samples_[index].front()), front.length() + overhang(samples_[index].back()), front.closed()});
  }
  return ranges;
}

}  // namespace crackfront
