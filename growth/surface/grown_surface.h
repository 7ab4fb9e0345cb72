// A crack that turns as it grows: its surface so far, and the points of its fronts.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "meshing/outline/cracked_patch.h"
#include "meshing/sheet/sheet_body.h"
#include "meshing/sheet/surface_crack.h"
#include "meshing/spline_crack.h"

namespace crackfront {

// How a point of a front came to be where it is.
struct PastMove {
  Vector direction = Vector::Zero();  // that the criterion gave at its start
  double speed = 0;                   // there
  double advance = 0;
  double trust = 0;  // in that direction, as a guide to the path's curvature; none across a kink
  double kink = 0;   // at its start
};

struct RimPoint {
  Vector position;
  Vector normal;
  PlanePoint chart = PlanePoint::Zero();  // along the crack's surface across the first depth direction; and along that
  int vertex = -1;
  PastMove past = {};
  double origin = 0;  // the place along the front before, in its points
};

RimPoint blend(const RimPoint& first, const RimPoint& second, double share);

struct GrownFront {
  std::vector<RimPoint> rim;  // a closed one does not repeat its first
  bool closed = false;
  int flaw = 0;
};

// One connected crack, in the chart.
struct GrownFlaw {
  PlaneBox box;
  std::array<Eigen::AlignedBox1d, 4> mouths;  // by Mouth, along each
  double area = 0;

  double mouth_length(int mouth) const { return mouths[mouth].isEmpty() ? 0 : mouths[mouth].volume(); }
  bool opens(Mouth mouth) const { return mouth_length(mouth) > 0.01 * box.sizes().minCoeff(); }
};

struct GrownSurface {
  CrackPlane plane;
  Facets facets;
  std::vector<Vector> normals;  // by corner
  std::vector<GrownFront> fronts;
  std::vector<GrownFlaw> flaws;
  std::shared_ptr<const SurfaceCrack> crack = nullptr;  // null if no front is left

  RimPoint moved(RimPoint point, const Vector& position, const Vector& normal) const;
  void add_mouth(int flaw, const RimPoint& point, const Vector& outward);
  void add_vertex(RimPoint& point);
  void build_crack(const SheetBody& body);    // from the facets and the fronts
  std::vector<CrackedPatch> patches() const;  // with their sizes, and no borders
};

// Both throw std::runtime_error for a crack that cannot be followed.
GrownSurface surface_to_grow(const SheetBody& body, const SplineCrack& crack);
GrownSurface surface_to_grow(const SheetBody& body, const std::shared_ptr<const SurfaceCrack>& crack);

}  // namespace crackfront
