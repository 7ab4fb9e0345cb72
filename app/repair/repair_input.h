// The tables [[patch]] and [stop_hole].
#pragma once

#include "app/input/case.h"
#include "fatigue/load_sharing.h"
#include "meshing/repaired_plate.h"
#include "solver/problem.h"

namespace crackfront {

bool has_repair(const Case& input);
bool needs_repaired_plate(const Case& input);  // as grips alone do too

// Checks every dimension against the others. A table for both faces gives two patches.
RepairedPlate read_repaired_plate(const Case& input);

std::vector<Strip> read_strips(const Case& input);  // the plate, then each patch

// The plate is region 0, and each patch and the grips have one of their own. Returns the regions' materials.
std::vector<Material> assign_repair_regions(const Case& input, NamedMesh& base);

// The same plate, grips and loads with the old crack as it was.
Case without_repair(Case input);

}  // namespace crackfront
