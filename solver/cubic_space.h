// The functions that raise the quadratic cells to cubic ones: l_i l_j (l_i - l_j) on each edge, and l_i l_j l_k on each
// face. All vanish at the ten nodes, so the nodal displacements keep their meaning.
#pragma once

#include <array>
#include <vector>

#include "solver/enriched_space.h"
#include "solver/problem.h"
#include "solver/shared_blocks.h"

namespace crackfront {

// An edge or a face. Where cracks cut through its cells it has a function for each side, which vanishes on the others.
struct CubicEntity {
  int first = 0;  // of its functions
  int crack_count = 0;
  std::array<int, 2> cracks{};

  int functions() const { return 1 << crack_count; }  // bit i of a function's place is set above crack i
};

// On this rank's own cells.
class CubicSpace {
 public:
  using CellEntities = std::array<int, 10>;  // those of `edge_vertices`, then those of `face_vertices`

  CubicSpace(const EnrichedSpace& space, const Problem& problem);  // collective

  int size() const { return count(held_); }
  const CellEntities& of_cell(int cell) const { return cell_entities_[cell]; }
  const CubicEntity& entity(int index) const { return entities_[index]; }
  const SharedBlocks& shared() const { return shared_; }

  // By axis: on a support, or where the mesh is open toward a part that was condensed.
  const std::array<bool, 3>& held(int function) const { return held_[function]; }

  bool has_springs(int cell) const { return !has_springs_.empty() && has_springs_[cell]; }

 private:
  std::vector<SharedBlocks::Member> number_functions(const EnrichedSpace& space, const Problem& problem);

  std::vector<CellEntities> cell_entities_;
  std::vector<CubicEntity> entities_;
  std::vector<std::array<bool, 3>> held_;
  SharedBlocks shared_;
  std::vector<bool> has_springs_;  // empty if no cell has
};

}  // namespace crackfront
