// A crack's surface from an STL file.
#include <fmt/format.h>

#include <stdexcept>

#include "casefile/tables/model_tables.h"
#include "import/stl_file.h"
#include "import/text_file.h"
#include "meshing/sheet/smoothing.h"

namespace crackfront {
namespace {

constexpr std::size_t largest_stl_file = 100'000'000;
constexpr double coarse_facets = 16;     // degrees between two triangles of a smooth bend
constexpr double notable_bulge = 0.005;  // of the surface's size

double size_of(const Facets& facets) {
  double area = 0;
  for (int triangle = 0; triangle < count(facets.triangles); ++triangle) area += facets.area(triangle).norm();
  return std::min(std::sqrt(area), 4 * area / facets.box().diagonal().norm());
}

// Of a parabola over an edge, square to the normals at its ends.
double largest_bulge(const Facets& facets, const std::vector<Vector>& normals) {
  double largest = 0;
  for (int edge = 0; edge < facets.corners(); ++edge)
    largest = std::max(largest, std::abs((normals[edge] - normals[Facets::next(edge)]).dot(facets.edge(edge))) / 8);
  return largest;
}

// Until the body is there to say where the crack opens.
CrackPlane mean_plane(const Facets& facets) {
  Vector normal = Vector::Zero();
  for (int triangle = 0; triangle < count(facets.triangles); ++triangle) normal += facets.area(triangle);
  normal = normal.norm() > 1e-6 * facets.box().diagonal().squaredNorm() ? normal.normalized() : Vector::UnitZ();
  const Vector depth = Vector::Unit(std::abs(normal.y()) < 0.7 ? 1 : 0);
  return {facets.box().center(), normal, (depth - depth.dot(normal) * normal).normalized()};
}

}  // namespace

void read_surface(const Section& crack, CrackFamily& family, std::vector<std::string>& warnings,
                  std::vector<std::string>& files_read) {
  const std::string& path = crack.text("path");
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) throw crack.error("path", "there is no file " + path);
  std::vector<Vector> corners = parse_stl(read_file(path, largest_stl_file), path);
  for (Vector& corner : corners) corner *= length_unit_of(crack, "length_unit");
  const auto warn = [&](const std::string& text) { warnings.emplace_back(crack.error("path", text).what()); };
  try {
    Facets facets = weld_facets(corners);
    if (const int turned = wind_alike(facets); turned > 0)
      warn(fmt::format(
          "{} triangles are wound against the others, and are turned; the signs of K2 and K3 follow the rest", turned));
    refuse_self_crossing(facets);
    const std::optional<double> limit = crack.optional_number("kink_angle");
    SmoothedFacets smoothed = smooth_facets(facets, limit ? std::optional(*limit * pi / 180) : std::nullopt);
    if (smoothed.largest_smooth * 180 / pi > coarse_facets) {
      warn(fmt::format(
          "triangles that meet at up to {:.0f} degrees are taken for a smooth bend, whose shape they fix only roughly, "
          "and the error column does not count that; use more triangles, or if those are kinks, lower kink_angle",
          smoothed.largest_smooth * 180 / pi));
    } else if (const double bulge = largest_bulge(facets, smoothed.normals); bulge > notable_bulge * size_of(facets)) {
      warn(
          fmt::format("the smooth surface through the points stands up to {:.2g} mm off the triangles, so they fix its "
                      "shape only roughly, and the error column does not count that; use more triangles",
                      bulge));
    }
    files_read.push_back(
        fmt::format("{}: {} triangles in {}, {}", path, facets.triangles.size(), crack.text("length_unit"),
                    smoothed.kinked_edges == 0 ? "as one smooth surface"
                                               : fmt::format("with kinks of up to {:.3g} degrees along {} edges",
                                                             smoothed.largest_kink * 180 / pi, smoothed.kinked_edges)));
    family.plane = mean_plane(facets);
    family.depths.assign(family.depths.size(), facets.box().diagonal().norm() / 2);
    family.half_lengths = family.depths;
    family.sheet = std::make_shared<const Sheet>(std::move(facets), std::move(smoothed.normals));
  } catch (const std::runtime_error& error) {
    throw crack.error("path", fmt::format("{}: {}", path, error.what()));
  }
}

}  // namespace crackfront
