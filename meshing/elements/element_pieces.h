#pragma once

// Which elements of a mesh hang together, and the choice of some of them.

#include <boost/range/iterator_range_core.hpp>
#include <functional>
#include <string>
#include <vector>

#include "meshing/elements/element_mesh.h"

namespace crackfront {

class SolidsAtNodes {
 public:
  explicit SolidsAtNodes(const ElementMesh& mesh);

  // The solid elements that have this node, in rising order and each once.
  boost::iterator_range<const int*> at(int node) const {
    return {solids_.data() + first_[node], solids_.data() + first_[node + 1]};
  }

  // Whether one solid has `wanted` of these nodes, or more.
  bool one_holds(const std::vector<int>& nodes, int wanted) const;

 private:
  std::vector<long> first_;
  std::vector<int> solids_;
};

// The solid elements that have the same `root_of`, in the order of the first of each such piece.
std::vector<std::vector<int>> solids_by_root(const ElementMesh& mesh, const std::function<std::size_t(int)>& root_of);

// The solid elements of each piece that shares no face with the rest, in the order of the pieces' first elements.
std::vector<std::vector<int>> connected_pieces(const ElementMesh& mesh);

// Makes them the groups "solid-1", "solid-2" and so on, or "piece-1" and so on if the file uses such a name itself.
void name_pieces(const std::vector<std::vector<int>>& pieces, ElementMesh& mesh);

// A line for each piece, with the groups that lie within it and its extent.
std::string describe_pieces(const std::vector<std::vector<int>>& pieces, const ElementMesh& mesh);

// Warns of flat elements that are no faces of solids, and so are sheets.
void warn_of_sheets(ElementMesh& mesh);

// Leaves out every other solid, and what the groups hold of it.
void keep_solids(const std::vector<int>& kept, ElementMesh& mesh);

}  // namespace crackfront
