#include "meshing/flat_patches.h"

#include <cmath>

namespace crackfront {

std::vector<int> flat_patches(const Mesh& base, const std::vector<std::vector<bool>>& face_sets) {
  const std::vector<CellFace> faces = boundary_faces(base);
  const auto edge = [&](int face, int side) {
    const auto& vertices = base.cells[faces[face].cell].vertices;
    const auto& corners = face_vertices[faces[face].face];
    return edge_key(vertices[corners[side]], vertices[corners[(side + 1) % 3]]);
  };
  constexpr int unassigned = -2;
  std::vector<int> patches(faces.size(), unassigned);
  std::unordered_multimap<EdgeKey, int> faces_of_edge;
  for (int face = 0; face < count(faces); ++face) {
    for (int side = 0; side < 3; ++side) {
      faces_of_edge.emplace(edge(face, side), face);
      const auto bulge = base.edge_bulges.find(edge(face, side));
      if (bulge != base.edge_bulges.end() &&
          std::abs(bulge->second.normalized().dot(outward_normal(base, faces[face]))) > 1e-6)
        patches[face] = -1;
    }
  }
  for (int seed = 0; seed < count(faces); ++seed) {
    if (patches[seed] != unassigned) continue;
    patches[seed] = seed;
    const Vector normal = outward_normal(base, faces[seed]);
    const auto joins = [&](int face) {
      return patches[face] == unassigned && (outward_normal(base, faces[face]) - normal).norm() < 1e-7 &&
             std::all_of(face_sets.begin(), face_sets.end(), [&](const auto& set) { return set[face] == set[seed]; });
    };
    for (std::vector<int> pending{seed}; !pending.empty();) {
      const int face = pending.back();
      pending.pop_back();
      for (int side = 0; side < 3; ++side) {
        for (auto [entry, end] = faces_of_edge.equal_range(edge(face, side)); entry != end; ++entry) {
          if (!joins(entry->second)) continue;
          patches[entry->second] = seed;
          pending.push_back(entry->second);
        }
      }
    }
  }
  return patches;
}

}  // namespace crackfront
