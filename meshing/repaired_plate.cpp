#include "meshing/repaired_plate.h"

#include "meshing/gmsh_mesher.h"
#include "meshing/solids.h"

#include <algorithm>
#include <cmath>

namespace crackfront {

namespace {

constexpr double gap_share = 0.1;    // of the thinnest sheet: the air under a patch
constexpr double slot_share = 0.02;  // of a stop hole's diameter: the width of the old crack

double thinnest(const RepairedPlate& body) {
  double least = body.plate.thickness;
  for (const Patch& patch : body.patches) least = std::min(least, patch.thickness);
  return least;
}

// Adds solids that are given in mm, and keeps x >= 0 of them in a half model.
class Builder {
 public:
  Builder(double unit, bool is_half) : unit_(unit), is_half_(is_half) {}

  int box(const Vector& low, const Vector& high) const {
    return add_box(Vector(left(low.x()), low.y(), low.z()) / unit_, high / unit_);
  }

  void hole(int solid, double x, const Box& sheet, double diameter) const {
    if (diameter > 0)
      drill(solid, Vector(x, sheet.min().y(), 0) / unit_, sheet.sizes().y() / unit_ * Vector::UnitY(),
            diameter / unit_);
  }

  // A strip with a foot at each end.
  int bridge(const Box& span, double weld_length, double foot_y) const {
    const bool is_above = foot_y < span.min().y();
    const double inner = is_above ? span.min().y() : span.max().y();
    const double outer = is_above ? span.max().y() : span.min().y();
    const double z = span.max().z();
    const double x = left(span.min().x());
    std::vector<Vector> outline{
        {x, outer, z + weld_length}, {x, foot_y, z + weld_length}, {x, foot_y, z}, {x, inner, z}};
    for (int corner = 3; corner >= 0; --corner) outline.emplace_back(outline[corner].cwiseProduct(Vector(1, 1, -1)));
    for (Vector& corner : outline) corner /= unit_;
    return add_prism(outline, {(span.max().x() - x) / unit_, 0, 0});
  }

 private:
  double left(double x) const { return is_half_ ? 0 : x; }

  double unit_;
  bool is_half_;
};

void add_grips(const RepairedPlate& body, const Box& sheet, const Builder& builder) {
  Box stack = sheet;
  for (int patch = 0; patch < count(body.patches); ++patch) {
    if (body.patches[patch].length == 0) stack.extend(body.free_span(patch));
  }
  const double length = std::max(body.plate.width / 8, stack.sizes().y());
  for (const double side : {-1.0, 1.0}) {
    for (const auto& [section, start] : {std::pair{stack, sheet.max().z()}, {sheet, sheet.max().z() + length}}) {
      builder.box({section.min().x(), section.min().y(), std::min(side * start, side * (start + length))},
                  {section.max().x(), section.max().y(), std::max(side * start, side * (start + length))});
    }
  }
}

}  // namespace

int RepairedPlate::beneath(int patch) const {
  int other = patch - 1;
  while (other >= 0 && patches[other].on_back_face != patches[patch].on_back_face) --other;
  return other;
}

Box RepairedPlate::free_span(int patch) const {
  const Patch& own = patches[patch];
  double outer = 0;
  for (int layer = patch; layer >= 0; layer = beneath(layer))
    outer += patches[layer].thickness + gap_share * thinnest(*this);
  const double low = own.on_back_face ? plate.thickness + outer - own.thickness : -outer;
  const double length = own.length > 0 ? own.length : plate.length;
  return {Vector(-own.width / 2, low, -length / 2), Vector(own.width / 2, low + own.thickness, length / 2)};
}

std::string patch_name(int patch) { return "patch-" + std::to_string(patch + 1); }

NamedMesh mesh_repaired_plate(const RepairedPlate& body, bool is_half) {
  const Plate& plate = body.plate;
  const Box sheet = plate.centered_box();
  const double gap = gap_share * thinnest(body);
  MeshingOptions options{plate.thickness, std::min(largest_cell_in_walls, plate.width / plate.thickness), true};
  require_few_cells(plate.width * plate.length * (1 + count(body.patches)), options.largest_cell * options.unit);
  const Builder builder(options.unit, is_half);
  NamedMesh mesh = mesh_solid(
      [&] {
        const int solid = builder.box(sheet.min(), sheet.max());
        builder.hole(solid, 0, sheet, body.hole_diameter);
        if (body.stop_hole_diameter > 0) {
          builder.hole(solid, body.stop_hole_position, sheet, body.stop_hole_diameter);
          if (!is_half) builder.hole(solid, -body.stop_hole_position, sheet, body.stop_hole_diameter);
          const Vector corner(body.stop_hole_position, plate.thickness, slot_share * body.stop_hole_diameter / 2);
          cut_away(solid, builder.box({-corner.x(), 0, -corner.z()}, corner));
        }
        for (int index = 0; index < count(body.patches); ++index) {
          const Patch& patch = body.patches[index];
          const Box span = body.free_span(index);
          const double foot = patch.on_back_face ? span.min().y() - gap : span.max().y() + gap;
          builder.hole(
              patch.length > 0 ? builder.bridge(span, patch.weld_length, foot) : builder.box(span.min(), span.max()), 0,
              span, patch.hole_diameter);
        }
        if (body.has_grips) add_grips(body, sheet, builder);
        glue_solids();
      },
      options);

  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    const Vector middle = centroid(mesh, mesh.cells[cell]);
    if (std::abs(middle.z()) > plate.length / 2) {
      mesh.named_cells["grips"].push_back(cell);
      continue;
    }
    for (int index = 0; index < count(body.patches); ++index) {
      const Box span = body.free_span(index);
      const double above = body.patches[index].on_back_face ? span.max().y() - middle.y() : middle.y() - span.min().y();
      if (above > 0 && above < span.sizes().y() + gap) mesh.named_cells[patch_name(index)].push_back(cell);
    }
  }
  return mesh;
}

}  // namespace crackfront
