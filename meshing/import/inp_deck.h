#pragma once

// What a deck says, before its numbers and names are looked up. Decks may use a name before they define it.

#include <unordered_map>

#include "meshing/import/element_mesh.h"

namespace crackfront {

// A range of numbers or the name of a set, either of which may belong to an instance.
struct InpEntry {
  std::string instance;
  std::string set;
  long first = 0;
  long last = 0;
  long step = 0;  // zero for one number, which must exist; a range may have gaps
  int face = Group::any_face;
  SourceLine source;
};

enum class InpSetKind { nodes, elements, node_surface, element_surface };

struct InpSet {
  std::string spelling;
  std::vector<InpEntry> entries;
};

struct InpSection {
  InpEntry elements;
  std::string material;
};

// A part, an instance of one, or the deck's top level. Each has its own numbers and names.
struct InpScope {
  static constexpr int left_out = -1;

  std::string name;
  std::vector<Vector> nodes;
  std::vector<Element> elements;
  std::vector<int> node_numbers;  // of the elements
  std::unordered_map<long, int> node_of_number;
  std::unordered_map<long, int> element_of_number;
  std::map<std::pair<InpSetKind, std::string>, InpSet> sets;  // by name in capitals
  std::vector<InpSection> sections;
};

// Fills the mesh from the top level, which comes first, and the instances.
void assemble_deck(const std::vector<InpScope>& scopes, ElementMesh& mesh);

}  // namespace crackfront
