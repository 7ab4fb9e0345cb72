#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analysis/structure/structure.h"

namespace crackfront {

// One point of one front under one load case. Numbers count from zero here, and from one in the files.
struct SifRow {
  int front = 0;
  int load = 0;
  int crack = 0;
  int segment = 0;
  double arc_length = 0;
  Vector position;
  double angle = 0;  // degrees
  double j = 0;
  Vector k;
  double error = 0;
  unsigned flags = 0;
  double t = absent;  // the T-stress, which a front that release 0.2.0 stored lacks

  bool in_surface_layer() const { return (flags & free_surface) != 0; }
};

// Ordered by front, load case, crack, segment and arc length.
using SifTable = std::vector<SifRow>;

// The rows of one front. A half model gives its whole front.
SifTable tabulate(const Structure& structure, int front, const FrontResults& results);

SifTable rows_of(const SifTable& table, int front, int load, int crack);

// The largest K of any mode, and the largest error, away from free surfaces.
double largest_k(const SifTable& rows);
double largest_error(const SifTable& rows);

// The row at an angle, interpolated if two rows outside the free-surface layers enclose it, else the nearest such row.
SifRow row_at_angle(const SifTable& rows, double angle);

// For one crack, front and load case: where it grows in its size. That is the deepest point of an ellipse, or the
// nearest to it outside a free-surface layer, and the point of largest |K1| on a straight front.
SifRow growth_point(const SifTable& rows, const CrackFamily& crack);
SifRow growth_point(const SifTable& rows, const CrackFamily& crack,
                    const std::function<double(const Vector&)>& drive_of);  // in place of |K1|

// In degrees toward the crack's normal: the direction of the largest hoop stress, in the half of a cycle that opens it.
double kink_angle(const Vector& k);

// Overlapping faces, failed cross-checks and missed accuracy, one line for each kind and each load that acts.
std::vector<std::string> describe_flags(const Structure& structure, const SifTable& by_load_case);

}  // namespace crackfront
