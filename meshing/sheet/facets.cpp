#include "meshing/sheet/facets.h"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <unordered_map>

#include "meshing/box_tree.h"
#include "meshing/containers.h"
#include "meshing/mesh.h"

namespace crackfront {

bool Facets::is_sliver(int triangle) const {
  return area(triangle).norm() <
         1e-6 * std::max(edge(3 * triangle).squaredNorm(), edge(3 * triangle + 1).squaredNorm());
}

Box Facets::box() const {
  Box all;
  for (const Vector& one : points) all.extend(one);
  return all;
}

Facets weld_facets(const std::vector<Vector>& corners) {
  std::map<std::array<double, 3>, int> numbers;
  Facets exact;
  const std::vector<int> of_corner = transformed(corners, [&](const Vector& point) {
    const auto [entry, is_new] = numbers.try_emplace({point.x(), point.y(), point.z()}, count(exact.points));
    if (is_new) exact.points.push_back(point);
    return entry->second;
  });
  const double tolerance = 1e-5 * exact.box().diagonal().norm();
  const BoxTree tree(transformed(exact.points, [](const Vector& point) { return Box(point); }));
  Facets facets;
  std::vector<int> welded(exact.points.size(), -1);
  for (int point = 0; point < count(welded); ++point) {
    if (welded[point] >= 0) continue;
    for (const int near : tree.meeting(widened(Box(exact.points[point]), tolerance))) {
      if (welded[near] < 0) welded[near] = count(facets.points);
    }
    facets.points.push_back(exact.points[point]);
  }
  for (std::size_t first = 0; first + 2 < corners.size(); first += 3) {
    const std::array own{welded[of_corner[first]], welded[of_corner[first + 1]], welded[of_corner[first + 2]]};
    if (own[0] != own[1] && own[1] != own[2] && own[2] != own[0]) facets.triangles.push_back(own);
  }
  return facets;
}

std::vector<int> twin_edges(const Facets& facets) {
  std::vector<int> twins(facets.corners(), -1);
  std::unordered_map<EdgeKey, int> first_use;
  for (int edge = 0; edge < facets.corners(); ++edge) {
    const auto [entry, is_new] =
        first_use.try_emplace(edge_key(facets.vertex(edge), facets.vertex(Facets::next(edge))), edge);
    if (is_new) continue;
    if (twins[entry->second] >= 0)
      throw std::runtime_error("three or more triangles share the edge at " + place_text(facets.point(edge)) +
                               "; a crack that branches is not supported, and no triangle may be given twice");
    twins[entry->second] = edge;
    twins[edge] = entry->second;
  }
  return twins;
}

int wind_alike(Facets& facets) {
  const std::vector<int> twins = twin_edges(facets);
  std::vector<int> senses(facets.triangles.size(), 0);
  for (int seed = 0; seed < count(senses); ++seed) {
    if (senses[seed] != 0) continue;
    senses[seed] = 1;
    std::vector<int> piece{seed};
    double balance = 0;
    for (std::size_t done = 0; done < piece.size(); ++done) {
      const int triangle = piece[done];
      balance += senses[triangle] * facets.area(triangle).norm();
      for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
        if (twins[edge] < 0) continue;
        const int sense = facets.vertex(edge) == facets.vertex(twins[edge]) ? -senses[triangle] : senses[triangle];
        int& other = senses[twins[edge] / 3];
        if (other == -sense) throw std::runtime_error("the surface is twisted so that it has one side only");
        if (other == 0) piece.push_back(twins[edge] / 3);
        other = sense;
      }
    }
    for (const int triangle : piece) senses[triangle] *= balance < 0 ? -1 : 1;
  }
  for (int triangle = 0; triangle < count(senses); ++triangle) {
    if (senses[triangle] < 0) std::swap(facets.triangles[triangle][1], facets.triangles[triangle][2]);
  }
  return static_cast<int>(std::count(senses.begin(), senses.end(), -1));
}

std::vector<std::vector<int>> rim_loops(const Facets& facets, const std::vector<int>& twins) {
  std::vector<std::vector<int>> loops;
  std::vector<bool> is_taken(twins.size(), false);
  for (int seed = 0; seed < facets.corners(); ++seed) {
    if (twins[seed] >= 0 || is_taken[seed]) continue;
    std::vector<int>& loop = loops.emplace_back();
    for (int edge = seed; !is_taken[edge];) {
      is_taken[edge] = true;
      loop.push_back(edge);
      for (edge = Facets::next(edge); twins[edge] >= 0;) edge = Facets::next(twins[edge]);
    }
  }
  return loops;
}

void refuse_self_crossing(const Facets& facets) {
  const BoxTree tree(transformed(facets.triangles, [&](const std::array<int, 3>& own) {
    return Box(facets.points[own[0]]).extend(facets.points[own[1]]).extend(facets.points[own[2]]);
  }));
  for (int edge = 0; edge < facets.corners(); ++edge) {
    const Vector& from = facets.point(edge);
    const Vector along = facets.edge(edge);
    for (const int other : tree.meeting(Box(from).extend(from + along))) {
      const std::array<int, 3>& own = facets.triangles[other];
      const Vector area = facets.area(other);
      if (holds(own, facets.vertex(edge)) || holds(own, facets.vertex(Facets::next(edge))) ||
          std::abs(area.dot(along)) <= 0.02 * area.norm() * along.norm())
        continue;
      const Vector shares =
          (Tensor() << facets.edge(3 * other), -facets.edge(3 * other + 2), -along).finished().inverse() *
          (from - facets.point(3 * other));
      if (shares.minCoeff() > -1e-9 && shares[0] + shares[1] < 1 + 1e-9 && shares[2] < 1 + 1e-9)
        throw std::runtime_error("the surface meets itself near " + place_text(from + shares[2] * along) +
                                 ", which is not supported");
    }
  }
}

}  // namespace crackfront
