#include "meshing/outline/crack_faces.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "meshing/outline/curved_section.h"

namespace crackfront {
namespace {

constexpr double surface_tolerance = 1e-4;  // of the crack's local size
constexpr int most_guiding_sizes = 8;

PlaneCurves fronts_of(const PlacedCrack& crack, const CrackPlane& plane) {
  PlaneCurves fronts;
  for (const FrontSegment& segment : crack.segments) {
    std::vector<CurveNode> nodes;
    nodes.reserve(segment.samples.size());
    for (const FrontSample& sample : segment.samples) {
      const FrontPoint point = crack.shape->front_point({segment.curve, sample.parameter});
      const PlanePoint advance = plane.project(plane.center + point.advance);
      nodes.push_back({sample.parameter, plane.project(point.position), -point.speed * turned_right(advance)});
    }
    fronts.emplace_back(std::move(nodes), segment.closed());
  }
  return fronts;
}

// Where a line of constant depth enters and leaves the patch, in order.
std::vector<double> crossings_at(const CrackedPatch& patch, double depth) {
  std::vector<double> crossings;
  for (const Polyline& border : patch.borders) {
    for (int i = 0; i < count(border); ++i) {
      const auto crossing =
          line_meets_edge({0, depth}, PlanePoint::UnitX(), border[i], border[i + 1 < count(border) ? i + 1 : 0]);
      if (crossing) crossings.push_back(*crossing);
    }
  }
  std::sort(crossings.begin(), crossings.end());
  return crossings;
}

}  // namespace

std::vector<std::vector<CrackedPatch>> crack_faces(const Mesh& base, const CrackPlane& plane,
                                                   const std::vector<const PlacedCrack*>& sizes) {
  Cracks guides;
  double least_size = infinity;
  for (int i = 0; i < count(sizes); ++i) {
    if (i % (count(sizes) / most_guiding_sizes + 1) == 0 || i + 1 == count(sizes)) guides.push_back(sizes[i]->shape);
    for (const FrontSegment& segment : sizes[i]->segments)
      least_size = std::min(least_size, segment.sample_at((segment.first + segment.last) / 2).local_size);
  }
  const BodySection section = curved_section(base, plane, std::vector<bool>(boundary_faces(base).size(), false), guides,
                                             surface_tolerance * least_size);
  std::vector<std::vector<CrackedPatch>> faces;
  for (const PlacedCrack* const crack : sizes) {
    try {
      faces.push_back(cracked_patches(section, fronts_of(*crack, plane)));
    } catch (const std::runtime_error&) {
      faces.emplace_back();
    }
  }
  return faces;
}

// The lines crowd toward the top and the bottom, where the width of a rounded patch goes as a square root.
void visit_patch(const CrackedPatch& patch, const std::function<void(const PlanePoint&, double area)>& visit) {
  constexpr int lines = 128;
  constexpr int points_per_stretch = 64;
  std::vector<std::pair<PlanePoint, double>> points;
  double total = 0;
  for (int line = 0; line < lines; ++line) {
    const double angle = pi * (line + 0.5) / lines;
    const double depth = patch.box.center().y() - patch.box.sizes().y() / 2 * std::cos(angle);
    const std::vector<double> crossings = crossings_at(patch, depth);
    for (int entry = 0; entry + 1 < count(crossings); entry += 2) {
      const double step = (crossings[entry + 1] - crossings[entry]) / points_per_stretch;
      for (int i = 0; i < points_per_stretch; ++i) {
        points.emplace_back(PlanePoint(crossings[entry] + (i + 0.5) * step, depth), step * std::sin(angle));
        total += points.back().second;
      }
    }
  }
  for (const auto& [point, weight] : points) visit(point, weight / total * patch.area);
}

}  // namespace crackfront
