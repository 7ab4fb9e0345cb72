#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "analysis/model/model.h"

namespace crackfront {

// Collective. The model of a case file, with `overrides` as for --set. Bad input throws a ModelError with its line.
Model read_model(MPI_Comm communicator, const std::filesystem::path& case_file,
                 const std::vector<std::string>& overrides = {});

}  // namespace crackfront
