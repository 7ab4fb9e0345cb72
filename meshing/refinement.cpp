#include "meshing/refinement.h"

#include <cmath>
#include <tuple>
#include <utility>

#include "meshing/editable_mesh.h"
#include "meshing/flat_patches.h"

namespace crackfront {
namespace {

// Edge lengths are in units of the wanted size; quality is 1 for a regular cell and 0 for a flat one.
constexpr double longest = 1.41;
constexpr double shortest = 0.7;
constexpr double good_quality = 0.6;
constexpr double fair_quality = 0.3;
constexpr double much_longer = 1.6;  // a neighbouring edge this many times as long is split first
// Halving the other two sides of a triangle in turn flattens it onto the third, which is then 1.5 times as long as
// they. On a curved face no swap or collapse can undo that.
constexpr double much_longer_if_curved = 1.35;

class Remesher {
 public:
  Remesher(EditableMesh& mesh, const SizeRule& rule, std::vector<double> size_limits, int fixed_vertices,
           const std::unordered_set<EdgeKey>& frozen_edges)
      : mesh_(mesh),
        rule_(rule),
        limits_(std::move(size_limits)),
        fixed_vertices_(fixed_vertices),
        frozen_edges_(frozen_edges),
        touched_(limits_.size(), 0) {
    for (int vertex = 0; vertex < mesh.vertex_count(); ++vertex)
      metrics_.push_back(metric_at(mesh.position(vertex), limits_[vertex]));
  }

  // Each round works only where the round before changed something. The last ones split without collapsing, so they
  // end.
  bool run(long cell_limit) {
    constexpr int reshaping_rounds = 100;
    for (round_ = 1;; ++round_) {
      const int splits = split_long_edges(cell_limit);
      if (mesh_.cell_count() > cell_limit) return false;
      if (round_ <= reshaping_rounds) {
        collapse_short_edges();
        swap_edges();
        move_vertices();
      }
      if (splits <= (round_ <= reshaping_rounds ? mesh_.vertex_count() / 200 : 0)) return true;
    }
  }

  std::vector<double> size_limits() const {
    std::vector<double> kept;
    for (int vertex = 0; vertex < mesh_.vertex_count(); ++vertex) {
      if (!mesh_.ball(vertex).empty()) kept.push_back(limits_[vertex]);
    }
    return kept;
  }

 private:
  using Corners = EditableMesh::Corners;

  // An edge e has the length sqrt(|e|^2 - (e . relief)^2) / size.
  struct Metric {
    double size = 0;
    Vector relief;

    double squared(const Vector& edge) const { return edge.squaredNorm() - std::pow(edge.dot(relief), 2); }
    double length(const Vector& edge) const { return std::sqrt(squared(edge)) / size; }
  };

  Metric metric_at(const Vector& position, double limit) const {
    const CellSize wanted = rule_(position);
    const double across = std::min(wanted.across, limit);
    const double along = std::clamp(wanted.along, across, limit);
    return {across, std::sqrt(1 - std::pow(across / along, 2)) * wanted.direction};
  }

  double length(int first, int second) const {
    const Vector edge = mesh_.position(second) - mesh_.position(first);
    return std::sqrt(metrics_[first].length(edge) * metrics_[second].length(edge));
  }

  // Volume over the cube of the root-mean-square edge, in the metric of the vertex that wants the smallest cells.
  double quality(const Corners& corners) const {
    const Metric* metric = &metrics_[corners[0]];
    for (const int vertex : corners) {
      if (metrics_[vertex].size < metric->size) metric = &metrics_[vertex];
    }
    const Vector a = mesh_.position(corners[1]) - mesh_.position(corners[0]);
    const Vector b = mesh_.position(corners[2]) - mesh_.position(corners[0]);
    const Vector c = mesh_.position(corners[3]) - mesh_.position(corners[0]);
    const double squares =
        (4 * (metric->squared(a) + metric->squared(b) + metric->squared(c)) - metric->squared(a + b + c)) / 6;
    return a.cross(b).dot(c) * std::sqrt(2 * (1 - metric->relief.squaredNorm()) / squares) / squares;
  }

  double least_quality(const std::vector<int>& cells) const {
    double least = 1;
    for (const int cell : cells) least = std::min(least, quality(mesh_.corners(cell)));
    return least;
  }

  // Of the new cells; it stops at the first below `floor`.
  double least_new_quality(double floor) const {
    double least = 1;
    for (std::size_t i = 0; i < new_cells_.size() && least > floor; ++i)
      least = std::min(least, quality(new_cells_[i]));
    return least;
  }

  bool new_edges_fit(int apex, double allowed) const {
    return std::all_of(new_cells_.begin(), new_cells_.end(), [&](const Corners& corners) {
      return std::all_of(corners.begin(), corners.end(), [&](int vertex) { return length(apex, vertex) <= allowed; });
    });
  }

