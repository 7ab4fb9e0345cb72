#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "meshing/elements/nodal_result.h"

namespace crackfront {

// One quantity of a .vtu or .pvtu file, from the array of that name, or with none the one that is called like it. For
// displacements it is empty unless the file has shells with rotations. Throws std::invalid_argument.
std::optional<NodalResult> read_vtk_result(const std::filesystem::path& path, const std::string& array,
                                           ResultQuantity quantity);

}  // namespace crackfront
