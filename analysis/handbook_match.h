// Which handbook formula fits a case.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/structure/structure.h"

namespace crackfront {

// A crack and its load cases as the formulas see them, or else why none applies.
struct HandbookMatch {
  std::optional<HandbookCase> joint;
  std::string obstacle;
};
HandbookMatch match_handbook(const Structure& structure, int crack, const std::vector<int>& load_cases);

// The plate, then each patch; none for a body that is no plate.
std::vector<Strip> strips_of(const Body& body, const Material& material);

}  // namespace crackfront
