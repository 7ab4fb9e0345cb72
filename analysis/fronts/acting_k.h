// K under the loads that act in a life, which may each be a sum of load cases.
#pragma once

#include <string>
#include <vector>

#include "analysis/fronts/sif_table.h"

namespace crackfront {

// Empty unless several load cases take part in the life.
std::vector<ActingLoad> read_acting_loads(const Structure& structure);

// The table with the loads of `judged_loads` in place of the load cases. A row's error and flags are those that matter
// to its sum.
SifTable judged_table(const Structure& structure, const SifTable& table);
std::vector<std::string> judged_names(const Structure& structure);

// The modes of each load case, from its row at one point.
ModalK modal_k(const Material& material, const std::vector<Vector>& by_load_case);

}  // namespace crackfront
