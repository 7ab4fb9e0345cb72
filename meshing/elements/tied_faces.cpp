#include "meshing/elements/tied_faces.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "meshing/box_tree.h"
#include "meshing/containers.h"
#include "meshing/curved_triangle.h"

namespace crackfront {
namespace {

constexpr double widest_gap = 0.05;  // of the smaller face's longest edge
constexpr double same_place = 1e-3;  // of the shortest edge

using Corners = std::array<Vector, 3>;
using Outline = std::vector<Vector>;  // of a convex polygon
using VertexTriple = std::array<int, 3>;

Box box_around(const Corners& corners) { return Box(corners[0]).extend(corners[1]).extend(corners[2]); }
Vector side_lengths(const Corners& c) { return {(c[0] - c[1]).norm(), (c[1] - c[2]).norm(), (c[2] - c[0]).norm()}; }

double area_within(const Outline& outline) {
  Vector sum = Vector::Zero();
  for (std::size_t i = 2; i < outline.size(); ++i) sum += (outline[i - 1] - outline[0]).cross(outline[i] - outline[0]);
  return sum.norm() / 2;
}

// Leaves in `outline` what lies within the prism over the triangle, and gives the rest in convex pieces.
std::vector<Outline> clip_to(const Corners& triangle, double tolerance, Outline& outline) {
  const Vector normal = (triangle[1] - triangle[0]).cross(triangle[2] - triangle[0]);
  std::vector<Outline> rest;
  for (int side = 0; side < 3; ++side) {
    const Vector inward = normal.cross(triangle[(side + 1) % 3] - triangle[side]).normalized();
    const auto depth = [&](const Vector& point) {
      const double distance = inward.dot(point - triangle[side]);
      return std::abs(distance) > tolerance ? distance : 0;
    };
    std::array<Outline, 2> parts;  // within and without
    std::array<bool, 2> has_depth{};
    for (std::size_t i = 0; i < outline.size(); ++i) {
      const Vector& from = outline[i];
      const Vector& to = outline[(i + 1) % outline.size()];
      for (int part = 0; part < 2; ++part) {
        const double own = (1 - 2 * part) * depth(from);
        has_depth[part] = has_depth[part] || own > 0;
        if (own >= 0) parts[part].push_back(from);
        if (depth(from) * depth(to) < 0)
          parts[part].emplace_back(from + depth(from) / (depth(from) - depth(to)) * (to - from));
      }
    }
    outline = has_depth[0] ? parts[0] : Outline();
    if (has_depth[1]) rest.push_back(parts[1]);
  }
  return rest;
}

std::vector<std::array<int, 2>> facing_pairs(const Mesh& mesh, const std::vector<CellFace>& faces, const FaceTie& tie) {
  const auto corners = [&](int face) { return face_corners(mesh, faces[face]); };
  const BoxTree tree(transformed(tie[1], [&](int face) { return box_around(corners(face)); }));
  std::vector<std::array<int, 2>> pairs;
  for (const int first : tie[0]) {
    const Corners own = corners(first);
    for (const int index : tree.meeting(widened(box_around(own), widest_gap * side_lengths(own).maxCoeff()))) {
      const Corners other = corners(tie[1][index]);
      const Vector normal = outward_normal(mesh, faces[tie[1][index]]);
      if (normal.dot(outward_normal(mesh, faces[first])) > -0.8) continue;
      Outline shared(own.begin(), own.end());
      clip_to(other, same_place * std::min(side_lengths(own).minCoeff(), side_lengths(other).minCoeff()), shared);
      const double gap = widest_gap * std::min(side_lengths(own).maxCoeff(), side_lengths(other).maxCoeff());
      if (std::any_of(shared.begin(), shared.end(),
                      [&](const Vector& at) { return std::abs(normal.dot(at - other[0])) < gap; }))
        pairs.push_back({first, tie[1][index]});
    }
  }
  return pairs;
}

VertexTriple sorted_triple(VertexTriple vertices) {
  std::sort(vertices.begin(), vertices.end());
  return vertices;
}

class FaceJoiner {
 public:
  FaceJoiner(Mesh base, const std::vector<FaceTie>& ties)
      : mesh_(std::move(base)), faces_(boundary_faces(mesh_)), same_(consecutive(0, count(mesh_.vertices))) {
    for (const FaceTie& tie : ties) {
      for (const auto& [first, second] : facing_pairs(mesh_, faces_, tie)) {
        if (holds(partners_[first], second)) continue;
        partners_[first].push_back(second);
        partners_[second].push_back(first);
        const Vector normal = outward_normal(mesh_, faces_[second]);
        const Vector anchor = corners(second)[0];
        for (const int vertex : vertices(faces_[first]))
          mesh_.vertices[vertex] -= normal.dot(mesh_.vertices[vertex] - anchor) * normal;
      }
    }
  }

