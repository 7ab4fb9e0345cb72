#pragma once

#include <string>

#include "meshing/named_mesh.h"

namespace crackfront {

// The body's extent and every name in it, a line each. Numbers within names are in natural order: 2 before 10.
std::string list_body(const NamedMesh& base);

}  // namespace crackfront
