// What follows from the solves of a repair: its gain, and whether the quick model can be trusted.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/remedies/patch_design.h"
#include "analysis/remedies/repair_study.h"

namespace crackfront {

// K of the leading load case, the spectra's largest range of it, and the mean growth a cycle.
struct CrackDrive {
  double k = 0;
  double range = absent;
  double rate = absent;
};

// The spring model at one half-length.
struct SpringStep {
  double size = 0;
  std::vector<double> shares;  // of the load: the plate's, then each patch's
  CrackDrive repaired;
  CrackDrive unrepaired;
};

struct LifeGain {
  double cycles = 0;
  double unrepaired_cycles = 0;

  double ratio() const { return cycles / unrepaired_cycles; }
};

// The patch that the spring model designed, solved in 3D.
struct DesignCheck {
  double reached = 0;
  bool is_met = false;
};

struct RepairFindings {
  Repair measured;
  std::vector<double> sizes;  // of the fronts
  std::optional<PatchDesign> design;
  std::optional<DesignCheck> design_in_3d;
  std::vector<SpringStep> spring;
  std::optional<bool> is_spring_model_unsafe;  // where it and 3D both give K
  std::optional<LifeGain> gain;
  std::optional<LifeGain> handbook_gain;
  std::vector<std::string> warnings;
};

// A range of K is judged at the first front and at the `given` sizes, and not at those that the growth has added.
DesignCheck check_design(const PatchDesign& design, const Repair& repair, const std::vector<double>& sizes,
                         const std::vector<double>& given);
RepairFindings judge_repair(const Structure& structure, Repair repair, const std::optional<PatchDesign>& design);

}  // namespace crackfront
