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

// A frictionless pin with clearance in its bore, so that it bears on a narrow arc: the pressure goes as the 16th power
// of the cosine, and halves 17 degrees to either side. The force acts through `about`.
SurfaceLoad pin_bearing(const Mesh& base, const FaceSet& faces, const Vector& force, const Vector& about, bool is_half);

}  // namespace crackfront
