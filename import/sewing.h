#pragma once

#include <optional>
#include <vector>

#include "import/cad_contents.h"

class TopoDS_Shape;

namespace crackfront {

struct SewingOutcome {
  int faces = 0;         // of the solids
  int cavities = 0;      // in them
  double tolerance = 0;  // in mm
  std::vector<Sheet> sheets;
  bool is_sheet_around_solid = false;  // which may then be only the cavity of a body that has not closed
};

// The widest gap, in mm, that passes for a seam in a part of this size. Nothing if the part is void.
std::optional<double> widest_seam(const TopoDS_Shape& part, double unit);

// The solids that the faces of `loose` enclose, sewn at the least tolerance that closes the most. A shell inside
// another is its cavity. `unit` is the shapes' in mm.
std::vector<TopoDS_Shape> sew_into_solids(const TopoDS_Shape& loose, double unit, SewingOutcome& outcome);

Box box_of(const TopoDS_Shape& shape, double unit);
Sheet sheet_of(const TopoDS_Shape& faces, double unit);
bool is_closed(const TopoDS_Shape& shape);    // it has shells, and none has a free edge
double volume_of(const TopoDS_Shape& solid);  // negative if it is inside out

}  // namespace crackfront
