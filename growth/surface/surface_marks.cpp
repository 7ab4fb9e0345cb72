#include "growth/surface/surface_marks.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace crackfront {
namespace {

constexpr double facing_cosine = 0.87;
constexpr double thin_over_step = 0.3;
constexpr double turn_room = 0.25;  // radians; a step then turns the path by no more than 0.6 `step`

// The extent of the crack behind its fronts.
double size_behind(const GrownFlaw& flaw) {
  double size = infinity;
  for (const auto& [axis, first, second] : {std::tuple{1, front_face, back_face}, {0, low_side, high_side}}) {
    const auto opens = [&](Mouth mouth) { return flaw.opens(mouth); };
    if (!opens(first) || !opens(second))
      size = std::min(size, flaw.box.sizes()[axis] / (opens(first) || opens(second) ? 1 : 2));
  }
  return size;
}

class FrontMarker {
 public:
  FrontMarker(const SheetBody& body, const GrownSurface& surface, const GrownFront& front)
      : body_(body), surface_(surface), front_(front) {}

  void mark(const SurfaceDrive& drive, double step, double past_scale, MarkedSurface& marked) {
    std::vector<FrontSpeed>& speeds = marked.motion.speeds.emplace_back();
    for (const RimPoint& point : front_.rim) {
      const FrontLocation location = surface_.crack->nearest(point.position);
      const PointDrive own = drive.near(point.position);
      PointMove& move = moves_.emplace_back();
      move.frame = surface_.crack->fronts()[location.curve].at(location.parameter);
      move.frame.position = point.position;
      move.kink = own.kink;
      speeds.push_back(own.speed);
    }
    const double length = measure_widths();
    own_.size = std::min(size_behind(surface_.flaws[front_.flaw]), 1e3 * length);
    own_.scale = std::min(own_.size, length);
    own_.thin_ligament = thin_over_step * step * std::max(own_.scale, std::min(own_.size, past_scale) / 2);
    double longest_advance = 0;
    for (const RimPoint& point : front_.rim) longest_advance = std::max(longest_advance, point.past.advance);
    Eigen::VectorXd rooms(count(moves_));
    double behind = 0;
    for (int i = 0; i < count(moves_); ++i) {
      Marker& marker = own_.markers[i];
      behind += marker.width;
      if (marker.width > 0)
        look_around(i, front_.closed ? length : std::min(behind, length - behind), length, marked.meeting);
      if (front_.rim[i].past.advance > longest_advance / 2)
        marker.gap = std::min(marker.gap,
                              turn_room * front_.rim[i].past.advance / std::abs(past_turn(front_.rim[i], moves_[i])));
      const double bay = moves_[i].frame.tangent_rate.dot(moves_[i].frame.advance);
      rooms[i] = std::min({marker.gap, bay > 0 ? 1 / bay : infinity, own_.scale});
    }
    limit_rise(own_, 1, rooms);
    for (int i = 0; i < count(moves_); ++i) {
      own_.markers[i].room = rooms[i];
      own_.markers[i].width = std::max(own_.markers[i].width, 1e-6 * own_.scale);
    }
    marked.motion.trends.emplace_back(Eigen::VectorXd::Zero(count(moves_)));
    marked.motion.fronts.push_back(own_);
    marked.moves.push_back({moves_, {own_.scale, own_.thin_ligament}});
  }

 private:
  // Edges outside the body have no width. Returns the length of the others.
  double measure_widths() {
    own_.closed = front_.closed;
    for (const RimPoint& point : front_.rim)
      own_.markers.push_back({point.chart, PlanePoint::Zero(), 0, infinity, PlanePoint::Zero(), std::nullopt});
    double length = 0;
    for (int edge = 0; edge < own_.edges(); ++edge) {
      const Vector& from = front_.rim[edge].position;
      const Vector& to = front_.rim[own_.after(edge)].position;
      own_.edge_lengths.push_back((to - from).norm());
      if (!body_.contains((from + to) / 2)) continue;
      length += (to - from).norm();
      for (const int end : {edge, own_.after(edge)})
        moves_[end].width = own_.markers[end].width += (to - from).norm() / 2;
    }
    if (!(length > 0)) throw std::runtime_error("a front has too few points in the body");
    return length;
  }

