#include "app/repair/repair_input.h"

#include "app/repair/cold_expansion.h"
#include "app/study/body.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace crackfront {

namespace {

constexpr double grip_stiffness = 200;  // over the plate's
constexpr int most_patches = 40;

// One entry a sheet, with whether it is on the back face.
std::vector<std::pair<const Section*, bool>> sheets(const Case& input) {
  std::vector<std::pair<const Section*, bool>> all;
  for (const Section& patch : input.all("patch")) {
    if (patch.text("faces") != "back") all.emplace_back(&patch, false);
    if (patch.text("faces") != "front") all.emplace_back(&patch, true);
    if (count(all) > most_patches)
      throw patch.error("", fmt::format("a case may have at most {} patches", most_patches));
  }
  return all;
}

Material patch_material(const Case& input, const Section& patch) {
  const Material plate = body_material(input);
  return {patch.optional_number("youngs_modulus").value_or(plate.youngs_modulus),
          patch.optional_number("poissons_ratio").value_or(plate.poissons_ratio)};
}

// Two edges must be flush or a fair way apart, as Gmsh cannot mesh a sliver.
void require_within(const Section& section, const char* key, double value, double bound, double sliver,
                    const char* what) {
  if (std::abs(value - bound) < 1e-9 * bound || value <= bound - sliver) return;
  throw section.error(
      key, fmt::format("this comes to {:g} mm, which must equal {}, {:g} mm, or be at least {:g} mm less", value, what,
                       bound, sliver));
}

void validate_patch(const Section& section, const RepairedPlate& body, int index) {
  const Plate& plate = body.plate;
  const Patch& patch = body.patches[index];
  const double sliver = plate.thickness / 10;
  if ((patch.length > 0) != (body.patches.front().length > 0))
    throw section.error("type", "all patches must be of one type");
  for (const auto& [key, value] : {std::pair{"width", patch.width},
                                   {"thickness", patch.thickness},
                                   {"weld_length", patch.length > 0 ? patch.weld_length : sliver}}) {
    if (value < sliver)
      throw section.error(key, fmt::format("this must be at least {:g} mm, a tenth of the plate's thickness", sliver));
  }
  require_within(section, "width", patch.width, plate.width, sliver, "the plate's width");
  const double largest_hole = std::min(0.9 * patch.width, body.free_span(index).sizes().z() / 3);
  if (patch.hole_diameter > 0 && (patch.hole_diameter > largest_hole || patch.hole_diameter < patch.thickness / 20))
    throw section.error("hole_diameter",
                        fmt::format("this must be 0, or from {:g} to {:g} mm", patch.thickness / 20, largest_hole));
  if (patch.length == 0) return;

  if (patch.length < 4 * patch.thickness)
    throw section.error("length", "this must be at least four times the patch's thickness");
  const double whole = patch.length + 2 * patch.weld_length;
  if (body.beneath(index) < 0) {
    if (whole > plate.length - 2 * plate.thickness)
      throw section.error(
          "length",
          fmt::format(
              R"(with its welds the patch is {:g} mm long, and must end a thickness short of the plate's ends; or use type = "full-length")",
              whole));
    return;
  }
  const Patch& host = body.patches[body.beneath(index)];
  require_within(section, "width", patch.width, host.width, sliver, "the width of the patch beneath");
  if ((patch.length != host.length || patch.weld_length != host.weld_length) && whole > host.length - 2 * sliver)
    throw section.error(
        "length",
        fmt::format("a patch must be as long as the one beneath, or fit with its welds within that one's {:g} mm",
                    host.length));
}

void validate_stop_hole(const Case& input, const RepairedPlate& body) {
  const Section& hole = input.one("stop_hole");
  const double radius = body.stop_hole_diameter / 2;
  const double edge = body.stop_hole_position + radius;
  if (radius < body.plate.thickness / 40)
    throw hole.error("diameter", "a hole under a twentieth of the thickness cannot be meshed");
  if (body.stop_hole_position < body.hole_diameter / 2 + 1.5 * radius)
    throw hole.error("half_length", fmt::format("this must be at least {:g} mm, to keep the holes apart",
                                                body.hole_diameter / 2 + 1.5 * radius));
  if (edge > 0.45 * body.plate.width || radius > 0.2 * body.plate.length)
    throw hole.error("half_length",
                     "the holes must lie within 0.9 of the plate's width, and be short against its length");
  for (const Section& crack : input.all("crack")) {
    const bool is_through = crack.variant() == "through" && crack.vector("center").x() == 0;
    if (is_through &&
        *std::min_element(crack.at("half_length").numbers.begin(), crack.at("half_length").numbers.end()) <= edge)
      throw crack.error("half_length", fmt::format("the new crack's half-length counts from the middle of the plate, "
                                                   "so it must be more than the {:g} mm at which the holes end",
                                                   edge));
  }
}

}  // namespace

