#include "postproc/linearisation.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "meshing/line_segment.h"
#include "meshing/parallel.h"
#include "meshing/ray.h"
#include "postproc/plane_stress.h"

namespace crackfront {
namespace {

constexpr double square_within = 0.05;  // in radians: a corner this near a right angle is square

struct Chord {
  Vector direction;
  double length = 0;
  Vector exit_normal;
};

Vector largest_principal_direction(const Tensor& stress) {
  return Eigen::SelfAdjointEigenSolver<Tensor>(stress).eigenvectors().col(2);
}

// The wall ends where the material does on either side of the line. Past the foot of a rib, the line itself would run
// on along the surface of the plate beneath.
RayExit leave_wall(const Mesh& mesh, const CellLocator& locator, const SurfaceSpot& spot, const Vector& principal,
                   const Vector& direction) {
  RayExit exit = follow_ray(mesh, locator, spot.position, direction, spot.cell_size);
  const Vector aside = 3e-4 * spot.cell_size * (principal - principal.dot(direction) * direction);
  for (const Vector& start : {Vector(spot.position + aside), Vector(spot.position - aside)}) {
    const RayExit beside = follow_ray(mesh, locator, start, direction, spot.cell_size);
    if (beside.distance > 0.1 * spot.cell_size && beside.distance < 0.99 * exit.distance) exit = beside;
  }
  return exit;
}

Chord chord_from(const Mesh& mesh, const CellLocator& locator, const SurfaceSpot& spot, const Vector& principal,
                 const Vector& direction) {
  const auto [length, last] = leave_wall(mesh, locator, spot, principal, direction);
  Chord chord{direction, length, direction};
  for (int face = 0; last && face < 4; ++face) {
    if (mesh.cells[last->cell].boundary[face] != interior_face && last->point[face] < 1e-5)
      chord.exit_normal = surface_normal(mesh, {last->cell, face}, last->point);
  }
  return chord;
}

// In a square corner the line runs in the plane of the other face. The normal of a curved face is a little off that
// plane, enough to take the line past the end of the wall.
Vector along_other_face(const SurfaceSpot& spot, const Vector& direction) {
  for (const Vector& normal : spot.inward_normals) {
    if (spot.along_notch && std::abs(normal.dot(direction)) < square_within)
      return unit_within_plane(direction, normal);
  }
  return direction;
}

Chord shortest_chord(const Mesh& mesh, const SurfaceSpot& spot, bool may_be_square_to_back_face) {
  const CellLocator locator(mesh);
  const Vector principal = largest_principal_direction(spot.stress);
  std::optional<Chord> best;
  const auto rank = [&](const Chord& chord) {
    const bool is_empty = chord.length < 1e-3 * spot.cell_size;
    const bool is_along_stress = std::abs(chord.direction.dot(principal)) > 0.8;
    return std::tuple{is_empty, is_along_stress, chord.length};
  };
  for (const Vector& normal : spot.inward_normals) {
    const Chord first = chord_from(mesh, locator, spot, principal, along_other_face(spot, normal));
    if (!best || rank(first) < rank(*best)) best = first;
    if (!may_be_square_to_back_face || first.exit_normal.dot(normal) < std::cos(50 * pi / 180)) continue;
    const Chord second = chord_from(mesh, locator, spot, principal, along_other_face(spot, first.exit_normal));
    if (rank(second) < rank(*best)) best = second;
  }
  if (!best || std::get<0>(rank(*best)))
    throw SharedFailure("no line through the wall was found at " + place_text(spot.position));
  return *best;
}

// Across the largest principal stress; or along the notch, where that is nearly the same.
Vector plane_normal(const SurfaceSpot& spot, const Vector& depth) {
  const Vector principal = principal_in_plane(spot.stress, depth).direction;
  if (!spot.along_notch || std::abs(spot.along_notch->dot(principal)) >= std::sin(15 * pi / 180) ||
      std::abs(spot.along_notch->dot(depth)) >= 0.9)
    return unit_within_plane(squared_up(principal), depth);
  Vector across = spot.along_notch->cross(depth).normalized();
  for (const Vector& face : spot.inward_normals) {
    if (face.cross(across).norm() < square_within) return unit_within_plane(face, depth);
  }
  return across;
}

WallSection section_along(const Mesh& mesh, const SurfaceSpot& spot, const Chord& chord) {
  const Vector far_end = spot.position + chord.length * chord.direction;
  const std::vector<Notch> notches = find_notches(mesh);
  const bool ends_on_notch = std::any_of(notches.begin(), notches.end(), [&](const Notch& notch) {
    const Vector& from = mesh.vertices[mesh.cells[notch.cell].vertices[notch.ends[0]]];
    const Vector edge = mesh.vertices[mesh.cells[notch.cell].vertices[notch.ends[1]]] - from;
    return distance_to_segment(from, edge, far_end) < chord.length / 4;
  });
  return {{spot.position, with_fixed_sign(plane_normal(spot, chord.direction)), chord.direction},
          chord.length,
          ends_on_notch};
}

}  // namespace

double WallSection::distance_to_line(const Vector& position) const {
  const Vector offset = position - plane.center;
  return (offset - std::clamp(offset.dot(plane.depth_direction), 0.0, thickness) * plane.depth_direction).norm();
}

WallSection section_under(const Mesh& mesh, const SurfaceSpot& spot) {
  return section_along(mesh, spot, shortest_chord(mesh, spot, spot.along_notch.has_value()));
}

WallSection shortest_section(const Mesh& mesh, const SurfaceSpot& spot) {
  return section_along(mesh, spot, shortest_chord(mesh, spot, true));
}

std::vector<LinearisedStress> linearise(const Solution& solution, const Problem& problem, const WallSection& section) {
  const MeshPart& part = solution.space->part();
  const CellLocator locator(part.mesh, part.own_cells());

  // The share of the thickness is u^2 (3 - 2u), which gathers the points at both faces.
  constexpr int points = 400;
  const int cases = solution.load_cases();
  const Eigen::ArrayXd u = Eigen::ArrayXd::LinSpaced(points, 0.5, points - 0.5) / points;
  const Eigen::ArrayXd shares = u * u * (3 - 2 * u);
  // The last column counts the ranks that hold the point.
  Eigen::ArrayXXd values = Eigen::ArrayXXd::Zero(points, cases + 1);
  for (int i = 0; i < points; ++i) {
    const auto place =
        locator.find(section.plane.center + shares[i] * section.thickness * section.plane.depth_direction);
    if (!place) continue;
    CellSolution field(solution, place->cell);
    field.evaluate(place->point);
    for (int index = 0; index < cases; ++index)
      values(i, index) = section.plane.normal.dot(field.stress(problem, index) * section.plane.normal);
    values(i, cases) = 1;
  }
  sum_over_ranks(solution.space->communicator(), values.data(), values.size());

  Eigen::ArrayXd weights = u * (1 - u) * values.col(cases).min(1);
  weights /= weights.sum();
  int outermost = 0;
  while (outermost + 1 < points && weights[outermost] == 0) ++outermost;
  std::vector<LinearisedStress> results;
  for (int index = 0; index < cases; ++index) {
    const Eigen::ArrayXd stress = values.col(index) / values.col(cases).max(1);
    results.push_back({(weights * stress).sum(), 6 * (weights * stress * (0.5 - shares)).sum(), stress[outermost]});
  }
  return results;
}

}  // namespace crackfront
