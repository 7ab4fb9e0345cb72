#pragma once

#include <vector>

#include "meshing/front.h"

namespace crackfront {

// A point of a front at which results are reported.
struct Station {
  int crack = 0;
  int segment = 0;
  double parameter = 0;
  double arc_length = 0;  // from the start of the segment
  FrontPoint point;
  double local_size = 0;
  bool in_surface_layer = false;
};

// Ends included, ordered by crack and segment. They are evenly spaced in each segment's parameter, or on a drawn front
// in proportion to its local size.
std::vector<Station> place_stations(const PlacedCracks& cracks);

}  // namespace crackfront
