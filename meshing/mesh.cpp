#include "meshing/mesh.h"

#include <fmt/format.h>

#include <numeric>
#include <utility>

#include "meshing/parallel.h"

namespace crackfront {

std::vector<std::array<CellFace, 4>> face_neighbours(const Mesh& mesh) {
  const auto sorted_vertices = [&](const Cell& cell, int face) {
    std::array<int, 3> vertices{};
    for (int i = 0; i < 3; ++i) vertices[i] = cell.vertices[face_vertices[face][i]];
    std::sort(vertices.begin(), vertices.end());
    return vertices;
  };

  // Faces are bucketed by their lowest vertex and matched within a bucket by the other two, in linear time.
  std::vector<std::size_t> start(mesh.vertices.size() + 1, 0);
  for (const Cell& cell : mesh.cells) {
    for (int face = 0; face < 4; ++face) ++start[sorted_vertices(cell, face)[0] + 1];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<std::pair<EdgeKey, CellFace>> faces(start.back());
  std::vector<std::size_t> next = start;
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    for (int face = 0; face < 4; ++face) {
      const auto vertices = sorted_vertices(mesh.cells[cell], face);
      faces[next[vertices[0]]++] = {edge_key(vertices[1], vertices[2]), {cell, face}};
    }
  }

  const CellFace none{-1, 0};
  std::vector<std::array<CellFace, 4>> neighbours(mesh.cells.size(), {none, none, none, none});
  for (std::size_t vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
    std::sort(faces.data() + start[vertex], faces.data() + start[vertex + 1],
              [](const auto& left, const auto& right) { return left.first < right.first; });
    for (std::size_t i = start[vertex]; i + 1 < start[vertex + 1]; ++i) {
      if (faces[i].first != faces[i + 1].first) continue;
      const CellFace one = faces[i].second;
      const CellFace other = faces[i + 1].second;
      neighbours[one.cell][one.face] = other;
      neighbours[other.cell][other.face] = one;
    }
  }
  return neighbours;
}

void finish_base_mesh(Mesh& mesh) {
  for (Cell& cell : mesh.cells) {
    const auto edge = [&](int i) -> Vector {
      return mesh.vertices[cell.vertices[i]] - mesh.vertices[cell.vertices[0]];
    };
    if (edge(1).cross(edge(2)).dot(edge(3)) < 0) std::swap(cell.vertices[2], cell.vertices[3]);
  }
  const auto neighbours = face_neighbours(mesh);
  int number = 0;
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    for (int face = 0; face < 4; ++face) {
      mesh.cells[cell].boundary[face] = neighbours[cell][face].cell < 0 ? number++ : interior_face;
    }
  }
}

std::vector<CellFace> boundary_faces(const Mesh& mesh) {
  std::vector<CellFace> faces;
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    for (int face = 0; face < 4; ++face) {
      if (mesh.cells[cell].boundary[face] != interior_face) faces.push_back({cell, face});
    }
  }
  return faces;
}

std::array<Vector, 3> face_corners(const Mesh& mesh, CellFace face) {
  const auto corner = [&](int i) { return mesh.vertices[mesh.cells[face.cell].vertices[face_vertices[face.face][i]]]; };
  return {corner(0), corner(1), corner(2)};
}

Vector outward_normal(const Mesh& mesh, CellFace face) {
  const auto corners = face_corners(mesh, face);
  const Vector normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalized();
  const Vector& opposite = mesh.vertices[mesh.cells[face.cell].vertices[face.face]];
  return normal.dot(corners[0] - opposite) > 0 ? normal : Vector(-normal);
}

Vector centroid(const Mesh& mesh, const Cell& cell) {
  Vector sum = Vector::Zero();
  for (const int vertex : cell.vertices) sum += mesh.vertices[vertex];
  return sum / 4;
}

double longest_edge(const Mesh& mesh, const Cell& cell) {
  double squared = 0;
  for (const auto& [i, j] : edge_vertices) {
    squared = std::max(squared, (mesh.vertices[cell.vertices[i]] - mesh.vertices[cell.vertices[j]]).squaredNorm());
  }
  return std::sqrt(squared);
}

Box bounding_box(const Mesh& mesh) {
  Box box;
  for (const Vector& vertex : mesh.vertices) box.extend(vertex);
  return box;
}

bool has_regions(const Mesh& mesh) {
  return std::any_of(mesh.cells.begin(), mesh.cells.end(), [](const Cell& cell) { return cell.region != 0; });
}

std::string place_text(const Vector& position) {
  const Vector rounded = (position.array().abs() > 1e-7 * position.norm()).select(position, 0);
  return fmt::format("({:.5g}, {:.5g}, {:.5g})", rounded.x(), rounded.y(), rounded.z());
}

void sort_cells_by_place(Mesh& mesh) {
  using Placed = std::pair<Vector, Cell>;
  std::vector<Placed> cells;
  cells.reserve(mesh.cells.size());
  for (const Cell& cell : mesh.cells) cells.emplace_back(centroid(mesh, cell), cell);
  // Each run of cells is halved across the longest side of its box.
  for (std::vector<std::pair<int, int>> runs{{0, count(cells)}}; !runs.empty();) {
    const auto [first, end] = runs.back();
    runs.pop_back();
    if (end - first < 16) continue;
    Box box;
    for (int i = first; i < end; ++i) box.extend(cells[i].first);
    int axis = 0;
    box.sizes().maxCoeff(&axis);
    const int middle = (first + end) / 2;
    std::nth_element(cells.begin() + first, cells.begin() + middle, cells.begin() + end,
                     [axis](const Placed& left, const Placed& right) { return left.first[axis] < right.first[axis]; });
    runs.insert(runs.end(), {{first, middle}, {middle, end}});
  }
  for (int i = 0; i < count(cells); ++i) mesh.cells[i] = cells[i].second;
}

void transform(Mesh& mesh, const Tensor& linear, const Vector& shift) {
  for (Vector& vertex : mesh.vertices) vertex = linear * vertex + shift;
  for (auto& [edge, bulge] : mesh.edge_bulges) bulge = linear * bulge;
}

void broadcast_mesh(MPI_Comm communicator, Mesh& mesh) {
  std::vector<std::pair<EdgeKey, Vector>> bulges(mesh.edge_bulges.begin(), mesh.edge_bulges.end());
  broadcast(communicator, 0, mesh.vertices);
  broadcast(communicator, 0, mesh.cells);
  broadcast(communicator, 0, bulges);
  mesh.edge_bulges = {bulges.begin(), bulges.end()};
}

}  // namespace crackfront
