// The tables that K depends on.

#include <string>
#include <utility>
#include <vector>

#include "casefile/schema/schema_keys.h"

namespace crackfront::schema {
namespace {

using Names = std::vector<std::string>;

Key length_unit(const char* name, const char* help) { return choice(name, unit_names(Dimension::length), help); }

Table model_table() {
  const Names toe{"bracket-toe"};
  const Names plates{"plate", "center-cracked", "t-butt", "cruciform", "gusset", "butt-weld"};
  const Names attached{"t-butt", "cruciform", "gusset"};
  const Names filleted{"bracket-toe", "t-butt", "cruciform", "gusset"};
  const Names butt{"butt-weld"};
  const Names specimen{"compact-tension"};
  const Names tubes{"tubular-joint"};
  const Names file{"file"};
  const Names built_in{"plate",     "block",  "bracket-toe", "center-cracked",  "t-butt",
                       "cruciform", "gusset", "butt-weld",   "compact-tension", "tubular-joint"};
  Names types = built_in;
  types.emplace_back("file");
  const Key symmetry = key("symmetry", Kind::flag, "solve the half x >= 0 and report the whole front").or_else("false");
  const auto flank_angle = [](const char* help) {
    return key("flank_angle", Kind::number, Dimension::angle, help).within(10, 80).added();
  };
  return {
      "model",
      false,
      Table::Presence::required,
      "The body. [Models and loads](models.md) gives the axes of each type.",
      {choice("type", types, "a built-in body, or your own"),
       size("thickness", "along y, from the cracked face").of(plates),
       size("width", "full width, along x").of(plates),
       size("length", "full length, along z").of(plates),
       size("size", "the cube's edge").of({"block"}),
       Key(symmetry).of({"plate", "block"}),
       Key(symmetry).of({built_in.begin() + 2, built_in.end()}).added(),
       optional_size("hole_diameter", "of a hole through the middle").of({"center-cracked"}),
       key("grips", Kind::flag, "rigid grips keep both ends plane; full-length patches imply them")
           .of({"plate", "center-cracked"})
           .or_else("false")
           .added(),
       size("attachment_thickness", "of the member welded on").of(attached),
       size("attachment_height", "from the plate's face").of(attached),
       size("attachment_length", "along the load, without the weld").of({"gusset"}),
       key("both_faces", Kind::flag, "a second gusset stands opposite").of({"gusset"}).or_else("false"),
       size("weld_leg", "of the fillet, along the plate").of(attached),
       size("cap_width", "on the cracked face, from toe to toe").of(butt),
       optional_size("root_width", "on the other face; 0 for a flush root").of(butt),
       choice("stiffener", {"angle", "tee", "flat-bar"}, "a flat bar is the web alone")
           .of(toe)
           .or_else(R"("angle")")
           .added(),
       size("flange_width", "of the stiffener's flange").of(toe).or_else("75"),
       size("flange_thickness", "the wall that the crack grows through").of(toe).or_else("6"),
       size("web_height", "from the flange's top face to the plating").of(toe).or_else("100"),
       size("web_thickness", "of the web, which an angle has at the flange's -x edge").of(toe).or_else("6"),
       size("length", "of the stiffener, from the frame to the loaded end").of(toe).or_else("200"),
       size("bracket_length", "from the frame to the nose").of(toe).or_else("100"),
       size("bracket_height", "at the frame").of(toe).or_else("175"),
       size("bracket_thickness", "of the bracket").of(toe).or_else("6"),
       size("nose_height", "of the bracket at its toe").of(toe).or_else("10"),
       size("weld_leg", "of the fillet, along the flange").of(toe).or_else("3"),
       position("bracket_offset", "along x, from the middle of the flange").of(toe).or_else("0").added(),
       optional_size("soft_toe_radius", "of the bracket's free edge; 0 for a straight one").of(toe),
       flank_angle("between the fillet and the cracked face").of(filleted).or_else("45"),
       flank_angle("at the toes of cap and root").of(butt).or_else("30"),
       optional_size("toe_radius", "0 for a sharp toe")
           .of({"bracket-toe", "t-butt", "cruciform", "gusset", "butt-weld"}),
       optional_size("unfused_width",
                     "of [the land between the fillets](models.md#unfused-roots); 0 for full penetration")
           .of(filleted),
       key("load_carrying", Kind::flag, "the attachment runs through, and the plate is welded to it in two pieces")
           .of({"cruciform"})
           .or_else("false")
           .added(),
       choice("crack_site", {"toe", "root"},
              "where the origin lies; at the root, a `through` crack is the unfused land")
           .of({"t-butt", "cruciform"})
           .or_else(R"("toe")")
           .added(),
       size("chord_diameter", "outer").of(tubes),
       size("chord_thickness", "the wall that the crack grows through").of(tubes),
       size("chord_length", "full length, with the brace at its middle").of(tubes),
       size("brace_diameter", "outer; at most 0.9 of the chord's").of(tubes),
       size("brace_thickness", "of the brace's wall").of(tubes),
       size("brace_length", "from the top of the chord to the loaded end").of(tubes),
       size("weld_leg", "on the chord and on the brace").of(tubes),
       choice("crack_site", {"saddle", "crown"}, "where the origin lies on the chord's weld toe")
           .of(tubes)
           .or_else(R"("saddle")"),
       choice("chord_ends", {"fixed", "free"}, "free ends take the case's own supports and loads")
           .of(tubes)
           .or_else(R"("fixed")"),
       size("width", "W, from the load line to the back face").of(specimen),
       size("thickness", "B, along x").of(specimen),
       size("height", "1.2 W if left out").of(specimen).optional(),
       size("overhang", "from the front face to the load line; 0.25 W if left out").of(specimen).optional(),
       size("hole_diameter", "0.25 W if left out").of(specimen).optional(),
       size("hole_spacing", "0.55 W if left out").of(specimen).optional(),
       size("step_width", "W1, from the load line to a step in thickness").of(specimen).optional(),
       size("step_thickness", "t2, beyond that step").of(specimen).optional(),
       position("clip_min", "with `clip_max`, the box that is kept for a submodel; the new faces are named `cut`")
           .list_of(3)
           .of(built_in)
           .optional(),
       position("clip_max", "the far corner of the box that starts at `clip_min`").list_of(3).of(built_in).optional(),
       key("path", Kind::path,
           "a STEP, IGES, BREP or Gmsh geometry, or a mesh of Gmsh, Abaqus, CalculiX, Nastran, Ansys or MED")
           .of(file),
       choice("conditions", {"case", "deck"},
              "where materials, supports and loads come from; [`deck`](decks.md) adds those of the file")
           .of(file)
           .or_else(R"("case")")
           .added(),
       number("steps", "the deck's steps or subcases that are taken; all static ones if left out")
           .list_of(0)
           .within(1, 1e9)
           .of(file)
           .optional(),
       choice("force_unit", unit_names(Dimension::force),
              "of the deck's numbers; N if left out, or lbf with lengths in in or ft")
           .of(file)
           .optional(),
       key("solid", Kind::names, "the solids or pieces of the file that are kept; all if left out").of(file).optional(),
       length_unit("length_unit",
                   "of the file's numbers; mm if left out. Not for a STEP or IGES file that states its own")
           .of(file)
           .optional(),
       size("cell_size", "the largest cell of a geometry file's base mesh; four wall thicknesses if left out")
           .of(file)
           .optional(),
       size("merge_distance", "nodes of a mesh file that lie this close become one").of(file).optional()}};
}

Table material_table() {
  return {"material",
          false,
          Table::Presence::required,
          "Isotropic and linear elastic. With `conditions = \"deck\"` it may be left out.",
          {stress("youngs_modulus", "Young's modulus").positive(),
           number("poissons_ratio", "Poisson's ratio; the cells lock as it nears 0.5").within(-0.5, 0.49),
           number("thermal_expansion", "per kelvin; a temperature load needs it").within(-1, 1).optional()}};
}

Table support_table() {
  return {
      "support",
      true,
      Table::Presence::optional,
      "Holds faces in every load case. With balanced loads none is needed: rigid-body motion is removed automatically.",
      {key("on", Kind::faces, "the faces held"), key("fix", Kind::axes, "the directions held")}};
}

Table load_table() {
  const Names from_files{"submodel", "stress-field", "temperature"};
  const auto field = [](const char* name, Dimension dimension, const char* help) {
    return key(name, Kind::formulas, dimension, help);
  };
  return {
      "load",
      true,
      Table::Presence::required,
      "Entries that share a name form one load case. With `conditions = \"deck\"` there need be none.",
      {choice("type",
              {"membrane", "bending", "stress", "traction", "pressure", "body-force", "displacement", "crack-pressure",
               "crack-traction", "resultant", "pin", "submodel", "stress-field", "temperature"},
              "[the kind of load](models.md#loads)"),
       key("name", Kind::text, "of the load case").or_else(R"("load")"),
       stress("stress", "on the ends; for bending, its value on the cracked face").of({"membrane", "bending"}),
       stress("tensor", "xx, yy, zz, xy, yz, xz, applied to the whole outer boundary").list_of(6).of({"stress"}),
       key("on", Kind::faces, "the faces loaded").of({"traction", "pressure", "displacement", "resultant"}),
       key("force", Kind::number, Dimension::force, "spread evenly over the faces")
           .list_of(3)
           .of({"resultant"})
           .or_else("[0, 0, 0]"),
       key("moment", Kind::number, Dimension::moment, "spread linearly over the faces")
           .list_of(3)
           .of({"resultant"})
           .or_else("[0, 0, 0]"),
       position("about", "the point at which the force acts; the centroid of the faces if left out")
           .list_of(3)
           .of({"resultant"})
           .optional(),
       key("force", Kind::number, Dimension::force, "pulls the pins of a compact-tension specimen apart").of({"pin"}),
       key("on", Kind::faces, "the cut faces").of({"submodel"}).or_else(R"("cut")"),
       key("path", Kind::path, "the [result file](result-files.md) with the global model's displacements")
           .of({"submodel"}),
       key("path", Kind::path, "the [result file](result-files.md) with the stress of the uncracked body")
           .of({"stress-field"}),
       field("temperature", Dimension::none,
             "the change in kelvin from the state with no stress; or the path of a result file")
           .of({"temperature"})
           .optional(),
       key("path", Kind::path, "the [result file](result-files.md) with the temperatures, in place of `temperature`")
           .of({"temperature"})
           .optional(),
       key("mesh", Kind::path, "the deck that the result belongs to, where the result file holds no mesh")
           .of(from_files)
           .optional(),
       key("step", Kind::integer, "the number of the step or subcase; the only one if left out")
           .within(0, 2e9)
           .of(from_files)
           .optional(),
       sheet().of(from_files),
       key("array", Kind::text, "the name of the values in a VTK file, if that is not plain").of(from_files).optional(),
       position("origin", "where this model's origin lies in the file's model; in mm, whatever the file's unit")
           .list_of(3)
           .of(from_files)
           .or_else("[0, 0, 0]")
           .added(),
       number("x_axis", "the direction of this model's x axis there")
           .list_of(3)
           .of(from_files)
           .or_else("[1, 0, 0]")
           .added(),
       number("z_axis", "the direction of this model's z axis there")
           .list_of(3)
           .of(from_files)
           .or_else("[0, 0, 1]")
           .added(),
       length_unit("length_unit", "of that file's positions, where its headings name none")
           .of(from_files)
           .or_else(R"("mm")"),
       length_unit("displacement_unit", "of its displacements, if another").of({"submodel"}).optional(),
       choice("stress_unit", unit_names(Dimension::stress),
              "of its stresses and moduli; MPa with mm, Pa with m and psi with in, if left out")
           .of({"submodel", "stress-field"})
           .optional(),
       size("thickness", "of the shells whose file gives them none").of({"submodel", "temperature"}).optional(),
       number("reference", "the file's temperature at which there is no stress").of({"temperature"}).or_else("0"),
       number("scale", "multiplies the file's values").of(from_files).or_else("1"),
       field("vector", Dimension::stress, "force per area").list_of(3).of({"traction"}),
       field("vector", Dimension::stress, "on the face that the crack's normal points to; the other gets its opposite")
           .list_of(3)
           .of({"crack-traction"}),
       field("vector", Dimension::force_per_volume, "force per volume").list_of(3).of({"body-force"}),
       field("vector", Dimension::length, "the displacement").list_of(3).of({"displacement"}),
       key("fix", Kind::axes, "the components prescribed; the others stay free")
           .of({"displacement"})
           .or_else(R"(["x", "y", "z"])"),
       field("pressure", Dimension::stress, "pushes on the faces").of({"pressure"}),
       field("pressure", Dimension::stress, "opens the crack; give this or `table`").of({"crack-pressure"}).optional(),
       key("table", Kind::pairs, Dimension::stress,
           "rows of [depth, pressure], linear between them, with depth measured from the crack's centre")
           .of({"crack-pressure"})
           .optional(),
       key("crack", Kind::integer, "the number of the crack loaded; all if left out")
           .within(1, 1e6)
           .of({"crack-pressure", "crack-traction"})
           .optional()}};
}

Table solver_table() {
  return {"solver",
          false,
          Table::Presence::defaulted,
          "",
          {choice("accuracy", {"draft", "standard", "fine"}, "2 %, 0.5 % or 0.1 % error in K away from free surfaces")
               .or_else(R"("standard")"),
           key("max_unknowns", Kind::integer, "refinement stops before it passes about this many")
               .within(1e3, 2e9)
               .or_else("2000000"),
           choice("method", {"automatic", "direct", "iterative"}, "of the linear solve; all give the same K")
               .or_else(R"("automatic")"),
           key("ranks_per_front", Kind::integer,
               "the fewest MPI ranks that share one front's mesh; the rest work on other fronts")
               .within(1, 1e6)
               .or_else("1")}};
}

Table region_table() {
  Table table = material_table();
  table.keys.insert(table.keys.begin(), key("name", Kind::text, "of an element set, a group or a solid of the model"));
  return {"region", true, Table::Presence::optional, "A part of an imported model that is of another material.",
          table.keys};
}

Table hot_spot_table() {
  return {"hot_spot",
          false,
          Table::Presence::optional,
          "Narrows the search for the hot spot, in a case with no crack or with `at = \"hot-spot\"`.",
          {key("load", Kind::text, "the load case searched; the one that cycles, or the first, if left out").optional(),
           position("near", "with `radius`, the ball that is searched").list_of(3).optional(),
           size("radius", "of the ball about `near`").optional()}};
}

}  // namespace

std::vector<Table> model_tables() {
  return {model_table(),    material_table(), region_table(), crack_table(),
          hot_spot_table(), support_table(),  load_table(),   solver_table()};
}

}  // namespace crackfront::schema
