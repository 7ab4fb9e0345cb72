#pragma once

// What a deck says, before its numbers and names are looked up. Decks may use a name before they define it.

#include <string_view>
#include <unordered_map>

#include "meshing/elements/element_mesh.h"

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
  int keyword = 0;           // of a set's entry: how many keywords the deck had up to there
  bool is_elements = false;  // where nodes are listed: it names elements, and stands for their nodes

  static constexpr int shell_face = -2;  // any label but S1 to S6
};

// The entry of a field that holds a number or a name.
InpEntry inp_entry(std::string_view field, SourceLine source);

// The last is no kind of set, but a way to read an element set: as the nodes of its DCOUP3D elements.
enum class InpSetKind { nodes, elements, node_surface, element_surface, couplings };

// How a surface is made. The entries of the three combinations name other surfaces; the last two forms are not read.
enum class InpSurfaceForm { listed, united, intersected, subtracted, cropped, analytical };

struct InpSet {
  std::string spelling;
  std::vector<InpEntry> entries;
  InpSurfaceForm form = InpSurfaceForm::listed;
};

struct InpSection {
  InpEntry elements;
  std::string material;
  bool is_membrane = false;
};

struct InpConstraint {
  NodeConstraint constraint;  // with no nodes yet
  std::vector<InpEntry> nodes = {};
  std::vector<InpEntry> surfaces = {};  // one, or the two sides of an interface
  std::vector<InpEntry> couplings = {};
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
  std::vector<InpConstraint> constraints = {};
  std::unordered_map<long, int> node_number_of_coupling = {};
};

// Fills the mesh from the top level, which comes first, and the instances.
void assemble_deck(const std::vector<InpScope>& scopes, ElementMesh& mesh);

}  // namespace crackfront
