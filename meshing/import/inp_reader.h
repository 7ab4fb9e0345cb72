#pragma once

#include "meshing/import/inp_lines.h"

namespace crackfront {

// The mesh, sets and surfaces of an Abaqus or CalculiX deck. Throws a ModelError, with file and line, for a damaged
// deck and for anything else in it that would change the body's stiffness.
ElementMesh read_inp(const std::filesystem::path& path, const TextReader& read);

}  // namespace crackfront
