#pragma once

// The pieces that the built-in bodies are made of, in Gmsh's OpenCASCADE model. A function that adds a solid returns
// its tag.

#include <string>
#include <utility>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

// Throws a ModelError that names the dimension at fault.
void require(bool condition, const std::string& dimension, const std::string& message);

// Gmsh can end the process on a sliver, so every gap between two features must be a fair part of the wall thickness.
class GapCheck {
 public:
  explicit GapCheck(double wall) : sliver_(wall / 20) {}
  double sliver() const { return sliver_; }
  void above(double value, double bound, const char* dimension, const char* reason) const;
  void not_thin(double value, const char* dimension) const {
    above(value, 0, dimension, "a twentieth of the wall thickness");
  }

 private:
  double sliver_;
};

// A side of a polygon that is a circular arc of under half a turn. It starts at the corner of this number.
struct ArcSide {
  int corner = -1;
  Vector center = Vector::Zero();
};

std::vector<std::pair<int, int>> occ_entities(int dimension);  // dimensions and tags

int add_box(const Vector& low, const Vector& high);
int add_prism(const std::vector<Vector>& polygon, const Vector& extrusion, const ArcSide& arc = {});
int fuse(const std::vector<int>& solids);
void drill(int solid, const Vector& center, const Vector& axis, double diameter);  // the bore has four faces
void cut_away(int solid, int tool);
void glue_solids();  // they keep their borders, and share the faces on which they touch
void keep_within(const Box& box);

void validate_toe_radius(double radius, const GapCheck& gaps);

// A fillet weld on the face y = 0, standing toward -y.
struct FilletWeld {
  double leg = 0;           // along that face
  double flank_angle = 45;  // to that face, in degrees
  double toe_radius = 0;

  double height() const;
  double toe_setback() const;  // from the sharp toe to where the rounded one leaves the face
  void validate(const GapCheck& gaps) const;
};

// The weld along both sides of a member that spans x within +-side, for `length` from z.
int add_side_welds(const FilletWeld& weld, double side, double z, double length);

// The weld across that member's end face at z, which looks along `outward`, +1 or -1; and its two corners.
int add_end_weld(const FilletWeld& weld, double side, double z, double outward);
std::vector<int> add_weld_corners(const FilletWeld& weld, double side, double z, double outward);

// Rounds the edges that lie within the given flat faces, each at constant y, and not on their rims.
void round_toes(int solid, double radius, const std::vector<Box>& faces);

void move_along_z(double distance);  // every solid

}  // namespace crackfront
