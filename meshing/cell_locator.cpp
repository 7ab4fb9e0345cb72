#include "meshing/cell_locator.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

#include "meshing/cell_geometry.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

namespace geometry = boost::geometry;
using TreePoint = geometry::model::point<double, 3, geometry::cs::cartesian>;
using TreeBox = geometry::model::box<TreePoint>;
using Entry = std::pair<TreeBox, int>;

constexpr double outside_tolerance = 1e-8;  // in barycentric coordinates

TreeBox tree_box(const Box& box) {
  return {{box.min().x(), box.min().y(), box.min().z()}, {box.max().x(), box.max().y(), box.max().z()}};
}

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
  const Vector margin = Vector::Constant(4 * outside_tolerance * box.diagonal().norm());
  return {box.min() - margin, box.max() + margin};
}

}  // namespace

struct CellLocator::Tree {
  geometry::index::rtree<Entry, geometry::index::linear<16>> boxes;
};

CellLocator::CellLocator(const Mesh& mesh) : CellLocator(mesh, consecutive(0, count(mesh.cells))) {}

CellLocator::CellLocator(const Mesh& mesh, const std::vector<int>& cells) : mesh_(mesh) {
  const auto entries =
      transformed(cells, [&](int cell) { return Entry(tree_box(cell_box(mesh, mesh.cells[cell])), cell); });
  tree_ = std::make_unique<Tree>(Tree{{entries.begin(), entries.end()}});
}

CellLocator::~CellLocator() = default;

std::vector<int> CellLocator::cells_near(const Box& box) const {
  std::vector<Entry> entries;
  tree_->boxes.query(geometry::index::intersects(tree_box(box)), std::back_inserter(entries));
  return transformed(entries, [](const Entry& entry) { return entry.second; });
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
