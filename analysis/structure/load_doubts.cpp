#include "analysis/structure/load_doubts.h"

#include <fmt/format.h>

#include <algorithm>

#include "meshing/curved_triangle.h"

namespace crackfront {
namespace {

constexpr double steep_change = 0.2;  // of the stress, across one element of its file

std::optional<Vector> rough_place_near_cracks(const Structure& structure) {
  const FaceSet& rough = structure.problem.rough_faces;
  if (rough.empty()) return std::nullopt;
  std::vector<Station> stations;
  for (const PlacedCracks& cracks : structure.fronts) {
    for (const Station& station : place_stations(cracks)) stations.push_back(station);
  }
  const std::vector<CellFace> faces = boundary_faces(structure.base);
  for (int face = 0; face < count(faces); ++face) {
    if (!rough[face]) continue;
    const CurvedTriangle triangle(structure.base, faces[face]);
    const double size = std::sqrt(2 * triangle.area());
    for (const Station& station : stations) {
      if (triangle.flat_distance(station.point.position) < size + station.local_size) return triangle.corners[0];
    }
  }
  return std::nullopt;
}

// The stress of coarse elements is smeared where it is steep, and most of all at a notch.
std::optional<double> coarse_element_at_crack(const StressFieldLoad& load, const PlacedCracks& cracks) {
  double largest = 0;
  std::pair<double, double> steepest{0, 0};  // a change, and the size of the element
  for (const Station& station : place_stations(cracks)) {
    const FrontPoint& point = station.point;
    const Vector behind = point.position - 0.3 * station.local_size * point.advance;
    const double size = station.in_surface_layer ? 0 : load.element_size.at(point.position);
    if (size <= 0) continue;
    try {
      const Vector traction = load.stress.at(behind) * point.normal;
      largest = std::max(largest, traction.norm());
      const double change =
          (load.stress.at(point.position) * point.normal - traction).norm() * size / (0.3 * station.local_size);
      if (size > station.local_size) steepest = std::max(steepest, {change, size});
    } catch (const ModelError&) {  // that point lies outside the body
      continue;
    }
  }
  return steepest.first > steep_change * largest ? std::optional(steepest.second) : std::nullopt;
}

// The stress of a linear element is nearly constant, so even a field that looks flat may have lost its bending.
std::optional<double> linear_element_at_crack(const StressFieldLoad& load, const PlacedCracks& cracks) {
  for (const Station& station : place_stations(cracks)) {
    const double size = station.in_surface_layer ? 0 : load.element_size.at(station.point.position);
    if (load.has_linear_elements && size > station.local_size / 2) return size;
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> doubt_foreign_loads(const Structure& structure) {
  std::vector<std::string> warnings;
  if (const std::optional<Vector> place = rough_place_near_cracks(structure)) {
    warnings.push_back(
        fmt::format("the crack comes within an element of {}, where the deck loads or holds single nodes, or a rigid "
                    "face; K depends on "
                    "how that is spread, which the error column does not count; load and hold faces there",
                    place_text(*place)));
  }
  for (const Load& load : structure.model->loads) {
    const auto* const field = load.as<StressFieldLoad>();
    if (field == nullptr || !field->element_size.at || structure.fronts.empty()) continue;
    if (const std::optional<double> size = coarse_element_at_crack(*field, structure.fronts.front())) {
      warnings.push_back(
          fmt::format("the stress of \"{}\" changes steeply across its file's elements, which at {:.3g} mm are larger "
                      "than the crack; K is no "
                      "better than that mesh, which the error column does not count",
                      load.name, *size));
    } else if (const std::optional<double> edge = linear_element_at_crack(*field, structure.fronts.front())) {
      warnings.push_back(fmt::format(
          "the stress of \"{}\" comes from linear elements of {:.3g} mm, which are coarse for this crack and "
          "may miss much of a bending stress; the error column does not count that",
          load.name, *edge));
    }
  }
  return warnings;
}

}  // namespace crackfront
