// A crack is where the linear interpolant of phi vanishes in each cell. The cells are bent so that this follows a
// curved surface to third order: each mid-edge node moves to where phi is the mean of its values at the edge's ends.
#pragma once

#include "meshing/front.h"
#include "meshing/mesh.h"
#include "meshing/size_field.h"

namespace crackfront {

// Bends the cells that curved cracks cut, and those around their fronts. The body and its regions keep their shape.
void bend_cells(Mesh& mesh, const PlacedCracks& cracks, const SizeField& sizes);

}  // namespace crackfront
