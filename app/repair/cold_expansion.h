#pragma once

#include "app/input/case.h"

namespace crackfront {

// The residual stress at a stop hole is a pressure on the new crack's faces, in a load case of this name.
constexpr const char* cold_expansion_name = "cold expansion";
bool has_cold_expansion(const Case& input);
void add_cold_expansion(Case& input);
void remove_cold_expansion(Case& input);

}  // namespace crackfront
