// Joins parts whose meshes do not match where they meet in a plane.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "meshing/mesh.h"

namespace crackfront {

using FaceTie = std::array<std::vector<int>, 2>;  // boundary faces; the first are moved onto the second across a gap

struct TiedMesh {
  Mesh mesh;                                          // a base mesh
  std::vector<int> source_cells;                      // rising
  std::vector<int> source_faces;                      // `interior_face` where the join has failed
  std::optional<Vector> flattened_at = std::nullopt;  // a curved cell that was divided
};

struct TieSurvey {
  int overlaps = 0;                                // pairs of faces that lie against each other
  std::optional<Vector> curved_at = std::nullopt;  // a place where they do, and are not in one plane
};
TieSurvey survey_tie(const Mesh& base, const FaceTie& tie);

// Both sides are cut along each other's edges, and the cells behind them are divided to match.
TiedMesh join_tied_faces(Mesh base, const std::vector<FaceTie>& ties);

}  // namespace crackfront
