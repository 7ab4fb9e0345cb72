// The tables that describe a repair, or ask for one.
#include "casefile/schema/schema_keys.h"

namespace crackfront::schema {
namespace {

Table patch_table() {
  const std::vector<std::string> welded{"welded"};
  return {
      "patch",
      true,
      Table::Presence::optional,
      "A [patch](repair.md#patches) along the load, centred on a `plate` or a `center-cracked` plate. Those on one "
      "face stack outward in order.",
      {choice("type", {"full-length", "welded"}, "held in the plate's grips, or welded on at its two ends"),
       size("width", "across the load"), size("thickness", "of one sheet"),
       size("length", "between the welds").of(welded),
       size("weld_length", "over which each end is joined; the plate's thickness if left out").of(welded).optional(),
       choice("faces", {"front", "back", "both"}, "y = 0, the other face, or one patch on each").or_else(R"("front")"),
       position("hole_diameter", "of a hole through its middle").within(0, 1e9).or_else("0"),
       stress("youngs_modulus", "the plate's if left out").positive().optional(),
       number("poissons_ratio", "the plate's if left out").within(-0.5, 0.49).optional()}};
}

Table patch_design_table() {
  return {"patch_design",
          false,
          Table::Presence::optional,
          "Finds [the least patch](repair.md#the-least-patch) that meets one requirement, and runs the case with it.",
          {choice("vary", {"width", "thickness", "count"}, "of every patch, or how many of the one given"),
           size("limit", "the most allowed; if left out, the plate's width, or five times its thickness")
               .of({"width", "thickness"})
               .optional(),
           key("limit", Kind::integer, "the most allowed").within(1, 20).of({"count"}).or_else("5"),
           number("required_cycles", "the least life").positive().optional(),
           number("required_years", "the least life, in place of `required_cycles`").positive().optional(),
           key("largest_delta_K", Kind::intensities,
               "at the crack's given sizes, under the spectrum's largest range or else the first load case")
               .optional()}};
}

Table stop_hole_table() {
  return {"stop_hole",
          false,
          Table::Presence::optional,
          "[Two holes](repair.md#stop-holes) at the tips of an old through crack in a `plate` or a `center-cracked` "
          "plate. `[[crack]]` is then the new crack.",
          {size("diameter", "of each hole"), size("half_length", "of the old crack; the holes are centred on its tips"),
           number("expansion", "cold expansion of the diameter, such as 0.05; needs `yield_strength`")
               .within(1e-5, 0.2)
               .optional(),
           stress("yield_strength", "sets the residual stress of `expansion`").positive().optional(),
           key("residual_stress", Kind::pairs, Dimension::stress,
               "in place of `expansion`: rows of [distance from the hole's edge, hoop stress]")
               .optional()}};
}

Table arrest_table() {
  return {
      "arrest",
      false,
      Table::Presence::optional,
      "Asks for the [arrest charts](arrest.md) of a stepped compact-tension panel.",
      {stress("yield_strength", "scales the load in the chart").positive(),
       key("thresholds", Kind::intensities, "one for each of `ratios`, with their unit"),
       number("ratios", "values of R").list_of(0).within(-100, 0.999),
       key("load_range", Kind::number, Dimension::force, "asks for the least thickness ratio that arrests it")
           .positive()
           .optional(),
       number("width_ratios", "W2 / W1 of the chart's curves").list_of(0).within(0.1, 10).or_else("[0.5, 1, 2, 3, 5]"),
       number("solved_thickness_ratios", "t2 / t1 of the panels solved in 3D, beside 1")
           .list_of(0)
           .within(1, 20)
           .or_else("[2, 4, 8]"),
       number("solved_width_ratios", "their W2 / W1; the model's own if left out")
           .list_of(0)
           .within(0.1, 5)
           .optional()}};
}

}  // namespace

std::vector<Table> repair_tables() { return {patch_table(), patch_design_table(), stop_hole_table(), arrest_table()}; }

}  // namespace crackfront::schema
