// The inverse problem of a patch repair.
#pragma once

#include <optional>
#include <string>

#include "analysis/structure/structure.h"

namespace crackfront {

struct PatchRequirement {
  std::string vary;  // "width", "thickness" or "count"
  std::optional<double> limit;
  double required = 0;  // the least life in cycles, or else the largest range of K
  bool is_life = true;
  int sheets = 1;  // that one patch has: two if it is on both faces
  Source source = Source::in_code("patch_design");
};

// What [patch_design] found.
struct PatchDesign {
  double value = 0;  // the width, the thickness or the count
  bool is_met = false;
  bool is_needed = true;
  double required = 0;  // this and the next: cycles, or a range of K
  double reached = 0;
  std::string vary = {};
  bool is_life = true;

  bool accepts(double outcome) const { return is_life ? outcome >= required : outcome <= required; }
};

// The least patch by the spring model; that at the limit if none meets the requirement. It needs no mesh.
PatchDesign design_patch(const Structure& structure, const PatchRequirement& requirement);

}  // namespace crackfront
