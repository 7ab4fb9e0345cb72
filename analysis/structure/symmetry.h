// Half models: the part x >= 0 stands for the whole.
#pragma once

#include "analysis/fronts/sif_table.h"

namespace crackfront {

inline Vector mirrored(const Vector& vector) { return {-vector.x(), vector.y(), vector.z()}; }

// Throws unless every crack and load is its own mirror image.
void require_symmetry(const Structure& structure);

// The rows of one crack, front and load case, completed by their image.
SifTable with_mirror_image(const SifTable& half);

}  // namespace crackfront
