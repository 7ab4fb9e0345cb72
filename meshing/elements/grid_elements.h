// Bricks between the points of a table that form a grid.
#pragma once

#include "meshing/elements/element_mesh.h"

namespace crackfront {

// Adds them if the nodes are all the crossings of planes along the axes, at any spacing, and returns whether they are.
bool add_grid_elements(ElementMesh& mesh);

}  // namespace crackfront
