// The built-in bodies with no weld.

#include "meshing/bodies.h"

namespace crackfront {
namespace {

// In units of the box's least side.
MeshingOptions options_for(const Box& box) {
  const double wall = box.sizes().minCoeff();
  const Vector sides = box.sizes() / wall;
  const double middle_side = sides.sum() - 1 - sides.maxCoeff();
  const double largest_cell = std::min(middle_side, largest_cell_in_walls);
  require_few_cells(sides.prod(), largest_cell);
  return {wall, largest_cell};
}

// The holes run right through the box along one axis.
NamedMesh mesh_drilled_box(const Box& box, int axis, const std::vector<Vector>& holes, double diameter, const Box& kept,
                           const Box& joined = {}) {
  MeshingOptions options = options_for(box);
  options.follows_curvature = true;
  options.kept = kept;
  require(diameter >= box.sizes()[axis] / 50, "hole_diameter",
          "a hole under a fiftieth of the thickness cannot be meshed");
  return mesh_solid(
      [&] {
        int solid = add_box(box.min() / options.unit, box.max() / options.unit);
        if (!joined.isEmpty()) solid = fuse({solid, add_box(joined.min() / options.unit, joined.max() / options.unit)});
        for (Vector center : holes) {
          center[axis] = box.min()[axis];
          drill(solid, center / options.unit, box.sizes()[axis] / options.unit * Vector::Unit(axis),
                diameter / options.unit);
        }
      },
      options);
}

}  // namespace

NamedMesh mesh_box(const Box& box) {
  require(box.sizes().minCoeff() > 0, "clip_min", "no part of the body lies between clip_min and clip_max");
  const MeshingOptions options = options_for(box);
  return mesh_solid([&] { add_box(box.min() / options.unit, box.max() / options.unit); }, options);
}

NamedMesh mesh_plate_with_hole(const Plate& plate, double hole_diameter, const Box& kept) {
  const Box box = plate.centered_box();
  if (hole_diameter == 0) return mesh_box(box.intersection(kept));
  require(hole_diameter <= 0.9 * std::min(plate.width, plate.length), "hole_diameter",
          "the hole may take at most 0.9 of the width and of the length");
  return mesh_drilled_box(box, 1, {Vector::Zero()}, hole_diameter, kept);
}

NamedMesh mesh_compact_tension(const CompactTension& specimen, const Box& kept) {
  const GapCheck gaps(specimen.width / 2);
  const double radius = specimen.hole_diameter / 2;
  gaps.above(specimen.overhang, radius, "overhang", "to enclose the holes");
  gaps.above(specimen.width, radius, "width", "to enclose the holes");
  gaps.above(specimen.hole_spacing, 2 * radius, "hole_spacing", "to keep the holes apart");
  gaps.above(specimen.height, specimen.hole_spacing + 2 * radius, "height", "to enclose the holes");
  Box thick_part;
  if (specimen.step_width > 0 && specimen.step_thickness != specimen.thickness) {
    gaps.above(specimen.step_width, radius, "step_width", "to clear the holes");
    gaps.above(specimen.width, specimen.step_width, "width", "to reach past the step");
    GapCheck(specimen.thickness)
        .above(specimen.step_thickness, specimen.thickness, "step_thickness", "or equal to the thickness");
    thick_part = {Vector(-specimen.step_thickness / 2, specimen.step_width, -specimen.height / 2),
                  Vector(specimen.step_thickness / 2, specimen.width, specimen.height / 2)};
  }
  const Vector hole(0, 0, specimen.hole_spacing / 2);
  NamedMesh mesh = mesh_drilled_box({Vector(-specimen.thickness / 2, -specimen.overhang, -specimen.height / 2),
                                     Vector(specimen.thickness / 2, specimen.width, specimen.height / 2)},
                                    0, {hole, -hole}, specimen.hole_diameter, kept, thick_part);
  for (const CellFace face : boundary_faces(mesh)) {
    const auto corners = face_corners(mesh, face);
    const Vector middle = (corners[0] + corners[1] + corners[2]) / 3;
    const double beyond = std::abs(middle.z()) - hole.z();
    if (beyond > 0 && std::hypot(middle.y(), beyond) < radius && std::abs(outward_normal(mesh, face).x()) < 0.9)
      mesh.named_faces[middle.z() > 0 ? "upper-pin" : "lower-pin"].push_back(mesh.cells[face.cell].boundary[face.face]);
  }
  return mesh;
}

}  // namespace crackfront
