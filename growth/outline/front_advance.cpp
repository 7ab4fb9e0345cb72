#include "growth/outline/front_advance.h"

#include "growth/outline/front_joining.h"

#include <algorithm>
#include <cmath>

namespace crackfront {

namespace {

// In thin ligaments:
constexpr double tearing_gap = 0.3;     // at which a tear starts; it runs on to a gap of one
constexpr double shortest_remnant = 4;  // of a front beside a tear

using Tears = std::vector<std::vector<bool>>;

MarkerValues gaps_left(const MarkedFronts& fronts, const MarkerValues& advances) {
  MarkerValues gaps = advances;
  for (int front = 0; front < count(fronts); ++front) {
    for (int i = 0; i < count(fronts[front].markers); ++i) {
      const Marker& marker = fronts[front].markers[i];
      const double own = advances[front][i];
      gaps[front][i] =
          marker.gap - (marker.partner ? (own + advances[marker.partner->front][marker.partner->marker]) / 2 : own);
    }
  }
  return gaps;
}

// A tear spreads along the front, and across to the front opposite.
Tears find_tears(const MarkedFronts& fronts, const MarkerValues& gaps) {
  const auto relative_gap = [&](MarkerIndex index) {
    const std::optional<MarkerIndex>& partner = fronts[index.front].markers[index.marker].partner;
    return gaps[index.front][index.marker] /
           std::min(fronts[index.front].thin_ligament, fronts[partner.value_or(index).front].thin_ligament);
  };
  Tears torn;
  std::vector<MarkerIndex> pending;
  for (int front = 0; front < count(fronts); ++front) {
    torn.emplace_back(fronts[front].markers.size(), false);
    for (int marker = 0; marker < count(fronts[front].markers); ++marker) {
      if (relative_gap({front, marker}) < tearing_gap) pending.push_back({front, marker});
    }
  }
  while (!pending.empty()) {
    const auto [front, marker] = pending.back();
    pending.pop_back();
    if (torn[front][marker]) continue;
    torn[front][marker] = true;
    const int markers = count(torn[front]);
    for (const int next : {marker - 1, marker + 1}) {
      const MarkerIndex neighbour{front, (next + markers) % markers};
      if ((fronts[front].closed || next == neighbour.marker) && relative_gap(neighbour) < 1)
        pending.push_back(neighbour);
    }
    const std::optional<MarkerIndex>& partner = fronts[front].markers[marker].partner;
    if (partner && relative_gap({front, marker}) < 1) pending.push_back(*partner);
  }
  return torn;
}

// The moved markers of one front between its tears.
std::vector<FrontPiece> split_at_tears(int number, const MarkedFront& front, const Eigen::VectorXd& advances,
                                       const std::vector<bool>& torn) {
  const int markers = count(front.markers);
  const auto end_at = [&](int marker, int beyond) {
    const Marker& own = front.markers[marker];
    PieceEnd end{-turned_right(own.advance), own.position, advances[marker], PlanePoint::Zero(), false};
    if (!front.closed && (beyond < 0 || beyond == markers)) return end;
    end.is_torn = true;
    int last_torn = (beyond + markers) % markers;
    while ((front.closed || last_torn + 1 < markers) && torn[front.after(last_torn)])
      last_torn = front.after(last_torn);
    end.tear = {number, last_torn};
    const Marker& lost = front.markers[(beyond + markers) % markers];
    if (!lost.partner && lost.gap - advances[(beyond + markers) % markers] < front.thin_ligament) end.wall = lost.wall;
    return end;
  };
  const auto first_tear = static_cast<int>(std::find(torn.begin(), torn.end(), true) - torn.begin());
  std::vector<FrontPiece> pieces;
  bool continues = false;
  for (int step = 0; step < markers; ++step) {
    const int i = front.closed ? (first_tear + step) % markers : step;
    if (!torn[i]) {
      if (!continues) pieces.push_back({{}, {end_at(i, i - 1), {}}, front.thin_ligament});
      pieces.back().points.push_back(front.markers[i].position + advances[i] * front.markers[i].advance);
      pieces.back().ends[1] = end_at(i, i + 1);
    }
    continues = !torn[i];
  }
  if (first_tear == markers) {
    if (front.closed) pieces.front().points.push_back(pieces.front().points.front());
    return pieces;
  }
  // Only ligament can be lost with a remnant: a small crack beside a large one has its own, smaller, thin ligament.
  const auto is_remnant = [&](const FrontPiece& piece) {
    return length_of(piece.points) < shortest_remnant * front.thin_ligament;
  };
  pieces.erase(std::remove_if(pieces.begin(), pieces.end(), is_remnant), pieces.end());
  return pieces;
}

// Markers overtake each other in a bay narrower than the advance. Such a curl may turn either way, and goes.
Polyline without_curls(Polyline line, double longest) {
  while (const std::optional<SelfCrossing> crossing = find_self_crossing(line)) {
    const auto first = line.begin() + crossing->first_edge + 1;
    const auto last = line.begin() + crossing->second_edge;
    if (length_of({first, last + 1}) > longest) break;
    *last = crossing->position;
    line.erase(first, last);
  }
  return line;
}

}  // namespace

PlaneCurve fit_front(const BodySection& section, const Polyline& line, FittingRule rule) {
  for (int end = 0; end < 2 && !is_closed(line); ++end) {
    const SurfacePlace place = section.nearest(end == 0 ? line.front() : line.back());
    if (place.is_mirror) rule.end_tangents[end] = (2 * end - 1) * place.outward;
  }
  PlaneCurve curve =
      curve_along(line.size() > 2 ? line : Polyline{line.front(), (line.front() + line.back()) / 2, line.back()}, rule);
  for (const int end : {0, 1}) {
    if (const auto& tangent = rule.end_tangents[end]) curve.aim_end(end, *tangent);
  }
  return curve;
}

AdvancedFronts advance_fronts(const BodySection& section, const MarkedFronts& fronts, const MarkerValues& advances) {
  AdvancedFronts result;
  result.gaps = gaps_left(fronts, advances);
  const Tears torn = find_tears(fronts, result.gaps);
  std::vector<FrontPiece> pieces;
  for (int front = 0; front < count(fronts); ++front) {
    for (FrontPiece& piece : split_at_tears(front, fronts[front], advances[front], torn[front]))
      pieces.push_back(std::move(piece));
    for (int i = 0; i < count(torn[front]); ++i) {
      if (!torn[front][i]) continue;
      result.has_torn = true;
      result.torn_area +=
          fronts[front].markers[i].width * std::clamp(result.gaps[front][i], 0.0, fronts[front].thin_ligament);
    }
  }

  const auto longest_span = [&](const PlanePoint& point) {
    const auto [front, marker] = nearest_marker(fronts, point);
    return std::min(fronts[front].scale / 2, 3 * std::max(result.gaps[front][marker], fronts[front].thin_ligament));
  };
  std::vector<FrontPiece> inside;
  for (FrontPiece& joined : join_pieces(section, std::move(pieces))) {
    joined.points = without_curls(std::move(joined.points), 2 * shortest_remnant * joined.thin_ligament);
    for (const Stretch& stretch : section.stretches_inside(joined.points))
      inside.push_back({cut_out(joined.points, stretch), {}, joined.thin_ligament});
  }
  for (const auto& [line, ends, thin_ligament] : without_overlaps(inside)) {
    // A whole buried crack is at least 60 thin ligaments round; a far smaller loop is a scrap of a bay.
    const double shortest = !is_closed(line) ? 2 : signed_area(line) < 0 ? 2 * shortest_remnant : 25;
    if (length_of(line) > shortest * thin_ligament)
      result.fronts.push_back(fit_front(section, line, {longest_span, thin_ligament / 2, {}}));
  }
  return result;
}

}  // namespace crackfront
