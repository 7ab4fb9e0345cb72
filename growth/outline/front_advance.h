// One step of the fronts through the body's section, with every change of topology.
#pragma once

#include "growth/outline/front_markers.h"
#include "meshing/outline/curve_fitting.h"

namespace crackfront {

using MarkerValues = std::vector<Eigen::VectorXd>;  // by front and marker

struct AdvancedFronts {
  PlaneCurves fronts;  // none once the section is severed
  MarkerValues gaps;   // that each marker has left ahead of it
  double torn_area = 0;
  bool has_torn = false;
};

// Moves each marker along its normal, tears the ligaments that have become thin, joins what is left to the surface or
// to the front opposite, and fits new curves. Throws std::runtime_error if the pieces cannot be joined.
AdvancedFronts advance_fronts(const BodySection& section, const MarkedFronts& fronts, const MarkerValues& advances);

// A line that is closed or ends on the surface, as a front. It meets a mirror at right angles.
PlaneCurve fit_front(const BodySection& section, const Polyline& line, FittingRule rule);

}  // namespace crackfront
