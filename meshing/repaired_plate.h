// The plate of bodies.h with grips, patches and stop holes.
#pragma once

#include "meshing/bodies.h"

namespace crackfront {

// A strip along the load, centred on the plate and joined at its two ends only.
struct Patch {
  double width = 0;
  double thickness = 0;
  double length = 0;       // between its welds; zero for one that the plate's grips hold
  double weld_length = 0;  // over which each end is joined to what lies beneath
  double hole_diameter = 0;
  bool on_back_face = false;
};

struct RepairedPlate {
  Plate plate;
  double hole_diameter = 0;
  bool has_grips = false;         // blocks beyond both ends, each with a stub of the plate's section for the load
  std::vector<Patch> patches;     // those on one face stack outward in this order
  double stop_hole_position = 0;  // of the two holes' centres from the middle; a thin slot joins them
  double stop_hole_diameter = 0;

  Box free_span(int patch) const;
  int beneath(int patch) const;  // -1 for the plate
};

// The cells of the grips are named "grips", and those of each patch by `patch_name`.
NamedMesh mesh_repaired_plate(const RepairedPlate& body, bool is_half);
std::string patch_name(int patch);

}  // namespace crackfront
