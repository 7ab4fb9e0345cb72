// The body as a crack's plane cuts it.
#pragma once

#include "meshing/crack.h"
#include "meshing/mesh.h"
#include "meshing/outline/polyline.h"

namespace crackfront {

// A closed line of the body's surface, with the material to its left.
struct SectionLoop {
  Polyline corners;
  std::vector<bool> is_mirror;  // by edge
};

struct SurfacePlace {
  int loop = 0;
  double along = 0;  // the number of the edge, plus the share of it
  PlanePoint position;
  PlanePoint outward;
  bool is_mirror = false;
  double distance = 0;  // from where it was sought
};

// A stretch of a line, in the numbers of its corners plus shares of its edges. On a closed line it may pass the end.
struct Stretch {
  double from = 0;
  double to = 0;
};

class BodySection {
 public:
  // Where a face of the body lies in the plane, the section is that of the side with less material.
  BodySection(const Mesh& base, const CrackPlane& plane, const std::vector<bool>& mirror_faces);
  explicit BodySection(std::vector<SectionLoop> loops) : loops_(std::move(loops)) {}

  const std::vector<SectionLoop>& loops() const { return loops_; }
  bool contains(const PlanePoint& point) const;
  SurfacePlace nearest(const PlanePoint& point) const;

  // A member is a connected piece of the section, and has the number of its outer loop; -1 for none.
  int member_at(const PlanePoint& point) const;
  double member_area(int member) const;

  // Where a ray with a unit direction first leaves the material. A start up to `slack` past the surface counts as on
  // it.
  std::optional<SurfacePlace> exit(const PlanePoint& start, const PlanePoint& direction, double slack = 0) const;

  std::vector<Stretch> stretches_inside(const Polyline& line) const;

 private:
  SurfacePlace place(int loop, int edge, const PlanePoint& point) const;

  std::vector<SectionLoop> loops_;
};

Polyline cut_out(const Polyline& line, const Stretch& stretch);

}  // namespace crackfront
