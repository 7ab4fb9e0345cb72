#include "growth/surface/rim_shaping.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "meshing/containers.h"
#include "meshing/grading.h"

namespace crackfront {
namespace {

constexpr double least_incidence = 0.45;  // the sine of the angle at which a front meets the surface
constexpr double turn_per_edge = 0.16;    // radians
// In thin ligaments:
constexpr double shortest_edge = 0.3;
constexpr double narrowest_bay = 1.2;  // this and the next are radii
constexpr double narrowest_cape = 0.4;

class RimSpacer {
 public:
  RimSpacer(GrownFront& front, const RimScales& scales) : rim_(front.rim), closed_(front.closed), scales_(scales) {}

  // A point is dropped only where the strip behind it is wide enough for that, or it has become very close.
  void drop_points() {
    std::vector<double> wanted = wanted_lengths();
    for (int i = closed_ ? 0 : 1; i < edges() && count(rim_) > 6; ++i) {
      const double before = edge(i - 1).norm();
      const double after = edge(i).norm();
      const bool is_crowded = before + after < 1.3 * wanted[i] && rim_[i].past.advance > 0.1 * (before + after);
      if (!is_crowded && std::min(before, after) > 0.25 * std::min(wanted[i], std::max(before, after))) continue;
      rim_.erase(rim_.begin() + i);
      wanted.erase(wanted.begin() + i);
    }
  }

  // On the curve where that is smooth, and on the chord beside a corner.
  void add_points() {
    const std::vector<double> wanted = wanted_lengths();
    const SpaceCurve curve(transformed(rim_,
                                       [](const RimPoint& point) {
                                         return OrientedPoint{point.position, point.normal};
                                       }),
                           closed_);
    std::vector<RimPoint> denser;
    for (int i = 0; i < count(rim_); ++i) {
      denser.push_back(rim_[i]);
      if (i == edges() || edge(i).norm() < 1.5 * std::min(wanted[i], wanted[wrapped(i + 1)])) continue;
      RimPoint next = at(i + 1);
      if (i + 1 == count(rim_)) next.origin = std::max(next.origin, rim_[i].origin);
      RimPoint& middle = denser.emplace_back(blend(rim_[i], next, 0.5));
      if (std::max({std::abs(turn(i - 1)), std::abs(turn(i)), std::abs(turn(i + 1)), std::abs(turn(i + 2))}) < 0.45)
        middle.position = curve.at((curve.knots()[i] + curve.knots()[i + 1]) / 2).position;
    }
    rim_ = std::move(denser);
  }

  void round_corners() {
    for (int round = 0; round < 100; ++round) {
      const std::vector<int> sharp = filtered(consecutive(0, count(rim_)), [&](int i) {
        return radius(i) < scales_.thin_ligament * (turn(i) < 0 ? narrowest_bay : narrowest_cape);
      });
      if (sharp.empty()) return;
      for (const int i : sharp) {
        const RimPoint between =
            blend(at(i - 1), at(i + 1), edge(i - 1).norm() / (edge(i - 1).norm() + edge(i).norm()));
        rim_[i].position += 0.3 * (between.position - rim_[i].position);
        rim_[i].chart += 0.3 * (between.chart - rim_[i].chart);
      }
    }
  }

 private:
  int edges() const { return count(rim_) - (closed_ ? 0 : 1); }
  int wrapped(int i) const { return (i + count(rim_)) % count(rim_); }
  const RimPoint& at(int i) const { return rim_[wrapped(i)]; }
  Vector edge(int i) const { return at(i + 1).position - at(i).position; }

  // Positive where the crack is convex.
  double turn(int i) const {
    if (!closed_ && (i <= 0 || i >= edges())) return 0;
    const Vector axis = edge(i - 1).cross(edge(i));
    return std::copysign(std::atan2(axis.norm(), edge(i - 1).dot(edge(i))), axis.dot(at(i).normal));
  }
  double radius(int i) const { return (edge(i - 1).norm() + edge(i).norm()) / 2 / std::abs(turn(i)); }

  std::vector<double> wanted_lengths() const {
    std::vector<double> lengths = transformed(consecutive(0, count(rim_)), [&](int i) {
      return std::min(std::max(turn_per_edge * radius(i), shortest_edge * scales_.thin_ligament), scales_.scale / 7);
    });
    grade_sizes(
        edges(), closed_, [&](int i) -> double& { return lengths[wrapped(i)]; },
        [&](int i) { return 0.3 * edge(i).norm(); });
    return lengths;
  }

  std::vector<RimPoint>& rim_;
  bool closed_;
  RimScales scales_;
};

}  // namespace

void remove_curls(std::vector<RimPoint>& rim, const std::vector<Vector>& tangents) {
  for (int i = 0; i + 1 < count(rim) && rim.size() > 3;) {
    const Vector& before = tangents[std::lround(rim[i].origin + count(tangents)) % count(tangents)];
    const Vector edge = rim[i + 1].position - rim[i].position;
    if (edge.dot(before) > 0.1 * edge.norm()) {
      ++i;
      continue;
    }
    rim[i] = blend(rim[i], rim[i + 1], 0.5);
    rim.erase(rim.begin() + i + 1);
    i = std::max(i - 1, 0);
  }
}

// Straight on if that will do. Otherwise it takes the shortest way, with a penalty on turning.
Vector lead_to_surface(const SheetBody& body, const GrownSurface& surface, const RimScales& scales, Vector beyond,
                       std::vector<RimPoint>& rim) {
  const RimPoint last = rim.back();
  const double near = 1.5 * beyond.norm();
  beyond.normalize();
  double least_cost = infinity;
  SurfacePoint best;
  for (const int step : {0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5}) {
    const double angle = step * 15 * pi / 180;
    const Vector way = Eigen::AngleAxisd(angle, last.normal) * beyond;
    const std::optional<double> distance =
        body.exit(last.position, way, std::max(near, std::min(scales.scale, least_cost)), scales.thin_ligament / 2);
    if (!distance) continue;
    SurfacePoint wall = body.nearest(last.position + *distance * way);
    wall.position = last.position + *distance * way;
    const double cost = (step == 0 && *distance < near ? 0 : *distance * (1 + 2 * angle * angle)) +
                        (wall.normal.dot(way) < least_incidence ? 10 * scales.scale : 0);
    if (cost < least_cost) std::tie(least_cost, best) = std::pair{cost, wall};
    if (cost == 0) break;
  }
  if (std::isinf(least_cost))
    throw std::runtime_error("a front ends at " + place_text(last.position) + ", and finds no surface there");
  if (rim.size() > 1 &&
      (best.position - last.position).norm() < 0.3 * (last.position - rim[rim.size() - 2].position).norm())
    rim.pop_back();
  rim.push_back(surface.moved(last, best.position, last.normal));
  return best.normal;
}

void respace(GrownFront& front, const RimScales& scales) {
  RimSpacer spacer(front, scales);
  for (int round = 0; round < 4; ++round) {
    spacer.drop_points();
    spacer.add_points();
    spacer.round_corners();
  }
}

}  // namespace crackfront
