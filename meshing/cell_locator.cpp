#include "meshing/cell_locator.h"

#include "meshing/box_tree.h"
#include "meshing/cell_geometry.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

constexpr double outside_tolerance = 1e-8;  // in barycentric coordinates

// A quadratic cell lies within the hull of its Bezier points.
Box cell_box(const Mesh& mesh, const Cell& cell) {
  Box box;
  for (const auto& [i, j] : edge_vertices) {
    const Vector& first = mesh.vertices[cell.vertices[i]];
    const Vector& second = mesh.vertices[cell.vertices[j]];
    box.extend(first).extend(second);
    const auto bulge = mesh.edge_bulges.find(edge_key(cell.vertices[i], cell.vertices[j]));
    if (bulge != mesh.edge_bulges.end()) box.extend((first + second) / 2 + 2 * bulge->second);
  }
  return widened(box, 4 * outside_tolerance * box.diagonal().norm());
}

}  // namespace

struct CellLocator::Tree {
  Tree(const Mesh& mesh, const std::vector<int>& listed)
      : cells(listed), boxes(transformed(listed, [&](int cell) { return cell_box(mesh, mesh.cells[cell]); })) {}

  std::vector<int> cells;
  BoxTree boxes;
};

CellLocator::CellLocator(const Mesh& mesh) : CellLocator(mesh, consecutive(0, count(mesh.cells))) {}

CellLocator::CellLocator(const Mesh& mesh, const std::vector<int>& cells)
    : mesh_(mesh), tree_(std::make_unique<Tree>(mesh, cells)) {}

CellLocator::~CellLocator() = default;

std::vector<int> CellLocator::cells_near(const Box& box) const {
  std::vector<int> found = tree_->boxes.meeting(box);
  for (int& cell : found) cell = tree_->cells[cell];
  return found;
}

std::optional<CellPoint> CellLocator::find(const Vector& position) const {
  std::optional<CellPoint> best;
  double depth = -outside_tolerance;
  for (const int cell : cells_near(Box(position))) {
    const Barycentric point = CellGeometry(mesh_, mesh_.cells[cell]).locate(position);
    if (point.minCoeff() < depth) continue;
    depth = point.minCoeff();
    best = CellPoint{cell, point};
  }
  return best;
}

}  // namespace crackfront
