#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace crackfront {

// A geometry or a mesh, in any format of model_format.h.
struct ModelFile {
  std::filesystem::path path;
  std::optional<double> length_unit = std::nullopt;     // in mm
  std::vector<std::string> solids = {};                 // those that are kept; none for all
  std::optional<double> cell_size = std::nullopt;       // of a geometry's base mesh
  std::optional<double> merge_distance = std::nullopt;  // within which a mesh's nodes are one
};

}  // namespace crackfront
