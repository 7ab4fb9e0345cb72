// A cracked plate and its patches as parallel springs, after Han, "A Study on Patch Design Technique for Fatigue Life
// Prolongation of Cracked Structures".
#pragma once

#include <vector>

namespace crackfront {

// A plate or a patch in tension, which may have a central crack.
struct Strip {
  double width = 0;
  double thickness = 0;
  double length = 0;  // between its joints
  double youngs_modulus = 0;
  double crack_half_length = 0;  // a hole counts as a crack across it
};

double compliance(const Strip& strip);  // in mm/N, in plane stress

// Each strip's share of the load when all have one mean strain. For strips of one length that is one extension.
std::vector<double> load_shares(const std::vector<Strip>& strips);

}  // namespace crackfront
