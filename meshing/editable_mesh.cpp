#include "meshing/editable_mesh.h"

#include <cmath>
#include <utility>

#include "meshing/cell_geometry.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

template <std::size_t N>
std::array<int, N> replaced(std::array<int, N> vertices, int from, int to) {
  std::replace(vertices.begin(), vertices.end(), from, to);
  return vertices;
}

template <class Item, class Predicate>
void erase_first(std::vector<Item>& items, const Predicate& matches) {
  *std::find_if(items.begin(), items.end(), matches) = items.back();
  items.pop_back();
}

}  // namespace

EditableMesh::EditableMesh(Mesh mesh, const std::vector<int>& patches)
    : mesh_(std::move(mesh)), patches_(patches), balls_(mesh_.vertices.size()), fans_(mesh_.vertices.size()) {
  for (int cell = 0; cell < cell_slots(); ++cell) {
    for (const int vertex : corners(cell)) balls_[vertex].push_back(cell);
  }
  for (const auto [cell, face] : boundary_faces(mesh_)) {
    const auto& [i, j, k] = face_vertices[face];
    add_triangle({{corners(cell)[i], corners(cell)[j], corners(cell)[k]}, mesh_.cells[cell].boundary[face]});
  }
}

Mesh EditableMesh::finish() && {
  Mesh result;
  std::vector<int> numbers(mesh_.vertices.size(), -1);
  for (int vertex = 0; vertex < vertex_count(); ++vertex) {
    if (balls_[vertex].empty()) continue;
    numbers[vertex] = count(result.vertices);
    result.vertices.push_back(position(vertex));
  }
  for (int slot = 0; slot < cell_slots(); ++slot) {
    if (!is_cell(slot)) continue;
    const Corners& old = corners(slot);
    Cell& cell = result.cells.emplace_back();
    cell.region = mesh_.cells[slot].region;
    for (int i = 0; i < 4; ++i) {
      cell.vertices[i] = numbers[old[i]];
      const auto& [first, second, third] = face_vertices[i];
      for (const Triangle& triangle : fans_[old[first]]) {
        if (holds(triangle.vertices, old[second]) && holds(triangle.vertices, old[third]))
          cell.boundary[i] = triangle.base_face;
      }
    }
    for (const auto& [i, j] : edge_vertices) {
      const auto bulge = mesh_.edge_bulges.find(edge_key(old[i], old[j]));
      if (bulge != mesh_.edge_bulges.end())
        result.edge_bulges[edge_key(cell.vertices[i], cell.vertices[j])] = bulge->second;
    }
  }
  return result;
}

void EditableMesh::shell(int first, int second, std::vector<int>& cells) const {
  cells.clear();
  for (const int cell : balls_[first]) {
    if (holds(corners(cell), second)) cells.push_back(cell);
  }
}

bool EditableMesh::on_curved_face(int first, int second) const {
  return std::any_of(fans_[first].begin(), fans_[first].end(), [&](const Triangle& triangle) {
    return patches_[triangle.base_face] < 0 && holds(triangle.vertices, second);
  });
}

bool EditableMesh::in_one_region(const std::vector<int>& cells) const {
  return std::all_of(cells.begin(), cells.end(),
                     [&](int cell) { return mesh_.cells[cell].region == mesh_.cells[cells.front()].region; });
}

void EditableMesh::add_cell(const Corners& corners, int region) {
  if (free_cells_.empty()) {
    free_cells_.push_back(cell_slots());
    mesh_.cells.emplace_back();
  }
  const int cell = free_cells_.back();
  free_cells_.pop_back();
  mesh_.cells[cell].vertices = corners;
  mesh_.cells[cell].region = region;
  for (const int vertex : corners) balls_[vertex].push_back(cell);
}

void EditableMesh::remove_cell(int cell) {
  for (const int vertex : corners(cell)) erase_first(balls_[vertex], [&](int other) { return other == cell; });
  mesh_.cells[cell].vertices[0] = -1;
  free_cells_.push_back(cell);
}

