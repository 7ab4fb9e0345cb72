#include "meshing/sheet/rim_fronts.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "meshing/containers.h"

namespace crackfront {
namespace {

constexpr double skin = 2e-3;    // of the surface's width: a point less deep than this lies on the body's surface
constexpr double grazing = 0.3;  // the sine of the angle below which an edge only follows a curved face
constexpr double sharpest_turn = 46 * pi / 180;
constexpr double largest_fold = 3 * pi / 180;  // between the normals on two sides of a point of a front

double angle_between(const Vector& first, const Vector& second) {
  return std::atan2(first.cross(second).norm(), first.dot(second));
}

// Places along the loop count on past its end, and back before its start.
class RimLoop {
 public:
  RimLoop(const Sheet& sheet, const SheetBody& body, std::vector<int> edges, double tolerance)
      : sheet_(sheet), body_(body), edges_(std::move(edges)), tolerance_(tolerance) {
    for (const int edge : edges_) depths_.push_back(body.depth(facets_.point(edge)));
  }

  void add_fronts(std::vector<RimFront>& fronts) const {
    const int size = count(edges_);
    int start = 0;
    while (start < size && is_buried(start)) ++start;
    if (start == size) return fronts.push_back(front_through(0, size - 1, true));
    for (int first = start, last = 0; first < start + size; first = last) {
      for (last = first + 1; is_buried(last);) ++last;
      if (last > first + 1 || passes_through(first))
        fronts.push_back(front_through(run_on(first, -1), run_on(last, 1), false));
    }
  }

 private:
  int edge(int place) const { return edges_[(place + count(edges_)) % count(edges_)]; }
  double depth(int place) const { return depths_[(place + count(edges_)) % count(edges_)]; }
  bool is_buried(int place) const { return depth(place) > tolerance_; }
  double turn(int place) const { return angle_between(facets_.edge(edge(place - 1)), facets_.edge(edge(place))); }
  const Vector& normal_before(int place) const { return sheet_.normals()[Facets::next(edge(place - 1))]; }
  const Vector& normal_after(int place) const { return sheet_.normals()[edge(place)]; }

  bool is_corner(int place) const {
    return turn(place) > sharpest_turn ||
           (turn(place) > 0.35 && turn(place) > 5 * std::max(turn(place - 1), turn(place + 1)));
  }

  // Whether an edge with no buried end runs through the material, and is no chord of a curved face.
  bool passes_through(int place) const {
    constexpr int probes = 200;
    const Vector along = facets_.edge(edge(place));
    if (depth(place) + depth(place + 1) < -along.norm()) return false;
    const auto at = [&](int probe) -> Vector { return facets_.point(edge(place)) + along * probe / probes; };
    int first = 1;
    while (first < probes && !body_.contains(at(first))) ++first;
    int last = first;
    while (last < probes && body_.contains(at(last))) ++last;
    const double deepest = first < probes ? body_.depth(at((first + last) / 2)) : 0;
    if (deepest <= tolerance_) return false;
    const double near_start = std::min(deepest, along.norm() * (last - first) / probes / 8);
    const double step = along.norm() / probes;
    return body_.depth(at(first) + near_start * along.normalized()) > grazing * (near_start + step);
  }

  // Up to two more points outside the body give the curve its shape where it leaves.
  int run_on(int place, int sense) const {
    for (int more = 0;
         more < 2 && depth(place) < -tolerance_ && !is_corner(place) && depth(place + sense) < depth(place); ++more)
      place += sense;
    return place;
  }

  // Points much closer than the curve needs would only bring in the rounding of the file.
  RimFront front_through(int first, int last, bool closed) const {
    std::vector<int> vertices;
    std::vector<OrientedPoint> points;
    double length = 0;
    for (int place = first; place < last; ++place) length += facets_.edge(edge(place)).norm();
    double turned = 0;
    for (int place = first; place <= last; ++place) {
      const Vector& position = facets_.point(edge(place));
      if (is_buried(place)) require_smooth(place);
      vertices.push_back(facets_.vertex(edge(place)));
      turned += turn(place);
      const bool is_close =
          !points.empty() && turned < 0.08 && (position - points.back().position).norm() < length / 60;
      if (is_close && (place < last || closed)) continue;
      if (is_close && points.size() > 1) points.pop_back();
      points.push_back({position, place == last ? normal_before(place) : normal_after(place)});
      turned = 0;
    }
    if (closed && (points.back().position - points.front().position).norm() <
                      0.3 * (points[1].position - points[0].position).norm())
      points.pop_back();
    if (closed) return {vertices, SpaceCurve(points, true)};
    const auto positions = transformed(points, [](const OrientedPoint& point) { return point.position; });
    const SpaceCurve free(points, false);
    std::array<Vector, 2> tangents = body_.end_tangents(positions, tolerance_, 0.9);
    for (const int end : {0, 1}) {
      if (tangents[end].dot(free.at(end * free.length()).tangent) < std::cos(3 * pi / 180)) tangents[end].setZero();
    }
    return {vertices, SpaceCurve(points, false, tangents)};
  }

  void require_smooth(int place) const {
    const std::string where = place_text(facets_.point(edge(place)));
    if (is_corner(place)) {
      throw std::runtime_error(fmt::format(
          "the rim has a corner of {:.0f} degrees at {}, which is {:.2g} mm inside the body, and K has no value at a "
          "corner "
          "of a front; round it with more triangles, or if the crack is open there, lead the surface out of the body",
          turn(place) * 180 / pi, where, depth(place)));
    }
    if (angle_between(normal_before(place), normal_after(place)) > largest_fold)
      throw std::runtime_error(
          fmt::format("a kink of the surface runs into the front at {}, where K has no value; if the surface is smooth "
                      "there, give it more triangles or raise kink_angle",
                      where));
  }

  const Sheet& sheet_;
  const Facets& facets_ = sheet_.facets();
  const SheetBody& body_;
  std::vector<int> edges_;
  double tolerance_;
  std::vector<double> depths_;
};

}  // namespace

std::vector<RimFront> rim_fronts(const Sheet& sheet, const SheetBody& body) {
  const Facets& facets = sheet.facets();
  const std::vector<std::vector<int>> loops = rim_loops(facets, twin_edges(facets));
  if (loops.empty()) throw std::runtime_error("the surface is closed, and so has no front; a crack is an open surface");
  double area = 0;
  for (int triangle = 0; triangle < count(facets.triangles); ++triangle) area += facets.area(triangle).norm();
  const double width = std::min(area / facets.box().diagonal().norm(), bounding_box(body.base()).sizes().minCoeff());
  std::vector<RimFront> fronts;
  for (const std::vector<int>& loop : loops) RimLoop(sheet, body, loop, skin * width).add_fronts(fronts);
  if (fronts.empty())
    throw std::runtime_error(
        fmt::format("no edge of the surface lies in the material, so it misses the body or cuts it in two; it spans {} "
                    "to {} mm, so check its place and length_unit",
                    place_text(facets.box().min()), place_text(facets.box().max())));
  return fronts;
}

}  // namespace crackfront
