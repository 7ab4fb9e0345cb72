#include "meshing/sheet/bent_cells.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <map>

#include "meshing/cell_geometry.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

constexpr double largest_bow = 0.12;  // of an edge's length
constexpr double least_jacobian = 0.25;

EdgeKey key_of_edge(const Cell& cell, int edge) {
  return edge_key(cell.vertices[edge_vertices[edge][0]], cell.vertices[edge_vertices[edge][1]]);
}

// For each edge on a surface or on the border of a region, the sum of n n^T over the faces there. Where the mesh is
// open toward a far field, an edge cannot move at all.
std::map<EdgeKey, Tensor> edge_restraints(const Mesh& mesh) {
  std::map<EdgeKey, Tensor> restraints;
  const auto neighbours = face_neighbours(mesh);
  for (int index = 0; index < count(mesh.cells); ++index) {
    const Cell& cell = mesh.cells[index];
    for (int face = 0; face < 4; ++face) {
      const int other = neighbours[index][face].cell;
      if (other >= 0 && mesh.cells[other].region == cell.region) continue;
      const CellGeometry geometry(mesh, cell);
      for (int edge = 0; edge < 6; ++edge) {
        const auto [from, to] = edge_vertices[edge];
        if (from == face || to == face) continue;
        const Vector normal =
            geometry.map((Barycentric::Unit(from) + Barycentric::Unit(to)) / 2).gradients.col(face).normalized();
        restraints.try_emplace(key_of_edge(cell, edge), Tensor::Zero()).first->second +=
            other < 0 && cell.boundary[face] == interior_face ? Tensor::Identity()
                                                              : Tensor(normal * normal.transpose());
      }
    }
  }
  return restraints;
}

Vector free_part(Vector direction, const Tensor& restraint) {
  const Eigen::SelfAdjointEigenSolver<Tensor> normals(restraint);
  for (int i = 0; i < 3; ++i) {
    if (normals.eigenvalues()[i] > 0.005 * normals.eigenvalues()[2])
      direction -= direction.dot(normals.eigenvectors().col(i)) * normals.eigenvectors().col(i);
  }
  return direction;
}

class CellBender {
 public:
  explicit CellBender(Mesh& mesh) : mesh_(mesh), restraints_(edge_restraints(mesh)) {}

  void follow(const Crack& crack, const std::vector<bool>& is_near_front) {
    const auto levels = transformed(mesh_.vertices, [&](const Vector& vertex) { return crack.level_sets(vertex); });
    for (const Cell& cell : mesh_.cells) {
      const auto has = [&](const auto& test) { return std::any_of(cell.vertices.begin(), cell.vertices.end(), test); };
      const bool is_cut = has([&](int v) { return levels[v].phi >= 0; }) &&
                          has([&](int v) { return levels[v].phi <= 0; }) &&
                          has([&](int v) { return levels[v].psi < 0; });
      if (!is_cut && !has([&](int v) { return is_near_front[v]; })) continue;
      for (int edge = 0; edge < 6; ++edge) {
        const int from = cell.vertices[edge_vertices[edge][0]];
        const int to = cell.vertices[edge_vertices[edge][1]];
        if (bows_.count(edge_key(from, to)) == 0)
          bows_[edge_key(from, to)] = bow_of(crack, from, to, (levels[from].phi + levels[to].phi) / 2);
      }
    }
  }

  // A cell that would fold has the bows of its edges halved.
  void apply() {
    const auto original = mesh_.edge_bulges;
    for (int round = 0; round <= 8; ++round) {
      mesh_.edge_bulges = original;
      for (const auto& [edge, bow] : bows_) {
        if (!bow.isZero(0)) mesh_.edge_bulges.try_emplace(edge, Vector::Zero()).first->second += bow;
      }
      std::vector<EdgeKey> strained;
      for (const Cell& cell : mesh_.cells) {
        const CellGeometry geometry(mesh_, cell);
        if (!geometry.curved() || geometry.nodal_jacobians().minCoeff() > least_jacobian) continue;
        for (int edge = 0; edge < 6; ++edge) {
          const auto bow = bows_.find(key_of_edge(cell, edge));
          if (bow != bows_.end() && !bow->second.isZero(0)) strained.push_back(bow->first);
        }
      }
      if (strained.empty()) return;
      sort_unique(strained);
      for (const EdgeKey edge : strained) bows_.at(edge) *= round < 4 ? 0.6 : 0;
    }
  }

 private:
  Vector bow_of(const Crack& crack, int from, int to, double wanted_phi) const {
    const EdgeKey key = edge_key(from, to);
    Vector middle = (mesh_.vertices[from] + mesh_.vertices[to]) / 2;
    if (const auto bulge = mesh_.edge_bulges.find(key); bulge != mesh_.edge_bulges.end()) middle += bulge->second;
    const LevelSets levels = crack.level_sets(middle);
    const auto restraint = restraints_.find(key);
    const Vector way = restraint == restraints_.end() ? levels.normal : free_part(levels.normal, restraint->second);
    const Vector bow = (wanted_phi - levels.phi) / std::max(way.squaredNorm(), 0.1) * way;
    const double length = (mesh_.vertices[from] - mesh_.vertices[to]).norm();
    return bow.norm() < 1e-6 * length ? Vector::Zero() : Vector(std::min(1.0, largest_bow * length / bow.norm()) * bow);
  }

  Mesh& mesh_;
  std::map<EdgeKey, Tensor> restraints_;
  std::map<EdgeKey, Vector> bows_;
};

}  // namespace

void bend_cells(Mesh& mesh, const PlacedCracks& cracks, const SizeField& sizes) {
  if (std::none_of(cracks.begin(), cracks.end(),
                   [](const PlacedCrack& crack) { return crack.shape->curved() != nullptr; }))
    return;
  CellBender bender(mesh);
  for (int crack = 0; crack < count(cracks); ++crack) {
    const auto is_near_front = [&](const Vector& vertex) { return sizes.in_tip_zone(crack, vertex); };
    bender.follow(*cracks[crack].shape, transformed(mesh.vertices, is_near_front));
  }
  bender.apply();
}

}  // namespace crackfront
