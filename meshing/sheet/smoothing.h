// The smooth surface that flat triangles stand for.
#pragma once

#include <optional>
#include <vector>

#include "meshing/sheet/facets.h"

namespace crackfront {

struct SmoothedFacets {
  std::vector<Vector> normals;  // by corner; those at one point differ across a kink
  int kinked_edges = 0;
  double largest_kink = 0;    // this and the next in radians, between two triangles
  double largest_smooth = 0;  // that is taken for a smooth bend
};

// An edge is a kink if its triangles meet at more than `kink_angle`. With none, it is one above 30 degrees, or where
// the edges beside it do not go on bending as a curve would.
SmoothedFacets smooth_facets(const Facets& facets, std::optional<double> kink_angle);

}  // namespace crackfront
