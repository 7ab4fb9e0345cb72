// The body, as a crack that is not plane meets it.
#pragma once

#include <optional>
#include <vector>

#include "meshing/body_surface.h"
#include "meshing/cell_locator.h"

namespace crackfront {

class SheetBody {
 public:
  // The mesh must outlive this. `mirror_faces` are those of `place_cracks`, and `k_error` is that of a `SurfaceCrack`.
  SheetBody(const Mesh& base, std::vector<bool> mirror_faces, double k_error)
      : base_(base), mirror_faces_(std::move(mirror_faces)), k_error_(k_error), locator_(base), surface_(base) {}

  const Mesh& base() const { return base_; }
  double k_error() const { return k_error_; }
  bool contains(const Vector& point) const { return locator_.find(point).has_value(); }
  SurfacePoint nearest(const Vector& point) const { return surface_.nearest(point); }
  double depth(const Vector& point) const;  // under the surface; negative outside
  // To the surface within the plane across a front, leaving out faces that the front runs steeply into.
  double clearance(const Vector& point, const Vector& tangent) const {
    return surface_.distance_in_plane(point, tangent, 0.85);
  }
  bool is_mirror(const SurfacePoint& point) const;

  // Where a ray with a unit direction first leaves the material, if it does within `range`. It tries steps of `step`.
  std::optional<double> exit(const Vector& start, const Vector& direction, double range, double step) const;

  // The tangents with which a front of these points must end: square to a mirror that it nearly is so to, else zero.
  std::array<Vector, 2> end_tangents(const std::vector<Vector>& points, double tolerance, double least_cosine) const;

 private:
  const Mesh& base_;
  std::vector<bool> mirror_faces_;
  double k_error_;
  CellLocator locator_;
  BodySurface surface_;
};

}  // namespace crackfront
