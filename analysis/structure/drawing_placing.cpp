#include "analysis/structure/crack_placing.h"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

#include "growth/outline/first_fronts.h"
#include "growth/outline/flaw_shape.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

int inflections(const PlaneCurve& curve) {
  int changes = 0;
  double last = 0;
  for (const double parameter : curve.parameters(2)) {
    const double bend = curve.at(parameter).curvature() * (curve.last() - curve.first());
    if (std::abs(bend) < 2) continue;
    changes += bend * last < 0 ? 1 : 0;
    last = bend;
  }
  return changes;
}

void require_mirror_image(const CrackFamily& crack, const BodySection& section, const PlaneCurve& drawing,
                          const SplineCrack& half) {
  const Polyline points = drawing.points(drawing.parameters(4));
  const double allowed = 5e-3 * half.patches().front().box.sizes().minCoeff();
  bool is_symmetric = std::all_of(points.begin(), points.end(), [&](const PlanePoint& point) {
    const PlanePoint image(-point.x(), point.y());
    return !section.contains(image) || std::abs(half.level_sets(half.plane().position(image)).psi) < allowed;
  });
  for (const PlaneCurve& front : half.fronts()) {
    for (const CurveNode& end : {front.nodes().front(), front.nodes().back()}) {
      const bool is_on_plane = !front.closed() && std::abs(end.position.x()) < allowed;
      is_symmetric = is_symmetric && (!is_on_plane || std::abs(end.derivative.normalized().y()) < 1e-4);
    }
  }
  if (!is_symmetric)
    throw crack.source.error(crack.size_key(), "this front is not symmetric about x = 0; set symmetry = false");
}

}  // namespace

void place_drawings(Structure& structure) {
  for (int index = 0; index < count(structure.cracks); ++index) {
    CrackFamily& family = structure.cracks[index];
    if (!family.drawing) continue;
    const PlaneCurve drawing = *family.drawing;

    const BodySection section(structure.base, family.plane, mirror_faces(structure.base, structure.problem));
    try {
      const PlaneCurves fronts = fronts_of_drawing(section, drawing);
      if (fronts.empty())
        throw std::runtime_error("the crack misses the body: no part of its front lies in the material");
      family.outlines = {std::make_shared<const SplineCrack>(family.plane, section, fronts)};
    } catch (const std::runtime_error& error) {
      throw family.source.error(family.size_key(), error.what());
    }
    const SplineCrack& outline = *family.outlines.front();
    if (structure.symmetric) require_mirror_image(family, section, drawing, outline);
    const FlawShape shape = FlawGauge(section, outline, structure.symmetric, false).measure(outline);
    family.depths.assign(family.depths.size(), shape.depth);
    family.half_lengths.assign(family.depths.size(), shape.half_length);
    measure_ring(structure, index, section);

    if (inflections(drawing) > 6) {
      structure.warnings.push_back(
          fmt::format("the front of crack {} is wavy, and its K will be too; if that is scatter in measured points, "
                      "give its size as crack.tolerance",
                      index + 1));
    }
  }
}

}  // namespace crackfront
