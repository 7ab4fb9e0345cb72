#include "growth/surface/surface_advance.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "meshing/containers.h"
#include "meshing/line_filter.h"

namespace crackfront {
namespace {

// In thin ligaments, as in a plane:
constexpr double tearing_start = 0.3;
constexpr double least_remnant = 4;
constexpr double ripple_length = 0.3;  // of the advance

class FrontAdvancer {
 public:
  FrontAdvancer(const SheetBody& body, const GrownFront& front, const FrontMove& move, GrownSurface& grown)
      : body_(body), front_(front), moves_(move.points), scales_(move.scales), grown_(grown) {}

  double advance() {
    move_points();
    remove_ripples();
    const double torn_area = lose_points();
    const auto lost = std::find(is_kept_.begin(), is_kept_.end(), false);
    if (lost == is_kept_.end() && front_.closed) {
      advance_loop();
    } else if (std::none_of(is_kept_.begin(), is_kept_.end(), [](bool is_kept) { return is_kept; })) {
      run_out();
    } else {
      advance_pieces(front_.closed ? static_cast<int>(lost - is_kept_.begin()) : 0);
    }
    return torn_area;
  }

 private:
  int size() const { return count(front_.rim); }
  const PointMove& move_of(double origin) const {
    const auto place = static_cast<int>(std::lround(origin));
    return moves_[front_.closed ? (place + size()) % size() : std::clamp(place, 0, size() - 1)];
  }

  // An open front is first lengthened, in case its end moves into the body.
  void move_points() {
    for (int i = 0; i < size(); ++i) {
      const PointMove& move = moves_[i];
      const double chord = move.advance * (1 - move.turn * move.turn / 24);
      RimPoint start = front_.rim[i];
      start.normal = move.direction(move.kink + pi / 2);
      moved_.push_back(grown_.moved(start, start.position + chord * move.direction(move.kink + move.turn / 2),
                                    move.direction(move.kink + move.turn + pi / 2)));
      moved_.back().past = move.record;
      moved_.back().origin = i;
    }
    for (int end = 0; end < 2 && !front_.closed; ++end) {
      std::reverse(moved_.begin(), moved_.end());
      const RimPoint last = moved_.back();
      const Vector edge = last.position - moved_[moved_.size() - 2].position;
      const int more = 2 + static_cast<int>(std::min(2 * move_of(last.origin).advance / edge.norm(), 50.0));
      for (int i = 1; i <= more; ++i) {
        moved_.push_back(grown_.moved(last, last.position + i * edge, last.normal));
        moved_.back().origin += (2 * end - 1) * 0.4 * i / more;
      }
    }
  }

  // Out of the surface only. Within it the speeds have been filtered.
  void remove_ripples() {
    const int points = count(moved_);
    Eigen::MatrixXd positions(points, 3);
    Eigen::VectorXd edges(front_.closed ? points : points - 1);
    Eigen::VectorXd widths = Eigen::VectorXd::Zero(points);
    Eigen::VectorXd lengths(points);
    for (int i = 0; i < points; ++i) {
      positions.row(i) = moved_[i].position;
      lengths[i] = ripple_length * move_of(moved_[i].origin).advance;
      if (i == edges.size()) break;
      edges[i] = (moved_[(i + 1) % points].position - moved_[i].position).norm() + 1e-6 * scales_.scale;
      widths({i, (i + 1) % points}).array() += edges[i] / 2;
    }
    positions = without_short_waves(positions, widths, edges, lengths);
    for (int i = 0; i < points; ++i)
      moved_[i].position +=
          (positions.row(i).transpose() - moved_[i].position).dot(moved_[i].normal) * moved_[i].normal;
  }

