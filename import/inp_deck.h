#pragma once

// What a deck says, before its numbers and names are looked up. Decks may use a name before they define it.

#include <functional>
#include <string_view>
#include <unordered_map>

#include "import/inp_lines.h"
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

// The last is no kind of set, but a way to read an element set: as the nodes of its DCOUP3D and MASS elements.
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

// A keyword that says nothing of the mesh, with its data lines.
struct InpBlock {
  struct Line {
    std::vector<std::string> fields;
    SourceLine source;
  };

  InpKeyword keyword;
  std::vector<Line> lines = {};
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
  std::vector<InpBlock> blocks = {};
};

// Fills the mesh from the top level, which comes first, and the instances.
void assemble_deck(const std::vector<InpScope>& scopes, ElementMesh& mesh);

// What a field of a data line names in a scope, as places in the mesh.
struct InpNames {
  std::function<std::vector<int>(int scope, InpSetKind kind, const InpEntry& name)> members;
  // Elements and their faces. Empty if no surface of faces has that name.
  std::function<std::optional<std::vector<std::array<int, 2>>>(int scope, const InpEntry& name)> faces;
  std::function<std::vector<int>(int scope, const InpEntry& name)> surface_nodes;
};

// The same, after which `use` may look names up.
void assemble_deck(const std::vector<InpScope>& scopes, ElementMesh& mesh,
                   const std::function<void(const InpNames&)>& use);

}  // namespace crackfront
