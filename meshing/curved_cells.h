#pragma once

#include <optional>

#include "meshing/mesh.h"

namespace crackfront {

// A curved face can fold a thin cell beside it. The cell's inner edges are bent to follow the face, and where that is
// not enough, its edges are eased toward their chords. Returns where that moved the boundary most, if by a notable
// part of the wall.
std::optional<Vector> unfold_curved_cells(Mesh& mesh);

}  // namespace crackfront
