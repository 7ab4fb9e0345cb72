#include "meshing/surface_features.h"

#include <cmath>

#include "meshing/cell_geometry.h"

namespace crackfront {

double mesh_volume(const Mesh& mesh) {
  double volume = 0;
  for (const Cell& cell : mesh.cells) volume += CellGeometry(mesh, cell).volume();
  return volume;
}

double wall_thickness(const Mesh& mesh) {
  double area = 0;
  for (const CellFace face : boundary_faces(mesh)) {
    const auto [first, second, third] = face_corners(mesh, face);
    area += (second - first).cross(third - first).norm() / 2;
  }
  return 2 * mesh_volume(mesh) / area;
}

Vector surface_normal(const Mesh& mesh, CellFace face, const Barycentric& point) {
  return -CellGeometry(mesh, mesh.cells[face.cell]).map(point).gradients.col(face.face).normalized();
}

std::vector<std::array<Vector, 3>> facets(const Mesh& mesh, CellFace face) {
  constexpr int curved_face_steps = 8;
  const CellGeometry geometry(mesh, mesh.cells[face.cell]);
  if (!geometry.curved()) return {face_corners(mesh, face)};
  const auto at = [&](int i, int j) {
    Barycentric point = Barycentric::Zero();
    point(face_vertices[face.face]) = Vector(curved_face_steps - i - j, i, j) / curved_face_steps;
    return geometry.position(point);
  };
  std::vector<std::array<Vector, 3>> triangles;
  for (int i = 0; i < curved_face_steps; ++i) {
    for (int j = 0; i + j < curved_face_steps; ++j) {
      triangles.push_back({at(i, j), at(i + 1, j), at(i, j + 1)});
      if (i + j + 1 < curved_face_steps) triangles.push_back({at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
  return triangles;
}

std::vector<Notch> find_notches(const Mesh& mesh) {
  const double least_turn = std::sin(20 * pi / 180);
  std::unordered_map<EdgeKey, Vector> first_normals;
  std::vector<Notch> notches;
  for (const CellFace face : boundary_faces(mesh)) {
    const Cell& cell = mesh.cells[face.cell];
    for (int side = 0; side < 3; ++side) {
      const auto corner = [&](int step) { return face_vertices[face.face][(side + step) % 3]; };
      const auto place = [&](int step) -> const Vector& { return mesh.vertices[cell.vertices[corner(step)]]; };
      const Vector normal =
          surface_normal(mesh, face, (Barycentric::Unit(corner(0)) + Barycentric::Unit(corner(1))) / 2);
      const auto [other, is_first] =
          first_normals.try_emplace(edge_key(cell.vertices[corner(0)], cell.vertices[corner(1)]), normal);
      if (is_first) continue;
      Vector into_face = normal.cross(place(1) - place(0)).normalized();
      if (into_face.dot(place(2) - place(0)) < 0) into_face = -into_face;
      // At a notch each face rises on the outer side of the other.
      const double rise = into_face.dot(other->second);
      if (rise > least_turn || (rise > 0 && normal.dot(other->second) < 0))
        notches.push_back({face.cell, {corner(0), corner(1)}});
    }
  }
  return notches;
}

}  // namespace crackfront
