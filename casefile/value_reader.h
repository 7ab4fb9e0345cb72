#pragma once

#include <toml++/toml.h>

#include "casefile/case.h"

namespace crackfront {

// Checks one TOML value against its declaration and converts its units.
Value read_value(const toml::node& node, const Key& key, const Origin& origin);

// What a key takes, in words, such as "a list of 3 numbers (mm)".
std::string describe_value(const Key& key);

}  // namespace crackfront
