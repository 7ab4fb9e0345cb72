// What can be wrong with the mesh of the model in Gmsh, and where. Lengths are in the model's unit.
#pragma once

#include <cstdint>
#include <vector>

#include "meshing/meshing_needs.h"
#include "meshing/named_mesh.h"

namespace crackfront {

// The gap between mesh and CAD surface, over the size of a crack there. It moves K by half as much.
constexpr double allowed_gap = 0.004;

struct MeshFault {
  enum class Kind : std::uint8_t { unmeshed, minute_edge, open, crossing, off_surface };

  Kind kind = Kind::unmeshed;
  int face = 0;  // its tag
  Vector place;
  double cell_size = 0;  // there
  double excess = 0;     // of a cell that is off the surface: its gap over the gap allowed

  bool has_no_mesh() const { return kind == Kind::unmeshed || kind == Kind::minute_edge; }
};

// In a surface mesh of straight triangles: faces with none, holes between them, and triangles that cross.
std::vector<MeshFault> find_surface_faults();

// Cells by a focus that miss their CAD face by more than that share of the crack's size, or of their distance from its
// centre. `mesh` is in mm, and `unit` is the model's in mm.
std::vector<MeshFault> find_gaps_to_surface(const NamedMesh& mesh, double unit, const std::vector<Focus>& foci);

}  // namespace crackfront
