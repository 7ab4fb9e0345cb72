#include "report/grown_surface_views.h"

#include <fmt/format.h>

#include <utility>

#include "analysis/structure/symmetry.h"
#include "import/stl_file.h"
#include "meshing/containers.h"
#include "postproc/vtk_grid.h"

namespace crackfront {
namespace {

Facets whole_facets(const Structure& structure, int front) {
  Facets facets = structure.cracks.front().surfaces[front]->sheet().facets();
  if (!structure.symmetric) return facets;
  const int points = count(facets.points);
  for (const Vector& point : transformed(facets.points, mirrored)) facets.points.push_back(point);
  for (const auto& [a, b, c] : std::vector(facets.triangles))
    facets.triangles.push_back({points + a, points + c, points + b});
  return facets;
}

Plot view_of(const Structure& structure, Plot plot, const Vector& across, const Vector& up) {
  const Vector& center = structure.cracks.front().plane.center;
  const auto draw = [&](const std::vector<Vector>& line, const std::string& label, int colour) {
    Series& series = plot.series.emplace_back(Series{label, colour, Series::Style::line, {}, {}});
    for (const Vector& point : line) series.add((point - center).dot(across), (point - center).dot(up));
  };
  const int last = count(structure.fronts) - 1;
  const Facets facets = whole_facets(structure, last);
  std::string label = "rim";
  for (const std::vector<int>& loop : rim_loops(facets, twin_edges(facets))) {
    std::vector<Vector> line = transformed(loop, [&](int edge) { return facets.point(edge); });
    line.push_back(line.front());
    draw(line, std::exchange(label, ""), grey);
  }
  for (int front = 0; front <= last; ++front) {
    label = front == 0 ? "start" : front == last ? "end" : "";
    for (const std::vector<Vector>& line : front_lines(structure, front))
      draw(line, std::exchange(label, ""), front == 0 ? 2 : front == last ? 1 : 0);
  }
  plot.equal_scales = true;
  return plot;
}

}  // namespace

bool has_grown_surface(const Structure& structure) {
  return !structure.starts.empty() && !structure.cracks.front().surfaces.empty();
}

std::vector<std::vector<Vector>> front_lines(const Structure& structure, int front) {
  std::vector<std::vector<Vector>> lines;
  for (const FrontSegment& segment : structure.fronts[front].front().segments) {
    const int stride = count(segment.samples) / 100 + 1;
    std::vector<Vector> line;
    for (int i = 0; i + 1 < count(segment.samples); i += stride) line.push_back(segment.samples[i].position);
    line.push_back(segment.samples.back().position);
    lines.push_back(line);
    if (structure.symmetric) lines.push_back(transformed(line, mirrored));
  }
  return lines;
}

std::vector<Plot> surface_plots(const Structure& structure) {
  const CrackPlane& plane = structure.cracks.front().plane;
  const Vector length = plane.length_direction();
  const Vector across = (2 * length + plane.normal).normalized();
  const Vector up = -(2 * plane.depth_direction + plane.depth_direction.cross(across)).normalized();
  return {
      view_of(structure, {"The grown surface, seen at a slant", "mm", "mm", false, {}}, across, up),
      view_of(structure,
              {"Seen along the first depth direction", "along the length, mm", "along the first normal, mm", false, {}},
              length, plane.normal),
      view_of(structure,
              {"Seen along the first length direction", "along the depth, mm", "along the first normal, mm", false, {}},
              plane.depth_direction, plane.normal)};
}

// Each step only adds points, so the front that first has one tells when it was reached.
void write_grown_surfaces(const std::filesystem::path& folder, const Structure& structure, const Life& life) {
  std::filesystem::create_directories(folder);
  std::vector<float> reached;
  std::string entries;
  for (int front = 0; front < count(life.steps); ++front) {
    const Facets facets = whole_facets(structure, front);
    reached.resize(facets.points.size() / (structure.symmetric ? 2 : 1), static_cast<float>(life.steps[front].cycles));
    Grid grid{Grid::CellType::triangle, facets.points, {}, {{"cycles", 1, reached}}, {}};
    if (structure.symmetric)
      grid.point_arrays[0].values.insert(grid.point_arrays[0].values.end(), reached.begin(), reached.end());
    for (const std::array<int, 3>& triangle : facets.triangles)
      grid.connectivity.insert(grid.connectivity.end(), triangle.begin(), triangle.end());
    const std::string name = fmt::format("surface-{:03}.vtu", front + 1);
    write_vtu(grid, folder / name);
    entries += fmt::format("    <DataSet timestep=\"{}\" file=\"{}\"/>\n", life.steps[front].cycles, name);
    if (front + 1 == count(life.steps))
      write_text_file(folder / "surface.stl",
                      stl_text(transformed(grid.connectivity, [&](int point) { return facets.points[point]; })));
  }
  write_collection(folder / "surfaces.pvd", entries);
}

}  // namespace crackfront
