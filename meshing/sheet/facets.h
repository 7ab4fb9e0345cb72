// A surface of flat triangles, and how they hang together.
#pragma once

#include <array>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

// Corner 3 t + i is vertex i of triangle t, and also stands for the edge from there to the next vertex.
struct Facets {
  std::vector<Vector> points;
  std::vector<std::array<int, 3>> triangles;

  static int next(int corner) { return corner - corner % 3 + (corner + 1) % 3; }
  int corners() const { return 3 * count(triangles); }
  int vertex(int corner) const { return triangles[corner / 3][corner % 3]; }
  const Vector& point(int corner) const { return points[vertex(corner)]; }
  Vector edge(int corner) const { return point(next(corner)) - point(corner); }
  Vector area(int triangle) const { return edge(3 * triangle).cross(edge(3 * triangle + 1)) / 2; }  // along its normal
  bool is_sliver(int triangle) const;  // with no area to speak of, and so no normal
  Box box() const;
};

// From three points a triangle. Points that nearly coincide become one.
Facets weld_facets(const std::vector<Vector>& corners);

// For each edge, the same edge in the triangle across it; -1 on the rim. Throws std::runtime_error where three meet.
std::vector<int> twin_edges(const Facets& facets);

// Winds each connected piece as most of its area is wound. Returns the number of triangles that it turned.
int wind_alike(Facets& facets);

// The edges of each loop of the rim, in their order.
std::vector<std::vector<int>> rim_loops(const Facets& facets, const std::vector<int>& twins);

// Throws std::runtime_error if an edge passes through a triangle.
void refuse_self_crossing(const Facets& facets);

}  // namespace crackfront
