#include "report/growth_plots.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "meshing/containers.h"
#include "postproc/vtk_grid.h"
#include "report/grown_surface_views.h"

namespace crackfront {
namespace {

// With its mirror image in a half model.
std::vector<Polyline> with_images(const Structure& structure, std::vector<Polyline> lines) {
  for (int i = count(lines) - 1; i >= 0 && structure.symmetric; --i) {
    Polyline image = lines[i];
    for (PlanePoint& point : image) point.x() = -point.x();
    lines.push_back(image);
  }
  return lines;
}

std::vector<Polyline> beach_mark(const Structure& structure, const Life& life, int front) {
  if (const auto& state = life.steps[front].outline; state && !state->marks.empty())
    return with_images(structure, state->marks);
  std::vector<Polyline> lines;
  for (const PlaneCurve& curve : structure.cracks.front().outlines[front]->fronts())
    lines.push_back(curve.points(curve.parameters(4)));
  return with_images(structure, lines);
}

// A crack that arrests creeps on for so long that it would squeeze a finite life beside it out of the plot.
double last_cycle_shown(const Life& life) {
  if (!life.compared || life.arrests() == life.compared->arrests()) return unbounded;
  const std::vector<LifeStep>& ending = (life.arrests() ? *life.compared : life).steps;
  return ending.size() < 2 ? unbounded : 2 * ending.back().cycles;
}

}  // namespace

Plot growth_plot(const Life& life) {
  Plot plot{"Crack size against time", "cycles", "size, mm", false, {}};
  plot.y_includes = {0};
  if (!std::isnan(life.cycles_per_year)) {
    plot.top_label = "years";
    plot.top_factor = 1 / life.cycles_per_year;
  }
  const double last_cycle = last_cycle_shown(life);
  for (const Life* const curve : {&life, life.compared.get()}) {
    if (curve == nullptr) continue;
    const bool is_solved = curve->is_solved();
    const Series::Style solid =
        curve->kind == Life::Kind::ellipse ? Series::Style::line : Series::Style::line_and_markers;
    int colour = 0;
    for (const auto& [name, size] :
         {std::tuple{"a", &FlawSize::depth}, {"c", &FlawSize::half_length}, {"c back", &FlawSize::back_half_length}}) {
      Series series{std::string(name) + (is_solved ? ", 3D" : ", handbook"),
                    colour++,
                    is_solved ? solid : Series::Style::dashed,
                    {},
                    {}};
      for (const LifeStep& step : curve->steps) {
        if (step.size.*size > 0 && step.cycles <= last_cycle) series.add(step.cycles, step.size.*size);
      }
      if (series.x.size() == 1) series.style = is_solved ? Series::Style::markers : Series::Style::rings;
      if (!series.x.empty()) plot.series.push_back(series);
    }
  }
  return plot;
}

Plot beach_mark_plot(const Structure& structure, const Life& life) {
  Plot plot{"Beach marks, one a step", "along the length, mm", "along the depth, mm", false, {}, true};
  const auto draw = [&](const Polyline& line, const std::string& label, int colour, Series::Style style) {
    Series& series = plot.series.emplace_back(Series{label, colour, style, {}, {}});
    for (const PlanePoint& point : line) {
      series.add(point.x(), point.y());
    }
  };
  for (const Polyline& loop : with_images(structure, life.surface)) {
    for (int i = 1; i < count(loop); ++i) {
      const bool is_mirror = structure.symmetric &&
                             std::abs(loop[i - 1].x()) + std::abs(loop[i].x()) < 1e-6 * (loop[i] - loop[i - 1]).norm();
      if (!is_mirror) draw({loop[i - 1], loop[i]}, "", 5, Series::Style::dashed);
    }
  }
  for (int front = 0; front < count(life.steps); ++front) {
    const auto event =
        std::find_if(life.events.begin(), life.events.end(), [&](const LifeEvent& one) { return one.front == front; });
    const bool has_event = event != life.events.end();
    const bool is_named = front == 0 || front + 1 == count(life.steps) || has_event;
    const std::string name = front == 0 ? "start" : has_event ? event->name.substr(0, event->name.find('-')) : "end";
    std::string label = is_named ? fmt::format("{}, front {}", name, front + 1) : "";
    for (const Polyline& line : beach_mark(structure, life, front))
      draw(line, std::exchange(label, ""), !is_named ? 0 : has_event ? 1 : 2, Series::Style::line);
  }
  return plot;
}

// One time a front, holding the marks so far.
void write_beach_marks(const std::filesystem::path& folder, const Structure& structure, const Life& life) {
  std::filesystem::create_directories(folder);
  Grid marks;
  marks.point_arrays = {{"cycles", 1, {}}, {"front", 1, {}}};
  std::string entries;
  for (int front = 0; front < count(life.steps); ++front) {
    const auto in_space = [&](const Polyline& line) {
      return transformed(line, [&](const PlanePoint& point) { return structure.cracks.front().plane.position(point); });
    };
    for (const std::vector<Vector>& line : has_grown_surface(structure)
                                               ? front_lines(structure, front)
                                               : transformed(beach_mark(structure, life, front), in_space)) {
      for (int i = 0; i < count(line); ++i) {
        if (i > 0) marks.connectivity.insert(marks.connectivity.end(), {count(marks.points) - 1, count(marks.points)});
        marks.points.push_back(line[i]);
        marks.point_arrays[0].values.push_back(static_cast<float>(life.steps[front].cycles));
        marks.point_arrays[1].values.push_back(static_cast<float>(front + 1));
      }
    }
    const std::string name = fmt::format("marks-{:03}.vtu", front + 1);
    write_vtu(marks, folder / name);
    entries += fmt::format("    <DataSet timestep=\"{}\" file=\"{}\"/>\n", life.steps[front].cycles, name);
  }
  write_collection(folder / "beach_marks.pvd", entries);
}

}  // namespace crackfront
