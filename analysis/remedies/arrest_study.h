// The design of a step in thickness that stops a fatigue crack.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "analysis/fronts/front_solving.h"
#include "fatigue/stepped_panel.h"

namespace crackfront {

constexpr double thickest_step = 10;  // the end of the paper's range of thickness ratios

struct ArrestSetup {
  SteppedPanel panel;
  double yield_strength = 0;
  std::vector<double> ratios;
  std::vector<double> thresholds;
  std::optional<double> load_range;
  std::vector<double> width_ratios;
  std::vector<double> solved_depths = {};  // this and the next two: beside those of the panel itself
  std::vector<double> solved_thickness_ratios = {};
  std::vector<double> solved_width_ratios = {};
};

// K for 1 N, the largest away from the free surfaces.
struct SolvedPanel {
  SteppedPanel panel;
  double position = 0;
  double k = 0;
  double unstepped_k = 0;
  double error = 0;

  double step_factor() const { return k / unstepped_k; }
};

using PanelSolver = std::function<std::vector<SolvedFront>(const SteppedPanel&, const std::set<double>& positions)>;
// Each panel that is listed, at each depth and at the position of arrest; by width ratio, thickness ratio and position.
std::vector<SolvedPanel> solve_panels(const ArrestSetup& setup, const PanelSolver& solve);
std::vector<SolvedPanel> panels_at_arrest(const std::vector<SolvedPanel>& solved, double width_ratio);

// The answers for one R. A thickness ratio is infinite if none is enough, and NaN if none is asked for.
struct ArrestLoad {
  double ratio = 0;
  double threshold = 0;
  double by_formula = 0;  // this and the next: the largest range of load that the case's own panel arrests
  double in_3d = absent;
  double least_thickness_ratio = absent;
  double least_thickness_ratio_in_3d = absent;
};

struct ArrestFindings {
  ArrestSetup setup;
  std::vector<SolvedPanel> solved;
  std::vector<ArrestLoad> loads = {};
  double thickest_solved = absent;
  double largest_3d_over_formula = absent;  // of the step's factor on K
  bool is_formula_unsafe = false;
  std::vector<std::string> warnings = {};
};
ArrestFindings judge_arrest(const ArrestSetup& setup, std::vector<SolvedPanel> solved);

}  // namespace crackfront