void EditableMesh::add_triangle(const Triangle& triangle) {
  for (const int vertex : triangle.vertices) fans_[vertex].push_back(triangle);
}

void EditableMesh::remove_triangle(const Triangle& triangle) {
  for (const int vertex : triangle.vertices) {
    erase_first(fans_[vertex], [&](const Triangle& other) { return other.vertices == triangle.vertices; });
  }
}

// A quadratic map restricted to half a cell is quadratic, so the halves cover the parent exactly.
void EditableMesh::inherit_shape(const Cell& parent, int first, int second, int middle) {
  const CellGeometry geometry(mesh_, parent);
  if (!geometry.curved()) return;
  Barycentric split = Barycentric::Zero();
  for (int i = 0; i < 4; ++i) split[i] = parent.vertices[i] == first || parent.vertices[i] == second ? 0.5 : 0;
  for (int i = 0; i < 4; ++i) {
    const Vector& from = position(parent.vertices[i]);
    const Vector bulge = geometry.position((split + Barycentric::Unit(i)) / 2) - (from + position(middle)) / 2;
    if (bulge.norm() > 1e-7 * (position(middle) - from).norm())
      mesh_.edge_bulges[edge_key(parent.vertices[i], middle)] = bulge;
  }
}

// Curved cells cost more and bend the crack's surface, so an edge stays curved only if the body's shape or the
// soundness of a cell needs it.
void EditableMesh::straighten(int first, int second) {
  const auto entry = mesh_.edge_bulges.find(edge_key(first, second));
  if (entry == mesh_.edge_bulges.end()) return;
  std::vector<int> patches;
  for (const Triangle& triangle : fans_[first]) {
    if (holds(triangle.vertices, second)) patches.push_back(patches_[triangle.base_face]);
  }
  if (!patches.empty() && (patches.front() < 0 || patches.front() != patches.back())) return;
  std::vector<int> cells;
  shell(first, second, cells);
  if (!in_one_region(cells)) return;
  const auto volumes = transformed(cells, [&](int cell) { return CellGeometry(mesh_, mesh_.cells[cell]).volume(); });
  auto bulge = mesh_.edge_bulges.extract(entry);
  for (int i = 0; i < count(cells); ++i) {
    // A cell whose corners lie in one plane has all its volume from its curved edges.
    const CellGeometry straighter(mesh_, mesh_.cells[cells[i]]);
    if (straighter.is_sound() && straighter.volume() > 0.3 * volumes[i]) continue;
    mesh_.edge_bulges.insert(std::move(bulge));
    return;
  }
}

int EditableMesh::split(int first, int second) {
  const int middle = vertex_count();
  const auto bulge = mesh_.edge_bulges.find(edge_key(first, second));
  const Vector chord_middle = (position(first) + position(second)) / 2;
  mesh_.vertices.emplace_back(bulge == mesh_.edge_bulges.end() ? chord_middle : chord_middle + bulge->second);
  balls_.emplace_back().reserve(32);
  fans_.emplace_back();

  std::vector<int> cells;
  shell(first, second, cells);
  for (const int cell : cells) {
    const Cell parent = mesh_.cells[cell];
    if (!mesh_.edge_bulges.empty()) inherit_shape(parent, first, second, middle);
    remove_cell(cell);
    for (const int end : {first, second}) add_cell(replaced(parent.vertices, end, middle), parent.region);
  }
  mesh_.edge_bulges.erase(edge_key(first, second));
  for (const Triangle& triangle : std::vector<Triangle>(fans_[first])) {
    if (!holds(triangle.vertices, second)) continue;
    remove_triangle(triangle);
    for (const int end : {first, second}) add_triangle({replaced(triangle.vertices, end, middle), triangle.base_face});
  }
  for (std::size_t i = 0; i < balls_[middle].size() && !mesh_.edge_bulges.empty(); ++i) {
    for (const int other : corners(balls_[middle][i])) straighten(middle, other);
  }
  return middle;
}

