// The pieces on which a load is integrated: small where it varies, and cut along its jumps.
#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "meshing/model_error.h"
#include "solver/crack_surface_rule.h"
#include "solver/load_sampling.h"
#include "solver/reference_rules.h"
#include "solver/simplex_splitting.h"

namespace crackfront {
namespace {

constexpr double at_a_jump = 1.0 / 256;       // the smallest piece, over the sampling size
constexpr double smoothness = 1e-4;           // of the peak traction
constexpr double exactness = 1e-7;            // likewise
constexpr double at_a_jump_within = 1.0 / 4;  // the smallest piece under a body force, where such pieces are far more
constexpr double least_jump = 0.05;           // of the peak body force
constexpr double on_a_crack = 1.0 / 8;        // the smallest piece of a crack, over its cell
constexpr double crack_leniency = 100;        // a load there has no lever, and its rules are of a higher degree
constexpr int jump_halvings = 16;

// A jump may run through the corner itself.
template <int N>
Barycentric just_inside(const Simplex<N>& piece, int corner) {
  return piece.col(corner) + 1e-6 * (piece.rowwise().mean() - piece.col(corner));
}

// The rule in use, against one with points at the corners, which every straight jump parts, and against a higher one.
template <class Load>
bool is_smooth(const Simplex<3>& piece, const Load& load, double peak) {
  const auto mean = [&](int degree) {
    Vector sum = Vector::Zero();
    for (const auto& [point, weight] : triangle_rule(degree)) sum += weight * load(piece * point);
    return sum;
  };
  Vector by_corners = 0.75 * load(piece.rowwise().mean());
  for (int i = 0; i < 3; ++i) by_corners += load(just_inside<3>(piece, i)) / 12;
  const Vector in_use = mean(5);
  return (by_corners - in_use).norm() <= smoothness * peak && (mean(6) - in_use).norm() <= exactness * peak;
}

// Every plane jump parts the corners, and moves their mean from the middle's value by a quarter of itself or more.
template <class Load>
bool is_smooth(const Simplex<4>& piece, const Load& load, double peak) {
  Vector difference = load(piece.rowwise().mean());
  for (int i = 0; i < 4; ++i) difference -= load(just_inside<4>(piece, i)) / 4;
  return difference.norm() <= least_jump * peak;
}

// The two corners that differ most give the load on either side. This is exact for a plane jump, and does no harm to
// a load that is only steep.
template <int N, class Load>
void cut_at_jump(const Simplex<N>& piece, const Load& load, std::vector<Simplex<N>>& pieces) {
  std::array<Vector, N> values;
  std::tuple<double, int, int> widest{0, 0, 0};
  for (int i = 0; i < N; ++i) {
    values[i] = load(just_inside<N>(piece, i));
    for (int j = 0; j < i; ++j) widest = std::max(widest, {(values[i] - values[j]).norm(), i, j});
  }
  const Vector& first = values[std::get<1>(widest)];
  const Vector& second = values[std::get<2>(widest)];
  const auto side = [&](const Vector& value) { return (value - first).norm() < (value - second).norm() ? 1.0 : -1.0; };
  const auto find_jump = [&](Barycentric from, Barycentric to, double at_from, double /*at_to*/) -> Barycentric {
    for (int step = 0; step < jump_halvings; ++step) {
      const Barycentric middle = (from + to) / 2;
      (side(load(middle)) == at_from ? from : to) = middle;
    }
    return (from + to) / 2;
  };
  CornerValues<N> sides;
  for (int i = 0; i < N; ++i) sides[i] = side(values[i]);
  split_at_roots<N>(piece, sides, find_jump, pieces);
}

// With an infinite peak, no jump is sought.
template <int N, class Load>
std::vector<Simplex<N>> pieces_under(const CellGeometry& geometry, const Simplex<N>& whole, const Load& load,
                                     const Sampling& sampling, double smallest) {
  const auto varies = [&](const Simplex<N>& piece) {
    return sampling.peak < infinity && !is_smooth(piece, load, sampling.peak);
  };
  std::vector<Simplex<N>> pieces;
  std::vector<bool> is_smallest;
  const auto halves = bisect<N>(geometry, whole, [&](const Simplex<N>& piece, double length) {
    const bool is_at_limit = length < smallest * sampling.size;
    if (!is_at_limit && (length > sampling.size || varies(piece))) return true;
    is_smallest.push_back(is_at_limit);
    return false;
  });
  for (int index = 0; index < count(halves); ++index) {
    if (is_smallest[index] && varies(halves[index])) {
      cut_at_jump<N>(halves[index], load, pieces);
    } else {
      pieces.push_back(halves[index]);
    }
  }
  return pieces;
}

// A load that has no value at some probe is taken as smooth there.
std::vector<Simplex<3>> pieces_of_crack(const CutCell& cell, const CellCrack& crack, const Simplex<3>& triangle,
                                        const Vector& normal, const LoadCase& load_case) {
  const auto traction = [&](const Barycentric& point) {
    return load_case.crack_face_traction(crack.index, cell.geometry.position(point), normal);
  };
  try {
    double peak = 0;
    for (int i = 0; i < 3; ++i) peak = std::max(peak, traction(just_inside<3>(triangle, i)).norm());
    for (const auto& [point, weight] : triangle_rule(5)) peak = std::max(peak, traction(triangle * point).norm());
    if (peak > 0)
      return pieces_under<3>(cell.geometry, triangle, traction, {2 * cell.size, crack_leniency * peak}, on_a_crack / 2);
  } catch (const ModelError&) {
    return {triangle};
  }
  return {triangle};
}

}  // namespace

Vector traction_or_nan(const LoadCase& load_case, int crack, const Vector& position, const Vector& normal) {
  try {
    return load_case.crack_face_traction(crack, position, normal);
  } catch (const ModelError&) {
    return Vector::Constant(std::nan(""));
  }
}

// The triangles are first parted at the front, since a load ahead of it means nothing.
Quadrature loaded_crack_quadrature(const CutCell& cell, const CellCrack& crack,
                                   const std::vector<LoadCase>& load_cases) {
  if (!crack.opens()) return {};
  const std::vector<Simplex<3>> whole = surface_triangles(crack);
  std::vector<Simplex<3>> pieces = whole;
  if (crack.cut == Cut::partial) split_at_front<3>(cell.geometry, crack, pieces);
  std::vector<Simplex<3>> triangles;
  for (const Simplex<3>& piece : pieces) {
    std::vector<Simplex<3>> parts{piece};
    const LevelSets middle = crack.shape->level_sets(cell.geometry.position(piece.rowwise().mean()));
    for (const LoadCase& load_case : load_cases) {
      if (load_case.crack_face_loads.empty() || middle.psi > 0) continue;
      for (const Simplex<3>& part : std::exchange(parts, {})) {
        const std::vector<Simplex<3>> smaller = pieces_of_crack(cell, crack, part, middle.normal, load_case);
        parts.insert(parts.end(), smaller.begin(), smaller.end());
      }
    }
    triangles.insert(triangles.end(), parts.begin(), parts.end());
  }
  return crack_surface_quadrature(cell, crack, triangles.size() > pieces.size() ? triangles : whole);
}

std::vector<Simplex<3>> loaded_pieces(const CellGeometry& geometry, int face, const SurfaceLoad& load) {
  if (!load.sampling) return {cell_face(face)};
  // One normal serves the whole face, whose curve is no reason for smaller pieces.
  const Vector normal = area_vector(geometry.map(cell_face(face).rowwise().mean()), face).normalized();
  const auto traction = [&](const Barycentric& point) { return load.traction(geometry.position(point), normal); };
  return pieces_under<3>(geometry, cell_face(face), traction, *load.sampling, at_a_jump);
}

std::vector<Simplex<4>> loaded_pieces(const CellGeometry& geometry, const LoadCase& load_case) {
  if (!load_case.body_force_sampling) return {Simplex<4>::Identity()};
  const auto force = [&](const Barycentric& point) -> Vector { return load_case.body_force(geometry.position(point)); };
  return pieces_under<4>(geometry, Simplex<4>::Identity(), force, *load_case.body_force_sampling, at_a_jump_within);
}

std::vector<Simplex<4>> heated_pieces(const CellGeometry& geometry, const LoadCase& load_case) {
  if (!load_case.temperature_sampling) return {Simplex<4>::Identity()};
  const auto heat = [&](const Barycentric& point) -> Vector {
    return load_case.temperature(geometry.position(point)) * Vector::UnitX();
  };
  return pieces_under<4>(geometry, Simplex<4>::Identity(), heat, *load_case.temperature_sampling, at_a_jump_within);
}

}  // namespace crackfront
