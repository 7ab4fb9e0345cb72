#include "casefile/tables/remedy_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "casefile/tables/growth_input.h"
#include "casefile/tables/model_tables.h"

namespace crackfront {

namespace {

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

void resize_patches(Case& input, const std::string& key, double value) {
  std::vector<Section>& patches = input.sections.at("patch");
  if (key == "count") {
    patches = std::vector<Section>(std::lround(value), patches.front());
    return;
  }
  for (Section& patch : patches) patch.values.at(key).numbers = {value};
}

double required_value(const Structure& structure, const Section& design) {
  const std::array keys{"required_cycles", "required_years", "largest_delta_K"};
  if (std::count_if(keys.begin(), keys.end(), [&](const char* key) { return design.has(key); }) != 1)
    throw design.error("", "give one of required_cycles, required_years and largest_delta_K");
  if (design.has("largest_delta_K")) return read_intensity(design, "largest_delta_K", std::nullopt);
  if (!structure.assessment)
    throw design.error(design.has(keys[0]) ? keys[0] : keys[1], "a life needs [growth] and [spectrum] tables");
  if (design.has("required_cycles")) return design.number("required_cycles");
  if (!structure.assessment->cycles_per_year)
    throw design.error("required_years", "the spectrum gives no cycles per year");
  return design.number("required_years") * *structure.assessment->cycles_per_year;
}

void require_alike(const std::vector<Section>& patches, const Section& design) {
  for (const Section& patch : patches) {
    const auto is_same = [](const auto& left, const auto& right) {
      return left.second.numbers == right.second.numbers && left.second.texts == right.second.texts;
    };
    if (!std::equal(patch.values.begin(), patch.values.end(), patches.front().values.begin(),
                    patches.front().values.end(), is_same))
      throw design.error("vary", "to find a count, give one patch");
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

Body read_whole_body(const Case& input) {
  if (!needs_repaired_plate(input)) return read_body(input.one("model"));
  RepairedBody repaired{
      read_repaired_plate(input), {}, input.has("stop_hole") && input.one("stop_hole").has("expansion")};
  for (const auto& [patch, on_back_face] : sheets(input))
    repaired.patch_materials.push_back(patch_material(input, *patch));
  return {repaired, is_half(input.one("model")), std::nullopt, input.one("model")};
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

PatchDesign design_patch(Case& input, const Structure& unmeshed) {
  const Section& design = input.one("patch_design");
  if (!input.has("patch") || !input.has("crack"))
    throw design.error("", "this needs a [[crack]], and a [[patch]] to resize");
  require_complete(input);
  const std::string& key = design.variant();
  if (key == "count") require_alike(input.all("patch"), design);
  PatchDesign found = design_patch(
      unmeshed, {key, design.optional_number("limit"), required_value(unmeshed, design), !design.has("largest_delta_K"),
                 input.one("patch").text("faces") == "both" ? 2 : 1, design});
  resize_patches(input, key, found.value);
  return found;
}

}  // namespace crackfront
