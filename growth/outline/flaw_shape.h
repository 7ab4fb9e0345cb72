// The sizes and the kind of a crack of any outline.
#pragma once

#include "fatigue/failure_diagram.h"
#include "meshing/spline_crack.h"

#include <optional>
#include <string>

namespace crackfront {

// One connected crack, whole even in a half model.
struct Flaw {
  PlaneBox box;
  std::array<bool, 4> opens{};  // by Mouth
  double front_length = 0;      // of its mouths in the two faces
  double back_length = 0;
  double area = 0;
  double overhang = 0;  // by which its ends reach in front of the middle of its mouth, as in a bore

  bool is_through() const { return opens[front_face] && opens[back_face]; }
  int open_faces() const { return (opens[front_face] ? 1 : 0) + (opens[back_face] ? 1 : 0); }
  int open_sides() const { return (opens[low_side] ? 1 : 0) + (opens[high_side] ? 1 : 0); }
  std::string kind() const;  // embedded, surface, corner, through or edge
};

// Each size is the largest over the flaws.
struct FlawShape {
  std::vector<Flaw> flaws;  // the largest first
  double depth = 0;
  double half_length = 0;
  double front_half_length = 0;
  double back_half_length = 0;
  double area = 0;  // of them all

  bool is_through() const;
};

// Measures a crack as it grows, in the way that suits its first shape.
class FlawGauge {
 public:
  // The depth of an edge crack counts from its centre, which need not be on the surface. A section with one plane of
  // symmetry along the depth is measured whole, as with `symmetric`.
  FlawGauge(const BodySection& section, const SplineCrack& first, bool symmetric, bool is_edge_crack);

  // For a crack that is not plane, from its patches in a chart and a point of its front there.
  FlawGauge(const BodySection& section, const std::vector<CrackedPatch>& first, PlanePoint point, bool symmetric,
            bool is_edge_crack);

  FlawShape measure(const SplineCrack& crack) const { return measure(crack.patches()); }
  FlawShape measure(const std::vector<CrackedPatch>& patches) const;

  // The largest by BS 7910's formula for each flaw's kind, and no less than the net section gives.
  double reference_stress(const FlawShape& shape, std::optional<bool> is_pinned,
                          const MembraneAndBending& stress) const;

  bool is_halved() const { return mirror_.has_value(); }
  bool has_mirror_in_wall() const { return has_mirror_in_wall_; }  // which is taken for one of its faces

 private:
  std::vector<Flaw> flaws_of(const std::vector<CrackedPatch>& patches) const;

  std::optional<double> mirror_;  // its place along the length
  bool has_mirror_in_wall_ = false;
  bool is_edge_crack_;
  bool starts_at_side_ = false;  // so its length counts from its centre, as that of a corner crack does
  PlaneBox wall_;                // the rectangle of material around the first crack
};

// The names of the changes of topology from one shape to the next.
std::vector<std::string> changes_between(const FlawShape& before, const FlawShape& after);

}  // namespace crackfront
