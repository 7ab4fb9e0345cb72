#include "solver/cut_quadrature.h"

#include <algorithm>
#include <cmath>

#include "solver/reference_rules.h"

namespace crackfront {
namespace {

constexpr double near_front = 0.3;  // a corner this much nearer the front than the others counts as on it
// A cell's least distance from the front, over its greatest. Below the first it is split, and above the second a low
// rule will do.
constexpr double singular_reach = 0.25;
constexpr double smooth_reach = 0.35;
constexpr double modest_piece = 2e-3;  // this and the next are fractions of a cell, below which fewer points will do
constexpr double small_piece = 3e-4;
constexpr double sliver = 1e-4;  // a smaller fraction of a cell holds too little of a tip field to resolve

template <int N>
using Distances = Eigen::Matrix<double, N, 1>;

template <int N>
Distances<N> distances_to_front(const CutCell& cell, const Simplex<N>& piece) {
  Distances<N> distances = Distances<N>::Constant(infinity);
  for (const CellCrack& crack : cell.cracks) {
    if (!crack.singular) continue;
    const Distances<N> phi = piece.transpose() * crack.phi;
    distances =
        distances.cwiseMin((phi.cwiseAbs2() + psi_at_corners<N>(cell.geometry, crack, piece).cwiseAbs2()).cwiseSqrt());
  }
  return distances;
}

// The piece's share of the cell, or of the face it lies in.
double fraction(const Simplex<4>& piece) { return std::abs(piece.determinant()); }
double fraction(const Simplex<3>& piece) {
  Eigen::Matrix4d cone;
  Eigen::Index opposite = 0;
  piece.rowwise().sum().minCoeff(&opposite);
  cone << piece, Barycentric::Unit(opposite);
  return fraction(cone);
}

template <int N>
void append(const Simplex<N>& piece, const ReferenceRule<N>& rule, Quadrature& quadrature) {
  const double share = fraction(piece);
  for (const auto& [point, weight] : rule) quadrature.push_back({piece * point, share * weight});
}

const ReferenceRule<3>& singular_rule(const Distances<3>& ascending, double /*share*/) {
  return ascending[0] < 0.5 * ascending[2] ? triangle_corner_rule() : triangle_rule(6);
}

const ReferenceRule<4>& singular_rule(const Distances<4>& ascending, double share) {
  if (ascending[0] > near_front * ascending[3] || share < small_piece) return tetrahedron_rule(5);
  const bool has_edge = ascending[1] < near_front * ascending[2];
  const double evenness = ascending[has_edge ? 2 : 1] / ascending[3];
  const int level = share < modest_piece ? 0 : evenness > 0.5 ? 1 : 2;
  return has_edge ? tetrahedron_edge_rule(level) : tetrahedron_corner_rule(level);
}

template <int N>
void append_singular(const Simplex<N>& piece, const Distances<N>& distances, Quadrature& quadrature) {
  Eigen::PermutationMatrix<N> order;
  order.setIdentity();
  std::sort(order.indices().begin(), order.indices().end(), [&](int i, int j) { return distances[i] < distances[j]; });
  append<N>(piece * order, singular_rule(Distances<N>(order.transpose() * distances), fraction(piece)), quadrature);
}

// Splitting at phi = 0 and then at psi = 0 puts the front on corners and edges of the pieces, and rules collapse there.
template <int N>
Quadrature cut_rule(const CutCell& cell, const Simplex<N>& whole, const ReferenceRule<N>& polynomial_rule,
                    const ReferenceRule<N>& smooth_rule, const ReferenceRule<N>& near_rule) {
  std::vector<Simplex<N>> sides{whole};
  for (const CellCrack& crack : cell.cracks) {
    if (crack.opens()) split_at_surface<N>(crack, sides);
  }
  Quadrature quadrature;
  const bool singular =
      std::any_of(cell.cracks.begin(), cell.cracks.end(), [](const CellCrack& crack) { return crack.singular; });
  const Distances<N> corner_distances = distances_to_front<N>(cell, whole);
  bool is_near = false;
  if (singular && corner_distances.minCoeff() < cell.size) {
    std::vector<Simplex<N>> pieces = sides;
    for (const CellCrack& crack : cell.cracks) {
      if (!crack.singular) continue;
      if (!crack.opens()) split_at_surface<N>(crack, pieces);
      split_at_front<N>(cell.geometry, crack, pieces);
    }
    std::vector<Distances<N>> distances;
    double nearest = infinity;
    for (const Simplex<N>& piece : pieces)
      nearest = std::min(nearest, distances.emplace_back(distances_to_front<N>(cell, piece)).minCoeff());
    const double farthest = corner_distances.maxCoeff();
    is_near = nearest < smooth_reach * farthest;
    if (nearest < singular_reach * farthest) {
      for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (fraction(pieces[i]) < sliver) {
          append<N>(pieces[i], polynomial_rule, quadrature);
        } else {
          append_singular<N>(pieces[i], distances[i], quadrature);
        }
      }
      return quadrature;
    }
  }
  for (const Simplex<N>& side : sides) {
    append<N>(side, singular && fraction(side) >= sliver ? (is_near ? near_rule : smooth_rule) : polynomial_rule,
              quadrature);
  }
  return quadrature;
}

}  // namespace

// The stiffness of cubic cells is of degree 4, and their tip fields need one degree more than those of quadratic ones.
Quadrature volume_quadrature(const CutCell& cell, int degree, const Simplex<4>& piece) {
  return cut_rule<4>(cell, piece, tetrahedron_rule(cell.geometry.curved() ? std::max(degree, 5) : degree),
                     tetrahedron_rule(std::max(degree, degree == 4 ? 6 : 5)), tetrahedron_rule(8));
}

Quadrature face_quadrature(const CutCell& cell, const Simplex<3>& piece) {
  return cut_rule<3>(cell, piece, triangle_rule(5), triangle_rule(6), triangle_rule(9));
}

}  // namespace crackfront
