#include "solver/cut_cell.h"

#include <cmath>
#include <utility>

#include "solver/simplex_splitting.h"

namespace crackfront {
namespace {

Barycentric linear_root(const Barycentric& from, const Barycentric& to, double at_from, double at_to) {
  return (at_to * from - at_from * to) / (at_to - at_from);
}

template <int N>
CornerValues<N> without_round_off(const CornerValues<N>& values, double scale) {
  return (values.array().abs() > 1e-13 * scale).select(values, 0);
}

}  // namespace

const CellCrack* CutCell::find(int crack) const {
  for (const CellCrack& candidate : cracks) {
    if (candidate.index == crack) return &candidate;
  }
  return nullptr;
}

CellCrack cell_crack(const CutMesh& mesh, const PlacedCracks& cracks, int cell, int crack) {
  const CrackCut& cut = mesh.cuts[crack];
  CellCrack result{crack, cracks[crack].shape.get(), Eigen::Vector4d::Zero(), cut.cells[cell], false};
  for (int i = 0; i < 4; ++i) {
    const int vertex = mesh.mesh.cells[cell].vertices[i];
    result.phi[i] = cut.phi[vertex];
    result.singular = result.singular || cut.tip_zone[vertex];
  }
  return result;
}

Simplex<3> cell_face(int face) {
  Simplex<3> corners;
  for (int i = 0; i < 3; ++i) corners.col(i) = Barycentric::Unit(face_vertices[face][i]);
  return corners;
}

template <int N>
void split_at_surface(const CellCrack& crack, std::vector<Simplex<N>>& pieces) {
  std::vector<Simplex<N>> result;
  for (const Simplex<N>& piece : pieces) {
    split_at_roots<N>(piece, without_round_off<N>(piece.transpose() * crack.phi, crack.phi.cwiseAbs().maxCoeff()),
                      linear_root, result);
  }
  pieces = std::move(result);
}

template <int N>
void split_at_front(const CellGeometry& geometry, const CellCrack& crack, std::vector<Simplex<N>>& pieces) {
  const auto psi = [&](const Barycentric& point) { return crack.shape->front_distance(geometry.position(point)); };
  const auto find_root = [&](Barycentric from, Barycentric to, double at_from, double at_to) {
    const double tolerance = 1e-4 * std::abs(at_to - at_from);
    for (int step = 0;; ++step) {  // regula falsi, Illinois variant
      Barycentric root = linear_root(from, to, at_from, at_to);
      const double value = psi(root);
      if (std::abs(value) < tolerance || step == 8) return root;
      if (value * at_to < 0) {
        from = to;
        at_from = at_to;
      } else {
        at_from /= 2;
      }
      to = root;
      at_to = value;
    }
  };
  std::vector<Simplex<N>> result;
  for (const Simplex<N>& piece : pieces) {
    const CornerValues<N> values = psi_at_corners<N>(geometry, crack, piece);
    split_at_roots<N>(piece, without_round_off<N>(values, values.cwiseAbs().maxCoeff()), find_root, result);
  }
  pieces = std::move(result);
}

std::vector<Simplex<3>> surface_triangles(const CellCrack& crack) {
  std::vector<Barycentric> corners;
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 4 && crack.phi[i] > 0; ++j) {
      if (crack.phi[j] < 0)
        corners.push_back(linear_root(Barycentric::Unit(i), Barycentric::Unit(j), crack.phi[i], crack.phi[j]));
    }
  }
  // Of four corners, found in this order, the middle two are opposite each other.
  std::vector<Simplex<3>> triangles;
  for (std::size_t first = 0; first + 3 <= corners.size(); ++first) {
    triangles.emplace_back() << corners[first], corners[first + 1], corners[first + 2];
  }
  return triangles;
}

Barycentric probe_on_side(const CellCrack& crack, double side) {
  Eigen::Index vertex = 0;
  (side * crack.phi).maxCoeff(&vertex);
  return Barycentric::Unit(vertex);
}

template void split_at_surface<3>(const CellCrack&, std::vector<Simplex<3>>&);
template void split_at_surface<4>(const CellCrack&, std::vector<Simplex<4>>&);
template void split_at_front<3>(const CellGeometry&, const CellCrack&, std::vector<Simplex<3>>&);
template void split_at_front<4>(const CellGeometry&, const CellCrack&, std::vector<Simplex<4>>&);

}  // namespace crackfront
