// A compact-tension panel whose crack runs toward a thicker part, after Rhee and Rhee, "Crack Growth Analysis and Crack
// Arrest Design of Stiffened Panels (I)".
#pragma once

#include <optional>

namespace crackfront {

struct SteppedPanel {
  double thin_thickness = 0;   // t1
  double thin_width = 0;       // W1, from the load line to the step
  double thickness_ratio = 1;  // beta = t2 / t1
  double width_ratio = 1;      // omega = W2 / W1
};

constexpr double arrest_position = 0.95;  // of W1: the paper's criterion, and the end of its formula's range

// F_IV: K over that of the specimen with no step. `position` is lambda = a / W1.
double step_factor(double position, double thickness_ratio);

double stepped_panel_k(const SteppedPanel& panel, double position);  // for 1 N

// At which K for 1 N is no more than `allowed_k`; the panel's own is not used. Empty if no step is thick enough.
std::optional<double> least_thickness_ratio(SteppedPanel panel, double position, double allowed_k);

}  // namespace crackfront
