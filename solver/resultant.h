#pragma once

#include <optional>

#include "solver/problem.h"

namespace crackfront {

struct Resultant {
  Vector force = Vector::Zero();
  Vector moment = Vector::Zero();
  std::optional<Vector> about;  // where the force acts; the centroid of the faces if empty
};

// The least traction with that resultant: uniform plus a rigid turn, which on a flat section is the stress of beam
// theory. With `is_half`, the faces and their mirror image in x = 0 carry it together.
SurfaceLoad spread_resultant(const Mesh& base, const FaceSet& faces, const Resultant& resultant, bool is_half);

}  // namespace crackfront
