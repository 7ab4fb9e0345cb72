#include "analysis/structure/symmetry.h"

#include <algorithm>
#include <cmath>

#include "solver/load_sampling.h"

namespace crackfront {
namespace {

bool is_symmetric(const Traction& field, const Vector& position, const Vector& normal) {
  const Vector value = field(position, normal);
  return (field(mirrored(position), mirrored(normal)) - mirrored(value)).norm() <= 1e-9 * value.norm();
}

// Each field is compared with its image at every point where the solver samples it.
bool is_symmetric(const Structure& structure, LoadCase load_case) {
  bool symmetric = true;
  const auto watched = [&symmetric](const Traction& field) -> Traction {
    return [&symmetric, field](const Vector& position, const Vector& normal) {
      symmetric = symmetric && is_symmetric(field, position, normal);
      return field(position, normal);
    };
  };
  const auto watch = [&](VectorField& field) {
    field = [traction = watched([field](const Vector& position, const Vector& /*normal*/) { return field(position); })](
                const Vector& position) { return traction(position, Vector::Zero()); };
  };
  const ForceVisitor ignore = [](int /*face*/, const Vector& /*position*/, const Vector& /*force*/) {};
  for (SurfaceLoad& load : load_case.surface_loads) {
    load.traction = watched(load.traction);
    visit_forces(structure.base, load, ignore);
  }
  for (PrescribedDisplacement& load : load_case.displacements) {
    watch(load.displacement);
    cells_too_coarse(structure.base, load, 1);
  }
  for (VectorField& force : load_case.body_forces) watch(force);
  for (const ScalarField& temperature : load_case.temperatures)
    watch(load_case.body_forces.emplace_back(
        [temperature](const Vector& position) -> Vector { return temperature(position) * Vector::UnitY(); }));
  visit_body_forces(structure.base, load_case, ignore);

  for (const PlacedCracks& cracks : structure.fronts) {
    for (const Station& station : place_stations(cracks)) {
      for (const CrackFaceLoad& load : load_case.crack_face_loads) {
        for (int step = 1; step < 20 && load.crack == station.crack && !station.in_surface_layer; ++step) {
          const Vector inside = station.point.position - 0.05 * step * station.local_size * station.point.advance;
          symmetric = symmetric && is_symmetric(load.traction, inside, station.point.normal);
        }
      }
    }
  }
  return symmetric;
}

// The frame keeps e1 and e2 under the mirror, so e3 and with it K3 change sign.
SifTable image_of(const SifTable& segment) {
  SifTable image(segment.rbegin(), segment.rend());
  for (SifRow& row : image) {
    row.position = mirrored(row.position);
    row.angle = 180 - row.angle;
    row.k[2] = -row.k[2];
    row.arc_length = segment.back().arc_length - row.arc_length;
  }
  return image;
}

SifTable joined(SifTable first, const SifTable& second) {
  const SifRow joint = first.back();
  for (auto row = second.begin() + 1; row != second.end(); ++row) {
    SifRow& added = first.emplace_back(*row);
    added.arc_length += joint.arc_length;
    added.angle += 360 * std::round((joint.angle - second.front().angle) / 360);
  }
  return first;
}

}  // namespace

void require_symmetry(const Structure& structure) {
  for (int crack = 0; crack < count(structure.cracks); ++crack) {
    const CrackPlane& plane = structure.cracks[crack].plane;
    const bool runs_along_x =
        structure.cracks[crack].shape == "through" && plane.depth_direction.tail<2>().norm() < 1e-12;
    for (const auto& [key, x] : {std::pair{"center", plane.center.x()},
                                 {"normal", plane.normal.x()},
                                 {"depth_direction", runs_along_x ? 0 : plane.depth_direction.x()}}) {
      if (std::abs(x) > 1e-12)
        throw ModelError(ModelError::Subject::crack, crack, key, "with symmetry = true its x component must be zero");
    }
  }
  for (int index = 0; index < count(structure.load_names); ++index) {
    if (is_symmetric(structure, structure.problem.load_cases[index])) continue;
    throw ModelError(ModelError::Subject::load_case, index, "",
                     "this is not symmetric about x = 0; set symmetry = false");
  }
}

SifTable with_mirror_image(const SifTable& half) {
  std::vector<SifTable> segments;
  for (auto begin = half.begin(); begin != half.end();) {
    const SifTable segment(
        begin, std::find_if(begin, half.end(), [&](const SifRow& row) { return row.segment != begin->segment; }));
    begin += count(segment);
    const auto on_plane = [&](const SifRow& row) {
      return std::abs(row.position.x()) < 1e-4 * segment.back().arc_length && !row.in_surface_layer();
    };
    if (on_plane(segment.back())) {
      segments.push_back(joined(segment, image_of(segment)));
    } else if (on_plane(segment.front())) {
      segments.push_back(joined(image_of(segment), segment));
    } else {
      segments.insert(segments.end(), {segment, image_of(segment)});
    }
  }
  SifTable whole;
  for (int segment = 0; segment < count(segments); ++segment) {
    for (const SifRow& row : segments[segment]) whole.emplace_back(row).segment = segment;
  }
  return whole;
}

}  // namespace crackfront
