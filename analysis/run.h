#pragma once

#include <functional>
#include <string>

#include "analysis/results.h"

namespace crackfront {

// Takes a line that tells how far a run is, on the one rank that knows it. It may be empty.
using Progress = std::function<void(const std::string& line)>;

// Collective over the communicator, every rank of which gets the same results. It prints nothing and keeps no file.
// A Runtime must be alive. Bad input throws a ModelError on every rank, whose message names the part at fault.
Results run(MPI_Comm communicator, const Model& model, const Progress& progress = {});

}  // namespace crackfront
