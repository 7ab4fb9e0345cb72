#include <gmsh.h>

#include "meshing/bodies.h"
#include "meshing/unfused_root.h"

namespace crackfront {
namespace {

// Fuses the parts to a plate of unit thickness whose middle is at z = `middle`, and rounds their toes.
void weld_to_plate(const Plate& plate, double middle, std::vector<int> parts, double toe_radius) {
  const Vector low(-plate.width / 2, 0, middle - plate.length / 2);
  const Vector high(plate.width / 2, 0, middle + plate.length / 2);
  parts.insert(parts.begin(), add_box(low, high + Vector::UnitY()));
  round_toes(fuse(parts), toe_radius, {{low, high}, {low + Vector::UnitY(), high + Vector::UnitY()}});
}

// Turns a part on the face y = 0 half a turn, onto the other face.
int on_back_face(int part) {
  gmsh::model::occ::rotate({{3, part}}, 0, 0.5, 0, 0, 0, 1, pi);
  return part;
}

// With its sharp toe at z = 0.
std::vector<int> add_attachment(const Plate& plate, const Attachment& attachment) {
  const FilletWeld& weld = attachment.weld;
  const double front = -weld.leg;
  const double back = weld.leg - attachment.footprint();
  if (attachment.length == 0) {
    const double x = -plate.width / 2;
    return {add_prism({{x, 0, 0},
                       {x, -weld.height(), front},
                       {x, -attachment.height, front},
                       {x, -attachment.height, back},
                       {x, -weld.height(), back},
                       {x, 0, back - weld.leg}},
                      {plate.width, 0, 0})};
  }
  const double side = attachment.thickness / 2;
  std::vector<int> parts{add_box({-side, -attachment.height, back}, {side, 0, front}),
                         add_side_welds(weld, side, back, attachment.length)};
  for (const auto& [z, outward] : {std::pair{front, 1.0}, {back, -1.0}}) {
    parts.push_back(add_end_weld(weld, side, z, outward));
    for (const int corner : add_weld_corners(weld, side, z, outward)) parts.push_back(corner);
  }
  return parts;
}

double cap_radius(double width, double flank_angle) { return width / 2 / std::sin(flank_angle * pi / 180); }

// From the weld's middle to where a circle that touches both the cap and the plate touches the plate.
double toe_distance(const ButtWeld& weld, double width) {
  const double radius = cap_radius(width, weld.flank_angle);
  return std::sqrt(std::pow(radius + weld.toe_radius, 2) -
                   std::pow(radius * std::cos(weld.flank_angle * pi / 180) + weld.toe_radius, 2));
}

int add_cap(const Plate& plate, double width, double flank_angle, double middle) {
  const double x = -plate.width / 2;
  const Vector center(x, cap_radius(width, flank_angle) * std::cos(flank_angle * pi / 180), middle);
  return add_prism({{x, 0, middle - width / 2}, {x, 0, middle + width / 2}, {x, 0.25, middle}}, {plate.width, 0, 0},
                   {0, center});
}

NamedMesh mesh_welded(const Plate& plate, double thinnest, bool is_curved, const Box& kept,
                      const std::function<void(const Plate&)>& build) {
  const Plate scaled{1, plate.width / plate.thickness, plate.length / plate.thickness};
  const double largest_cell = std::min(largest_cell_in_walls * thinnest / plate.thickness, std::max(1.0, scaled.width));
  require_few_cells(scaled.width * scaled.length, largest_cell);
  return mesh_solid([&] { build(scaled); }, {plate.thickness, largest_cell, is_curved, kept});
}

}  // namespace

NamedMesh mesh_plate_with_attachment(const Plate& plate, const Attachment& attachment, const Box& kept) {
  const GapCheck gaps(plate.thickness);
  const double setbacks = 2 * attachment.weld.toe_setback() + gaps.sliver();
  attachment.weld.validate(gaps);
  gaps.not_thin(plate.width, "width");
  gaps.not_thin(attachment.thickness, "attachment_thickness");
  gaps.above(attachment.height, attachment.weld.height(), "attachment_height", "to stand above the weld");
  gaps.above(plate.length, attachment.footprint() + setbacks, "length", "to reach past both weld toes");
  if (attachment.length > 0) {
    gaps.not_thin(attachment.length, "attachment_length");
    gaps.above(plate.width, attachment.thickness + 2 * attachment.weld.leg + setbacks, "width",
               "to carry the gusset and its weld");
  }
  validate_unfused_width(attachment.unfused_width, attachment.is_load_carrying ? plate.thickness : attachment.thickness,
                         attachment.is_load_carrying ? "plate" : "attachment", gaps);
  if (attachment.length > 0 && attachment.unfused_width > 0)
    gaps.above(attachment.length, attachment.thickness - attachment.unfused_width, "attachment_length",
               "to leave a land between the welds at its ends");
  Attachment scaled = attachment;
  for (double* dimension : {&scaled.thickness, &scaled.height, &scaled.length, &scaled.weld.leg,
                            &scaled.weld.toe_radius, &scaled.unfused_width})
    *dimension /= plate.thickness;
  require_few_cells(attachment.height * (attachment.length > 0 ? attachment.length : plate.width),
                    largest_cell_in_walls * attachment.thickness);

  return mesh_welded(plate, std::min(plate.thickness, attachment.thickness), scaled.weld.toe_radius > 0, kept,
                     [&](const Plate& unit_plate) {
                       std::vector<int> parts = add_attachment(unit_plate, scaled);
                       if (scaled.on_both_faces) {
                         for (const int part : add_attachment(unit_plate, scaled)) parts.push_back(on_back_face(part));
                       }
                       weld_to_plate(unit_plate, -scaled.footprint() / 2, parts, scaled.weld.toe_radius);
                       move_along_z(-scaled.weld.toe_setback());
                       if (const Vector origin = origin_from_toe(unit_plate, scaled); !origin.isZero(0))
                         gmsh::model::occ::translate(occ_entities(3), 0, -origin.y(), -origin.z());
                       for (const Land& land : slit_lands(unit_plate, scaled)) cut_slit(land);
                     });
}

NamedMesh mesh_butt_weld(const Plate& plate, const ButtWeld& weld, const Box& kept) {
  const GapCheck gaps(plate.thickness);
  gaps.not_thin(plate.width, "width");
  gaps.not_thin(weld.cap_width, "cap_width");
  if (weld.root_width > 0) gaps.not_thin(weld.root_width, "root_width");
  validate_toe_radius(weld.toe_radius, gaps);
  gaps.above(plate.length, 2 * toe_distance(weld, std::max(weld.cap_width, weld.root_width)) + gaps.sliver(), "length",
             "to reach past both weld toes");
  ButtWeld scaled = weld;
  for (double* dimension : {&scaled.cap_width, &scaled.root_width, &scaled.toe_radius}) *dimension /= plate.thickness;

  return mesh_welded(plate, plate.thickness, true, kept, [&](const Plate& unit_plate) {
    const double middle = -toe_distance(scaled, scaled.cap_width);
    std::vector<int> parts{add_cap(unit_plate, scaled.cap_width, scaled.flank_angle, middle)};
    if (scaled.root_width > 0)
      parts.push_back(on_back_face(add_cap(unit_plate, scaled.root_width, scaled.flank_angle, middle)));
    weld_to_plate(unit_plate, middle, parts, scaled.toe_radius);
  });
}

}  // namespace crackfront