  bool is_frozen(int first, int second) const {
    return std::max(first, second) < fixed_vertices_ && frozen_edges_.count(edge_key(first, second)) > 0;
  }

  bool is_recent(int vertex) const { return touched_[vertex] >= round_ - 1; }
  bool is_recent_cell(int slot) const {
    return mesh_.is_cell(slot) &&
           std::all_of(mesh_.corners(slot).begin(), mesh_.corners(slot).end(), [&](int v) { return is_recent(v); });
  }
  void touch(const Corners& corners) {
    for (const int vertex : corners) touched_[vertex] = round_;
  }

  bool apply(const EditableMesh::Change& change) {
    if (!mesh_.apply(change, old_cells_, new_cells_)) return false;
    for (const Corners& corners : new_cells_) touch(corners);
    return true;
  }

  // Splitting an edge beside a much longer one would multiply the long edges without end, so those are split first.
  // Returns false if a frozen edge is in the way.
  bool split(int first, int second, const Metric& metric) {
    if (is_frozen(first, second)) return false;
    const auto squared = [&](int from, int to) { return metric.squared(mesh_.position(to) - mesh_.position(from)); };
    for (const double own = squared(first, second);;) {
      mesh_.shell(first, second, old_cells_);
      if (old_cells_.empty()) return true;  // split already, for the sake of another edge
      std::tuple<double, int, int> longer{0, 0, 0};
      for (const int cell : old_cells_) {
        const Corners& corners = mesh_.corners(cell);
        for (const auto& [i, j] : edge_vertices) {
          const double other = squared(corners[i], corners[j]);
          if (other > much_longer * much_longer * own || (other > much_longer_if_curved * much_longer_if_curved * own &&
                                                          mesh_.on_curved_face(corners[i], corners[j])))
            longer = std::max(longer, {other, corners[i], corners[j]});
        }
      }
      if (std::get<0>(longer) == 0) break;
      if (!split(std::get<1>(longer), std::get<2>(longer), metric)) return false;
    }
    const int middle = mesh_.split(first, second);
    const auto [smaller, larger] = std::minmax(limits_[first], limits_[second]);
    const double limit =
        std::min((smaller + larger) / 2, smaller + (mesh_.position(first) - mesh_.position(middle)).norm());
    limits_.push_back(limit);
    metrics_.push_back(metric_at(mesh_.position(middle), limit));
    touched_.push_back(round_);
    for (const int cell : mesh_.ball(middle)) touch(mesh_.corners(cell));
    return true;
  }

  // A cell asks for its longest edge. A large one can hide a small crack from its vertices, so its middle is asked too.
  int split_long_edges(long cell_limit) {
    std::vector<std::tuple<double, int, int>> edges;
    for (int slot = 0; slot < mesh_.cell_slots(); ++slot) {
      if (!is_recent_cell(slot)) continue;
      const Corners& corners = mesh_.corners(slot);
      std::tuple<double, int, int> worst{0, 0, 0};
      double span = 0;
      Vector middle = Vector::Zero();
      for (const auto& [i, j] : edge_vertices) {
        const auto [first, second] = std::minmax(corners[i], corners[j]);
        worst = std::max(worst, {length(first, second), first, second});
        span = std::max(span, (mesh_.position(first) - mesh_.position(second)).norm());
        middle += (mesh_.position(first) + mesh_.position(second)) / 12;
      }
      if (std::get<0>(worst) > longest || (std::get<0>(worst) > 1 && span > 2 * longest * rule_(middle).along))
        edges.push_back(worst);
    }
    std::sort(edges.rbegin(), edges.rend());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    int splits = 0;
    for (const auto& [edge_length, first, second] : edges) {
      if (mesh_.cell_count() > cell_limit) break;
      if (split(first, second, Metric(metrics_[metrics_[first].size < metrics_[second].size ? first : second])))
        ++splits;
    }
    return splits;
  }

  void collapse_short_edges() {
    std::vector<std::pair<double, int>> targets;
    for (int vertex = fixed_vertices_; vertex < mesh_.vertex_count(); ++vertex) {
      if (!is_recent(vertex)) continue;
      targets.clear();
      seen_from_.resize(mesh_.vertex_count(), -1);
      seen_from_[vertex] = ++visit_;
      for (const int cell : mesh_.ball(vertex)) {
        for (const int other : mesh_.corners(cell)) {
          if (std::exchange(seen_from_[other], visit_) == visit_ ||
              (mesh_.on_boundary(vertex) && !mesh_.on_boundary(other)))
            continue;
          if (const double edge = length(vertex, other); edge < shortest) targets.emplace_back(edge, other);
        }
      }
      if (targets.empty()) continue;
      std::sort(targets.begin(), targets.end());
      old_cells_ = mesh_.ball(vertex);
      const double floor = std::max(std::min(least_quality(old_cells_), fair_quality), 1e-3);
      for (const auto& [edge, apex] : targets) {
        mesh_.cone({vertex, -1, apex}, old_cells_, new_cells_);
        if (least_new_quality(floor) > floor && new_edges_fit(apex, longest) && apply({vertex, -1, apex})) break;
      }
    }
  }

