// Cracks that are not plane, in their body.
#include <fmt/format.h>

#include <stdexcept>

#include "analysis/structure/crack_placing.h"
#include "meshing/containers.h"
#include "meshing/sheet/followed_flaw.h"
#include "meshing/sheet/rim_fronts.h"
#include "meshing/sheet/sheet_survey.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

// The plane in which a surface's sizes and angles are given. One that is open has its centre in its mouth, and its
// depth along the inward normal there.
void measure_sheet(const Structure& structure, const SheetBody& body, const std::vector<RimFront>& fronts,
                   CrackFamily& family) {
  const std::vector<SheetSample> samples = samples_in_body(*family.sheet, structure.base, CellLocator(structure.base));
  if (samples.empty()) throw std::runtime_error("the surface hardly touches the body");
  Eigen::Vector4d moment = Eigen::Vector4d::Zero();
  Vector normal = 1e-9 * samples.front().area * samples.front().normal;
  for (const SheetSample& sample : samples) {
    moment += sample.area * sample.position.homogeneous();
    normal += sample.area * sample.normal;
  }
  CrackPlane& plane = family.plane;
  plane.center = moment.hnormalized();
  plane.normal = normal.normalized();
  const bool is_open =
      std::any_of(fronts.begin(), fronts.end(), [](const RimFront& front) { return !front.curve.closed(); });
  Vector depth = plane.depth_direction;
  if (is_open) {
    const BodySurface surface = outer_surface(structure);
    double least = infinity;
    for (const SurfacePoint& near : surface.within(plane.center, family.sheet->facets().box().diagonal().norm())) {
      const double distance = (near.position - plane.center).norm() * (1 + 1e-3 * near.normal.y());
      if (std::abs(near.normal.dot(plane.normal)) < 0.9 && distance < least)
        std::tie(least, depth) = std::pair{distance, -near.normal};
    }
  }
  if (depth.cross(plane.normal).norm() < 0.1) depth = plane.normal.unitOrthogonal();
  plane.depth_direction = (depth - depth.dot(plane.normal) * plane.normal).normalized();
  Eigen::AlignedBox2d box;
  for (const SheetSample& sample : samples) box.extend(plane.project(sample.position));
  for (const RimFront& front : fronts) {
    for (int i = 0; i <= 360; ++i) {
      const Vector position = front.curve.at(front.curve.length() * i / 360).position;
      if (body.contains(position)) box.extend(plane.project(position));
    }
  }
  plane.center = plane.position({box.center().x(), is_open ? box.min().y() : box.center().y()});
  family.depths.assign(family.depths.size(), box.sizes().y() / (is_open ? 1 : 2));
  family.half_lengths.assign(family.depths.size(), box.sizes().x() / 2);
}

}  // namespace

void place_sheets(Structure& structure) {
  for (CrackFamily& family : structure.cracks) {
    if (!family.sheet && family.follows.empty()) continue;
    const SheetBody body(structure.base, mirror_faces(structure.base, structure.problem), structure.accuracy.target);
    try {
      family.surfaces.clear();
      for (int front = 0; front < count(family.depths) && !family.sheet; ++front) {
        const auto spine_along = family.follows == "toe" ? spine_along_toe : spine_along_surface;
        const double depth = family.depths[front];
        const double half_length = family.half_lengths[front];
        family.surfaces.push_back(
            followed_flaw(body, family.plane, spine_along(body, family.plane, depth, half_length), depth, half_length));
      }
      if (!family.sheet) continue;
      const std::vector<RimFront> fronts = rim_fronts(*family.sheet, body);
      measure_sheet(structure, body, fronts, family);
      family.surfaces = {std::make_shared<const SurfaceCrack>(
          family.plane, *family.sheet, transformed(fronts, [](const RimFront& front) { return front.curve; }),
          body.k_error())};
    } catch (const std::runtime_error& error) {
      throw family.source.error(family.sheet ? "path" : "follow", error.what());
    }
  }
}

}  // namespace crackfront
