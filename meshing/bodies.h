#pragma once

// The built-in bodies. Each function returns a coarse base mesh of the part within `kept`, or throws a ModelError that
// names the dimension at fault. In all of them x runs across, y into the cracked wall, and z along the load.

#include "meshing/gmsh_mesher.h"
#include "meshing/solids.h"

namespace crackfront {

NamedMesh mesh_box(const Box& box);

// A stiffener with a bracket fillet-welded to its top face. The origin is at the weld toe in front of the bracket's
// nose, and z points away from the bracket.
struct BracketToe {
  enum class Stiffener { angle, tee, flat_bar };

  double flange_width = 0;
  double flange_thickness = 0;
  double web_height = 0;  // from the top face
  double web_thickness = 0;
  double bracket_length = 0;
  double bracket_height = 0;
  double bracket_thickness = 0;
  double nose_height = 0;
  double weld_leg = 0;
  double length = 0;  // of the stiffener, from the bracket's tall end
  Stiffener stiffener = Stiffener::angle;
  double bracket_offset = 0;   // along x, from the middle of the top face
  double soft_toe_radius = 0;  // of the bracket's free edge; zero for a straight one
  double flank_angle = 45;
  double toe_radius = 0;
  double unfused_width = 0;  // of the land under the bracket

  FilletWeld weld() const { return {weld_leg, flank_angle, toe_radius}; }
  double top_width() const { return stiffener == Stiffener::flat_bar ? web_thickness : flange_width; }
  double fixed_end() const { return -weld_leg - bracket_length; }  // this and the next from a sharp toe
  double loaded_end() const { return fixed_end() + length; }
  double weld_footprint() const { return bracket_thickness + 2 * weld_leg; }
};
NamedMesh mesh_bracket_toe(const BracketToe& detail, const Box& kept = all_space());

// A plate with something welded to the middle of its face y = 0. The origin is at the toe on the +z side.
struct Plate {
  double thickness = 0;
  double width = 0;
  double length = 0;

  // With the middle of its face y = 0 at the origin.
  Box centered_box() const { return {Vector(-width / 2, 0, -length / 2), Vector(width / 2, thickness, length / 2)}; }
};

struct Attachment {
  double thickness = 0;
  double height = 0;
  double length = 0;  // of a gusset along the load; zero for one that runs across the plate's whole width
  bool on_both_faces = false;
  FilletWeld weld;
  double unfused_width = 0;       // of the land between the two welds of a member
  bool is_load_carrying = false;  // the attachment runs through, and the plate is in two pieces that are welded to it
  bool is_root_cracked = false;   // the first land is left to a crack, and the origin is at its middle

  double footprint() const { return (length > 0 ? length : thickness) + 2 * weld.leg; }
};
NamedMesh mesh_plate_with_attachment(const Plate& plate, const Attachment& attachment, const Box& kept);

// Cap and root are circular arcs that meet the plate at the flank angle.
struct ButtWeld {
  double cap_width = 0;
  double root_width = 0;  // zero for a flush root
  double flank_angle = 0;
  double toe_radius = 0;
};
NamedMesh mesh_butt_weld(const Plate& plate, const ButtWeld& weld, const Box& kept);

// The plate, with a hole through it at the origin unless the diameter is zero.
NamedMesh mesh_plate_with_hole(const Plate& plate, double hole_diameter, const Box& kept);

// The origin is on the load line. The halves of the holes that the pins bear on are "upper-pin" and "lower-pin".
struct CompactTension {
  double width = 0;  // from the load line to the back face, along y
  double thickness = 0;
  double height = 0;
  double overhang = 0;  // from the front face to the load line
  double hole_diameter = 0;
  double hole_spacing = 0;
  double step_width = 0;  // from the load line to where it thickens on both sides; zero for no step
  double step_thickness = 0;
};
NamedMesh mesh_compact_tension(const CompactTension& specimen, const Box& kept);

}  // namespace crackfront
