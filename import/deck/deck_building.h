// What the readers of Nastran, Ansys, MED and result files share.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "import/deck/deck.h"
#include "meshing/mesh.h"

namespace crackfront {

constexpr int no_node = -1;

// Nastran and CalculiX's results list a wedge's or a brick's upright edges before those of its top. This gives the
// order of Topology.
void put_top_edges_first(ElementShape shape, std::vector<int>& nodes);

class DeckBuilder {
 public:
  explicit DeckBuilder(Deck& deck) : deck_(deck), numbers_(deck.node_of_number[""]) {}

  int add_node(long number, const Vector& position, SourceLine source);
  int node(long number, SourceLine source) const;  // throws if it is not defined

  // The nodes are in the order of Topology, and must have their final places. A mid-side node may be `no_node`. A
  // collapsed brick becomes the shape that is left of it, and a solid may turn either way. Returns its place.
  int add_element(Element element, const std::vector<int>& nodes, const DeckSection& section = {});

 private:
  int middle_of(int first, int second);

  Deck& deck_;
  std::unordered_map<long, int>& numbers_;
  std::unordered_map<EdgeKey, int> middles_;
};

// Counts what a file holds besides its solids, by name.
class DeckOmissions {
 public:
  explicit DeckOmissions(const DeckRequest& request) : request_(request) {}

  // Throws, unless only a part of the deck is wanted.
  void leave_out(const ElementMesh& mesh, const std::string& what, const std::string& reason, SourceLine source);
  void ignore(const std::string& what, SourceLine source) { ignored_.try_emplace(what, source); }
  void doubt(const std::string& what, SourceLine source) { unknown_.try_emplace(what, source); }
  void warn(ElementMesh& mesh) const;

 private:
  const DeckRequest& request_;
  std::map<std::string, SourceLine> left_out_;
  std::map<std::string, SourceLine> ignored_;
  std::map<std::string, SourceLine> unknown_;
};

}  // namespace crackfront
