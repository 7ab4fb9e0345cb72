// Another model's displacements, as a function of position.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

// Empty where the data do not reach.
using SampledField = std::function<std::optional<Vector>(const Vector& position)>;

// A vector array on the points of a .vtu or .pvtu file, interpolated by the file's own cells, in its own units. With no
// name it takes the array that is called like a displacement, or the only one. Throws std::invalid_argument.
SampledField read_vtk_field(const std::filesystem::path& path, const std::string& array);

// Moving least squares through scattered points; exact for a quadratic field wherever the points determine one.
SampledField scattered_field(const std::vector<Vector>& points, std::vector<Vector> values);

}  // namespace crackfront
