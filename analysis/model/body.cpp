#include "analysis/model/body.h"

#include <algorithm>
#include <cmath>

namespace crackfront {
namespace {

NamedMesh mesh_built_in(const Body& body, const Box& kept) {
  if (const auto* const detail = body.as<BracketToe>()) return mesh_bracket_toe(*detail, kept);
  if (const auto* const tubes = body.as<TubularJoint>()) return mesh_tubular_joint(*tubes, kept);
  if (const auto* const specimen = body.as<CompactTension>()) return mesh_compact_tension(*specimen, kept);
  if (const auto* const butt = body.as<ButtWeldedPlate>()) return mesh_butt_weld(butt->plate, butt->weld, kept);
  if (const auto* const joint = body.as<PlateWithAttachment>())
    return mesh_plate_with_attachment(joint->plate, joint->attachment, kept);
  if (const auto* const flat = body.as<FlatPlate>())
    return mesh_plate_with_hole(flat->plate, flat->hole_diameter, kept);
  const Vector corner = Vector::Constant(std::get<Block>(body.shape).size / 2);
  return mesh_box(Box(-corner, corner).intersection(kept));
}

void name_cut_faces(const Box& clip, NamedMesh& mesh) {
  const double tolerance = 1e-6 * bounding_box(mesh).diagonal().norm();
  std::vector<int>& cut = mesh.named_faces["cut"];
  for (const CellFace face : boundary_faces(mesh)) {
    const auto [first, second, third] = face_corners(mesh, face);
    const Box extent = Box(first).extend(second).extend(third);
    if (std::min((extent.max() - clip.min()).minCoeff(), (clip.max() - extent.min()).minCoeff()) < tolerance)
      cut.push_back(mesh.cells[face.cell].boundary[face.face]);
  }
}

std::vector<std::pair<const char*, double>> needed_sizes(const Body& body) {
  std::vector<std::pair<const char*, double>> sizes;
  if (const Plate* const plate = body.plate())
    sizes = {{"thickness", plate->thickness}, {"width", plate->width}, {"length", plate->length}};
  if (const auto* const block = body.as<Block>()) sizes = {{"size", block->size}};
  if (const auto* const butt = body.as<ButtWeldedPlate>())
    sizes.insert(sizes.end(), {{"cap_width", butt->weld.cap_width}, {"flank_angle", butt->weld.flank_angle}});
  if (const auto* const joint = body.as<PlateWithAttachment>()) {
    const Attachment& part = joint->attachment;
    sizes.insert(sizes.end(), {{"attachment_thickness", part.thickness},
                               {"attachment_height", part.height},
                               {"weld_leg", part.weld.leg},
                               {"flank_angle", part.weld.flank_angle}});
  }
  if (const auto* const detail = body.as<BracketToe>()) {
    sizes = {{"web_height", detail->web_height},
             {"web_thickness", detail->web_thickness},
             {"flange_width", detail->top_width()},
             {"flange_thickness", cracked_wall(body).value_or(Wall{}).thickness},
             {"bracket_length", detail->bracket_length},
             {"bracket_height", detail->bracket_height},
             {"bracket_thickness", detail->bracket_thickness},
             {"weld_leg", detail->weld_leg},
             {"length", detail->length}};
  }
  if (const auto* const specimen = body.as<CompactTension>()) {
    sizes = {{"width", specimen->width},
             {"thickness", specimen->thickness},
             {"height", specimen->height},
             {"overhang", specimen->overhang},
             {"hole_diameter", specimen->hole_diameter},
             {"hole_spacing", specimen->hole_spacing}};
  }
  if (const auto* const tubes = body.as<TubularJoint>()) {
    sizes = {{"chord_diameter", tubes->chord_diameter},
             {"chord_thickness", tubes->chord_thickness},
             {"chord_length", tubes->chord_length},
             {"brace_diameter", tubes->brace_diameter},
             {"brace_thickness", tubes->brace_thickness},
             {"brace_length", tubes->brace_length},
             {"weld_leg", tubes->weld_leg}};
  }
  for (const Patch& patch : body.has_patches() ? body.as<RepairedBody>()->parts.patches : std::vector<Patch>())
    sizes.insert(sizes.end(), {{"patch.width", patch.width}, {"patch.thickness", patch.thickness}});
  return sizes;
}

void require_sound_root(const Attachment& attachment, const Source& source) {
  if (attachment.is_load_carrying && (attachment.length > 0 || !attachment.on_both_faces))
    throw source.error("load_carrying", "only a cruciform joint can have its plate in two pieces");
  if (!attachment.is_root_cracked) return;
  if (attachment.length > 0) throw source.error("crack_site", "the root of a gusset cannot be the crack");
  if (attachment.unfused_width == 0)
    throw source.error("crack_site", "a fully fused weld has no root to crack; give its unfused_width");
}

}  // namespace

const Plate* Body::plate() const {
  if (const auto* const flat = as<FlatPlate>()) return &flat->plate;
  if (const auto* const butt = as<ButtWeldedPlate>()) return &butt->plate;
  if (const auto* const joint = as<PlateWithAttachment>()) return &joint->plate;
  return as<RepairedBody>() != nullptr ? &as<RepairedBody>()->parts.plate : nullptr;
}

std::optional<Wall> cracked_wall(const Body& body) {
  if (const auto* const detail = body.as<BracketToe>()) {
    return Wall{detail->stiffener == BracketToe::Stiffener::flat_bar ? detail->web_height : detail->flange_thickness,
                detail->top_width(), detail->weld_footprint(), detail->flank_angle};
  }
  if (const auto* const specimen = body.as<CompactTension>()) return Wall{specimen->width, specimen->thickness};
  if (const auto* const tubes = body.as<TubularJoint>()) {
    return Wall{tubes->chord_thickness, tubes->brace_diameter + 2 * tubes->weld_leg,
                tubes->brace_thickness + tubes->weld_leg};
  }
  if (body.plate() == nullptr) return std::nullopt;
  Wall wall{body.plate()->thickness, body.plate()->width};
  if (const auto* const butt = body.as<ButtWeldedPlate>())
    wall = {wall.thickness, wall.width, butt->weld.cap_width, butt->weld.flank_angle};
  if (const auto* const joint = body.as<PlateWithAttachment>())
    wall = {wall.thickness, wall.width, joint->attachment.footprint(), joint->attachment.weld.flank_angle};
  if (const auto* const flat = body.as<FlatPlate>()) wall.hole_diameter = flat->hole_diameter;
  if (const auto* const repaired = body.as<RepairedBody>()) wall.hole_diameter = repaired->parts.hole_diameter;
  return wall;
}

std::string handbook_obstacle(const Body& body) {
  if (body.as<TubularJoint>() != nullptr) return "they are for flat plates, and not for a tubular joint";
  const auto* const joint = body.as<PlateWithAttachment>();
  if (joint == nullptr) return "";
  if (joint->attachment.is_root_cracked) return "there is none for a crack at a weld's root";
  if (joint->attachment.is_load_carrying && joint->attachment.unfused_width > 0)
    return "their Mk is too low for a load-carrying weld with an unfused root";
  return "";
}

std::vector<Land> slit_lands(const Body& body) {
  if (const auto* const detail = body.as<BracketToe>()) return slit_lands(*detail);
  const auto* const joint = body.as<PlateWithAttachment>();
  return joint != nullptr ? slit_lands(joint->plate, joint->attachment) : std::vector<Land>();
}

void require_sound(const Body& body) {
  const Source& source = body.source;
  for (const auto& [key, size] : needed_sizes(body)) {
    if (!(size > 0) || std::isinf(size)) throw source.error(key, "this must be greater than zero");
  }
  if (const auto* const joint = body.as<PlateWithAttachment>()) require_sound_root(joint->attachment, source);
  const auto* const detail = body.as<BracketToe>();
  if (body.is_half && detail != nullptr &&
      (detail->stiffener == BracketToe::Stiffener::angle || detail->bracket_offset != 0))
    throw source.error("symmetry", "only a tee or a flat bar with its bracket in the middle is symmetric");
  if (body.is_file() && (body.is_half || body.clip))
    throw source.error("path", "a file is solved as it is, and cannot be halved or clipped");
  const auto* const repaired = body.as<RepairedBody>();
  if (repaired != nullptr && repaired->patch_materials.size() != repaired->parts.patches.size())
    throw source.error("", "each patch needs its material");
  if (!body.clip) return;
  if (repaired != nullptr)
    throw source.error("clip_min", "a plate with grips, patches or stop holes cannot be clipped");
  if (body.clip->sizes().minCoeff() <= 0)
    throw source.error("clip_max", "each coordinate must be more than that of clip_min");
  if (body.is_half && body.clip->min().x() != -body.clip->max().x())
    throw source.error("clip_min", "with symmetry = true the box must be centred on x = 0");
}

NamedMesh mesh_body(const Body& body, const MeshingNeeds& needs) {
  if (body.is_file()) return import_body(body, needs);
  if (const auto* const repaired = body.as<RepairedBody>()) return mesh_repaired_plate(repaired->parts, body.is_half);
  Box kept = body.clip.value_or(all_space());
  if (body.is_half) kept.min().x() = 0;
  NamedMesh mesh = mesh_built_in(body, kept);
  if (body.clip) name_cut_faces(*body.clip, mesh);
  return mesh;
}

}  // namespace crackfront
