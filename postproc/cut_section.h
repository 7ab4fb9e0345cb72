#pragma once

#include "meshing/geometry.h"

namespace crackfront {

// One connected, smooth piece of a submodel's cut. The forces act on the submodel, and the moments are about the
// centroid.
struct CutSection {
  int load_case = 0;
  Vector centroid;
  double area = 0;
  Vector force;
  Vector moment;
  Vector global_force;
  Vector global_moment;
  double global_area = 0;
  double mismatch = 0;  // the mean beam stress of the difference, over that of the most loaded section
};

}  // namespace crackfront
