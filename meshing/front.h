// Cracks as they sit in a body: which stretches of their fronts are in the material, and the length scales there.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "meshing/crack.h"

namespace crackfront {

enum class FrontEnd {
  none,          // the front is a closed loop
  free_surface,  // K has a boundary layer here
  mirror         // a face that only slides, met at right angles: a plane of symmetry, or plane strain
};

struct FrontSample {
  double parameter = 0;
  Vector position;
  Vector tangent;
  double arc_length = 0;
  double local_size = 0;    // the least of reach, depth, ligament and distance to other cracks
  double detail_size = 0;   // the local size, shrunk toward a free surface; cells and spline spans scale with it
  double length_scale = 0;  // over which the field changes along the front; at least the detail size
};

// One connected stretch of a front curve inside the body.
struct FrontSegment {
  int curve = 0;
  double first = 0;
  double last = 0;
  double period = 0;  // of the curve's parameter if the curve is closed, else zero
  std::array<FrontEnd, 2> ends{FrontEnd::none, FrontEnd::none};
  std::vector<FrontSample> samples;  // ascending, from `first` to `last`, a small part of the detail size apart

  bool closed() const { return ends[0] == FrontEnd::none; }
  FrontSample sample_at(double parameter) const;  // interpolated
  bool in_surface_layer(double parameter) const;
};

struct PlacedCrack {
  std::shared_ptr<const Crack> shape;
  std::vector<FrontSegment> segments;
  int pieces_left_uncut = 0;               // other members that the crack's outline crosses
  int region = 0;                          // that holds the fronts
  std::vector<FrontSample> features = {};  // where the bends and kinks of its surface need small cells, as a front does
};

using PlacedCracks = std::vector<PlacedCrack>;

}  // namespace crackfront
