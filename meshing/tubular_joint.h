// A T-joint of two tubes, with the weld round the brace's foot.
#pragma once

#include "meshing/gmsh_mesher.h"

namespace crackfront {

// The origin is on the weld's toe on the chord, at `site`. There x runs along the toe, y into the chord's wall, and z
// away from the brace. Diameters are the outer ones.
struct TubularJoint {
  enum class Site { saddle, crown };

  double chord_diameter = 0;
  double chord_thickness = 0;
  double chord_length = 0;
  double brace_diameter = 0;
  double brace_thickness = 0;
  double brace_length = 0;  // from the top of the chord
  double weld_leg = 0;      // on the chord and on the brace, from where their outer faces meet
  Site site = Site::saddle;
  bool has_fixed_ends = true;  // of the chord

  Vector center() const;      // where the two axes meet
  Vector chord_axis() const;  // +x for the saddle, +z for the crown
  Vector brace_axis() const;  // toward the brace's end
  // From the brace's axis toward the origin's side, in radii of the brace.
  double brace_lever(const Vector& position) const;
  double toe_bend_radius() const;  // of the toe's line at the origin, seen square to the chord's face
};

// Names the faces "brace-end", "chord-start", "chord-end", and for both of those "chord-ends", as far as they are kept.
NamedMesh mesh_tubular_joint(const TubularJoint& joint, const Box& kept);

}  // namespace crackfront