void EditableMesh::cone(const Change& change, const std::vector<int>& old_cells,
                        std::vector<Corners>& new_cells) const {
  new_cells.clear();
  for (const int cell : old_cells) {
    if (holds(corners(cell), change.apex)) continue;
    new_cells.push_back(replaced(corners(cell), change.first, change.apex));
    if (change.second >= 0) new_cells.push_back(replaced(corners(cell), change.second, change.apex));
  }
}

// The same cone on the boundary triangles. It keeps the body if the apex lies in every patch touched, and each patch
// keeps its area.
bool EditableMesh::cone_boundary(const Change& change, std::vector<Triangle>& removed,
                                 std::vector<Triangle>& added) const {
  for (const Triangle& triangle : fans_[change.first]) {
    if (change.second >= 0 && !holds(triangle.vertices, change.second)) continue;
    removed.push_back(triangle);
    for (const int end : {change.first, change.second}) {
      if (end >= 0 && !holds(triangle.vertices, change.apex))
        added.push_back({replaced(triangle.vertices, end, change.apex), triangle.base_face});
    }
  }
  const auto area = [&](const std::vector<Triangle>& triangles, int patch) {
    double sum = 0;
    for (const auto& [vertices, base_face] : triangles) {
      const Vector& origin = position(vertices[0]);
      if (patches_[base_face] == patch)
        sum += (position(vertices[1]) - origin).cross(position(vertices[2]) - origin).norm();
    }
    return sum;
  };
  return std::all_of(removed.begin(), removed.end(), [&](const Triangle& triangle) {
    const int patch = patches_[triangle.base_face];
    const auto holds_apex = [&](const Triangle& other) {
      return patches_[other.base_face] == patch && holds(other.vertices, change.apex);
    };
    return patch >= 0 && std::any_of(removed.begin(), removed.end(), holds_apex) &&
           std::abs(area(added, patch) / area(removed, patch) - 1) < 1e-6;
  });
}

bool EditableMesh::apply(const Change& change, const std::vector<int>& old_cells,
                         const std::vector<Corners>& new_cells) {
  std::vector<Triangle> removed;
  std::vector<Triangle> added;
  if (new_cells.empty() || !in_one_region(old_cells) || !cone_boundary(change, removed, added)) return false;
  for (std::size_t i = 0; i < new_cells.size() && !mesh_.edge_bulges.empty(); ++i) {
    const CellGeometry geometry(mesh_, Cell{new_cells[i]});
    if (geometry.curved() && !geometry.is_sound()) return false;
  }
  const int region = mesh_.cells[old_cells.front()].region;
  for (const int cell : old_cells) remove_cell(cell);
  for (const Corners& cell : new_cells) add_cell(cell, region);
  for (const Triangle& triangle : removed) remove_triangle(triangle);
  for (const Triangle& triangle : added) add_triangle(triangle);
  if (change.second >= 0) mesh_.edge_bulges.erase(edge_key(change.first, change.second));
  return true;
}

bool EditableMesh::neighbours_to_move_among(int vertex, std::vector<int>& neighbours) const {
  neighbours.clear();
  if (!in_one_region(balls_[vertex])) return false;
  for (const Triangle& triangle : fans_[vertex]) {
    const int patch = patches_[triangle.base_face];
    if (patch < 0 || patch != patches_[fans_[vertex].front().base_face]) return false;
    neighbours.insert(neighbours.end(), triangle.vertices.begin(), triangle.vertices.end());
  }
  for (const int cell : balls_[vertex]) {
    if (!mesh_.edge_bulges.empty() && CellGeometry(mesh_, mesh_.cells[cell]).curved()) return false;
    if (!on_boundary(vertex)) neighbours.insert(neighbours.end(), corners(cell).begin(), corners(cell).end());
  }
  sort_unique(neighbours);
  neighbours.erase(std::remove(neighbours.begin(), neighbours.end(), vertex), neighbours.end());
  return !neighbours.empty();
}

}  // namespace crackfront
