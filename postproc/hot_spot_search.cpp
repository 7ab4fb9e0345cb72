#include "postproc/hot_spot_search.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "meshing/cell_geometry.h"
#include "meshing/line_segment.h"
#include "meshing/model_error.h"
#include "postproc/plane_stress.h"
#include "postproc/surface_patch.h"
#include "solver/reference_rules.h"

namespace crackfront {
namespace {

constexpr double plateau_level = 0.92;  // of the peak; the mesh alone scatters the stress by half the difference
constexpr double scatter_level = (1 + plateau_level) / 2;

Box around(const Vector& center, double radius) { return {center.array() - radius, center.array() + radius}; }

// The point of an edge that lies nearest the target, as judged on its chord.
Barycentric nearest_on_edge(const Mesh& mesh, int cell, const std::vector<int>& ends, const Vector& target) {
  const auto place = [&](int end) -> const Vector& { return mesh.vertices[mesh.cells[cell].vertices[ends[end]]]; };
  const double share = nearest_share<Vector>(place(0), place(1) - place(0), target);
  return (1 - share) * Barycentric::Unit(ends[0]) + share * Barycentric::Unit(ends[1]);
}

// The four corners of a cell add up to six.
CellFace face_with(int cell, const std::vector<int>& corners) {
  return {cell, 6 - corners[0] - corners[1] - corners[2]};
}

}  // namespace

StressRanking::StressRanking(const Mesh& mesh, const StressField& stress, const Problem& problem,
                             const FaceSet& mirrors, const HotSpotScope& scope, double wall)
    : mesh_(mesh),
      stress_(stress),
      scope_(scope),
      reach_(wall / 10),
      locator_(mesh),
      notches_(find_notches(mesh)),
      is_candidate_(mesh.vertices.size(), false),
      on_notch_(is_candidate_),
      by_support_(is_candidate_),
      on_mirrors_(mesh.vertices.size()) {
  for (const CellFace face : boundary_faces(mesh)) {
    if (mirrors[mesh.cells[face.cell].boundary[face.face]]) {
      int axis = 0;
      outward_normal(mesh, face).cwiseAbs().maxCoeff(&axis);
      for (const int corner : face_vertices[face.face]) on_mirrors_[mesh.cells[face.cell].vertices[corner]].set(axis);
      continue;
    }
    faces_.push_back(face);
    for (const int corner : face_vertices[face.face]) {
      const int vertex = mesh.cells[face.cell].vertices[corner];
      is_candidate_[vertex] = (mesh.vertices[vertex] - scope.center).norm() <= scope.radius;
    }
  }
  average_at_vertices();
  average_around_notches();
  exclude_beside_supports(problem, wall);
  rank();
}

void StressRanking::average_at_vertices() {
  stresses_.assign(mesh_.vertices.size(), Tensor::Zero());
  std::vector<double> uses(mesh_.vertices.size(), 0);
  for (int cell = 0; cell < count(mesh_.cells); ++cell) {
    for (int corner = 0; corner < 4; ++corner) {
      const int vertex = mesh_.cells[cell].vertices[corner];
      stresses_[vertex] += (stress_.at_vertex(cell, corner) - stresses_[vertex]) / ++uses[vertex];
    }
  }
}

void StressRanking::average_around_notches() {
  for (const Notch& notch : notches_) {
    for (const int end : notch.ends) on_notch_[mesh_.cells[notch.cell].vertices[end]] = true;
  }
  const std::vector<bool> in_scope = is_candidate_;
  for (int vertex = 0; vertex < count(mesh_.vertices); ++vertex) {
    const Vector& center = mesh_.vertices[vertex];
    if (!on_notch_[vertex] || (center - scope_.center).norm() > 3 * scope_.radius + 2 * reach_) continue;
    // Where the cells are far larger than the reach, the vertex's value stays.
    double total = 1e-3 * std::pow(reach_, 3);
    Tensor sum = total * stresses_[vertex];
    for (const int cell : locator_.cells_near(around(center, 2 * reach_))) {
      for (const int other : mesh_.cells[cell].vertices) {
        if (!on_notch_[other] && (mesh_.vertices[other] - center).norm() < 2 * reach_) is_candidate_[other] = false;
      }
      if ((centroid(mesh_, mesh_.cells[cell]) - center).norm() > reach_ + longest_edge(mesh_, mesh_.cells[cell]))
        continue;
      const CellGeometry geometry(mesh_, mesh_.cells[cell]);
      const double volume = geometry.volume();
      for (const auto& [point, weight] : tetrahedron_rule(7)) {
        const double nearness = 1 - (geometry.position(point) - center).squaredNorm() / (reach_ * reach_);
        if (nearness <= 0) continue;
        total += weight * volume * nearness * nearness;
        sum += weight * volume * nearness * nearness * stress_.at(cell, point);
      }
    }
    stresses_[vertex] = sum / total;
  }
  // A small ball may lie wholly beside a notch.
  if (std::find(is_candidate_.begin(), is_candidate_.end(), true) == is_candidate_.end()) is_candidate_ = in_scope;
}

void StressRanking::exclude_beside_supports(const Problem& problem, double wall) {
  for (const CellFace face : faces_) {
    const int boundary = mesh_.cells[face.cell].boundary[face.face];
    const bool is_rough = !problem.rough_faces.empty() && problem.rough_faces[boundary];
    if (problem.fixed_on(boundary) == std::array<bool, 3>{} && !is_rough) continue;
    const auto corners = face_corners(mesh_, face);
    const Vector normal = outward_normal(mesh_, face);
    const Box box = around(corners[0], wall).merged(around(corners[1], wall)).merged(around(corners[2], wall));
    for (const int cell : locator_.cells_near(box)) {
      for (const int vertex : mesh_.cells[cell].vertices) {
        const Vector& position = mesh_.vertices[vertex];
        if (box.contains(position) && std::abs(normal.dot(position - corners[0])) < wall) by_support_[vertex] = true;
      }
    }
  }
}

// Compression decides only where it is over twice the tension, as under a load case given with the other sign.
void StressRanking::rank() {
  std::vector<Vector> principals;
  Vector extremes = Vector::Zero();
  for (int vertex = 0; vertex < count(mesh_.vertices); ++vertex) {
    const Vector& principal = principals.emplace_back(principal_stresses(stresses_[vertex]));
    is_candidate_[vertex] = is_candidate_[vertex] && !by_support_[vertex];
    if (is_candidate_[vertex]) extremes = extremes.cwiseMax(Vector(-principal[0], 0, principal[2]));
  }
  sign_ = extremes[0] > 2 * extremes[2] ? -1 : 1;
  for (int vertex = 0; vertex < count(mesh_.vertices); ++vertex) {
    ranks_.push_back((sign_ * principals[vertex]).maxCoeff());
    if (is_candidate_[vertex] && (best_ < 0 || ranks_[vertex] > ranks_[best_])) best_ = vertex;
  }
  if (best_ >= 0 && ranks_[best_] > 0) return;
  throw ModelError(
      ModelError::Subject::load_case, scope_.load_case, "",
      best_ < 0 ? "no free surface lies within the search for the hot spot and a wall thickness clear of held faces"
                : "this leaves the uncracked body free of stress, so it has no hot spot");
}

std::vector<int> StressRanking::cells_in_doubt(double tolerance) const {
  const std::vector<double> jumps = stress_.traction_jumps(mesh_);
  const double peak = ranks_[best_];
  std::vector<int> cells;
  for (int cell = 0; cell < count(mesh_.cells); ++cell) {
    const auto& vertices = mesh_.cells[cell].vertices;
    const double size = longest_edge(mesh_, mesh_.cells[cell]);
    const auto could_be_hottest = [&](int vertex) {
      // On coarse cells a notch shows little of its stress, so it is resolved on less evidence.
      if (!is_candidate_[vertex]) return false;
      if (on_notch_[vertex]) return ranks_[vertex] * std::pow(size / reach_, 0.2) > 0.85 * peak;
      return jumps[cell] > tolerance * peak && ranks_[vertex] + 4 * jumps[cell] > 0.85 * peak;
    };
    if (size > 2.5 * reach_ && std::any_of(vertices.begin(), vertices.end(), could_be_hottest)) cells.push_back(cell);
  }
  return cells;
}

// The notch edges, or the faces, that touch any of the vertices: each as its cell and its corners there.
std::vector<std::pair<int, std::vector<int>>> StressRanking::pieces_around(const std::vector<bool>& vertices) const {
  std::vector<std::pair<int, std::vector<int>>> pieces;
  const auto consider = [&](int cell, const auto& corners) {
    if (std::any_of(corners.begin(), corners.end(),
                    [&](int corner) { return vertices[mesh_.cells[cell].vertices[corner]]; }))
      pieces.emplace_back(cell, std::vector<int>(corners.begin(), corners.end()));
  };
  if (on_notch_[best_]) {
    for (const Notch& notch : notches_) consider(notch.cell, notch.ends);
  } else {
    for (const CellFace face : faces_) consider(face.cell, face_vertices[face.face]);
  }
  return pieces;
}

std::vector<bool> StressRanking::plateau() const {
  std::vector<bool> reached(mesh_.vertices.size(), false);
  reached[best_] = true;
  for (bool grew = true; std::exchange(grew, false);) {
    for (const auto& [cell, corners] : pieces_around(reached)) {
      for (const int corner : corners) {
        const int vertex = mesh_.cells[cell].vertices[corner];
        if (reached[vertex] || !is_candidate_[vertex] || ranks_[vertex] < plateau_level * ranks_[best_]) continue;
        reached[vertex] = grew = true;
      }
    }
  }
  return reached;
}

bool StressRanking::narrow_to(const Vector& center, double radius) {
  best_ = -1;
  for (int vertex = 0; vertex < count(mesh_.vertices); ++vertex) {
    is_candidate_[vertex] =
        is_candidate_[vertex] && !on_notch_[vertex] && (mesh_.vertices[vertex] - center).norm() <= radius;
    if (is_candidate_[vertex] && (best_ < 0 || ranks_[vertex] > ranks_[best_])) best_ = vertex;
  }
  return best_ >= 0 && ranks_[best_] > 0;
}

Vector StressRanking::middle_of(const std::vector<bool>& is_high) const {
  Vector middle = Vector::Zero();
  double total = 0;
  int mirrored = best_;  // the high vertex that lies on most planes of symmetry
  std::array<Box, 3> on_mirror;
  for (const auto& [cell, corners] : pieces_around(is_high)) {
    const auto& vertices = mesh_.cells[cell].vertices;
    const Vector edge = mesh_.vertices[vertices[corners[1]]] - mesh_.vertices[vertices[corners[0]]];
    const double measure =
        corners.size() == 2
            ? edge.norm()
            : edge.cross(mesh_.vertices[vertices[corners[2]]] - mesh_.vertices[vertices[corners[0]]]).norm();
    for (const int corner : corners) {
      const int vertex = vertices[corner];
      if (!is_high[vertex]) continue;
      const double weight = measure * (ranks_[vertex] - plateau_level * ranks_[best_]);
      middle += weight * mesh_.vertices[vertex];
      total += weight;
      if (on_mirrors_[vertex].count() > on_mirrors_[mirrored].count()) mirrored = vertex;
      for (int axis = 0; axis < 3; ++axis) {
        if (on_mirrors_[vertex][axis]) on_mirror[axis].extend(mesh_.vertices[vertex]);
      }
    }
  }
  middle /= total;
  // A stretch that reaches one plane of symmetry goes on beyond it, so its middle lies there.
  for (int axis = 0; axis < 3; ++axis) {
    if (on_mirrors_[mirrored][axis] && on_mirror[axis].sizes()[axis] < reach_)
      middle[axis] = mesh_.vertices[mirrored][axis];
  }
  return middle;
}

SurfaceSpot StressRanking::spot_nearest(const Vector& target, const std::vector<bool>& is_high) const {
  const auto pieces = pieces_around(is_high);
  const auto stress_at = [&](int cell, const Barycentric& point) {
    Tensor stress = Tensor::Zero();
    for (int corner = 0; corner < 4; ++corner)
      stress += sign_ * point[corner] * stresses_[mesh_.cells[cell].vertices[corner]];
    return stress;
  };
  SurfaceSpot spot{mesh_.vertices[best_], Tensor::Zero(), {}, {}, 0, sign_ < 0, false};
  const auto move_to = [&](int cell, const Barycentric& point) {
    spot.position = CellGeometry(mesh_, mesh_.cells[cell]).position(point);
    spot.cell_size = longest_edge(mesh_, mesh_.cells[cell]);
    spot.stress = stress_at(cell, point);
  };

  if (on_notch_[best_]) {
    double least = infinity;
    for (const auto& [cell, ends] : pieces) {
      const Barycentric point = nearest_on_edge(mesh_, cell, ends, target);
      const CellGeometry geometry(mesh_, mesh_.cells[cell]);
      if ((geometry.position(point) - target).norm() >= least) continue;
      move_to(cell, point);
      least = (spot.position - target).norm();
      const Barycentric step = 1e-3 * (Barycentric::Unit(ends[1]) - Barycentric::Unit(ends[0]));
      spot.along_notch = (geometry.position(point + step) - geometry.position(point - step)).normalized();
    }
    return spot;
  }

  // A face that the stress pulls on squarely is no place for a crack.
  std::vector<CellFace> stretched;
  std::vector<CellFace> pulled;
  for (const auto& [cell, corners] : pieces) {
    const CellFace face = face_with(cell, corners);
    const Barycentric middle = (Barycentric::Ones() - Barycentric::Unit(face.face)) / 3;
    const Tensor stress = stress_at(cell, middle);
    const double in_surface = principal_in_plane(stress, surface_normal(mesh_, face, middle)).largest;
    (in_surface > 0.5 * principal_stresses(stress)[2] ? stretched : pulled).push_back(face);
  }
  const SurfacePoint nearest = BodySurface(mesh_, stretched.empty() ? pulled : stretched).nearest(target);
  move_to(nearest.face.cell, nearest.point);
  return spot;
}

// The normal of a curved cell leans a little, and would lead out through the plane of symmetry that the spot lies in.
void StressRanking::keep_in_mirrors(SurfaceSpot& spot) const {
  for (int vertex = 0; vertex < count(on_mirrors_); ++vertex) {
    for (int axis = 0; axis < 3; ++axis) {
      const double plane = mesh_.vertices[vertex][axis];
      if (!on_mirrors_[vertex][axis] || std::abs(spot.position[axis] - plane) > 0.01 * spot.cell_size) continue;
      spot.position[axis] = plane;
      for (Vector& normal : spot.inward_normals) {
        if (std::abs(normal[axis]) < 0.2) normal = (normal - normal[axis] * Vector::Unit(axis)).normalized();
      }
    }
  }
}

SurfaceSpot StressRanking::hottest() const {
  std::vector<bool> is_high = plateau();
  bool beside_support = false;
  for (const auto& [cell, corners] : pieces_around(is_high)) {
    for (const int corner : corners) {
      const int vertex = mesh_.cells[cell].vertices[corner];
      beside_support = beside_support || (by_support_[vertex] && ranks_[vertex] > 1.02 * ranks_[best_]);
    }
  }

  // The middle of a bent stretch, such as the fillet round a shaft, lies off it. It is then cut back toward its peak.
  SurfaceSpot spot = spot_nearest(middle_of(is_high), is_high);
  while (!spot.along_notch && principal_stresses(spot.stress)[2] < scatter_level * ranks_[best_]) {
    const auto from_peak = [&](int vertex) { return (mesh_.vertices[vertex] - mesh_.vertices[best_]).norm(); };
    double extent = 0;
    for (int vertex = 0; vertex < count(is_high); ++vertex)
      extent = std::max(extent, is_high[vertex] ? from_peak(vertex) : 0);
    if (extent == 0) break;
    for (int vertex = 0; vertex < count(is_high); ++vertex)
      is_high[vertex] = is_high[vertex] && from_peak(vertex) < extent / 2;
    spot = spot_nearest(middle_of(is_high), is_high);
  }
  spot.beside_support = beside_support;
  spot.inward_normals = inward_normals_at(BodySurface(mesh_, faces_), spot.position, 0.05 * spot.cell_size);
  keep_in_mirrors(spot);
  return spot;
}

}  // namespace crackfront
