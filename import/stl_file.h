// STL files: triangles, each as three points in the order of its winding.
#pragma once

#include <string>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

constexpr long most_stl_triangles = 200'000;

// As text or binary. The normals in the file are not read. Throws an InputError with the place.
std::vector<Vector> parse_stl(const std::string& bytes, const std::string& file_name);

// As text, with all the digits of its numbers.
std::string stl_text(const std::vector<Vector>& corners);

}  // namespace crackfront
