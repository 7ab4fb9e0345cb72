#include "meshing/outline/curved_wall.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "meshing/line_segment.h"

namespace crackfront {
namespace {

constexpr double corner_turn = 25 * pi / 180;
constexpr double least_turn = pi / 180;  // over the whole mouth

class MouthWalker {
 public:
  MouthWalker(const BodySection& section, const CrackPlane& plane, const Crack& crack, double size)
      : section_(section), plane_(plane), crack_(crack), size_(size) {}

  std::optional<WallSizes> measure() {
    if (!find_start()) return std::nullopt;
    walk(1);
    if (!is_ring_) walk(-1);
    if (turn_ < least_turn) return std::nullopt;
    sound_beyond_mouth();
    return WallSizes{depth_, mirrored_ends_ == 0 ? length_ : 2 * mirrored_ends_ * length_, is_through_};
  }

 private:
  double psi(const PlanePoint& point) const { return crack_.level_sets(plane_.position(point)).psi; }

  // How far a ray stays within the crack's outline. Psi is a distance, so a step of its size passes no front.
  double cracked_length(const PlanePoint& start, const PlanePoint& direction, double longest) const {
    double along = 0;
    while (along < longest) {
      const double inside = -psi(start + along * direction);
      if (inside <= 0) return std::max(along + inside, 0.0);
      along += std::max(inside, 1e-3 * size_);
    }
    return longest;
  }

  bool find_start() {
    double least = infinity;
    for (const SectionLoop& loop : section_.loops()) {
      for (int edge = 0; edge + 1 < count(loop.corners); ++edge) {
        const PlanePoint span = loop.corners[edge + 1] - loop.corners[edge];
        const PlanePoint point =
            loop.corners[edge] + nearest_share<PlanePoint>(loop.corners[edge], span, {0, 0}) * span;
        if (loop.is_mirror[edge] || point.norm() >= least || psi(point + 1e-3 * size_ * inward_of(span)) >= 0) continue;
        least = point.norm();
        loop_ = &loop;
        first_edge_ = edge;
        start_ = point;
      }
    }
    return loop_ != nullptr;
  }

  static PlanePoint inward_of(const PlanePoint& span) { return -turned_right(span).normalized(); }

  void sound_depth(const PlanePoint& point, const PlanePoint& inward) {
    const double skin = 1e-3 * size_;
    const auto back = section_.exit(point + skin * inward, inward);
    if (back) depth_ = std::max(depth_, skin + cracked_length(point + skin * inward, inward, back->distance));
  }

  PlanePoint span_of(int edge) const { return loop_->corners[edge + 1] - loop_->corners[edge]; }

  // The edges of the mouth's own face, as far as its corners.
  std::vector<int> face_edges() const {
    const int edges = count(loop_->corners) - 1;
    std::vector<int> face{first_edge_};
    for (const int sense : {1, -1}) {
      for (int edge = first_edge_; count(face) < edges; edge = face.back()) {
        const int next = (edge + sense + edges) % edges;
        if (loop_->is_mirror[next] ||
            span_of(next).normalized().dot(span_of(edge).normalized()) < std::cos(corner_turn))
          break;
        face.push_back(next);
      }
    }
    return face;
  }

  // A long crack in a bore runs on beneath the surface, and is deepest past the ends of its mouth.
  void sound_beyond_mouth() {
    const std::vector<int> face = face_edges();
    const double skin = 1e-3 * size_;
    for (const int edge : face) {
      const PlanePoint inward = inward_of(span_of(edge));
      const int soundings = 1 + static_cast<int>(std::min(10 * span_of(edge).norm() / size_, 20.0));
      for (int i = 0; i < soundings; ++i) {
        const PlanePoint start = loop_->corners[edge] + (i + 0.5) / soundings * span_of(edge);
        const auto back = section_.exit(start + skin * inward, inward);
        if (!back) continue;
        const double wall = skin + back->distance;
        double depth = wall;
        for (double outside = 0; depth > 0.99 * depth_ && (outside = psi(start + depth * inward)) > skin;)
          depth -= outside;
        const auto is_nearer = [&](int other) {
          return distance_to_segment<PlanePoint>(loop_->corners[other], span_of(other), start + depth * inward) <
                 0.98 * depth;
        };
        if (depth <= 0.99 * depth_ || std::any_of(face.begin(), face.end(), is_nearer)) continue;
        depth_ = std::max(depth_, depth);
        is_through_ = is_through_ || (depth == wall && !back->is_mirror);
      }
    }
  }

  void walk(int sense) {
    const int edges = count(loop_->corners) - 1;
    PlanePoint from = start_;
    for (int step = 0, edge = first_edge_; step <= edges; ++step) {
      const PlanePoint heading = sense * span_of(edge).normalized();
      const PlanePoint inward = inward_of(span_of(edge));
      const double whole = ((step == edges ? start_ : loop_->corners[sense > 0 ? edge + 1 : edge]) - from).norm();
      const double cracked = cracked_length(from + 1e-3 * size_ * inward, heading, whole);
      const int soundings = 1 + static_cast<int>(std::min(10 * cracked / size_, 20.0));
      for (int i = 0; i < soundings; ++i) sound_depth(from + cracked * i / soundings * heading, inward);
      length_ += cracked;
      if (cracked < whole) return;

      const int next = (edge + sense + edges) % edges;
      const double turn = std::acos(std::clamp(sense * span_of(next).normalized().dot(heading), -1.0, 1.0));
      mirrored_ends_ += loop_->is_mirror[next] ? 1 : 0;
      if (loop_->is_mirror[next] || turn > corner_turn) return;
      turn_ += turn;
      from += whole * heading;
      edge = next;
    }
    is_ring_ = true;
  }

  const BodySection& section_;
  const CrackPlane& plane_;
  const Crack& crack_;
  double size_;
  const SectionLoop* loop_ = nullptr;
  int first_edge_ = 0;
  PlanePoint start_;
  double depth_ = 0;
  double length_ = 0;
  double turn_ = 0;
  int mirrored_ends_ = 0;
  bool is_ring_ = false;
  bool is_through_ = false;
};

}  // namespace

std::optional<WallSizes> sizes_in_curved_wall(const BodySection& section, const CrackPlane& plane, const Crack& crack,
                                              double size) {
  return MouthWalker(section, plane, crack, size).measure();
}

}  // namespace crackfront