  TiedMesh join() && {
    for (const auto& [face, others] : partners_)
      tolerance_ = std::min(tolerance_, same_place * side_lengths(corners(face)).minCoeff());
    for (const auto& [face, others] : partners_) {
      for (const int vertex : vertices(faces_[face])) same_[vertex] = point_at(mesh_.vertices[vertex], vertex);
    }
    for (Cell& cell : mesh_.cells) {
      for (int& vertex : cell.vertices) vertex = same_[vertex];
    }
    cut_faces();
    for (int cell = 0; cell < count(mesh_.cells); ++cell) divide(cell);
    return finished();
  }

 private:
  using Polygon = std::vector<int>;

  Corners corners(int face) const { return face_corners(mesh_, faces_[face]); }
  VertexTriple vertices(CellFace face) const {
    const auto& [i, j, k] = face_vertices[face.face];
    const Cell& cell = mesh_.cells[face.cell];
    return {cell.vertices[i], cell.vertices[j], cell.vertices[k]};
  }

  int new_vertex(const Vector& position) {
    mesh_.vertices.push_back(position);
    return count(mesh_.vertices) - 1;
  }

  int point_at(const Vector& position, int vertex = -1) {
    const Eigen::Array3d bin = (position / tolerance_).array().floor();
    for (int offset = 0; offset < 27; ++offset) {
      const std::array<int, 3> step{offset % 3 - 1, offset / 3 % 3 - 1, offset / 9 - 1};
      for (auto [other, end] = points_.equal_range({bin.x() + step[0], bin.y() + step[1], bin.z() + step[2]});
           other != end; ++other) {
        if ((mesh_.vertices[other->second] - position).norm() <= tolerance_) return other->second;
      }
    }
    return points_.emplace(std::array{bin.x(), bin.y(), bin.z()}, vertex < 0 ? new_vertex(position) : vertex)->second;
  }

  Polygon polygon_of(const Outline& outline) {
    Polygon polygon;
    for (const Vector& position : outline) {
      if (const int point = point_at(position); !holds(polygon, point)) polygon.push_back(point);
    }
    return polygon;
  }

  // What two faces share is one polygon of both. What is left of a face stays on the surface.
  void cut_faces() {
    std::vector<std::pair<Polygon, std::vector<int>>> polygons;  // with their faces
    for (const auto& [face, others] : partners_) {
      const Corners own = corners(face);
      std::vector<Outline> left{{own.begin(), own.end()}};
      for (const int other : others) {
        Outline shared(own.begin(), own.end());
        clip_to(corners(other), tolerance_, shared);
        if (face < other) polygons.push_back({polygon_of(shared), {face, other}});
        for (const Outline& piece : std::exchange(left, {})) {
          Outline within = piece;
          const std::vector<Outline> rest = clip_to(corners(other), tolerance_, within);
          left.insert(left.end(), rest.begin(), within.empty() ? rest.begin() : rest.end());
          if (within.empty()) left.push_back(piece);
        }
      }
      for (const Outline& piece : left) {
        if (area_within(piece) > tolerance_ * tolerance_) polygons.push_back({polygon_of(piece), {face}});
      }
    }
    for (const auto& [bin, vertex] : points_) listed_points_.push_back(vertex);
    const BoxTree tree(transformed(listed_points_, [&](int vertex) { return Box(mesh_.vertices[vertex]); }));
    for (const auto& [face, others] : partners_) {
      const VertexTriple ends = vertices(faces_[face]);
      for (int side = 0; side < 3; ++side) {
        const auto [from, to] = std::minmax(ends[side], ends[(side + 1) % 3]);
        if (Polygon between = points_between(tree, from, to); !between.empty())
          on_edges_[edge_key(from, to)] = std::move(between);
      }
    }
    for (const auto& [polygon, owners] : polygons) {
      Polygon whole;
      for (std::size_t i = 0; i < polygon.size(); ++i) {
        whole.push_back(polygon[i]);
        for (const int point : points_between(tree, polygon[i], polygon[(i + 1) % polygon.size()]))
          whole.push_back(point);
      }
      if (polygon.size() < 3 || std::set(whole.begin(), whole.end()).size() < whole.size())
        continue;  // it has no width
      for (const VertexTriple& triangle : triangles_of(whole)) {
        for (const int owner : owners)
          triangles_[sorted_triple(vertices(faces_[owner]))].insert(sorted_triple(triangle));
      }
    }
  }

