#include "casefile/tables/model_tables.h"

#include <map>

#include "analysis/deck/deck_body.h"

namespace crackfront {
namespace {

Attachment read_attachment(const Section& model) {
  return {model.number("attachment_thickness"),
          model.number("attachment_height"),
          model.optional_number("attachment_length").value_or(0),
          model.variant() == "cruciform" || (model.has("both_faces") && model.flag("both_faces")),
          {model.number("weld_leg"), model.number("flank_angle"), model.number("toe_radius")},
          model.number("unfused_width"),
          model.has("load_carrying") && model.flag("load_carrying"),
          model.has("crack_site") && model.text("crack_site") == "root"};
}

TubularJoint read_tubular_joint(const Section& model) {
  return {model.number("chord_diameter"),
          model.number("chord_thickness"),
          model.number("chord_length"),
          model.number("brace_diameter"),
          model.number("brace_thickness"),
          model.number("brace_length"),
          model.number("weld_leg"),
          model.text("crack_site") == "crown" ? TubularJoint::Site::crown : TubularJoint::Site::saddle,
          model.text("chord_ends") == "fixed"};
}

ModelFile read_model_file(const Section& model) {
  return {model.text("path"),
          model.has("length_unit") ? std::optional(length_unit_of(model, "length_unit")) : std::nullopt,
          model.has("solid") ? model.at("solid").texts : std::vector<std::string>(), model.optional_number("cell_size"),
          model.optional_number("merge_distance")};
}

decltype(Body::shape) read_shape(const Section& model) {
  const std::string& type = model.variant();
  if (type == "file") return read_model_file(model);
  if (type == "block") return Block{model.number("size")};
  if (type == "bracket-toe") return read_bracket_toe(model);
  if (type == "tubular-joint") return read_tubular_joint(model);
  if (type == "compact-tension") return read_compact_tension(model);
  if (type == "butt-weld")
    return ButtWeldedPlate{read_plate(model),
                           {model.number("cap_width"), model.number("root_width"), model.number("flank_angle"),
                            model.number("toe_radius")}};
  if (model.has("attachment_thickness")) return PlateWithAttachment{read_plate(model), read_attachment(model)};
  return FlatPlate{read_plate(model), model.optional_number("hole_diameter").value_or(0)};
}

}  // namespace

bool is_half(const Section& model) { return model.has("symmetry") && model.flag("symmetry"); }

Box clip_box(const Section& model) {
  if (model.has("clip_min") != model.has("clip_max"))
    throw model.error(model.has("clip_min") ? "clip_max" : "clip_min",
                      "this key is missing: give both corners of the box");
  if (!model.has("clip_min")) return all_space();

  return {model.vector("clip_min"), model.vector("clip_max")};
}

Plate read_plate(const Section& model) {
  return {model.number("thickness"), model.number("width"), model.number("length")};
}

BracketToe read_bracket_toe(const Section& model) {
  using Stiffener = BracketToe::Stiffener;
  const std::map<std::string, Stiffener> stiffeners{
      {"angle", Stiffener::angle}, {"tee", Stiffener::tee}, {"flat-bar", Stiffener::flat_bar}};
  const BracketToe detail{model.number("flange_width"),
                          model.number("flange_thickness"),
                          model.number("web_height"),
                          model.number("web_thickness"),
                          model.number("bracket_length"),
                          model.number("bracket_height"),
                          model.number("bracket_thickness"),
                          model.number("nose_height"),
                          model.number("weld_leg"),
                          model.number("length"),
                          stiffeners.at(model.text("stiffener")),
                          model.number("bracket_offset"),
                          model.number("soft_toe_radius"),
                          model.number("flank_angle"),
                          model.number("toe_radius"),
                          model.number("unfused_width")};
  for (const char* key : {"flange_width", "flange_thickness"}) {
    if (detail.stiffener == Stiffener::flat_bar && !model.at(key).is_default())
      throw model.error(key, "a flat bar has no flange; its sizes are web_height and web_thickness");
  }

  return detail;
}

// The proportions of ASTM E647.
CompactTension read_compact_tension(const Section& model) {
  const auto size = [&](const char* key, double widths) {
    return model.optional_number(key).value_or(widths * model.number("width"));
  };
  if (model.has("step_width") != model.has("step_thickness"))
    throw model.error(model.has("step_width") ? "step_thickness" : "step_width",
                      "this key is missing: give step_width and step_thickness together");
  if (size("step_width", 0) >= model.number("width"))
    throw model.error("step_width", "this must be less than the width, which is that of both parts");
  if (size("step_thickness", 1e9) < model.number("thickness"))
    throw model.error("step_thickness", "this cannot be less than the thickness");
  return {model.number("width"),       model.number("thickness"),  size("height", 1.2),   size("overhang", 0.25),
          size("hole_diameter", 0.25), size("hole_spacing", 0.55), size("step_width", 0), size("step_thickness", 0)};
}

Body read_body(const Section& model) {
  const Box clip = clip_box(model);
  Body body{read_shape(model), is_half(model), model.has("clip_min") ? std::optional(clip) : std::nullopt, model};
  require_sound(body);
  return body;
}

double length_unit_of(const Section& section, const std::string& key) {
  return section.has(key) ? unit_size(section.text(key), Dimension::length).value() : 1;
}

Material read_material(const Section& section) {
  return {section.number("youngs_modulus"), section.number("poissons_ratio"),
          section.optional_number("thermal_expansion").value_or(0)};
}

std::shared_ptr<const DeckBody> read_own_deck(const Case& input) {
  const Section& model = input.one("model");
  if (!takes_deck_conditions(input)) {
    for (const char* key : {"steps", "force_unit"}) {
      if (model.has(key)) throw model.error(key, R"(this needs conditions = "deck")");
    }
    return nullptr;
  }
  const std::string length = model.has("length_unit") ? model.text("length_unit") : "mm";
  const std::string force = model.has("force_unit")            ? model.text("force_unit")
                            : length == "in" || length == "ft" ? "lbf"
                                                               : "N";
  DeckChoices choices{unit_size(force, Dimension::force).value_or(1), {}, std::nullopt};
  for (const double step : model.has("steps") ? model.at("steps").numbers : std::vector<double>()) {
    if (step != std::round(step)) throw model.error("steps", "these must be whole numbers");
    choices.steps.push_back(std::lround(step));
  }
  if (input.has("material") && !input.one("material").is_implied) {
    choices.material = read_material(input.one("material"));
    choices.keeps_expansion = !input.one("material").has("thermal_expansion");
  }
  return read_deck_body(read_model_file(model), choices, model);
}

Material body_material(const Case& input) {
  return input.has("material") ? read_material(input.one("material")) : Material{1, 0};
}

}  // namespace crackfront
