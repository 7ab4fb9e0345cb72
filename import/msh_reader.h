#pragma once

#include "meshing/elements/element_mesh.h"

namespace crackfront {

// A Gmsh mesh of format 2.2 or 4.1, as text or binary, with its physical groups. Gmsh's own reader names no line, and
// runs a file that it does not recognise as a script. Throws a ModelError for a damaged file.
ElementMesh read_msh(const std::string& contents, const std::string& file_name);

bool is_binary_msh(const std::string& bytes);

// What a physical group with no name of its own is called.
std::string physical_group_name(long dimension, long tag);

}  // namespace crackfront