  Polygon points_between(const BoxTree& tree, int from, int to) const {
    const Vector start = mesh_.vertices[from];
    const Vector along = mesh_.vertices[to] - start;
    std::vector<std::pair<double, int>> found;
    for (const int index : tree.meeting(widened(Box(start).extend(start + along), 2 * tolerance_))) {
      const int point = listed_points_[index];
      const double share = along.dot(mesh_.vertices[point] - start) / along.squaredNorm();
      if (point != from && point != to && share > 0 && share < 1 &&
          (start + share * along - mesh_.vertices[point]).norm() <= tolerance_)
        found.emplace_back(share, point);
    }
    std::sort(found.begin(), found.end());
    return transformed(found, [](const std::pair<double, int>& entry) { return entry.second; });
  }

  // A fan from the corner whose thinnest triangle is fullest, or from the middle if that is much fuller.
  std::vector<VertexTriple> triangles_of(const Polygon& polygon) {
    const int size = count(polygon);
    const auto thinnest = [&](const Vector& apex, int first, int sides) {
      double least = infinity;
      for (int i = first; i < first + sides; ++i) {
        const Corners triangle{apex, mesh_.vertices[polygon[i % size]], mesh_.vertices[polygon[(i + 1) % size]]};
        least = std::min(least, area_within({triangle.begin(), triangle.end()}) / side_lengths(triangle).squaredNorm());
      }
      return least;
    };
    Vector middle = Vector::Zero();
    std::pair<double, int> best{0, 0};
    for (int corner = 0; corner < size; ++corner) {
      middle += mesh_.vertices[polygon[corner]] / size;
      best = std::max(best, {thinnest(mesh_.vertices[polygon[corner]], corner + 1, size - 2), corner});
    }
    const bool is_from_middle = best.first < 0.5 * thinnest(middle, 0, size);
    const int apex = is_from_middle ? new_vertex(middle) : polygon[best.second];
    std::vector<VertexTriple> triangles;
    for (int i = 0; i < size; ++i) {
      if (polygon[i] != apex && polygon[(i + 1) % size] != apex)
        triangles.push_back({apex, polygon[i], polygon[(i + 1) % size]});
    }
    return triangles;
  }

  // A face that is not tied has new points on its edges alone. With one such edge it is a fan from the third corner.
  const std::set<VertexTriple>& divided_face(const VertexTriple& ends) {
    std::set<VertexTriple>& triangles = triangles_[ends];
    if (!triangles.empty()) return triangles;
    Polygon polygon;
    std::vector<int> opposite;
    for (int side = 0; side < 3; ++side) {
      polygon.push_back(ends[side]);
      const auto points = on_edges_.find(edge_key(ends[side], ends[(side + 1) % 3]));
      if (points == on_edges_.end()) continue;
      polygon.insert(polygon.end(), points->second.begin(), points->second.end());
      if (side == 2) std::reverse(polygon.end() - count(points->second), polygon.end());
      opposite.push_back(ends[(side + 2) % 3]);
    }
    const int apex = opposite.size() > 1
                         ? new_vertex((mesh_.vertices[ends[0]] + mesh_.vertices[ends[1]] + mesh_.vertices[ends[2]]) / 3)
                     : opposite.empty() ? ends[0]
                                        : opposite.front();
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const int next = polygon[(i + 1) % polygon.size()];
      if (polygon[i] != apex && next != apex) triangles.insert(sorted_triple({apex, polygon[i], next}));
    }
    return triangles;
  }

