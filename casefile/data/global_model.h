#pragma once

#include <string>
#include <vector>

#include "casefile/case.h"
#include "solver/problem.h"

namespace crackfront {

// The displacements, in mm, of a load of type "submodel". Asking for one where the file has none is an InputError.
VectorField read_global_model(const Section& load, std::vector<std::string>& warnings);

// What that takes from the file.
std::string describe_global_model(const Section& load);

}  // namespace crackfront
