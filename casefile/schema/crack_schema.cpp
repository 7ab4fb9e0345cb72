// The [[crack]] table.

#include <utility>

#include "casefile/schema/schema_keys.h"

namespace crackfront::schema {
namespace {

Key crack_place() {
  Key place = choice("at", {"hot-spot"},
                     "puts the crack at the hot spot, or on the surface nearest the point, with its depth into the "
                     "wall and its plane across the largest principal stress; only a point allows `normal` too");
  place.kind = Kind::place;
  return std::move(place).optional();
}

}  // namespace

Table crack_table() {
  const std::vector<std::string> plane{"ellipse", "edge", "through", "spline"};
  return {
      "crack",
      true,
      Table::Presence::optional,
      "One table a crack. A list of sizes gives predefined fronts, each solved on its own; all lists must be equally "
      "long. With no crack, the run reports the hot spot.",
      {choice("shape", {"ellipse", "edge", "through", "spline", "surface"},
              "the part of an ellipse inside the body; one straight front; two straight fronts along the depth "
              "direction; a front through points; or [a curved surface](curved-cracks.md)"),
       key("points", Kind::pairs, Dimension::length,
           "in order along the front, each as [length, depth] from the centre")
           .of({"spline"})
           .optional(),
       key("path", Kind::path, "in place of `points`, a table with columns length and depth, or x, y and z")
           .of({"spline"})
           .optional(),
       key("path", Kind::path, "an STL file of an open surface, whose edges inside the body are fronts")
           .of({"surface"}),
       choice("length_unit", unit_names(Dimension::length), "of that file's numbers")
           .of({"surface"})
           .or_else(R"("mm")"),
       key("kink_angle", Kind::number, Dimension::angle,
           "triangles that meet at more than this form a kink; judged from the triangles around if left out")
           .within(0, 60)
           .of({"surface"})
           .optional(),
       sheet().of({"spline"}),
       key("closed", Kind::flag, "the front is a loop, as that of a buried flaw").of({"spline"}).or_else("false"),
       choice("cracked", {"inside", "outside"},
              "the side of a closed front that is cracked; inside if left out. Outside, the loop is the ligament")
           .of({"spline"})
           .optional(),
       optional_size("tolerance", "by which a smoother front may miss measured points; 0 to pass through them")
           .of({"spline"}),
       size("depth", "along the depth direction, from the centre").list_of(0).of({"ellipse", "edge"}),
       size("half_length", "along depth_direction x normal, from the centre").list_of(0).of({"ellipse", "through"}),
       choice("follow", {"toe", "surface"},
              "[bends its length](curved-cracks.md#flaws-that-follow-a-line) along the weld toe, or along the curved "
              "surface within its plane")
           .of({"ellipse"})
           .optional(),
       crack_place().of(plane),
       position("center",
                "the ellipse's centre, the middle of a through crack, a point of an edge crack's mouth, or the origin "
                "of a spline's points, on the cracked side of them")
           .list_of(3)
           .of(plane)
           .or_else("[0, 0, 0]"),
       number("normal", "of the crack's plane").list_of(3).of(plane).or_else("[0, 0, 1]"),
       number("depth_direction", "in the crack's plane").list_of(3).of(plane).or_else("[0, 1, 0]")}};
}

}  // namespace crackfront::schema