  // A cone from a vertex that every triangle of its three faces has, or else from the cell's middle.
  void divide(int index) {
    const Cell cell = mesh_.cells[index];
    const auto is_cut = [&](const auto& edge) {
      return on_edges_.count(edge_key(cell.vertices[edge[0]], cell.vertices[edge[1]])) > 0;
    };
    const auto is_tied = [&](int face) { return partners_.count(face) > 0; };
    const bool is_touched = std::any_of(edge_vertices.begin(), edge_vertices.end(), is_cut) ||
                            std::any_of(cell.boundary.begin(), cell.boundary.end(), is_tied);
    std::array<std::set<VertexTriple>, 4> sides;
    for (int face = 0; face < 4; ++face) {
      const VertexTriple ends = sorted_triple(vertices({index, face}));
      sides[face] = is_touched ? divided_face(ends) : std::set{ends};
      for (const VertexTriple& triangle : sides[face]) {
        if (cell.boundary[face] != interior_face) source_of_triangle_[triangle] = cell.boundary[face];
      }
    }
    const auto is_apex = [&](int corner) {
      for (int face = 0; face < 4; ++face) {
        if (face != corner && is_cut(std::array{corner, face})) return false;
        for (const VertexTriple& triangle : sides[face]) {
          if (face != corner && !holds(triangle, cell.vertices[corner])) return false;
        }
      }
      return true;
    };
    int corner = 0;
    while (corner < 4 && !is_apex(corner)) ++corner;
    const int apex = corner < 4 ? cell.vertices[corner] : new_vertex(centroid(mesh_, cell));
    const std::size_t before = result_.mesh.cells.size();
    for (int face = 0; face < 4; ++face) {
      if (corner < 4 && face != corner) continue;
      for (const auto& [i, j, k] : sides[face]) result_.mesh.cells.push_back({{i, j, k, apex}});
    }
    result_.source_cells.resize(result_.mesh.cells.size(), index);
    if (result_.mesh.cells.size() > before + 1) divided_.push_back(index);
  }

  TiedMesh finished() {
    Mesh& joined = result_.mesh;
    std::vector<int> place(mesh_.vertices.size(), -1);
    std::vector<int> former;
    for (Cell& cell : joined.cells) {
      for (int& vertex : cell.vertices) {
        if (place[vertex] < 0) {
          place[vertex] = count(former);
          former.push_back(vertex);
          joined.vertices.push_back(mesh_.vertices[vertex]);
        }
        vertex = place[vertex];
      }
    }
    std::set<EdgeKey> curved;
    for (const auto& [edge, bulge] : mesh_.edge_bulges) {
      const int first = same_[edge >> 32U];
      const int second = same_[edge & 0xFFFFFFFFU];
      curved.insert(edge_key(first, second));
      if (on_edges_.count(edge_key(first, second)) == 0)
        joined.edge_bulges.emplace(edge_key(place[first], place[second]), bulge);
    }
    for (const int index : divided_) {
      const Cell& cell = mesh_.cells[index];
      for (const auto& [i, j] : edge_vertices) {
        if (curved.count(edge_key(cell.vertices[i], cell.vertices[j])) > 0)
          result_.flattened_at = centroid(mesh_, cell);
      }
    }
    finish_base_mesh(joined);
    for (const auto [cell, face] : boundary_faces(joined)) {
      const auto end = [&, own = joined.cells[cell], side = face](int i) {
        return former[own.vertices[face_vertices[side][i]]];
      };
      const auto source = source_of_triangle_.find(sorted_triple({end(0), end(1), end(2)}));
      result_.source_faces.push_back(source == source_of_triangle_.end() ? interior_face : source->second);
    }
    return std::move(result_);
  }

  Mesh mesh_;
  std::vector<CellFace> faces_;
  std::vector<int> same_;  // the vertex that each has become
  std::map<int, std::vector<int>> partners_;
  double tolerance_ = infinity;
  std::multimap<std::array<double, 3>, int> points_;  // of the tied faces, by bins of that size
  std::vector<int> listed_points_;
  std::map<EdgeKey, Polygon> on_edges_;  // from the lower vertex on
  std::map<VertexTriple, std::set<VertexTriple>> triangles_;
  std::map<VertexTriple, int> source_of_triangle_;
  std::vector<int> divided_;
  TiedMesh result_;
};

}  // namespace

TieSurvey survey_tie(const Mesh& base, const FaceTie& tie) {
  const std::vector<CellFace> faces = boundary_faces(base);
  TieSurvey survey;
  for (const auto& pair : facing_pairs(base, faces, tie)) {
    ++survey.overlaps;
    const Vector normal = outward_normal(base, faces[pair[1]]);
    bool is_flat = (outward_normal(base, faces[pair[0]]) + normal).norm() < 2e-3;
    for (const int face : pair) {
      const CurvedTriangle triangle(base, faces[face]);
      for (const Vector& bulge : triangle.bulges)
        is_flat = is_flat && std::abs(bulge.dot(normal)) < 1e-3 * side_lengths(triangle.corners).maxCoeff();
    }
    if (!is_flat) survey.curved_at = face_corners(base, faces[pair[0]])[0];
  }
  return survey;
}

TiedMesh join_tied_faces(Mesh base, const std::vector<FaceTie>& ties) {
  return FaceJoiner(std::move(base), ties).join();
}

}  // namespace crackfront
