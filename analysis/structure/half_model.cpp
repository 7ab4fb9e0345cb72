#include "analysis/structure/crack_placing.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "meshing/curved_triangle.h"
#include "solver/mirrored_problem.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

// Mesh files round their coordinates, to as few as six digits.
double tolerance_of(const Mesh& base, const MirrorPlane& plane) {
  return 1e-6 * std::max(bounding_box(base).diagonal().norm(), 5 * std::abs(plane.coordinate));
}

FaceSet faces_in(const Mesh& base, const MirrorPlane& plane) {
  const double tolerance = tolerance_of(base, plane);
  FaceSet faces;
  for (const CellFace face : boundary_faces(base)) {
    const auto corners = face_corners(base, face);
    faces.push_back(std::all_of(corners.begin(), corners.end(), [&](const Vector& corner) {
      return std::abs(corner[plane.axis] - plane.coordinate) < tolerance;
    }));
  }
  return faces;
}

bool overlap(const FaceSet& first, const FaceSet& second) {
  for (std::size_t face = 0; face < first.size(); ++face) {
    if (first[face] && second[face]) return true;
  }
  return false;
}

std::vector<MirrorPlane> bounding_planes(const Mesh& base) {
  const Box box = bounding_box(base);
  std::vector<MirrorPlane> planes;
  for (int axis = 0; axis < 3; ++axis)
    planes.insert(planes.end(), {{axis, box.min()[axis], 1}, {axis, box.max()[axis], -1}});
  return planes;
}

std::vector<MirrorPlane> mirror_planes(const Structure& structure) {
  const FaceSet mirrors = mirror_faces(structure.base, structure.problem);
  std::vector<MirrorPlane> planes = bounding_planes(structure.base);
  planes.erase(
      std::remove_if(planes.begin(), planes.end(),
                     [&](const MirrorPlane& plane) { return !overlap(mirrors, faces_in(structure.base, plane)); }),
      planes.end());
  return planes;
}

std::string name_of(const MirrorPlane& plane) {
  return fmt::format("{} = {:g}", "xyz"[plane.axis], std::abs(plane.coordinate) < 1e-9 ? 0 : plane.coordinate);
}

bool lies_in(const Structure& structure, const CrackFamily& crack, const MirrorPlane& plane) {
  return crack.is_plane() && std::abs(crack.plane.normal[plane.axis]) > 1 - 1e-8 &&
         std::abs(crack.plane.center[plane.axis] - plane.coordinate) < tolerance_of(structure.base, plane);
}

// The faces of the cut vanish in the whole body, and so would whatever else acts on them.
void require_plain_cut(const Structure& structure, const MirrorPlane& plane, const FaceSet& cut) {
  const Source& crack = structure.cracks.front().source;
  const FaceSet mirrors = mirror_faces(structure.base, structure.problem);
  for (std::size_t face = 0; face < cut.size(); ++face) {
    if (!cut[face] || mirrors[face]) continue;
    throw crack.error("normal",
                      fmt::format("the crack lies in the body's face at {}; for a half model, hold all of that "
                                  "face, the crack's part too, with fix = [\"{}\"] alone",
                                  name_of(plane), "xyz"[plane.axis]));
  }
  for (const Spring& spring : structure.problem.springs) {
    if (spring.kind != Spring::Kind::edge &&
        std::any_of(spring.faces.begin(), spring.faces.end(), [&](int face) { return cut[face]; }))
      throw crack.error(
          "normal",
          fmt::format("the deck holds the face at {} in more than that direction, so it is no plane of symmetry",
                      name_of(plane)));
  }
  for (int index = 0; index < count(structure.problem.load_cases); ++index) {
    const LoadCase& load_case = structure.problem.load_cases[index];
    bool is_symmetric = std::none_of(load_case.displacements.begin(), load_case.displacements.end(),
                                     [&](const auto& load) { return overlap(load.support.faces, cut); });
    for (const CellFace face : boundary_faces(structure.base)) {
      const int number = structure.base.cells[face.cell].boundary[face.face];
      if (!cut[number]) continue;
      const Vector middle = CurvedTriangle(structure.base, face).position(Vector::Constant(1.0 / 3));
      const Vector normal = -plane.side * Vector::Unit(plane.axis);
      const Vector traction = load_case.traction(number, middle, normal);
      is_symmetric = is_symmetric && traction.cross(normal).norm() <= 1e-6 * traction.norm();
    }
    if (is_symmetric) continue;
    throw ModelError(ModelError::Subject::load_case, index, "",
                     fmt::format("this shears or moves the plane {}, in which the crack lies, so that is no plane of "
                                 "symmetry; model the whole body",
                                 name_of(plane)));
  }
}

