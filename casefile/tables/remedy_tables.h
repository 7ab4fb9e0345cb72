// Readers of the tables that describe a remedy.
#pragma once

#include <set>

#include "analysis/remedies/arrest_study.h"
#include "analysis/remedies/patch_design.h"
#include "casefile/case.h"

namespace crackfront {

// The tables [[patch]], [patch_design] and [stop_hole].

bool has_repair(const Case& input);
bool needs_repaired_plate(const Case& input);  // as grips alone do too
// Checks every dimension against the others. A table for both faces gives two patches.
RepairedPlate read_repaired_plate(const Case& input);
Body read_whole_body(const Case& input);  // with those, if it has any

// The same plate, grips and loads with the old crack as it was.
Case without_repair(Case input);

// Finds the least patch of a case that is complete but for that, and puts it into the case.
PatchDesign design_patch(Case& input, const Structure& unmeshed);

// The residual stress at a stop hole is a pressure on the new crack's faces, in a load case of this name.
constexpr const char* cold_expansion_name = "cold expansion";
bool has_cold_expansion(const Case& input);
void add_cold_expansion(Case& input);
void remove_cold_expansion(Case& input);

// The [arrest] table.

ArrestSetup read_arrest(const Case& input);

// The case's thin part and material, pulled by 1 N.
Case panel_case(Case input, const SteppedPanel& panel, const std::set<double>& positions);

}  // namespace crackfront
