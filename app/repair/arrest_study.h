// The design of a step in thickness that stops a fatigue crack.
#pragma once

#include "app/repair/side_study.h"
#include "fatigue/stepped_panel.h"

namespace crackfront {

struct ArrestSetup {
  SteppedPanel panel;
  double yield_strength = 0;
  std::vector<double> ratios;
  std::vector<double> thresholds;
  std::optional<double> load_range;
  std::vector<double> width_ratios;
};

ArrestSetup read_arrest(const Case& input);

// K for 1 N, the largest away from the free surfaces.
struct SolvedPanel {
  SteppedPanel panel;
  double position = 0;
  double k = 0;
  double unstepped_k = 0;
  double error = 0;

  double step_factor() const { return k / unstepped_k; }
};

// Collective. Each panel that [arrest] lists, at the case's crack depths and at the position of arrest; ordered by
// width ratio, thickness ratio and position. None with the handbook alone.
std::vector<SolvedPanel> solve_panels(MPI_Comm communicator, const Case& input, const SideObservers& observers);

Findings report_arrest(const ArrestSetup& setup, const std::vector<SolvedPanel>& solved);

}  // namespace crackfront
