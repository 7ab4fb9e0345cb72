#include "growth/outline/front_joining.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace crackfront {

namespace {

constexpr int bend_steps = 12;

// A cubic Bezier curve, without its first point.
Polyline bend(const PlanePoint& from, const PlanePoint& first, const PlanePoint& second, const PlanePoint& to) {
  Polyline points;
  for (int step = 1; step <= bend_steps; ++step) {
    const double t = static_cast<double>(step) / bend_steps;
    points.emplace_back(std::pow(1 - t, 3) * from + 3 * t * (1 - t) * ((1 - t) * first + t * second) +
                        std::pow(t, 3) * to);
  }
  return points;
}

// The end slides along the surface. Where the surface falls away from it, the crack spreads from the old end in all
// directions alike (Huygens' construction), which takes it round corners.
Polyline slide_to_surface(const BodySection& section, const PlanePoint& start, const PieceEnd& end,
                          const PlanePoint& heading, double thin) {
  const auto exit = section.exit(start, heading, 1e-3 * thin);
  if (exit && exit->distance < std::max(0.4 * end.advance, thin)) return {exit->position + 1e-3 * thin * heading};
  if (!section.contains(start)) return {};
  Polyline arc;
  for (int step = 1; step < 3 * bend_steps; ++step) {
    const double angle = pi / 2 * step / bend_steps;
    arc.emplace_back(end.origin + std::cos(angle) * (start - end.origin) + std::sin(angle) * end.advance * heading);
    if (!section.contains(arc.back())) return arc;
  }
  throw std::runtime_error("an end of the front has lost the surface");
}

// The ligament beside a tear ends in a rounded nose, which meets the wall at right angles.
Polyline round_to_wall(const BodySection& section, const PlanePoint& start, const PlanePoint& wall,
                       const PlanePoint& heading, double thin) {
  if (!section.contains(start)) return {};
  // The wall may end beside the tear, at a corner.
  const auto foot_below = [&](const PlanePoint& point) {
    const auto exit = section.exit(point, wall, thin);
    return exit && exit->distance < 3 * thin ? *exit : section.nearest(point);
  };
  const PlanePoint corner = start + 0.6 * std::min(foot_below(start).distance, thin) * heading;
  const SurfacePlace foot = foot_below(corner);
  Polyline nose = bend(start, (start + 2 * corner) / 3, (2 * corner + foot.position) / 3, foot.position);
  nose.emplace_back(foot.position + 1e-3 * thin * foot.outward);
  return nose;
}

void lead_to_surface(const BodySection& section, FrontPiece& piece) {
  for (const int side : {0, 1}) {
    std::reverse(piece.points.begin(), piece.points.end());
    const PieceEnd& end = piece.ends[side];
    const PlanePoint heading = (2 * side - 1) * end.tangent;
    const PlanePoint start = piece.points.back();
    // A front whose partner has gone altogether turns to the nearest surface.
    const PlanePoint wall = end.wall.isZero(0) ? section.nearest(start).outward : end.wall;
    if (end.is_torn && end.wall.isZero(0) && section.nearest(start).distance > 6 * piece.thin_ligament)
      throw std::runtime_error("two fronts meet in a way that cannot be joined");
    const Polyline more = end.is_torn ? round_to_wall(section, start, wall, heading, piece.thin_ligament)
                                      : slide_to_surface(section, start, end, heading, piece.thin_ligament);
    piece.points.insert(piece.points.end(), more.begin(), more.end());
  }
}

// The piece that starts across the torn ligament from this one's end; or -1. That on the far side of the same tear
// comes last, as it is the right one only where a front has closed on itself.
int piece_opposite(const std::vector<FrontPiece>& pieces, const FrontPiece& piece) {
  const auto seeks_front = [](const PieceEnd& end) { return end.is_torn && end.wall.isZero(0); };
  std::pair<double, int> best{std::numeric_limits<double>::infinity(), -1};
  for (int i = 0; i < count(pieces) && seeks_front(piece.ends[1]); ++i) {
    const FrontPiece& other = pieces[i];
    if (is_closed(other.points) || !seeks_front(other.ends[0])) continue;
    const double reach = 10 * std::max(piece.thin_ligament, other.thin_ligament);
    const double distance = (other.points.front() - piece.points.back()).norm();
    if (distance < reach) best = std::min(best, {distance + (other.ends[0].tear == piece.ends[1].tear ? reach : 0), i});
  }
  return best.second;
}

}  // namespace

std::vector<FrontPiece> join_pieces(const BodySection& section, std::vector<FrontPiece> pieces) {
  for (int i = 0; i < count(pieces);) {
    FrontPiece& piece = pieces[i];
    const int next = is_closed(piece.points) ? -1 : piece_opposite(pieces, piece);
    if (next < 0) {
      ++i;
      continue;
    }
    const FrontPiece other = pieces[next];
    const PlanePoint from = piece.points.back();
    const PlanePoint& to = other.points.front();
    const double handle = (to - from).norm() / 2;
    const Polyline bridge = bend(from, from + handle * piece.ends[1].tangent, to - handle * other.ends[0].tangent, to);
    piece.points.insert(piece.points.end(), bridge.begin(), bridge.end());
    piece.points.back() = to;
    if (next == i) continue;
    piece.points.insert(piece.points.end(), other.points.begin() + 1, other.points.end());
    piece.ends[1] = other.ends[1];
    piece.thin_ligament = std::min(piece.thin_ligament, other.thin_ligament);
    pieces.erase(pieces.begin() + next);
    i = 0;
  }
  for (FrontPiece& piece : pieces) {
    if (!is_closed(piece.points)) lead_to_surface(section, piece);
  }
  return pieces;
}

}  // namespace crackfront
