// Which handbook formula fits a case.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/study/study.h"
#include "fatigue/handbook.h"

namespace crackfront {

// A crack and its load cases as the formulas see them, or else why none applies.
struct HandbookMatch {
  std::optional<HandbookCase> joint;
  std::string obstacle;
};
HandbookMatch match_handbook(const Study& study, int crack, const std::vector<int>& load_cases);

bool is_handbook_only(const Case& input);

CrackSize size_of_front(const CrackFamily& crack, int front);

// One line for each range of the formulas that the sizes leave, at the first size that does.
std::vector<std::string> describe_handbook_limits(const HandbookCase& joint, const std::vector<CrackSize>& sizes);

}  // namespace crackfront