  // A tear starts where little is left of a ligament, and runs on along the front until the ligament is no longer thin.
  double lose_points() {
    const auto left = [&](int i) {
      return (move_of(moved_[i].origin).gap - move_of(moved_[i].origin).advance) / scales_.thin_ligament;
    };
    const int points = count(moved_);
    std::vector<bool> is_torn = transformed(consecutive(0, points), [&](int i) { return left(i) < tearing_start; });
    for (const int step : {1, points - 1}) {
      for (int done = 0, i = 0; done < 2 * points; ++done, i = (i + step) % points) {
        const int next = (i + step) % points;
        if (is_torn[i] && left(next) < 1 && (front_.closed || std::abs(next - i) == 1)) is_torn[next] = true;
      }
    }
    double area = 0;
    for (int i = 0; i < points; ++i) {
      is_kept_.push_back(!is_torn[i] && body_.depth(moved_[i].position) > 1e-3 * scales_.thin_ligament);
      if (is_torn[i] && moved_[i].origin == std::round(moved_[i].origin))
        area += move_of(moved_[i].origin).width * std::max(left(i), 0.0) * scales_.thin_ligament;
    }
    return area;
  }

  // The new normal is square to the new front, and to the way that the point last went.
  void finish(GrownFront& front) {
    respace(front, scales_);
    const SpaceCurve curve(transformed(front.rim,
                                       [](const RimPoint& point) {
                                         return OrientedPoint{point.position, point.normal};
                                       }),
                           front.closed);
    for (int i = 0; i < count(front.rim); ++i) {
      RimPoint& point = front.rim[i];
      const CurveFrame frame = curve.at(curve.knots()[i]);
      const Vector normal = move_of(point.origin).frame.tangent.cross(point.normal).normalized().cross(frame.tangent);
      point.normal = normal.norm() > 0.5 ? normal.normalized() : frame.normal;
      grown_.add_vertex(point);
    }
    grown_.fronts.push_back(front);
  }

  std::vector<Vector> old_tangents() const {
    return transformed(moves_, [](const PointMove& move) { return move.frame.tangent; });
  }

  void advance_loop() {
    GrownFront loop{moved_, true, front_.flaw};
    remove_curls(loop.rim, old_tangents());
    finish(loop);
    loop.rim.push_back(loop.rim.front());
    loop.rim.back().origin += size();
    add_strip(0, loop.rim);
  }

  // A closed front that has lost every point, or an open one, ends on the surface ahead of it.
  void run_out() {
    std::vector<RimPoint> mouth;
    for (int i = 0; i < size(); ++i) {
      const PointMove& move = moves_[i];
      const Vector way = move.direction(move.kink + move.turn / 2);
      const double distance =
          body_.exit(front_.rim[i].position, way, move.advance + 2 * scales_.thin_ligament, scales_.thin_ligament / 2)
              .value_or(move.advance);
      if (distance < 0.01 * scales_.thin_ligament) continue;
      RimPoint& point = mouth.emplace_back(
          grown_.moved(front_.rim[i], front_.rim[i].position + distance * way, move.direction(move.kink + pi / 2)));
      point.origin = i;
      grown_.add_vertex(point);
      grown_.add_mouth(front_.flaw, point, body_.nearest(point.position).normal);
    }
    if (mouth.empty()) return;
    if (front_.closed) mouth.emplace_back(mouth.front()).origin += size();
    add_strip(0, mouth);
  }

  // From a lost point on, each run of kept points becomes a front. One that only came from outside the body does not.
  void advance_pieces(int start) {
    const int points = count(moved_);
    std::rotate(moved_.begin(), moved_.begin() + start, moved_.end());
    std::rotate(is_kept_.begin(), is_kept_.begin() + start, is_kept_.end());
    for (int i = points - start; i < points; ++i) moved_[i].origin += size();
    std::vector<RimPoint> rim;
    for (int first = 0, end = 0; first < points; first = end + 1) {
      for (end = first; end < points && is_kept_[end];) ++end;
      GrownFront piece{{moved_.begin() + first, moved_.begin() + end}, false, front_.flaw};
      if (!is_front(piece.rim, end - first < size() / 2)) continue;
      remove_curls(piece.rim, old_tangents());
      for (const auto& [last, lost] : {std::pair{first, first - 1}, {end - 1, end}}) {
        std::reverse(piece.rim.begin(), piece.rim.end());
        const bool has_next = front_.closed || (lost >= 0 && lost < points);
        const Vector beyond = has_next ? Vector(moved_[(lost + points) % points].position - moved_[last].position)
                                       : Vector(moved_[last].position - moved_[2 * last - lost].position);
        const Vector outward = lead_to_surface(body_, grown_, scales_, beyond, piece.rim);
        grown_.add_mouth(front_.flaw, piece.rim.back(), outward);
      }
      finish(piece);
      if (!rim.empty() || !front_.closed)
        add_mouth(rim.empty() ? old_point(0) : RimPoint(rim.back()), piece.rim.front(), rim);
      rim.insert(rim.end(), piece.rim.begin(), piece.rim.end());
    }
    if (rim.empty()) return run_out();
    RimPoint last = front_.closed ? rim.front() : old_point(size() - 1);
    last.origin += front_.closed ? size() : 0;
    add_mouth(RimPoint(rim.back()), last, rim);  // a copy, as the rim grows
    if (front_.closed) rim.push_back(last);
    add_strip(front_.closed ? static_cast<int>(rim.front().origin) : 0, rim);
  }

