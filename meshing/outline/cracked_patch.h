// The connected cracked areas that a set of fronts and the body's surface enclose.
#pragma once

#include "meshing/outline/body_section.h"
#include "meshing/outline/plane_curve.h"

namespace crackfront {

// Where a patch is open: toward either end of the depth axis, or of the length axis.
enum Mouth { front_face, back_face, low_side, high_side };

struct CrackedPatch {
  std::vector<Polyline> borders;  // the outer one, then any holes
  std::vector<Polyline> mouths;
  std::array<double, 4> mouth_lengths{};  // by Mouth
  double area = 0;
  PlaneBox box;
  int member = 0;  // of the section

  bool opens(Mouth mouth) const { return mouth_lengths[mouth] > 0.01 * box.sizes().minCoeff(); }
  bool contains(const PlanePoint& point) const;
};

// The fronts must end on the surface. Throws std::runtime_error if they do not bound a crack between them.
std::vector<CrackedPatch> cracked_patches(const BodySection& section, const PlaneCurves& fronts);

}  // namespace crackfront
