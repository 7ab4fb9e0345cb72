#pragma once

#include <optional>
#include <vector>

#include "meshing/front.h"
#include "meshing/mesh.h"

namespace crackfront {

// Finds what each crack cuts of the body, and measures its fronts. `mirror_faces` marks the boundary faces that are
// held against normal motion alone. Throws a ModelError for a crack that misses the body or cuts a member right
// through, and for cracks that cross. With `only_region`, members of other regions are never cut.
PlacedCracks place_cracks(const Mesh& base, const Cracks& cracks, const std::vector<bool>& mirror_faces,
                          std::optional<int> only_region = std::nullopt);

}  // namespace crackfront
