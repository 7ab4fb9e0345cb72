#include "postproc/body_cells.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "meshing/containers.h"
#include "meshing/surface_features.h"

namespace crackfront {
namespace {

constexpr double size_step = 0.8;
constexpr double least_factor = 0.2;
constexpr double first_spot_size = 0.35;  // of the size that the crack asks for there
constexpr double reach_over_size = 1.15;  // of a cell, as the remesher leaves it

using Edge = std::array<int, 2>;

// The edges at notches, and those of the surface between two materials or between a clamped face and another. A plane
// of symmetry holds one direction only, and leaves the stress finite.
std::vector<Edge> singular_edges(const Mesh& mesh, const Problem& problem) {
  std::vector<Edge> edges;
  const auto add = [&](int first, int second) { edges.push_back({std::min(first, second), std::max(first, second)}); };
  for (const auto& [cell, ends] : find_notches(mesh))
    add(mesh.cells[cell].vertices[ends[0]], mesh.cells[cell].vertices[ends[1]]);
  std::unordered_map<EdgeKey, std::pair<int, bool>> first_sides;
  for (const auto [index, face] : boundary_faces(mesh)) {
    const Cell& cell = mesh.cells[index];
    const std::array<bool, 3> fixed = problem.fixed_on(cell.boundary[face]);
    const std::pair side{cell.region, std::count(fixed.begin(), fixed.end(), true) > 1};
    for (const auto& [i, j] : edge_vertices) {
      if (i == face || j == face) continue;
      if (first_sides.try_emplace(edge_key(cell.vertices[i], cell.vertices[j]), side).first->second != side)
        add(cell.vertices[i], cell.vertices[j]);
    }
  }
  sort_unique(edges);
  return edges;
}

// For each vertex, the singular edges from it.
std::vector<std::vector<Vector>> singular_lines(const Mesh& mesh, const Problem& problem) {
  std::vector<std::vector<Vector>> lines(mesh.vertices.size());
  for (const auto [first, second] : singular_edges(mesh, problem)) {
    lines[first].emplace_back(mesh.vertices[second] - mesh.vertices[first]);
    lines[second].emplace_back(mesh.vertices[first] - mesh.vertices[second]);
  }
  return lines;
}

// How far the cell reaches from the line through one of its vertices, or from that vertex if the line turns there.
double size_across(const Mesh& mesh, const Cell& cell, int vertex, const std::vector<Vector>& edges) {
  const bool is_smooth =
      edges.size() == 1 || (edges.size() == 2 && edges[0].normalized().dot(edges[1].normalized()) < -0.85);
  const Vector along = is_smooth ? edges[0].normalized() : Vector::Zero();
  double size = 0;
  for (const int other : cell.vertices) {
    const Vector offset = mesh.vertices[other] - mesh.vertices[vertex];
    size = std::max(size, (offset - offset.dot(along) * along).norm());
  }
  return size;
}

// When a cell is divided, the error in its place goes as the size to one power, and the number of cells to minus
// another. The stress at a corner of 270 degrees goes as r^-0.46, and at a toe of 45 degrees as r^-0.33.
double error_order(CellKind kind) { return kind == CellKind::singular ? 1.2 : 4; }
double count_order(CellKind kind) { return kind == CellKind::singular ? 1 : 3; }

}  // namespace

bool has_singular_lines(const Mesh& mesh, const Problem& problem) { return !singular_edges(mesh, problem).empty(); }

std::vector<CellKind> kinds_of_cells(const Mesh& mesh, const Problem& problem, const SizeRule& rule, double widest) {
  const auto lines = singular_lines(mesh, problem);
  std::vector<CellKind> kinds;
  kinds.reserve(mesh.cells.size());
  for (const Cell& cell : mesh.cells) {
    if (std::any_of(cell.vertices.begin(), cell.vertices.end(), [&](int vertex) { return !lines[vertex].empty(); })) {
      kinds.push_back(CellKind::singular);
    } else {
      const double size = longest_edge(mesh, cell);
      const bool is_remote = !rule || size > widest || size < 0.7 * rule(centroid(mesh, cell)).across;
      kinds.push_back(is_remote ? CellKind::remote : CellKind::crack);
    }
  }
  return kinds;
}

// Cubic cells remove two thirds or more of the error at a singular line, and no more in base cells that are wider
// than the wall is thick. The crack's cells are judged along the front.
Eigen::VectorXd errors_left(const std::vector<CellKind>& kinds, const Eigen::VectorXd& shares) {
  Eigen::VectorXd left(shares.size());
  for (int cell = 0; cell < count(kinds); ++cell)
    left[cell] = (kinds[cell] == CellKind::crack ? 0 : kinds[cell] == CellKind::singular ? 0.5 : 0.4) * shares[cell];
  const double unsigned_sum = left.lpNorm<1>();
  return unsigned_sum > 0 ? (1 + std::abs(left.sum()) / unsigned_sum) / 2 * left.cwiseAbs() : left;
}

std::vector<double> size_factors(const std::vector<CellKind>& kinds, const Eigen::VectorXd& errors, double budget,
                                 double largest) {
  std::vector<double> factors(kinds.size(), largest);
  const auto total_at = [&](double price) {
    double total = 0;
    for (int cell = 0; cell < count(kinds); ++cell) {
      if (!(errors[cell] > 0)) continue;
      const double order = error_order(kinds[cell]);
      const double cost = count_order(kinds[cell]);
      factors[cell] =
          std::clamp(std::pow(price * cost / (order * errors[cell]), 1 / (order + cost)), least_factor, largest);
      total += errors[cell] * std::pow(factors[cell], order);
    }
    return total;
  };
  // A budget out of reach must not shrink every cell.
  budget = std::max(budget, 1.6 * total_at(0));
  double price = 4 * std::max(errors.maxCoeff(), budget);
  while (total_at(price) > budget) price /= 1.5;
  // Whole steps keep round-off, which differs with the number of ranks, from changing the mesh.
  for (double& factor : factors) factor = std::pow(size_step, std::round(std::log(factor) / std::log(size_step)));
  return factors;
}

std::vector<SizeSpot> spots_near_cracks(const Mesh& base, const Problem& problem, const SizeRule& rule,
                                        double largest) {
  std::vector<SizeSpot> pending;
  for (const auto [first, second] : singular_edges(base, problem))
    pending.push_back(
        {(base.vertices[first] + base.vertices[second]) / 2, (base.vertices[second] - base.vertices[first]) / 2});
  std::vector<SizeSpot> spots;
  while (!pending.empty()) {
    const auto [position, reach, unset] = pending.back();
    pending.pop_back();
    const double size = rule(position).across;
    if (size - reach.norm() > largest) continue;
    if (reach.norm() > size) {
      pending.insert(pending.end(), {{position - reach / 2, reach / 2}, {position + reach / 2, reach / 2}});
    } else if (size < largest) {
      spots.push_back({position, reach, first_spot_size * size});
    }
  }
  return spots;
}

std::vector<SizeSpot> spots_on_singular_lines(const Mesh& mesh, const Problem& problem,
                                              const std::vector<double>& factors, double largest) {
  const auto lines = singular_lines(mesh, problem);
  // The mean over the cells around a vertex, weighted toward those that must shrink most.
  std::vector<Eigen::Vector2d> sums(mesh.vertices.size(), Eigen::Vector2d::Zero());
  for (int cell = 0; cell < count(factors); ++cell) {
    for (const int vertex : mesh.cells[cell].vertices) {
      if (lines[vertex].empty() || factors[cell] > largest) continue;
      const double size = factors[cell] * size_across(mesh, mesh.cells[cell], vertex, lines[vertex]) / reach_over_size;
      sums[vertex] += Eigen::Vector2d(size, 1) / std::pow(factors[cell], 2);
    }
  }
  std::vector<SizeSpot> spots;
  for (int vertex = 0; vertex < count(lines); ++vertex) {
    if (sums[vertex][1] == 0) continue;
    for (const Vector& edge : lines[vertex])
      spots.push_back({mesh.vertices[vertex] + edge / 4, edge / 4, sums[vertex][0] / sums[vertex][1]});
  }
  return spots;
}

bool shrink_body_cells(const Problem& problem, const std::vector<CellKind>& kinds, const std::vector<double>& factors,
                       RefinedMesh& mesh, std::vector<SizeSpot>& spots) {
  constexpr double below_one = 0.99;
  for (const SizeSpot& spot : spots_on_singular_lines(mesh.mesh(), problem, factors, below_one)) spots.push_back(spot);
  for (int cell = 0; cell < count(kinds); ++cell) {
    if (kinds[cell] == CellKind::remote && factors[cell] < below_one)
      mesh.limit_size(cell, factors[cell] * longest_edge(mesh.mesh(), mesh.mesh().cells[cell]) / std::sqrt(2));
  }
  return *std::min_element(factors.begin(), factors.end()) < below_one;
}

}  // namespace crackfront
