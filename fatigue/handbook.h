// K by formula, put together as BS 7910 does: the plain wall times the factors of the joint.
#pragma once

#include <string>
#include <vector>

#include "fatigue/failure_diagram.h"
#include "fatigue/load_sharing.h"

namespace crackfront {

enum class WeldFormula { none, two_dimensional, three_dimensional };

// What one load case does to the uncracked wall.
struct NominalLoad {
  MembraneAndBending stress;
  double face_pressure = 0;  // as a residual stress is given; no factor of the joint acts on it
  double pin_force = 0;      // on a compact-tension specimen
};

struct HandbookCase {
  CrackedSection section;
  bool is_compact_tension = false;  // a long flaw, with W as the thickness and B as the width
  double center_depth = 0;          // of an embedded flaw, below the cracked face
  WeldFormula weld = WeldFormula::none;
  double footprint = 0;
  MembraneAndBending concentration{1, 1};  // k_tm and k_tb
  double misalignment = 1;                 // k_m
  double side_factor = 1;
  std::vector<NominalLoad> loads;
  std::vector<Strip> strips = {};  // under patches: the plate with no crack, then each patch
  double step_width = 0;           // of a stepped specimen, from the load line
  double thickness_ratio = 1;
  double flank_angle = 45;  // of the weld, in degrees

  std::vector<double> shares_at(double half_length) const;  // of the strips

  bool is_nearer_cracked_face() const { return 2 * center_depth <= section.thickness; }  // of an embedded flaw
  CrackSize limit() const;
  std::string name() const;

  // With k_m and the concentration factors: k_tm P_m, and k_tb (P_b + (k_m - 1) P_m).
  MembraneAndBending local_stress(const NominalLoad& load) const;
};

ShapeSource handbook_source(const HandbookCase& joint);

// The ranges of its formulas that a crack of this size is outside.
std::vector<std::string> handbook_limits_passed(const HandbookCase& joint, const CrackSize& size);

}  // namespace crackfront
