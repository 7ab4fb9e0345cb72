#include "meshing/sheet/followed_flaw.h"

#include <cmath>
#include <stdexcept>

#include "meshing/containers.h"

namespace crackfront {
namespace {

class BentPlane {
 public:
  explicit BentPlane(const FlawSpine& spine) : spine_(spine) {}

  OrientedPoint at(double length, double depth) const {
    const CurveFrame frame = spine_.curve.at(spine_.middle + length);
    const Vector along = frame.tangent - depth * frame.advance_rate;
    const Vector position = frame.position - depth * frame.advance;
    if (along.dot(frame.tangent) < 0.15)
      throw std::runtime_error("the crack is deeper than the radius of the line that it follows, at " +
                               place_text(position));
    return {position, frame.advance.cross(along).normalized()};
  }

 private:
  const FlawSpine& spine_;
};

}  // namespace

// The sheet has a column of points under each point of the front, from a little outside the surface.
std::shared_ptr<const SurfaceCrack> followed_flaw(const SheetBody& body, const CrackPlane& plane,
                                                  const FlawSpine& spine, double depth, double half_length) {
  constexpr int rows = 4;
  const int steps =
      2 * std::clamp(static_cast<int>(12 * std::sqrt(std::max(half_length / depth, depth / half_length))), 24, 150);
  const BentPlane bent(spine);
  for (int step = steps; step > steps / 2; --step) {
    if ((bent.at(half_length * (2.0 * step / steps - 1), 0).position - bent.at(-half_length, 0).position).norm() <
        3 * half_length / steps)
      throw std::runtime_error(
          "the crack runs all the way round the line that it follows; give a ring as a closed spline");
  }
  const auto on_ellipse = [&](int step) {
    return bent.at(half_length * std::cos(pi * step / steps), depth * std::sin(pi * step / steps));
  };
  const auto end_from = [&](int step, int sense) {
    for (int more = 0; more < steps / 3 && body.depth(on_ellipse(step).position) > -1e-3 * depth; ++more) step += sense;
    return step;
  };
  const int first = end_from(-1, -1);
  const int last = end_from(steps + 1, 1);
  Facets facets;
  std::vector<Vector> at_points;
  const auto add = [&](const OrientedPoint& point) {
    facets.points.push_back(point.position);
    at_points.push_back(point.normal);
    return count(at_points) - 1;
  };
  const std::vector<OrientedPoint> front = transformed(consecutive(first, last - first + 1), on_ellipse);
  for (const OrientedPoint& point : front) add(point);
  const double mouth = depth * std::sin(pi * std::min(first, steps - last) / steps);
  std::vector<int> before = consecutive(0, 1 - first);
  std::vector<int> column;
  for (int step = 1; step <= steps; ++step, before = column) {
    column.clear();
    const double top = depth * std::sin(pi * step / steps);
    for (int row = 0; row < rows && step < steps; ++row)
      column.push_back(add(bent.at(half_length * std::cos(pi * step / steps), mouth + (top - mouth) * row / rows)));
    for (int end = last; end > steps && step == steps; --end) column.push_back(end - first);
    column.push_back(step - first);
    for (std::size_t i = 0, j = 0; i + 1 < before.size() || j + 1 < column.size();) {
      const bool climbs_before =
          j + 1 == column.size() || (i + 1 < before.size() && i * column.size() <= j * before.size());
      facets.triangles.push_back({column[j], before[i], climbs_before ? before[i + 1] : column[j + 1]});
      ++(climbs_before ? i : j);
    }
  }
  refuse_self_crossing(facets);
  auto normals =
      transformed(consecutive(0, facets.corners()), [&](int corner) { return at_points[facets.vertex(corner)]; });
  return std::make_shared<const SurfaceCrack>(
      plane, Sheet(facets, std::move(normals)), std::vector{SpaceCurve(front, false)}, body.k_error(),
      transformed(consecutive(first, count(front)), [&](int step) { return pi * step / steps; }));
}

}  // namespace crackfront
