#include "meshing/spline_crack.h"

#include <algorithm>
#include <cmath>

#include "meshing/wide_vectors.h"

namespace crackfront {

namespace {

constexpr int cluster_size = 8;
constexpr int newton_steps = 3;

// The coefficients of a stretch of a curve that lies within one span.
std::array<PlanePoint, 4> cubic_between(const PlaneCurve& curve, double from, double to) {
  const CurvePoint start = curve.at(from);
  const CurvePoint end = curve.at(to);
  const PlanePoint chord = end.position - start.position;
  const PlanePoint first = (to - from) * start.derivative;
  const PlanePoint last = (to - from) * end.derivative;
  return {start.position, first, 3 * chord - 2 * first - last, first + last - 2 * chord};
}

struct CubicFeet {
  Lanes psi;
  std::array<Lanes, 2> advance;
  Lanes curvature;
  Lanes is_found;  // positive where Newton's method settled within the stretch
};

// The feet of the origin on four cubics: a row a power, a column an axis.
CRACKFRONT_WIDE CubicFeet feet_on_cubics(const std::array<std::array<Lanes, 2>, 4>& cubics) {
  using Pair = std::array<Lanes, 2>;
  const auto dot = [](const Pair& left, const Pair& right) { return left[0] * right[0] + left[1] * right[1]; };
  Pair offset;
  Pair derivative;
  Pair second;
  Lanes t = 0.5;
  Lanes step = 0;
  for (int steps = 0;; ++steps) {
    for (int axis = 0; axis < 2; ++axis) {
      offset[axis] = cubics[0][axis] + t * (cubics[1][axis] + t * (cubics[2][axis] + t * cubics[3][axis]));
      derivative[axis] = cubics[1][axis] + t * (2 * cubics[2][axis] + 3 * t * cubics[3][axis]);
      second[axis] = 2 * cubics[2][axis] + 6 * t * cubics[3][axis];
    }
    if (steps == newton_steps) break;
    step = dot(offset, derivative) / (dot(derivative, derivative) + dot(offset, second));
    t -= step;
  }
  const Lanes over_speed = 1 / square_root(dot(derivative, derivative));
  const Pair advance{over_speed * derivative[1], -over_speed * derivative[0]};
  const Lanes psi = -dot(offset, advance);
  const Lanes bend = -dot(advance, second) * over_speed * over_speed;
  const Lanes is_within = if_positive(1e-3 - magnitude_of(step), 0.501 - magnitude_of(t - 0.5), 0);
  return {psi, advance, bend / larger_of(1 + bend * psi, 1e-9), if_positive(1 + bend * psi, is_within, 0)};
}

}  // namespace

SplineCrack::SplineCrack(const CrackPlane& plane, const BodySection& section, PlaneCurves fronts)
    : PlanarCrack(plane),
      fronts_(std::move(fronts)),
      patches_(cracked_patches(section, fronts_)),
      misleading_psi_(infinity) {
  for (const PlaneCurve& front : fronts_) {
    Samples& samples = samples_.emplace_back();
    samples.parameters = front.parameters(4);
    samples.points = front.points(samples.parameters);
    for (int i = 0; i < count(samples.points); ++i) {
      if (i % cluster_size == 0) samples.boxes.emplace_back();
      samples.boxes.back().extend(samples.points[i]);
      if (i > 0) samples.cubics.push_back(cubic_between(front, samples.parameters[i - 1], samples.parameters[i]));
    }
  }
  for (const CrackedPatch& patch : patches_)
    half_axes_ = half_axes_.cwiseMax(patch.box.min().cwiseAbs()).cwiseMax(patch.box.max().cwiseAbs());
  measure_samples();

  // A cracked point can lie ahead of its nearest front only if a mouth between them does too, as round a corner.
  for (const CrackedPatch& patch : patches_) {
    const double margin = 2e-3 * patch.box.sizes().minCoeff();
    for (const Polyline& mouth : patch.mouths) {
      for (int i = 0; i < 32; ++i) {
        if (level_sets(plane.position(mouth.front() + (i + 0.5) / 32 * (mouth.back() - mouth.front()))).psi > margin)
          misleading_psi_ = margin;
      }
    }
  }
}

// The reach is the radius of the largest disc that touches the front here, on either side, and holds no other point.
void SplineCrack::measure_samples() {
  for (int front = 0; front < count(fronts_); ++front) {
    Samples& own = samples_[front];
    const PlaneCurve& curve = fronts_[front];
    const int last = count(own.parameters) - 1;
    for (int i = 0; i <= last; ++i) {
      const double parameter = own.parameters[i];
      const CurvePoint point = curve.at(parameter);
      const PlanePoint advance = point.advance();
      double bend = std::max(std::abs(point.curvature()), 1e-6 / half_axes_.norm());
      // K follows a ripple long before its curvature shows: one of height h and wavenumber k changes K by h k / 2.
      const double nearby = (own.parameters[std::min(i + 1, last)] - own.parameters[std::max(i - 1, 0)]) / 2;
      const auto curvature_at = [&](double offset) {
        return curve
            .at(curve.closed() ? parameter + offset : std::clamp(parameter + offset, curve.first(), curve.last()))
            .curvature();
      };
      bend = std::max(bend, std::sqrt(std::abs(curvature_at(nearby) - curvature_at(-nearby)) / nearby));
      for (const Samples& others : samples_) {
        for (const PlanePoint& other : others.points) {
          const PlanePoint offset = other - point.position;
          if (offset.norm() > 1e-6 * half_axes_.norm())
            bend = std::max(bend, 2 * std::abs(offset.dot(advance)) / offset.squaredNorm());
        }
      }
      own.reaches.push_back(1 / bend);
      own.angles.push_back(angle_of(point.position, own.angles.empty() ? 0.6 * pi : own.angles.back()));
    }
  }
}

// The parametric angle of the ellipse about the centre that reaches as far as the crack does.
double SplineCrack::angle_of(const PlanePoint& point, double near) const {
  return near + std::remainder(std::atan2(point.y() * half_axes_.x(), point.x() * half_axes_.y()) - near, 2 * pi);
}

// Newton's method on the slope of the distance, kept between the sample's neighbours by bisection.
double SplineCrack::foot_between(int front, int sample, const PlanePoint& point) const {
  const PlaneCurve& curve = fronts_[front];
  const std::vector<double>& parameters = samples_[front].parameters;
  const int last = count(parameters) - 1;
  const double period = curve.last() - curve.first();
  double low = sample > 0 ? parameters[sample - 1] : parameters[last - 1] - period;
  double high = sample < last ? parameters[sample + 1] : parameters[1] + period;
  double parameter = parameters[sample];
  if (!curve.closed() && (sample == 0 || sample == last)) {
    const CurveNode& end = sample == 0 ? curve.nodes().front() : curve.nodes().back();
    const double beyond = (point - end.position).dot(end.derivative) / end.derivative.squaredNorm();
    if (sample == 0 ? beyond <= 0 : beyond >= 0) return parameter + beyond;
    (sample == 0 ? low : high) = parameter;
  }
  // The first guess is the foot on the chord through the sample's neighbours.
  const Polyline& points = samples_[front].points;
  if (sample > 0 && sample < last) {
    const PlanePoint chord = points[sample + 1] - points[sample - 1];
    parameter =
        std::clamp(parameter + (point - points[sample]).dot(chord) / chord.squaredNorm() * (high - low), low, high);
  }
  const double tolerance = 1e-3 * (high - low);  // the last step squares it
  for (int step = 0; step < 50; ++step) {
    const CurvePoint here = curve.at(parameter);
    const double slope = (here.position - point).dot(here.derivative);
    const double bend = here.derivative.squaredNorm() + (here.position - point).dot(here.second_derivative);
    (slope > 0 ? high : low) = parameter;
    const double newton = parameter - slope / bend;
    const double next = bend > 0 && newton >= low && newton <= high ? newton : (low + high) / 2;
    if (std::abs(next - parameter) < tolerance) return next;
    parameter = next;
  }
  return parameter;
}

// From one sample on to the nearer of its neighbours, until neither is.
int SplineCrack::descend(int front, int sample, const PlanePoint& point) const {
  const Polyline& points = samples_[front].points;
  double least = (points[sample] - point).squaredNorm();
  for (const int step : {1, -1}) {
    for (int next = sample + step; next >= 0 && next < count(points); next += step) {
      const double squared = (points[next] - point).squaredNorm();
      if (squared >= least) break;
      std::tie(least, sample) = std::pair{squared, next};
    }
  }
  return sample;
}

// Searches come in runs of nearby points. Well within its reach, a sample that is nearer than its neighbours is the
// nearest of all, so the answer does not hang on where the last search ended.
std::pair<int, int> SplineCrack::find_sample(const PlanePoint& point) const {
  thread_local std::pair<int, int> last;
  auto& [front, sample] = last;
  bool is_found = false;
  if (front < count(samples_) && sample < count(samples_[front].points)) {
    const Samples& samples = samples_[front];
    sample = descend(front, sample, point);
    is_found = sample > 0 && sample + 1 < count(samples.points) &&
               (samples.points[sample] - point).squaredNorm() < 0.25 * std::pow(samples.reaches[sample], 2);
  }
  if (!is_found) last = nearest_sample(point);
  return last;
}

FrontLocation SplineCrack::nearest_in_plane(const PlanePoint& point) const {
  const auto [front, sample] = find_sample(point);
  return {front, foot_between(front, sample, point)};
}

std::pair<int, int> SplineCrack::nearest_sample(const PlanePoint& point) const {
  double least = infinity;
  std::pair<int, int> best{0, 0};
  const auto consider = [&](int front, int sample) {
    const double squared = (samples_[front].points[sample] - point).squaredNorm();
    if (squared < least) std::tie(least, best) = std::pair{squared, std::pair{front, sample}};
  };
  for (int front = 0; front < count(samples_); ++front) {
    for (int sample = 0; sample < count(samples_[front].points); sample += cluster_size) consider(front, sample);
  }
  for (int front = 0; front < count(samples_); ++front) {
    const Samples& samples = samples_[front];
    for (int cluster = 0; cluster < count(samples.boxes); ++cluster) {
      if (samples.boxes[cluster].squaredExteriorDistance(point) >= least) continue;
      const int end = std::min((cluster + 1) * cluster_size, count(samples.points));
      for (int sample = cluster * cluster_size + 1; sample < end; ++sample) consider(front, sample);
    }
  }
  return best;
}

LevelSets SplineCrack::level_sets(const Vector& position) const {
  const PlanePoint point = project(position);
  const FrontLocation location = nearest_in_plane(point);
  const CurvePoint foot = fronts_[location.curve].at(location.parameter);
  const double over_speed = 1 / foot.derivative.norm();
  const PlanePoint advance = over_speed * turned_right(foot.derivative);
  const double psi = (point - foot.position).dot(advance);
  const double bend = -advance.dot(foot.second_derivative) * over_speed * over_speed;
  const bool is_misled =
      psi > misleading_psi_ &&
      std::any_of(patches_.begin(), patches_.end(), [&](const CrackedPatch& patch) { return patch.contains(point); });
  const double side = is_misled ? -1 : 1;
  return {surface_distance(position), side * psi, normal(), side * direction(advance),
          side * bend / std::max(1 + bend * psi, 1e-9)};
}

const std::array<PlanePoint, 4>& SplineCrack::cubic_at_foot(const PlanePoint& point) const {
  const auto [front, sample] = find_sample(point);
  const std::vector<std::array<PlanePoint, 4>>& cubics = samples_[front].cubics;
  if (sample == count(cubics)) return cubics.back();
  const bool is_after = (point - cubics[sample][0]).dot(cubics[sample][1]) >= 0;
  return cubics[is_after || sample == 0 ? sample : sample - 1];
}

// Any point that is at all unusual is left to the search for one.
LevelLanes SplineCrack::level_lanes(const Triple<Lanes>& positions) const {
  const PlaneLanes points = project_lanes(positions);
  std::array<PlaneLanes, 4> cubics{};
  for (int lane = 0; lane < Lanes::size; ++lane) {
    const std::array<PlanePoint, 4>& cubic = cubic_at_foot({points[0].at[lane], points[1].at[lane]});
    for (int power = 0; power < 4; ++power) {
      for (int axis = 0; axis < 2; ++axis) cubics[power][axis].at[lane] = cubic[power][axis];
    }
  }
  for (int axis = 0; axis < 2; ++axis) cubics[0][axis] -= points[axis];
  const CubicFeet feet = feet_on_cubics(cubics);
  LevelLanes levels = in_space(feet.psi, feet.advance, feet.curvature);
  for (int lane = 0; lane < Lanes::size; ++lane) {
    if (!(feet.is_found.at[lane] > 0 && feet.psi.at[lane] <= misleading_psi_))
      levels.set(lane, level_sets(in_lane(positions, lane)));
  }
  return levels;
}

FrontPoint SplineCrack::front_point(FrontLocation location) const {
  const PlaneCurve& curve = fronts_[location.curve];
  const Samples& samples = samples_[location.curve];
  const double period = curve.last() - curve.first();
  const bool wraps = curve.closed() && (location.parameter < curve.first() || location.parameter > curve.last());
  const double parameter =
      location.parameter - (wraps ? period * std::floor((location.parameter - curve.first()) / period) : 0);
  const auto after = std::upper_bound(samples.parameters.begin() + 1, samples.parameters.end() - 1, parameter) -
                     samples.parameters.begin();
  const double share = std::clamp(
      (parameter - samples.parameters[after - 1]) / (samples.parameters[after] - samples.parameters[after - 1]), 0.0,
      1.0);
  const CurvePoint point = curve.at(parameter);
  return {origin() + direction(point.position),
          direction(point.advance()),
          normal(),
          point.derivative.norm(),
          1 / ((1 - share) / samples.reaches[after - 1] + share / samples.reaches[after]),
          angle_of(point.position, samples.angles[after])};
}

// An open front overhangs a little, as its ends lie on a polygon that only follows a curved surface.
std::vector<FrontCurve> SplineCrack::curves(const Box& /*body*/) const {
  std::vector<FrontCurve> ranges;
  for (int front = 0; front < count(fronts_); ++front) {
    const PlaneCurve& curve = fronts_[front];
    const auto overhang = [&](double reach) {
      return curve.closed() ? 0 : std::min(0.02 * (curve.last() - curve.first()), reach / 2);
    };
    ranges.push_back({curve.first() - overhang(samples_[front].reaches.front()),
                      curve.last() + overhang(samples_[front].reaches.back()), curve.closed()});
  }
  return ranges;
}

}  // namespace crackfront
