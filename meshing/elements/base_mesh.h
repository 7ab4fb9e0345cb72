#pragma once

#include "meshing/elements/element_mesh.h"
#include "meshing/named_mesh.h"

namespace crackfront {

// Splits and checks a mesh in mm, and turns its groups into names of faces and cells. Throws a ModelError with the file
// and line of the element at fault.
NamedMesh to_base_mesh(const ElementMesh& source);

// The same for a caller that judges the mesh's `flattenings` itself, with no warning of them.
NamedMesh to_unjudged_base_mesh(const ElementMesh& source);

}  // namespace crackfront
