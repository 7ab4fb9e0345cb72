#include "postproc/mouth_opening.h"

#include "meshing/crack_section.h"
#include "meshing/parallel.h"
#include "meshing/surface_features.h"
#include "solver/cut_cell.h"
#include "solver/reference_rules.h"

#include <cmath>

namespace crackfront {

namespace {

// The cracked part of the line in which the crack's surface meets a face.
std::vector<Simplex<2>> mouth_lines(const CellGeometry& geometry, const CellCrack& crack, int face) {
  const auto trace = trace_on_face(crack.phi, face);
  if (!trace) return {};
  std::array<Barycentric, 2> ends = *trace;
  const auto is_cracked = [&](const Barycentric& point) {
    return crack.shape->level_sets(geometry.position(point)).psi < 0;
  };
  if (!is_cracked(ends[0])) std::swap(ends[0], ends[1]);
  if (!is_cracked(ends[0])) return {};
  Barycentric inner = is_cracked(ends[1]) ? ends[1] : ends[0];
  for (int step = 0; step < 30 && inner != ends[1]; ++step) {
    const Barycentric middle = (inner + ends[1]) / 2;
    (is_cracked(middle) ? inner : ends[1]) = middle;
  }
  return {(Simplex<2>() << ends[0], inner).finished()};
}

}  // namespace

std::vector<MouthAreas> mouth_opening_areas(const Solution& solution, int load_cases, const Vector& depth_direction) {
  const EnrichedSpace& space = *solution.space;
  std::vector<MouthAreas> areas(load_cases, {0, 0});
  for (const CellFace face : boundary_faces(space.mesh())) {
    for (int index = 0; index < count(space.cracks()) && face.cell < space.part().owned_cells; ++index) {
      const CellCrack crack = cell_crack(space.part(), space.cracks(), face.cell, index);
      if (!crack.opens()) continue;
      CellSolution field(solution, face.cell);
      const CellGeometry& geometry = field.cell().geometry;
      for (const Simplex<2>& line : mouth_lines(geometry, crack, face.face)) {
        const Vector chord = geometry.position(line.col(1)) - geometry.position(line.col(0));
        const Vector normal = crack.shape->level_sets(geometry.position(line.col(0))).normal;
        const Vector outward = surface_normal(space.mesh(), face, line.rowwise().mean());
        const double facing = (outward - outward.dot(normal) * normal).normalized().dot(depth_direction);
        if (std::abs(facing) < 0.5) continue;
        for (const auto& [point, weight] : gauss_rule(5)) {
          for (const double side : {1.0, -1.0}) {
            field.evaluate((1 - point[1]) * line.col(0) + point[1] * line.col(1), probe_on_side(crack, side));
            for (int load = 0; load < load_cases; ++load)
              areas[load][facing > 0 ? 1 : 0] += side * weight * chord.norm() * field.displacement(load).dot(normal);
          }
        }
      }
    }
  }
  for (MouthAreas& of_case : areas) sum_over_ranks(space.communicator(), of_case.data(), count(of_case));
  return areas;
}

}  // namespace crackfront