void warn_of_images(Structure& structure) {
  for (const MirrorPlane& plane : mirror_planes(structure)) {
    for (int index = 0; index < count(structure.cracks); ++index) {
      const CrackFamily& crack = structure.cracks[index];
      const double gap = std::abs(crack.plane.center[plane.axis] - plane.coordinate);
      if (gap > 2 * size_range(crack).second) continue;
      const bool is_across = std::abs(crack.plane.normal[plane.axis]) < 0.7;
      if (is_across && (crack.shape != "ellipse" || structure.symmetric || gap < 0.01 * size_range(crack).first))
        continue;
      structure.warnings.push_back(fmt::format(
          "crack {} lies {:.3g} mm from the plane of symmetry {}, so the model stands for two cracks side by side, "
          "which {} each other; for one crack, put its centre in that plane",
          index + 1, gap, name_of(plane), is_across ? "raise K in" : "shield"));
    }
  }
}

}  // namespace

void align_cracks_with_mirrors(Structure& structure) {
  constexpr double askew = 0.1;  // radians
  for (CrackFamily& crack : structure.cracks) {
    if (!crack.near && !crack.is_at_hot_spot) continue;
    CrackPlane& plane = crack.plane;
    const double size = size_range(crack).first;
    for (const auto& [axis, coordinate, side] : mirror_planes(structure)) {
      const bool is_along = plane.normal.cross(Vector::Unit(axis)).norm() < askew;
      const bool is_across = std::max(std::abs(plane.normal[axis]), std::abs(plane.depth_direction[axis])) < askew;
      const double allowed = (is_along && crack.is_at_hot_spot ? 1 : 0.01) * size;
      if (!(is_along || is_across) || std::abs(plane.center[axis] - coordinate) > allowed) continue;
      plane.center[axis] = coordinate;
      plane.depth_direction[axis] = 0;
      plane.depth_direction.normalize();
      if (is_along) plane.normal = std::copysign(1.0, plane.normal[axis]) * Vector::Unit(axis);
      if (is_across) {
        const Vector across = plane.depth_direction.cross(Vector::Unit(axis));
        plane.normal = std::copysign(1.0, across.dot(plane.normal)) * across;
      }
    }
  }
}

void complete_half_model(Structure& structure) {
  for (const MirrorPlane& plane : bounding_planes(structure.base)) {
    const auto is_in_plane = [&](const CrackFamily& crack) { return lies_in(structure, crack, plane); };
    if (std::none_of(structure.cracks.begin(), structure.cracks.end(), is_in_plane) ||
        (structure.symmetric && plane.axis == 0))
      continue;
    const FaceSet cut = faces_in(structure.base, plane);
    if (!overlap(cut, cut)) continue;
    require_plain_cut(structure, plane, cut);
    if (const auto other = std::find_if_not(structure.cracks.begin(), structure.cracks.end(), is_in_plane);
        other != structure.cracks.end()) {
      throw other->source.error(
          "center", fmt::format("another crack lies in the plane of symmetry {}, so this one must too; or model the "
                                "whole body",
                                name_of(plane)));
    }
    const Reflection reflection{plane.axis, plane.coordinate};
    MirroredMesh whole = with_mirror_image(structure.base, reflection, cut);
    structure.problem = with_mirror_image(structure.problem, reflection, whole);
    structure.base = std::move(whole.mesh);
    structure.mirrored_in = plane;
    break;
  }
  warn_of_images(structure);
}

}  // namespace crackfront
