#include <fmt/format.h>

#include "meshing/bodies.h"
#include "meshing/unfused_root.h"

namespace crackfront {
namespace {

using Stiffener = BracketToe::Stiffener;

double wall_of(const BracketToe& detail) {
  return detail.stiffener == Stiffener::flat_bar ? detail.web_thickness : detail.flange_thickness;
}

// A bracket in line with a flat bar and as thick is butt-welded to it, with a fillet across the nose alone.
bool is_flush(const BracketToe& detail) {
  return detail.stiffener == Stiffener::flat_bar && detail.bracket_thickness == detail.web_thickness &&
         detail.bracket_offset == 0;
}

// The free edge may neither dip below the nose nor come within 10 degrees of the frame.
double least_soft_toe_radius(const BracketToe& detail) {
  const double rise = detail.bracket_height - detail.nose_height;
  const double slope = std::atan2(rise, detail.bracket_length);
  return std::hypot(rise, detail.bracket_length) / 2 / std::sin(std::max(1e-9, std::min(slope, 80 * pi / 180 - slope)));
}

void validate(const BracketToe& detail) {
  const GapCheck gaps(wall_of(detail));
  const FilletWeld weld = detail.weld();
  gaps.not_thin(detail.web_thickness, "web_thickness");
  gaps.not_thin(detail.bracket_thickness, "bracket_thickness");
  gaps.not_thin(detail.bracket_length, "bracket_length");
  weld.validate(gaps);
  const double carried =
      detail.weld_footprint() + 2 * (weld.toe_setback() + std::abs(detail.bracket_offset)) + gaps.sliver();
  if (detail.stiffener != Stiffener::flat_bar) {
    gaps.above(detail.flange_width, carried, "flange_width", "to carry the bracket and its weld");
    gaps.above(detail.flange_width, detail.web_thickness + (detail.stiffener == Stiffener::tee ? gaps.sliver() : 0),
               "flange_width", "to be wider than the web is thick");
  } else if (!is_flush(detail)) {
    gaps.above(detail.web_thickness, carried, "web_thickness",
               "to carry the bracket and its weld; or make the bracket as thick as the bar");
  }
  validate_unfused_width(detail.unfused_width, detail.bracket_thickness, "bracket", gaps);
  if (detail.unfused_width > 0) {
    require(!is_flush(detail), "unfused_width", "a bracket as thick as its flat bar is butt-welded, and has no land");
    gaps.above(detail.bracket_length, (detail.bracket_thickness + detail.unfused_width) / 2, "bracket_length",
               "to leave a land behind the weld at its nose");
  }
  gaps.above(detail.web_height, wall_of(detail), "web_height", "to reach below the flange");
  gaps.above(detail.nose_height, weld.height(), "nose_height", "to stand above the weld");
  gaps.above(detail.length, weld.toe_setback() - detail.fixed_end(), "length", "to reach past the weld toe");
  require(detail.bracket_height >= detail.nose_height, "bracket_height",
          fmt::format("the bracket must be at least as tall as its nose, {:g} mm", detail.nose_height));
  require(detail.soft_toe_radius == 0 || detail.soft_toe_radius >= least_soft_toe_radius(detail), "soft_toe_radius",
          fmt::format("an arc from the nose to the top of this bracket needs a radius of at least {:.4g} mm",
                      1.001 * least_soft_toe_radius(detail)));
}

int add_stiffener(const BracketToe& detail) {
  const double left = -detail.top_width() / 2 - detail.bracket_offset;
  const double right = detail.top_width() / 2 - detail.bracket_offset;
  const double flange = detail.flange_thickness;
  const double foot = detail.web_height;
  const double web = detail.stiffener == Stiffener::tee ? -detail.web_thickness / 2 - detail.bracket_offset : left;
  const double back = detail.fixed_end();
  std::vector<Vector> section{{left, 0, back}, {right, 0, back}};
  if (detail.stiffener != Stiffener::flat_bar)
    section.insert(section.end(), {{right, flange, back}, {detail.web_thickness + web, flange, back}});
  section.insert(section.end(), {{detail.web_thickness + web, foot, back}, {web, foot, back}});
  if (detail.stiffener == Stiffener::tee) section.insert(section.end(), {{web, flange, back}, {left, flange, back}});
  return add_prism(section, {0, 0, detail.loaded_end() - back});
}

int add_bracket(const BracketToe& detail) {
  const double side = detail.bracket_thickness / 2;
  const Vector nose(-side, -detail.nose_height, -detail.weld_leg);
  const Vector top(-side, -detail.bracket_height, detail.fixed_end());
  ArcSide free_edge;
  if (detail.soft_toe_radius > 0) {
    const double rise = std::sqrt(std::pow(detail.soft_toe_radius, 2) - (top - nose).squaredNorm() / 4);
    free_edge = {2, (nose + top) / 2 + rise * (top - nose).cross(Vector::UnitX()).normalized()};
  }
  return add_prism({{-side, 0, top.z()}, {-side, 0, nose.z()}, nose, top}, {2 * side, 0, 0}, free_edge);
}

void add_bracket_toe(const BracketToe& detail) {
  const FilletWeld weld = detail.weld();
  const double side = detail.bracket_thickness / 2;
  std::vector<int> parts{add_stiffener(detail), add_bracket(detail)};
  if (!is_flush(detail)) parts.push_back(add_side_welds(weld, side, detail.fixed_end(), detail.bracket_length));
  parts.push_back(add_end_weld(weld, side, -weld.leg, 1));
  if (!is_flush(detail)) {
    for (const int corner : add_weld_corners(weld, side, -weld.leg, 1)) parts.push_back(corner);
  }
  const double edge = detail.top_width() / 2;
  round_toes(fuse(parts), weld.toe_radius,
             {{Vector(-edge - detail.bracket_offset, 0, detail.fixed_end()),
               Vector(edge - detail.bracket_offset, 0, detail.loaded_end())}});
  move_along_z(-weld.toe_setback());
  for (const Land& land : slit_lands(detail)) cut_slit(land);
}

}  // namespace

NamedMesh mesh_bracket_toe(const BracketToe& detail, const Box& kept) {
  validate(detail);
  const double unit = wall_of(detail);
  BracketToe scaled = detail;
  for (double* dimension : {&scaled.flange_width, &scaled.flange_thickness, &scaled.web_height, &scaled.web_thickness,
                            &scaled.bracket_length, &scaled.bracket_height, &scaled.bracket_thickness,
                            &scaled.nose_height, &scaled.weld_leg, &scaled.length, &scaled.bracket_offset,
                            &scaled.soft_toe_radius, &scaled.toe_radius, &scaled.unfused_width}) {
    *dimension /= unit;
  }
  const double largest_cell = largest_cell_in_walls * std::min({1.0, scaled.web_thickness, scaled.bracket_thickness});
  require_few_cells(
      (scaled.top_width() + scaled.web_height) * scaled.length + scaled.bracket_length * scaled.bracket_height / 2,
      largest_cell);
  return mesh_solid([&] { add_bracket_toe(scaled); }, {unit, largest_cell, detail.toe_radius > 0, kept});
}

}  // namespace crackfront
