#pragma once

#include <memory>
#include <vector>

#include "meshing/box_tree.h"
#include "meshing/curved_triangle.h"

namespace crackfront {

struct SurfacePoint {
  Vector position;
  Vector normal;  // outward
  CellFace face;
  Barycentric point;  // in that face's cell
};

// Distances to the faces of a mesh as they are curved, not to the flat triangles through their corners.
class BodySurface {
 public:
  explicit BodySurface(const Mesh& mesh) : BodySurface(mesh, boundary_faces(mesh)) {}
  BodySurface(const Mesh& mesh, std::vector<CellFace> faces);  // at least one; the mesh must outlive this

  SurfacePoint nearest(const Vector& point) const;

  // The nearest point of each face that is no farther than this.
  std::vector<SurfacePoint> within(const Vector& point, double distance) const;

  // The distance, to 0.5 %, within the plane through the point. It leaves out the surface wherever the cosine between
  // its normal and the plane's is more than `flattest`.
  double distance_in_plane(const Vector& point, const Vector& plane_normal, double flattest) const;

 private:
  SurfacePoint nearest_on(int face, const Vector& point) const;
  std::vector<int> faces_about(const Vector& point, double distance) const;  // all within it, and some more; in order

  const Mesh& mesh_;
  std::vector<CellFace> faces_;
  std::vector<CurvedTriangle> triangles_;
  std::vector<double> sags_;
  std::shared_ptr<const BoxTree> tree_;
  double least_size_ = infinity;  // of a face
};

}  // namespace crackfront
