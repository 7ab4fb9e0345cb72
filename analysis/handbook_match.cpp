#include "analysis/handbook_match.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <variant>

namespace crackfront {
namespace {

constexpr double long_attachment = 2.75;  // in thicknesses; a longer footprint raises Mk no further

struct Obstacle : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void expect(bool condition, const std::string& obstacle) {
  if (!condition) throw Obstacle(obstacle);
}

bool only_holds_plane_strain(const Hold& support, const CrackFamily& crack) {
  const int axis = crack.shape == "edge" ? 0 : 1;
  const auto is_side = [axis](const FaceChoice& choice) {
    if (const auto* const name = std::get_if<std::string>(&choice))
      return name->substr(0, name->find('-')) == std::string(1, "xy"[axis]);
    return std::holds_alternative<FacesInPlane>(choice) && std::get<FacesInPlane>(choice).axis == axis;
  };
  return crack.shape != "ellipse" && support.fixed == std::array{axis == 0, axis == 1, false} &&
         std::all_of(support.on.begin(), support.on.end(), is_side);
}

HandbookCase match_built_in(const Structure& structure, const CrackFamily& crack) {
  const Body& body = structure.model->body;
  const auto* const block = body.as<Block>();
  const bool is_block = block != nullptr;
  const std::optional<Wall> wall = is_block ? Wall{block->size, block->size} : cracked_wall(body);
  if (!wall) throw Obstacle(R"(in an imported model they need at = "hot-spot")");
  expect(!body.clip, "the model is clipped");
  for (const Hold& support : structure.model->supports)
    expect(only_holds_plane_strain(support, crack), "the case has supports of its own");
  expect(crack.plane.normal.cwiseAbs() == Vector::UnitZ() && crack.plane.depth_direction == Vector::UnitY(),
         "the crack does not lie across the load with its depth along y");
  const Vector center = crack.plane.center + Vector(0, is_block ? wall->thickness / 2 : 0, 0);
  const double length = is_block ? block->size : body.plate() != nullptr ? body.plate()->length : unbounded;
  expect(2 * std::abs(center.z()) < length, "the crack lies beyond the end of the body");
  const bool is_welded = wall->weld_footprint > 0;
  HandbookCase joint;
  joint.is_compact_tension = body.as<CompactTension>() != nullptr;
  joint.footprint = wall->weld_footprint;
  joint.flank_angle = wall->flank_angle;
  expect(center.isZero(0) || !(is_welded || joint.is_compact_tension),
         "the crack is not in the model's own place for it");
  expect(wall->hole_diameter == 0, "the plate has a hole");
  expect(crack.shape == "edge" || !joint.is_compact_tension, "the specimen's crack is not an edge crack");
  expect(crack.shape != "through" || !is_welded, "there is none for a through crack at a weld");

  expect(!body.has_stop_holes(), "there is none for a crack at a stop hole");
  if (body.has_patches()) {
    expect(crack.shape == "through" && center.x() == 0 && center.z() == 0,
           "load sharing is for a through crack in the middle of the plate");
    joint.strips = strips_of(body, structure.model->material.value_or(Material{1, 0}));
  }
  if (joint.is_compact_tension) {
    const CompactTension& specimen = *body.as<CompactTension>();
    joint.step_width = specimen.step_width;
    joint.thickness_ratio = std::max(1.0, specimen.step_thickness / specimen.thickness);
  }

  // Off the middle, the plate counts as twice as wide as its nearer edge is far.
  const double width = wall->width - 2 * std::abs(center.x());
  joint.section = {FlawKind::surface, wall->thickness, width, false};
  if (crack.shape == "edge") {
    expect(center.y() == 0, "the edge crack does not start at the face y = 0");
    joint.section = {FlawKind::long_flaw, wall->thickness, wall->width, true};
  } else if (crack.shape == "through") {
    joint.section.kind = FlawKind::through;
  } else if (center.y() != 0) {
    joint.section.kind = FlawKind::embedded;
    joint.section.center_depth = joint.center_depth = center.y();
  } else if (std::abs(width) < 1e-9 * wall->width) {
    joint.section = {FlawKind::corner, wall->thickness, wall->width, false};
  }
  return joint;
}

HandbookCase match_hot_spot(const Structure& structure, const HotSpot& spot, const CrackFamily& crack) {
  expect(crack.shape == "ellipse", "at a hot spot they need an elliptical crack");
  for (const LinearisedStress& stress : spot.stresses) {
    expect(spot.on_notch ||
               std::abs(stress.surface - stress.membrane - stress.bending) <=
                   0.1 * (std::abs(stress.membrane) + std::abs(stress.bending)) ||
               structure.model->handbook.footprint.has_value(),
           "the stress under the hot spot is far from linear; if it is a weld toe, give handbook.footprint");
  }
  const std::optional<Wall> wall = cracked_wall(structure.model->body);
  HandbookCase joint;
  joint.section = {FlawKind::surface, spot.section.thickness, wall ? wall->width : 1e3 * spot.section.thickness, false};
  if (spot.on_notch)
    joint.footprint =
        wall && wall->weld_footprint > 0 ? wall->weld_footprint : long_attachment * spot.section.thickness;
  return joint;
}

NominalLoad nominal_load(const Structure& structure, int load_case, const HandbookCase& joint, const HotSpot* spot) {
  NominalLoad nominal;
  if (spot != nullptr) nominal.stress = {spot->stresses[load_case].membrane, spot->stresses[load_case].bending};
  for (const Load& load : structure.model->loads) {
    if (load.name != structure.load_names[load_case]) continue;
    const auto* const on_faces = load.as<CrackPressure>();
    const auto* const membrane = load.as<MembraneLoad>();
    const auto* const bending = load.as<BendingLoad>();
    if (on_faces != nullptr && on_faces->by_depth.empty() && on_faces->pressure.is_uniform) {
      nominal.face_pressure += on_faces->pressure.at(Vector::Zero());
    } else if (spot != nullptr && !load.is_on_crack()) {
      continue;
    } else if (load.as<PinLoad>() != nullptr && joint.is_compact_tension) {
      nominal.pin_force += load.as<PinLoad>()->force;
    } else {
      const bool can_bend = joint.section.kind != FlawKind::through && structure.model->body.plate() != nullptr;
      expect(!joint.is_compact_tension && (membrane != nullptr || (bending != nullptr && can_bend)),
             fmt::format("there is none for this crack under the \"{}\" load of \"{}\"", load_type(load), load.name));
      if (membrane != nullptr) nominal.stress.membrane += membrane->stress;
      if (bending != nullptr) nominal.stress.bending += bending->stress;
    }
  }
  return nominal;
}

void apply_factors(const HandbookOptions& handbook, HandbookCase& joint) {
  joint.footprint = handbook.footprint.value_or(joint.footprint);
  joint.concentration = handbook.concentration;
  joint.misalignment = handbook.misalignment_factor + 3 * handbook.axial_misalignment / joint.section.thickness;
  joint.side_factor = handbook.side_factor;
  const FlawKind kind = joint.section.kind;
  if (handbook.footprint && (kind == FlawKind::embedded || kind == FlawKind::through || joint.is_compact_tension))
    throw handbook.source.error("footprint", "this would have no effect: Mk is for a flaw in the surface at a toe");
  if (kind == FlawKind::through && joint.misalignment != 1)
    throw handbook.source.error("misalignment_factor",
                                "the formula of a through crack has no bending, so it cannot take a misalignment");
  if (joint.footprint > 0) joint.weld = handbook.weld;
  if (joint.weld == WeldFormula::three_dimensional && kind != FlawKind::surface)
    throw handbook.source.error("mk", "the 3D Mk is for a semi-elliptical surface crack");
}

}  // namespace

HandbookMatch match_handbook(const Structure& structure, int crack, const std::vector<int>& load_cases) try {
  const std::vector<CrackFamily>& cracks = structure.cracks_as_placed();
  const std::string unsuited = handbook_obstacle(structure.model->body);
  expect(unsuited.empty(), unsuited);
  expect(cracks.size() == 1, "they are for one crack alone");
  expect(count(load_cases) <= most_fatigue_loads,
         fmt::format("they take at most {} load cases at a time", most_fatigue_loads));
  const CrackFamily& family = cracks[crack];
  expect(family.shape != "spline" && family.shape != "surface", "they are for ellipses and straight fronts");
  const HotSpot* const spot = family.is_at_hot_spot && structure.hot_spot ? &*structure.hot_spot : nullptr;
  HandbookCase joint = spot != nullptr ? match_hot_spot(structure, *spot, family) : match_built_in(structure, family);
  for (const int load_case : load_cases) joint.loads.push_back(nominal_load(structure, load_case, joint, spot));
  for (const CrackSize& size : sizes_of_fronts(family)) {
    expect(size.depth < joint.limit().depth && !(size.half_length >= joint.limit().half_length),
           "the crack breaks out of the wall");
  }
  apply_factors(structure.model->handbook, joint);
  return {joint, ""};
} catch (const Obstacle& obstacle) {
  return {std::nullopt, obstacle.what()};
}

std::vector<Strip> strips_of(const Body& body, const Material& material) {
  if (body.plate() == nullptr) return {};
  const Plate& plate = *body.plate();
  std::vector<Strip> strips{{plate.width, plate.thickness, plate.length, material.youngs_modulus, 0}};
  const auto* const repaired = body.as<RepairedBody>();
  for (int index = 0; repaired != nullptr && index < count(repaired->parts.patches); ++index) {
    const Patch& patch = repaired->parts.patches[index];
    strips.push_back({patch.width, patch.thickness, patch.length > 0 ? patch.length : plate.length,
                      repaired->patch_materials[index].youngs_modulus, patch.hole_diameter / 2});
  }
  return strips;
}

}  // namespace crackfront