  bool is_front(const std::vector<RimPoint>& rim, bool may_be_remnant) const {
    const auto was_inside = [&](const RimPoint& point) {
      return point.origin == std::round(point.origin) && body_.contains(move_of(point.origin).frame.position);
    };
    double length = 0;
    for (int i = 1; i < count(rim); ++i) length += (rim[i].position - rim[i - 1].position).norm();
    return rim.size() > 1 && std::any_of(rim.begin(), rim.end(), was_inside) &&
           !(may_be_remnant && length < least_remnant * scales_.thin_ligament);
  }

  RimPoint old_point(int place) const {
    RimPoint point = front_.rim[place % size()];
    point.origin = place;
    point.normal = moves_[place % size()].direction(moves_[place % size()].kink + pi / 2);
    return point;
  }

  // The points between two that keep the rim out of the material, as round a corner of the body.
  void add_mouth(const RimPoint& from, const RimPoint& to, std::vector<RimPoint>& rim, int halvings = 6) {
    const RimPoint middle = blend(from, to, 0.5);
    const Vector chord = to.position - from.position;
    if (halvings == 0 || body_.depth(middle.position) < 2e-4 * scales_.scale) return;
    const Vector outward = chord.cross(middle.normal).normalized();
    const std::optional<double> distance = body_.exit(middle.position, outward, 1.5 * chord.norm(), chord.norm() / 20);
    if (!distance) throw std::runtime_error("the crack's mouth cannot be followed near " + place_text(middle.position));
    RimPoint point = grown_.moved(middle, middle.position + *distance * outward, middle.normal);
    grown_.add_vertex(point);
    grown_.add_mouth(front_.flaw, point, body_.nearest(point.position).normal);
    add_mouth(from, point, rim, halvings - 1);
    rim.push_back(point);
    add_mouth(point, to, rim, halvings - 1);
  }

  // Between the old front, from a point on, and the new rim, in the order of their origins.
  void add_strip(int start, const std::vector<RimPoint>& rim) {
    const int end = start + size() - (front_.closed ? 0 : 1);
    for (int i = start, j = 0; i < end || j + 1 < count(rim);) {
      const bool takes_old = j + 1 == count(rim) || (i < end && 2 * i + 1 < rim[j].origin + rim[j + 1].origin);
      const std::array corners{old_point(i), rim[j], takes_old ? old_point(i + 1) : rim[j + 1]};
      ++(takes_old ? i : j);
      grown_.facets.triangles.push_back({corners[0].vertex, corners[1].vertex, corners[2].vertex});
      for (const RimPoint& corner : corners) grown_.normals.push_back(corner.normal);
      if (body_.contains((corners[0].position + corners[1].position + corners[2].position) / 3))
        grown_.flaws[front_.flaw].area += grown_.facets.area(count(grown_.facets.triangles) - 1).dot(corners[1].normal);
    }
  }

  const SheetBody& body_;
  const GrownFront& front_;
  const std::vector<PointMove>& moves_;
  RimScales scales_;
  GrownSurface& grown_;
  std::vector<RimPoint> moved_;
  std::vector<bool> is_kept_;
};

}  // namespace

GrownSurface advance_surface(const SheetBody& body, const GrownSurface& surface, const std::vector<FrontMove>& moves,
                             double& torn_area) {
  GrownSurface grown = surface;
  grown.fronts.clear();
  for (int front = 0; front < count(moves); ++front)
    torn_area += FrontAdvancer(body, surface.fronts[front], moves[front], grown).advance();
  grown.build_crack(body);
  return grown;
}

}  // namespace crackfront
