#pragma once

#include <string>
#include <vector>

#include "casefile/case.h"

namespace crackfront {

// Warnings of quantities that are legal, but far likelier to be in another unit than the one they are read in.
std::vector<std::string> find_unit_slips(const Case& input);

}  // namespace crackfront
