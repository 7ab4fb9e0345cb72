#include "meshing/outline/triangulation.h"

#include <algorithm>
#include <stdexcept>

#include "meshing/containers.h"

namespace crackfront {
namespace {

// Makes one loop of two, by a cut between their nearest points.
void join_hole(const Polyline& points, std::vector<int> hole, std::vector<int>& ring) {
  std::array<int, 2> best{0, 0};
  const auto length = [&](int outer, int inner) { return (points[ring[outer]] - points[hole[inner]]).norm(); };
  for (int outer = 0; outer < count(ring); ++outer) {
    for (int inner = 0; inner < count(hole); ++inner) {
      if (length(outer, inner) < length(best[0], best[1])) best = {outer, inner};
    }
  }
  std::rotate(hole.begin(), hole.begin() + best[1], hole.end());
  hole.insert(hole.end(), {hole.front(), ring[best[0]]});
  ring.insert(ring.begin() + best[0] + 1, hole.begin(), hole.end());
}

bool is_ear(const Polyline& points, const std::vector<int>& ring, const std::array<int, 3>& ear) {
  const auto side = [&](int edge, int point) {
    const PlanePoint along = points[ear[(edge + 1) % 3]] - points[ear[edge]];
    return cross(along, points[point] - points[ear[edge]]) / along.squaredNorm();
  };
  return side(2, ear[1]) > 1e-5 && std::none_of(ring.begin(), ring.end(), [&](int point) {
           return !holds(ear, point) && std::min({side(0, point), side(1, point), side(2, point)}) > -1e-9;
         });
}

}  // namespace

// Ears are cut off, the one with the shortest cut first.
std::vector<std::array<int, 3>> triangulate(const std::vector<Polyline>& loops) {
  Polyline points;
  std::vector<int> ring;
  for (const Polyline& loop : loops) {
    const std::vector<int> own = consecutive(count(points), count(loop));
    points.insert(points.end(), loop.begin(), loop.end());
    if (ring.empty()) {
      ring = own;
    } else {
      join_hole(points, own, ring);
    }
  }
  std::vector<std::array<int, 3>> triangles;
  const auto ear_at = [&](int place) {
    return std::array{ring[(place + count(ring) - 1) % count(ring)], ring[place], ring[(place + 1) % count(ring)]};
  };
  const auto cut = [&](int place) { return (points[ear_at(place)[0]] - points[ear_at(place)[2]]).squaredNorm(); };
  while (ring.size() > 3) {
    std::vector<int> places = consecutive(0, count(ring));
    std::stable_sort(places.begin(), places.end(), [&](int left, int right) { return cut(left) < cut(right); });
    const auto place =
        std::find_if(places.begin(), places.end(), [&](int one) { return is_ear(points, ring, ear_at(one)); });
    if (place == places.end()) throw std::runtime_error("the crack's outline cannot be divided into triangles");
    triangles.push_back(ear_at(*place));
    ring.erase(ring.begin() + *place);
  }
  triangles.push_back(ear_at(1));
  return triangles;
}

}  // namespace crackfront
