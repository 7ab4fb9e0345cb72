#include "meshing/crack_section.h"

#include <cmath>

#include "meshing/cell_geometry.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

// A vertex on the surface moves to the positive side by 1e-5 of a cell. Where all the material lies on the negative
// side, as on an attachment's end face in the crack's plane, it moves there instead, so that no skin is cut off.
std::vector<double> phi_off_zero(const Mesh& mesh, const Crack& crack) {
  auto phi = transformed(mesh.vertices, [&](const Vector& vertex) { return crack.surface_distance(vertex); });
  std::vector<double> least(phi.size(), infinity);
  for (const Cell& cell : mesh.cells) {
    const double gap = 1e-5 * longest_edge(mesh, cell);
    for (const int vertex : cell.vertices) least[vertex] = std::min(least[vertex], gap);
  }
  std::vector<bool> borders_positive_side(phi.size(), false);
  for (const Cell& cell : mesh.cells) {
    if (std::none_of(cell.vertices.begin(), cell.vertices.end(), [&](int v) { return phi[v] >= least[v]; })) continue;
    for (const int vertex : cell.vertices) borders_positive_side[vertex] = true;
  }
  for (std::size_t vertex = 0; vertex < phi.size(); ++vertex) {
    if (std::abs(phi[vertex]) < least[vertex]) phi[vertex] = (borders_positive_side[vertex] ? 1 : -100) * least[vertex];
  }
  return phi;
}

// Whether psi < 0 anywhere between two points. Psi is a distance, so it cannot fall faster than one moves.
bool cracked_between(const Crack& crack, const Vector& from, const Vector& to, double psi_from, double psi_to,
                     int halvings_left) {
  if (psi_from < 0 || psi_to < 0) return true;
  if (psi_from + psi_to >= (to - from).norm() || halvings_left == 0) return false;
  const Vector middle = (from + to) / 2;
  const double psi = crack.front_distance(middle);
  return cracked_between(crack, from, middle, psi_from, psi, halvings_left - 1) ||
         cracked_between(crack, middle, to, psi, psi_to, halvings_left - 1);
}

}  // namespace

std::optional<std::array<Barycentric, 2>> trace_on_face(const Eigen::Vector4d& phi, int face) {
  std::array<Barycentric, 2> ends;
  int found = 0;
  for (int side = 0; side < 3; ++side) {
    const int i = face_vertices[face][side];
    const int j = face_vertices[face][(side + 1) % 3];
    if ((phi[i] > 0) != (phi[j] > 0))
      ends[found++] = (phi[j] * Barycentric::Unit(i) - phi[i] * Barycentric::Unit(j)) / (phi[j] - phi[i]);
  }
  if (found < 2) return std::nullopt;
  return ends;
}

CrackSection::CrackSection(const Mesh& mesh, const std::vector<std::array<CellFace, 4>>& neighbours, const Crack& crack)
    : mesh_(mesh),
      phi_(phi_off_zero(mesh, crack)),
      pieces_(mesh.cells.size(), -1),
      has_cracked_face_(mesh.cells.size(), false) {
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    if (trace_on({cell, 0}) || trace_on({cell, 1})) crossed_cells_.push_back(cell);
  }
  const auto is_cracked = [&](CellFace face) {
    const auto line = trace_on(face);
    if (!line) return false;
    const auto& [from, to] = *line;
    return cracked_between(crack, from, to, crack.front_distance(from), crack.front_distance(to), 14);
  };
  for (const int seed : crossed_cells_) {
    if (pieces_[seed] >= 0) continue;
    pieces_[seed] = seed;
    for (std::vector<int> pending{seed}; !pending.empty();) {
      const int cell = pending.back();
      pending.pop_back();
      for (int face = 0; face < 4; ++face) {
        if (!is_cracked({cell, face})) continue;
        has_cracked_face_[cell] = true;
        const int next = neighbours[cell][face].cell;
        if (next < 0 || pieces_[next] >= 0) continue;
        pieces_[next] = seed;
        pending.push_back(next);
      }
    }
  }
}

std::optional<std::array<Vector, 2>> CrackSection::trace_on(CellFace face) const {
  const Cell& cell = mesh_.cells[face.cell];
  Eigen::Vector4d at_vertices;
  for (int i = 0; i < 4; ++i) at_vertices[i] = phi_[cell.vertices[i]];
  const auto ends = trace_on_face(at_vertices, face.face);
  if (!ends) return std::nullopt;
  const CellGeometry geometry(mesh_, cell);
  return std::array{geometry.position(ends->front()), geometry.position(ends->back())};
}

std::vector<int> CrackSection::pieces_at(const CellLocator& locator, const Vector& position) const {
  std::vector<int> pieces;
  const auto home = locator.find(position);
  if (!home) return pieces;
  // Moving phi off zero, or a curved cell, can leave the point just outside every crossed cell.
  const Vector margin = Vector::Constant(0.05 * longest_edge(mesh_, mesh_.cells[home->cell]));
  for (const double tolerance : {1e-3, 0.1}) {
    for (const int cell : locator.cells_near({position - margin, position + margin})) {
      if (pieces_[cell] >= 0 && CellGeometry(mesh_, mesh_.cells[cell]).locate(position).minCoeff() > -tolerance) {
        pieces.push_back(pieces_[cell]);
      }
    }
    if (!pieces.empty()) break;
  }
  return pieces;
}

}  // namespace crackfront
