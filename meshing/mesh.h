// A conforming mesh of tetrahedra, as plain data.
#pragma once

#include <mpi.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

constexpr int interior_face = -1;

// Face f of a cell lies opposite its vertex f. Edges are in the order of the mid-edge nodes of deal.II and VTK.
constexpr std::array<std::array<int, 3>, 4> face_vertices{{{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}}};
constexpr std::array<std::array<int, 2>, 6> edge_vertices{{{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}}};

struct Cell {
  std::array<int, 4> vertices{};  // in an order that gives a positive volume
  // For each face, the boundary face of the base mesh that it is part of. Loads and supports are sets of these.
  std::array<int, 4> boundary{interior_face, interior_face, interior_face, interior_face};
  int region = 0;  // cells of one material; refinement keeps the borders between regions
};

using EdgeKey = std::uint64_t;

inline EdgeKey edge_key(int first, int second) {
  return static_cast<EdgeKey>(std::min(first, second)) << 32U | static_cast<EdgeKey>(std::max(first, second));
}

struct Mesh {
  std::vector<Vector> vertices;
  std::vector<Cell> cells;
  std::unordered_map<EdgeKey, Vector> edge_bulges;  // curved edges only: mid-edge node minus the chord's middle
};

struct CellFace {
  int cell = 0;
  int face = 0;
};

// For each face of each cell, the same face in the cell on its other side; `cell` is -1 where there is none.
std::vector<std::array<CellFace, 4>> face_neighbours(const Mesh& mesh);

// Turns every cell to a positive volume and numbers the boundary faces, which makes the mesh a base mesh.
void finish_base_mesh(Mesh& mesh);

// The boundary faces in the order of the cells. In a base mesh, a face's place in this list is its number.
std::vector<CellFace> boundary_faces(const Mesh& mesh);

std::array<Vector, 3> face_corners(const Mesh& mesh, CellFace face);
Vector outward_normal(const Mesh& mesh, CellFace face);  // of the flat triangle through the corners
Vector centroid(const Mesh& mesh, const Cell& cell);
double longest_edge(const Mesh& mesh, const Cell& cell);
Box bounding_box(const Mesh& mesh);
bool has_regions(const Mesh& mesh);
std::string place_text(const Vector& position);  // "(x, y, z)", for messages

// Puts cells that are near in space near in the list, which keeps the work on them in the processor's cache.
void sort_cells_by_place(Mesh& mesh);

// Maps every point x to linear * x + shift.
void transform(Mesh& mesh, const Tensor& linear, const Vector& shift);

// Collective: gives every rank the mesh of rank 0.
void broadcast_mesh(MPI_Comm communicator, Mesh& mesh);

}  // namespace crackfront
