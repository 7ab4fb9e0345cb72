// Reasons to doubt K that lie in how another program's loads meet the cracks.
#pragma once

#include <string>
#include <vector>

#include "analysis/structure/structure.h"

namespace crackfront {

// For all the fronts that the structure has.
std::vector<std::string> doubt_foreign_loads(const Structure& structure);

}  // namespace crackfront
