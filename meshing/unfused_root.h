// The land that two fillet welds leave unfused between them. In a body it is a slit, thin and with sharp edges.
#pragma once

#include <vector>

#include "meshing/bodies.h"

namespace crackfront {

// A rectangle on the face of the member that runs through. It may reach beyond the body.
struct Land {
  Vector middle;
  Vector normal;  // into the member that ends on it
  Vector across;  // from one weld to the other
  double width = 0;
  double length = 0;

  double gap() const { return width / 50; }  // the slit's greatest opening
  bool holds(const Vector& position) const;  // in the slit, or on its faces
};

// From the toe to the body's origin, which is zero unless the root is cracked.
Vector origin_from_toe(const Plate& plate, const Attachment& attachment);

// The land that a root crack takes the place of, in a joint whose attachment runs across the plate.
Land first_land(const Plate& plate, const Attachment& attachment);

// The lands that are slits.
std::vector<Land> slit_lands(const Plate& plate, const Attachment& attachment);
std::vector<Land> slit_lands(const BracketToe& detail);

// Throws a ModelError unless the width is zero, or fits under a member of this thickness.
void validate_unfused_width(double width, double thickness, const char* member, const GapCheck& gaps);

void cut_slit(const Land& land);  // in the one solid of Gmsh's model

}  // namespace crackfront