bool has_repair(const Case& input) { return input.has("patch") || input.has("stop_hole"); }

bool needs_repaired_plate(const Case& input) {
  return has_repair(input) || (input.one("model").has("grips") && input.one("model").flag("grips"));
}

RepairedPlate read_repaired_plate(const Case& input) {
  const Section& model = input.one("model");
  if (!model.has("grips"))
    throw input.one(input.has("patch") ? "patch" : "stop_hole")
        .error(
            "",
            R"(this needs a model of type "plate" or "center-cracked"; in any other, draw the repair in a geometry file)");
  if (model.has("clip_min"))
    throw model.error("clip_min", "a plate with grips, patches or stop holes cannot be clipped");
  if (input.has("region")) throw input.one("region").error("", "a patch's material is given in its own table");
  RepairedPlate body{read_plate(model), model.optional_number("hole_diameter").value_or(0), model.flag("grips"), {}};
  if (body.hole_diameter > 0.9 * std::min(body.plate.width, body.plate.length))
    throw model.error("hole_diameter", "the hole may take at most 0.9 of the width and of the length");
  for (const auto& [patch, on_back_face] : sheets(input)) {
    body.patches.push_back({patch->number("width"), patch->number("thickness"),
                            patch->optional_number("length").value_or(0),
                            patch->optional_number("weld_length").value_or(body.plate.thickness),
                            patch->number("hole_diameter"), on_back_face});
    body.has_grips = body.has_grips || patch->variant() == "full-length";
    validate_patch(*patch, body, count(body.patches) - 1);
  }
  if (input.has("stop_hole")) {
    body.stop_hole_position = input.one("stop_hole").number("half_length");
    body.stop_hole_diameter = input.one("stop_hole").number("diameter");
    validate_stop_hole(input, body);
  }
  return body;
}

std::vector<Strip> read_strips(const Case& input) {
  const Plate plate = read_plate(input.one("model"));
  std::vector<Strip> strips{{plate.width, plate.thickness, plate.length, body_material(input).youngs_modulus, 0}};
  for (const auto& [patch, on_back_face] : sheets(input)) {
    strips.push_back({patch->number("width"), patch->number("thickness"),
                      patch->optional_number("length").value_or(plate.length),
                      patch_material(input, *patch).youngs_modulus, patch->number("hole_diameter") / 2});
  }
  return strips;
}

std::vector<Material> assign_repair_regions(const Case& input, NamedMesh& base) {
  if (!input.has("material")) return {};
  std::vector<Material> materials{read_material(input.one("material"))};
  const auto add = [&](const std::string& name, const Material& material) {
    if (base.named_cells.count(name) == 0) return;
    for (const int cell : base.named_cells.at(name)) base.cells[cell].region = count(materials);
    materials.push_back(material);
  };
  int index = 0;
  for (const auto& [patch, on_back_face] : sheets(input)) add(patch_name(index++), patch_material(input, *patch));
  add("grips", {grip_stiffness * materials.front().youngs_modulus, materials.front().poissons_ratio});
  return materials.size() > 1 ? materials : std::vector<Material>{};
}

Case without_repair(Case input) {
  input.sections.at("model").front().values.at("grips").numbers = {read_repaired_plate(input).has_grips ? 1.0 : 0.0};
  if (input.has("stop_hole")) {
    remove_cold_expansion(input);
    // A list of fronts ends the life at its last, so the old crack goes before them.
    std::vector<double>& sizes = input.sections.at("crack").front().values.at("half_length").numbers;
    if (sizes.size() == 1) sizes.clear();
    sizes.insert(sizes.begin(), input.one("stop_hole").number("half_length"));
  }
  for (const char* table : {"patch", "patch_design", "stop_hole", "scatter"}) input.sections.at(table).clear();
  for (Section& assessment : input.sections.at("assessment")) {
    for (const char* key : {"required_cycles", "required_years", "detectable_depth"}) assessment.values.erase(key);
  }
  return input;
}

}  // namespace crackfront
