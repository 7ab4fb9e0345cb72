#include "fatigue/stepped_panel.h"

#include "fatigue/straight_front.h"

#include <algorithm>
#include <cmath>

namespace crackfront {

namespace {

double full_relief(double position) { return 1.2065 * position * position * position; }  // by a rigid step

}  // namespace

double step_factor(double position, double thickness_ratio) {
  return 1 - full_relief(position) * (1 - 1 / std::sqrt(thickness_ratio));
}

double stepped_panel_k(const SteppedPanel& panel, double position) {
  return compact_tension_k(position * panel.thin_width, (1 + panel.width_ratio) * panel.thin_width,
                           panel.thin_thickness) *
         step_factor(position, panel.thickness_ratio);
}

std::optional<double> least_thickness_ratio(SteppedPanel panel, double position, double allowed_k) {
  panel.thickness_ratio = 1;
  const double over_root = 1 - (1 - allowed_k / stepped_panel_k(panel, position)) / full_relief(position);
  if (over_root <= 0) return std::nullopt;
  return std::max(1.0, 1 / (over_root * over_root));
}

}  // namespace crackfront