  // The marker's gap limits the step, and so counts whatever else is near: a surface beside the path, or another front.
  void look_around(int index, double from_end, double length, std::optional<Vector>& meeting) {
    PointMove& move = moves_[index];
    const Vector& position = move.frame.position;
    const Vector way = move.direction(move.kink);
    double& gap = own_.markers[index].gap;
    move.exit = 0;
    if (body_.depth(position) > 1e-3 * own_.thin_ligament) {
      const std::optional<double> exit =
          body_.exit(position, way, 2 * own_.size, std::max(own_.thin_ligament, own_.size / 50));
      move.exit = exit.value_or(infinity);
      if (exit && body_.nearest(position + *exit * way).normal.dot(way) > facing_cosine) gap = move.gap = *exit;
      const double clearance = body_.clearance(position, move.frame.tangent);
      if (from_end > 0.4 * length || clearance < 0.4 * from_end) gap = std::min(gap, clearance);
    }
    for (const GrownFront& other : surface_.fronts) {
      for (const RimPoint& point : other.rim) {
        const Vector offset = point.position - position;
        if (offset.dot(way) <= 0.7 * offset.norm() || offset.norm() > 2 * gap || !body_.contains(position + offset / 2))
          continue;
        gap = offset.norm() / 2;
        if (gap < own_.thin_ligament / 2) meeting = position;
      }
    }
  }

  const SheetBody& body_;
  const GrownSurface& surface_;
  const GrownFront& front_;
  MarkedFront own_;
  std::vector<PointMove> moves_;
};

}  // namespace

SurfaceDrive::SurfaceDrive(std::shared_ptr<const SurfaceCrack> crack,
                           const std::vector<std::pair<Vector, PointDrive>>& points)
    : crack_(std::move(crack)), points_(crack_->fronts().size()) {
  for (const auto& [position, drive] : points) {
    const auto [front, parameter] = crack_->nearest(position);
    const SpaceCurve& curve = crack_->fronts()[front];
    points_[front].emplace_back(parameter, drive);
    if (curve.closed())
      points_[front].insert(points_[front].end(),
                            {{parameter - curve.length(), drive}, {parameter + curve.length(), drive}});
  }
  for (auto& known : points_) {
    if (known.empty()) throw std::runtime_error("a front has no point with a K");
    std::stable_sort(known.begin(), known.end(),
                     [](const auto& left, const auto& right) { return left.first < right.first; });
  }
}

PointDrive SurfaceDrive::near(const Vector& position) const {
  const FrontLocation location = crack_->nearest(position);
  const auto& known = points_[location.curve];
  const auto after = std::partition_point(known.begin(), known.end(),
                                          [&](const auto& point) { return point.first <= location.parameter; });
  if (after == known.begin() || after == known.end())
    return (after == known.end() ? known.back() : known.front()).second;
  const auto& [start, before] = *(after - 1);
  const double share = (location.parameter - start) / (after->first - start);
  return {blend(before.speed, after->second.speed, share), before.kink + share * (after->second.kink - before.kink)};
}

MarkedSurface mark_surface(const SheetBody& body, const GrownSurface& surface, const SurfaceDrive& drive, double step,
                           double past_scale) {
  MarkedSurface marked;
  for (const GrownFront& front : surface.fronts)
    FrontMarker(body, surface, front).mark(drive, step, past_scale, marked);
  return marked;
}

double past_turn(const RimPoint& point, const PointMove& move) {
  if (point.past.trust == 0) return 0;
  const Vector& direction = point.past.direction;
  return point.past.trust *
         (move.kink - std::atan2(direction.dot(move.frame.normal), direction.dot(move.frame.advance)));
}

}  // namespace crackfront
