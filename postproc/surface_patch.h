// The curved surface around a point of it: its normals, its curvature, its kinks and its stress.
#pragma once

#include <vector>

#include "meshing/body_surface.h"
#include "meshing/crack.h"
#include "postproc/stress_field.h"

namespace crackfront {

// The faces within reach of the point that look within 60 degrees of this way; all faces if there is none.
BodySurface surface_patch(const Mesh& mesh, const Vector& point, const Vector& outward, double reach);

// One for each smooth piece of the surface within reach of the point, nearest first.
std::vector<Vector> inward_normals_at(const BodySurface& surface, const Vector& point, double reach);

// A strip of the surface that runs across a plane at its centre, in the direction of its normal.
class SurfaceStrip {
 public:
  SurfaceStrip(const Mesh& mesh, const CrackPlane& plane, double width);

  Vector mean_inward_normal() const;
  double curvature() const;                             // positive if the surface is hollow
  double mean_stress(const StressField& stress) const;  // along the strip

 private:
  Vector direction_;
  double width_;
  std::vector<SurfacePoint> points_;
};

// Kinks of a mesh's surface near a hot spot. The stress at a re-entrant kink grows without bound as cells shrink, even
// where the part that the mesh stands for is smooth.
struct Kinks {
  enum class Kind {
    none,
    slight,  // too slight to be a notch, or left between curved cells by their interpolation
    facets,  // a row of kinks that stands for a radius
    rough,   // flat triangles that stand for a curved face; no mean of their stress is that face's
    notch    // a lone re-entrant kink
  };

  Kind kind = Kind::none;
  double width = 0;  // over which the surface stress is to be averaged
  Vector position;   // the spot, moved onto the kink of a notch or of re-entrant facets
  Vector along;      // the kink of a notch
};

// Those met along the surface from the plane's centre, in the direction of its normal and against it. A notch counts
// if it lies within `reach`.
Kinks kinks_at(const Mesh& base, const CrackPlane& plane, double reach, double wall);

}  // namespace crackfront
