#pragma once

#include <string>
#include <vector>

#include "casefile/case.h"
#include "postproc/sampled_field.h"
#include "solver/problem.h"

namespace crackfront {

// The displacements, in mm, of a load of type "submodel". Asking for one where the file has none is an InputError.
VectorField read_global_model(const Section& load, std::vector<std::string>& warnings);

// The same in the axes of the file, for a VTK file of solids or a table of points. The field throws
// std::invalid_argument where the file has no one value.
SampledField read_global_points(const Section& load, std::vector<std::string>& warnings);

// What that takes from the file.
std::string describe_global_model(const Section& load);

}  // namespace crackfront
