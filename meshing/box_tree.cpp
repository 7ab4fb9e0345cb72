#include "meshing/box_tree.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

#include "meshing/containers.h"

namespace crackfront {
namespace {

namespace geometry = boost::geometry;
using TreePoint = geometry::model::point<double, 3, geometry::cs::cartesian>;
using TreeBox = geometry::model::box<TreePoint>;
using Entry = std::pair<TreeBox, int>;

TreeBox tree_box(const Box& box) {
  return {{box.min().x(), box.min().y(), box.min().z()}, {box.max().x(), box.max().y(), box.max().z()}};
}

}  // namespace

struct BoxTree::Tree {
  geometry::index::rtree<Entry, geometry::index::linear<16>> boxes;
};

BoxTree::BoxTree(const std::vector<Box>& boxes) {
  const auto entries =
      transformed(consecutive(0, count(boxes)), [&](int box) { return Entry(tree_box(boxes[box]), box); });
  tree_ = std::make_unique<Tree>(Tree{{entries.begin(), entries.end()}});
}

BoxTree::~BoxTree() = default;

std::vector<int> BoxTree::meeting(const Box& box) const {
  std::vector<Entry> entries;
  tree_->boxes.query(geometry::index::intersects(tree_box(box)), std::back_inserter(entries));
  return transformed(entries, [](const Entry& entry) { return entry.second; });
}

}  // namespace crackfront
