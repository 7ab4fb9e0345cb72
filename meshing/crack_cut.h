// How a crack meets the cells and vertices of a refined mesh.
#pragma once

#include <cstdint>
#include <vector>

#include "meshing/front.h"
#include "meshing/mesh.h"
#include "meshing/size_field.h"

namespace crackfront {

enum class Cut : std::uint8_t {
  none,      // phi keeps its sign
  ligament,  // phi changes sign ahead of the front
  partial,   // the front passes through
  through,   // the crack cuts the cell in two
  foreign    // within the crack's outline, but in material that the crack does not reach
};

inline bool opens_cell(Cut cut) { return cut == Cut::partial || cut == Cut::through; }

struct CrackCut {
  std::vector<double> phi;     // per vertex, never zero; the discrete crack is where its linear interpolant vanishes
  std::vector<bool> tip_zone;  // per vertex
  std::vector<Cut> cells;
};

struct CutMesh {
  Mesh mesh;
  std::vector<CrackCut> cuts;  // one a crack
};

CutMesh cut_mesh(Mesh mesh, const PlacedCracks& cracks, const SizeField& sizes);

}  // namespace crackfront
