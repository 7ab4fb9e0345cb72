#pragma once

#include "meshing/elements/element_mesh.h"
#include "meshing/elements/element_splitting.h"
#include "meshing/named_mesh.h"

namespace crackfront {

// Splits and checks a mesh in mm, and turns its groups into names of faces and cells. Throws a ModelError with the file
// and line of the element at fault.
NamedMesh to_base_mesh(const ElementMesh& source);

// The same for a caller that judges the mesh's `flattenings` itself, with no warning of them.
NamedMesh to_unjudged_base_mesh(const ElementMesh& source);

// Their steps. The first mends the curved cells, and gives the names and warnings of a mesh that is still in `split`.
NamedMesh name_split_mesh(const ElementMesh& source, SplitMesh& split);
void warn_of_flattening(NamedMesh& mesh);

}  // namespace crackfront
