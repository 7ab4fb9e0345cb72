#pragma once

#include <vector>

#include "solver/enriched_space.h"

namespace crackfront {

// The field theta of the G-theta method at a vertex, before it is multiplied by a spline along the front.
struct VertexExtension {
  Vector theta = Vector::Zero();
  int segment = 0;
  double parameter = 0;
  double reach = 0;  // the distance from the front over that at which theta vanishes; theta is 1 - reach^2 long
  Vector in_frame =
      Vector::Zero();  // around a curved crack, these components are interpolated, and turn with the frame
};

// One entry a local vertex, valid for those of this rank's own cells. Theta points along the advance, falls to zero
// within the local size of the front, and is tangent to the crack and to every boundary it touches.
std::vector<VertexExtension> virtual_extension(const EnrichedSpace& space, int crack);

}  // namespace crackfront
