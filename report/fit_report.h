// The fits of `crackfront fit`, and their forms.
#pragma once

#include <map>
#include <string>

#include "fatigue/test_fit.h"

namespace crackfront {

// Valid TOML: the fits as comments, then a [growth] table.
std::string fit_text(const FitResults& results);

// By file name: fit.json, fit.csv and fit.svg.
std::map<std::string, std::string> fit_files(const FitResults& results);

}  // namespace crackfront
