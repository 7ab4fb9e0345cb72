#pragma once

#include <array>

#include "meshing/mesh.h"

namespace crackfront {

// A face of a cell as a surface of its own: x = sum of l_i x_i + sum over sides of 4 l_i l_j bulge_ij.
struct CurvedTriangle {
  std::array<Vector, 3> corners;
  std::array<Vector, 3> bulges;  // of the side from each corner to the next

  CurvedTriangle() = default;
  CurvedTriangle(const Mesh& mesh, CellFace face);  // with the corners of face_corners

  Vector position(const Vector& weights) const;
  Eigen::Matrix<double, 3, 2> tangents(const Vector& weights) const;  // toward the second and the third corner
  Vector flat_normal() const { return (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalized(); }
  double area() const;

  double sag() const;   // no point lies farther than this from the flat triangle
  double tilt() const;  // no normal is turned from the flat triangle's by much more than this angle

  // The same surface in four parts, each with this one's sense of rotation and a quarter of its sag.
  std::array<CurvedTriangle, 4> quarters() const;

  Vector nearest_flat_weights(const Vector& point) const;  // of the point of the flat triangle nearest this one
  double flat_distance(const Vector& point) const;
};

inline double angle_between(const Vector& first, const Vector& second) {
  return std::atan2(first.cross(second).norm(), first.dot(second));
}

}  // namespace crackfront
