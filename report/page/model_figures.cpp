// The model in the report: the body, and a section in the plane of each crack.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "analysis/answering.h"
#include "analysis/handbook_match.h"
#include "analysis/structure/symmetry.h"
#include "growth/outline/first_fronts.h"
#include "meshing/containers.h"
#include "report/grown_surface_views.h"
#include "report/page/body_picture.h"
#include "report/page/html.h"
#include "report/page/report.h"
#include "report/svg_plot.h"
#include "solver/rigid_body.h"

namespace crackfront::report {
namespace {

constexpr int most_fronts_drawn = 40;
constexpr int front_points = 48;
constexpr int crack_colour = 1;

// Lines in space, drawn in the coordinates of one plane.
struct Drawing {
  CrackPlane plane;
  std::vector<SpaceLine> material;
  std::vector<SpaceLine> cracked;  // the borders of the cracks as they are given
  std::vector<SpaceLine> fronts;
};

void add_with_image(const Structure& structure, SpaceLine line, std::vector<SpaceLine>& lines) {
  lines.push_back(line);
  std::transform(line.begin(), line.end(), line.begin(), mirrored);
  if (structure.symmetric) lines.push_back(line);
}

SpaceLine in_space(const CrackPlane& plane, const Polyline& line) {
  SpaceLine points;
  for (const PlanePoint& point : line) points.push_back(plane.position(point));
  return points;
}

// One polygon that fills as the loops do under the even-odd rule: it goes to each loop and back along the same line.
SpaceLine joined(const std::vector<SpaceLine>& loops) {
  SpaceLine polygon;
  for (const SpaceLine& loop : loops) {
    polygon.insert(polygon.end(), loop.begin(), loop.end());
    polygon.insert(polygon.end(), {loop.front(), loops.front().front()});
  }
  return polygon;
}

bool is_coplanar(const CrackPlane& left, const CrackPlane& right) {
  return left.normal.cross(right.normal).norm() < 1e-6 &&
         std::abs((left.center - right.center).dot(left.normal)) < 1e-6;
}

void add_fronts(const Structure& structure, int crack, Drawing& drawing) {
  const int fronts = count(structure.fronts);
  for (int front = 0; front < fronts; ++front) {
    if (front % (fronts / most_fronts_drawn + 1) != 0 && front + 1 < fronts) continue;
    const PlacedCrack& placed = structure.fronts[front][crack];
    for (const FrontSegment& segment : placed.segments) {
      SpaceLine line;
      for (int i = 0; i <= front_points; ++i) {
        const double parameter = segment.first + (segment.last - segment.first) * i / front_points;
        line.push_back(placed.shape->front_point({segment.curve, parameter}).position);
      }
      add_with_image(structure, line, drawing.fronts);
    }
  }
}

void add_areas(const Structure& structure, int crack, Drawing& drawing) try {
  const CrackPlane& plane = structure.cracks[crack].plane;
  const BodySection section(structure.base, plane, mirror_faces(structure.base, structure.problem));
  if (drawing.material.empty()) {
    for (const SectionLoop& loop : section.loops())
      add_with_image(structure, in_space(plane, loop.corners), drawing.material);
  }
  const PlacedCrack& placed = structure.fronts[initial_front(structure)][crack];
  if (const SurfaceCrack* const curved = placed.shape->curved()) {
    const Facets& facets = curved->sheet().facets();
    for (const std::vector<int>& loop : rim_loops(facets, twin_edges(facets)))
      add_with_image(structure, transformed(loop, [&](int edge) { return facets.point(edge); }), drawing.cracked);
    return;
  }
  const auto* const drawn = dynamic_cast<const SplineCrack*>(placed.shape.get());
  for (const CrackedPatch& patch :
       drawn != nullptr ? drawn->patches() : cracked_patches(section, fronts_in_plane(section, plane, {placed}))) {
    for (const Polyline& border : patch.borders) add_with_image(structure, in_space(plane, border), drawing.cracked);
  }
} catch (const std::runtime_error&) {
  // A crack whose outline cannot be closed in the section is shown by its fronts alone.
}

std::vector<Drawing> draw_solved(const Structure& structure) {
  std::vector<Drawing> drawings;
  for (int crack = 0; crack < count(structure.cracks); ++crack) {
    const CrackPlane& plane = structure.cracks[crack].plane;
    auto drawing = std::find_if(drawings.begin(), drawings.end(),
                                [&](const Drawing& other) { return is_coplanar(other.plane, plane); });
    if (drawing == drawings.end()) drawing = drawings.insert(drawing, {plane, {}, {}, {}});
    add_fronts(structure, crack, *drawing);
    add_areas(structure, crack, *drawing);
  }
  return drawings;
}

// The wall as the formulas see it, with the flaw at each of its given sizes and at its last.
Drawing draw_handbook(const Structure& structure, const HandbookCase& joint, const std::optional<Life>& life) {
  const CrackFamily& crack = structure.cracks.front();
  const double start = joint.section.kind == FlawKind::corner ? 0 : -joint.section.width / 2;
  const PlaneBox wall(PlanePoint(start, -joint.center_depth),
                      PlanePoint(start + joint.section.width, joint.section.thickness - joint.center_depth));
  const auto outline = [&](double depth, double half_length) {
    const double far = 1e3 * wall.diagonal().norm();  // a straight front is that of a very long ellipse
    const PlanePoint axes(std::fmin(half_length, far), std::fmin(depth, far));
    Polyline line;
    for (int i = 0; i <= 8 * front_points; ++i) {
      const double angle = pi * i / (4 * front_points);
      line.emplace_back(
          axes.cwiseProduct(PlanePoint(std::cos(angle), std::sin(angle))).cwiseMax(wall.min()).cwiseMin(wall.max()));
    }
    return in_space(crack.plane, line);
  };
  Drawing drawing{
      crack.plane, {outline(absent, absent)}, {outline(crack.depths.front(), crack.half_lengths.front())}, {}};
  for (int front = 0; front < count(crack.depths); front += count(crack.depths) / most_fronts_drawn + 1)
    drawing.fronts.push_back(outline(crack.depths[front], crack.half_lengths[front]));
  if (!life) return drawing;
  // Past penetration the front is part of the ellipse that has the back face's length there.
  const double back_share =
      std::min(std::fmax(life->final_size.back_half_length / life->final_size.half_length, 0), 0.9999);
  drawing.fronts.push_back(
      outline(life->final_size.depth / std::sqrt(1 - back_share * back_share), life->final_size.half_length));
  return drawing;
}

Plot section_plot(const Drawing& drawing, const std::string& title, std::string fronts_label) {
  Plot plot{title, "along the length, mm", "along the depth, mm", false, {}, true};
  plot.y_runs_down = true;
  const auto add = [&](const SpaceLine& line, const std::string& label, int colour, Series::Style style) {
    Series& series = plot.series.emplace_back(Series{label, colour, style, {}, {}});
    for (const Vector& position : line)
      series.add(drawing.plane.project(position).x(), drawing.plane.project(position).y());
  };
  if (!drawing.material.empty()) add(joined(drawing.material), "material", grey, Series::Style::area);
  if (!drawing.cracked.empty()) add(joined(drawing.cracked), "crack as given", crack_colour, Series::Style::area);
  PlaneBox box;
  for (const SpaceLine& front : drawing.fronts) {
    add(front, std::exchange(fronts_label, ""), 0, Series::Style::line);
    for (const Vector& position : front) box.extend(drawing.plane.project(position));
  }
  // The view takes in the crack's surroundings.
  const PlanePoint margin = PlanePoint::Constant(0.15 * box.sizes().maxCoeff());
  plot.x_includes = {box.min().x() - margin.x(), box.max().x() + margin.x()};
  plot.y_includes = {box.min().y() - margin.y(), box.max().y() + margin.y()};
  return plot;
}

std::string body_figure(const Structure& structure, const std::vector<Drawing>& drawings) {
  std::vector<SpaceLine> borders;
  for (const Drawing& drawing : drawings) borders.insert(borders.end(), drawing.cracked.begin(), drawing.cracked.end());
  const CrackPlane focus = structure.cracks.empty() && structure.hot_spot ? structure.hot_spot->section.plane
                                                                          : structure.cracks.front().plane;
  Box box = bounding_box(structure.base);
  if (structure.symmetric) box.extend(mirrored(box.max()));
  return html::figure(
      body_picture(structure, focus, borders),
      fmt::format(
          "As modelled, with any grips, the body spans {:.4g} × {:.4g} × {:.4g} mm along x, y and z. {} {} mm.{}",
          box.sizes().x(), box.sizes().y(), box.sizes().z(),
          structure.cracks.empty()      ? "The hot spot is at"
          : structure.cracks.size() > 1 ? "The first crack's centre is at"
                                        : "The crack's centre is at",
          place_text(focus.center),
          borders.empty() ? "" : " A crack is solid where it opens on a face in view, and dotted where it is hidden."));
}

}  // namespace

std::string model(const Structure& structure, const Results& results) {
  if (!structure.fronts.empty() || structure.cracks.empty()) {
    const std::vector<Drawing> drawings = draw_solved(structure);
    const bool is_plane =
        std::all_of(structure.cracks.begin(), structure.cracks.end(), std::mem_fn(&CrackFamily::is_plane));
    std::string text = body_figure(structure, drawings);
    for (const Drawing& drawing : drawings) {
      text += html::figure(svg(section_plot(drawing, "The plane of the crack, to scale", "fronts solved")),
                           fmt::format("The origin is at {} mm, and the depth runs along {}.",
                                       place_text(drawing.plane.center), place_text(drawing.plane.depth_direction)) +
                               (is_plane ? "" : " The crack is not plane, and is projected on this section."));
    }
    for (const Plot& plot : has_grown_surface(structure) ? surface_plots(structure) : std::vector<Plot>())
      text += html::figure(svg(plot), "Each line is a front that was solved.");
    return text;
  }
  const std::optional<HandbookCase> joint = match_handbook(structure, 0, structure.assessed_loads()).joint;
  if (!joint) return "";
  const Drawing drawing = draw_handbook(structure, *joint, results.life);
  return (structure.base.cells.empty() ? "" : body_figure(structure, {drawing})) +
         html::figure(svg(section_plot(drawing, "The cracked wall, to scale",
                                       structure.assessment ? "first and last size" : "sizes given")),
                      fmt::format("As the formulas ({}) see it: {:.4g} mm deep and {:.4g} mm wide.", joint->name(),
                                  joint->section.thickness, joint->section.width));
}

}  // namespace crackfront::report
