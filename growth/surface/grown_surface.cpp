#include "growth/surface/grown_surface.h"

#include <algorithm>

#include "meshing/containers.h"

namespace crackfront {
namespace {

// Its length shrinks where the crack runs nearly square to the depth direction, and so has no such line.
Vector length_direction(const CrackPlane& plane, const Vector& normal) {
  const Vector across = plane.depth_direction.cross(normal);
  return across / std::max(across.norm(), 0.3);
}

}  // namespace

RimPoint blend(const RimPoint& first, const RimPoint& second, double share) {
  const auto mix = [share](const auto& from, const auto& to) -> std::decay_t<decltype(from)> {
    return from + share * (to - from);
  };
  return {mix(first.position, second.position),
          mix(first.normal, second.normal).normalized(),
          mix(first.chart, second.chart),
          -1,
          {mix(first.past.direction, second.past.direction), mix(first.past.speed, second.past.speed),
           mix(first.past.advance, second.past.advance), mix(first.past.trust, second.past.trust),
           mix(first.past.kink, second.past.kink)},
          mix(first.origin, second.origin)};
}

RimPoint GrownSurface::moved(RimPoint point, const Vector& position, const Vector& normal) const {
  const Vector move = position - point.position;
  point.chart += PlanePoint(move.dot(length_direction(plane, (point.normal + normal).normalized())),
                            move.dot(plane.depth_direction));
  point.position = position;
  point.normal = normal;
  point.vertex = -1;
  return point;
}

void GrownSurface::add_mouth(int flaw, const RimPoint& point, const Vector& outward) {
  const PlanePoint way(outward.dot(length_direction(plane, point.normal)), outward.dot(plane.depth_direction));
  const bool is_face = std::abs(way.y()) >= std::abs(way.x());
  const Mouth mouth = is_face ? (way.y() < 0 ? front_face : back_face) : (way.x() < 0 ? low_side : high_side);
  flaws[flaw].mouths[mouth].extend(point.chart.segment<1>(is_face ? 0 : 1));
  flaws[flaw].box.extend(point.chart);
}

void GrownSurface::add_vertex(RimPoint& point) {
  point.vertex = count(facets.points);
  facets.points.push_back(point.position);
}

void GrownSurface::build_crack(const SheetBody& body) {
  const auto curves = transformed(fronts, [&](const GrownFront& front) {
    const auto points = transformed(front.rim, [](const RimPoint& point) {
      return OrientedPoint{point.position, point.normal};
    });
    if (front.closed) return SpaceCurve(points, true);
    const auto positions = transformed(front.rim, [](const RimPoint& point) { return point.position; });
    return SpaceCurve(points, false, body.end_tangents(positions, 0.05 * (positions[1] - positions[0]).norm(), 0.8));
  });
  crack = fronts.empty() ? nullptr
                         : std::make_shared<const SurfaceCrack>(plane, Sheet(facets, normals), curves, body.k_error());
  // An extreme of the chart may lie between two points.
  for (const GrownFront& front : fronts) {
    const int size = count(front.rim);
    for (int i = 0; i < size; ++i) {
      const RimPoint& here = front.rim[i];
      flaws[front.flaw].box.extend(here.chart);
      if (!front.closed && i + 1 == size) continue;
      const RimPoint between = blend(here, front.rim[(i + 1) % size], 0.5);
      flaws[front.flaw].box.extend(
          moved(between, crack->front_point(crack->nearest(between.position)).position, between.normal).chart);
    }
  }
}

std::vector<CrackedPatch> GrownSurface::patches() const {
  return transformed(flaws, [](const GrownFlaw& flaw) {
    CrackedPatch patch;
    patch.area = flaw.area;
    patch.box = flaw.box;
    for (int mouth = 0; mouth < count(flaw.mouths); ++mouth) patch.mouth_lengths[mouth] = flaw.mouth_length(mouth);
    return patch;
  });
}

}  // namespace crackfront
