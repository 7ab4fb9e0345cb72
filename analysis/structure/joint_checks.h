// What a built-in joint asks of its cracks, and what its run leaves unanswered.
#pragma once

#include <string>
#include <vector>

#include "analysis/model/model.h"

namespace crackfront {

// Throws an InputError if the body leaves its unfused land to a crack, and no crack covers it.
void require_root_crack(const Body& body, const std::vector<CrackFamily>& cracks);

std::vector<std::string> joint_warnings(const Model& model, const std::vector<CrackFamily>& cracks);

}  // namespace crackfront