  bool swap_edge(int first, int second) {
    if (is_frozen(first, second)) return false;
    mesh_.shell(first, second, old_cells_);
    if (old_cells_.size() > 7) return false;
    double best = std::max(1.02 * least_quality(old_cells_), 1e-3);
    const double allowed = std::max(longest, length(first, second));
    int best_apex = -1;
    seen_from_[first] = seen_from_[second] = ++visit_;
    for (const int cell : old_cells_) {
      for (const int apex : mesh_.corners(cell)) {
        if (std::exchange(seen_from_[apex], visit_) == visit_) continue;
        mesh_.cone({first, second, apex}, old_cells_, new_cells_);
        const double least = least_new_quality(best);
        if (least > best && !new_cells_.empty() && new_edges_fit(apex, allowed))
          std::tie(best, best_apex) = std::pair{least, apex};
      }
    }
    if (best_apex < 0) return false;
    mesh_.cone({first, second, best_apex}, old_cells_, new_cells_);
    return apply({first, second, best_apex});
  }

  void swap_edges() {
    seen_from_.resize(mesh_.vertex_count(), -1);
    for (int slot = 0; slot < mesh_.cell_slots(); ++slot) {
      if (!is_recent_cell(slot) || quality(mesh_.corners(slot)) > good_quality) continue;
      const Corners corners = mesh_.corners(slot);
      for (const auto& [i, j] : edge_vertices) {
        if (swap_edge(corners[i], corners[j])) break;
      }
    }
  }

  // Toward the place where all its edges would be equally long, if that improves the worst cell around it.
  void move_vertices() {
    std::vector<int> neighbours;
    for (int vertex = fixed_vertices_; vertex < mesh_.vertex_count(); ++vertex) {
      if (!is_recent(vertex) || !mesh_.neighbours_to_move_among(vertex, neighbours)) continue;
      const Vector start = mesh_.position(vertex);
      Vector pull = Vector::Zero();
      double total = 0;
      for (const int other : neighbours) {
        const double weight = length(vertex, other) / (metrics_[vertex].size + metrics_[other].size);
        pull += weight * (mesh_.position(other) - start);
        total += weight;
      }
      const double before = least_quality(mesh_.ball(vertex));
      mesh_.move(vertex, start + 0.8 * pull / total);
      if (least_quality(mesh_.ball(vertex)) > std::min(before, 0.5)) {
        metrics_[vertex] = metric_at(mesh_.position(vertex), limits_[vertex]);
      } else {
        mesh_.move(vertex, start);
      }
    }
  }

  EditableMesh& mesh_;
  const SizeRule& rule_;
  std::vector<double> limits_;
  int fixed_vertices_;
  const std::unordered_set<EdgeKey>& frozen_edges_;
  std::vector<int> touched_;  // per vertex, the last round that changed a cell around it
  std::vector<Metric> metrics_;
  int round_ = 0;

  std::vector<int> old_cells_;
  std::vector<Corners> new_cells_;
  std::vector<long> seen_from_;  // per vertex, the last search that met it
  long visit_ = 0;
};

}  // namespace

RefinedMesh::RefinedMesh(const Mesh& base, const std::vector<std::vector<bool>>& face_sets)
    : mesh_(base),
      base_vertices_(count(base.vertices)),
      patches_(flat_patches(base, face_sets)),
      size_limits_(base.vertices.size(), infinity) {}

void RefinedMesh::limit_size(int cell, double size) {
  for (const int vertex : mesh_.cells[cell].vertices) size_limits_[vertex] = std::min(size_limits_[vertex], size);
}

RefinedMesh RefinedMesh::restricted_to(const MeshPiece& piece, const std::vector<std::array<int, 2>>& border) const {
  RefinedMesh result;
  result.mesh_ = piece.mesh;
  result.base_vertices_ = count(piece.mesh.vertices);
  result.patches_ = patches_;
  result.size_limits_.assign(piece.mesh.vertices.size(), infinity);
  for (const auto& [first, second] : border)
    result.frozen_edges_.insert(edge_key(piece.vertex_of[first], piece.vertex_of[second]));
  return result;
}

bool RefinedMesh::refine(const SizeRule& rule, long cell_limit) {
  EditableMesh editable(mesh_, patches_);
  Remesher remesher(editable, rule, size_limits_, base_vertices_, frozen_edges_);
  if (!remesher.run(cell_limit)) return false;
  size_limits_ = remesher.size_limits();
  mesh_ = std::move(editable).finish();
  sort_cells_by_place(mesh_);
  return true;
}

}  // namespace crackfront
