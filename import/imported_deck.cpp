#include "import/imported_deck.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "import/constraints.h"
#include "import/deck/deck_file.h"
#include "import/imported_mesh.h"
#include "meshing/containers.h"
#include "meshing/elements/element_locator.h"
#include "meshing/elements/element_pieces.h"

namespace crackfront {
namespace {

std::vector<bool> used_nodes(const ElementMesh& mesh, bool corners_alone) {
  std::vector<bool> is_used(mesh.nodes.size(), false);
  for (const Element& element : mesh.elements) {
    const int places = corners_alone ? topology(element.shape).corners : element.node_count();
    for (int place = 0; place < places && element.is_solid(); ++place) is_used[mesh.node(element, place)] = true;
  }
  return is_used;
}

// A corner joins a corner, and a mid-side node another such.
void merge_matching_nodes(Deck& deck) {
  const std::vector<bool> is_corner = used_nodes(deck.mesh, true);
  const SolidsAtNodes solids(deck.mesh);
  double shortest = infinity;
  std::vector<int> merged = consecutive(0, count(deck.mesh.nodes));
  const auto root = [&](int node) {
    while (merged[node] != node) node = merged[node];
    return node;
  };
  for (const NodeConstraint& tie : deck.ties) {
    std::vector<int> nodes = tie.nodes;
    nodes.insert(nodes.end(), tie.other_side.begin(), tie.other_side.end());
    for (const int node : nodes) {
      for (const int solid : solids.at(node))
        shortest = std::min(shortest, shortest_edge(deck.mesh, deck.mesh.elements[solid]));
    }
    for (const bool of_corners : {true, false}) {
      const std::vector<int> alike = filtered(nodes, [&](int node) { return is_corner[node] == of_corners; });
      if (alike.empty() || !(shortest > 0 && shortest < infinity)) continue;
      const std::vector<int> same = deck.mesh.coincident_nodes(alike, 0.01 * shortest);
      for (const int node : alike) merged[root(node)] = root(same[node]);
    }
  }
  deck.replace_nodes(transformed(merged, root));
}

void drop_ties_to_parts_left_out(const std::vector<bool>& is_in_body, Deck& deck) {
  const auto touches = [&](const std::vector<int>& nodes) {
    return std::any_of(nodes.begin(), nodes.end(), [&](int node) { return is_in_body[node]; });
  };
  deck.ties = filtered(deck.ties, [&](const NodeConstraint& tie) {
    if (touches(tie.nodes) != touches(tie.other_side))
      deck.mesh.warn(tie.source,
                     tie.name + " is left out; the case file must give the load or the support that came through it");
    return touches(tie.nodes) && touches(tie.other_side);
  });
}

// What is left of them is a multi-point constraint, or contact with a part that is left out.
void refuse_other_constraints(const std::vector<bool>& is_in_body, ElementMesh& mesh) {
  for (const NodeConstraint& constraint : mesh.constraints) {
    const bool acts =
        std::any_of(constraint.nodes.begin(), constraint.nodes.end(), [&](int node) { return is_in_body[node]; });
    if (acts && constraint.kind != NodeConstraint::Kind::interface)
      throw mesh.error(constraint.source, constraint.name + " would change the answer, and is not supported");
  }
  settle_constraints(mesh);
}

// A rigid coupling whose reference node may move adds stiffness, unless it is one patch of the surface.
void require_plain_couplings(const std::vector<bool>& is_in_body, Deck& deck) {
  std::set<NodeComponent> references;
  for (DeckCoupling& coupling : deck.couplings) {
    const bool is_level = coupling.kind == DeckCoupling::Kind::level;
    const auto refuse = [&](const char* reason) {
      throw deck.mesh.error(coupling.source,
                            fmt::format("{} would change the answer, and is not supported: {}", coupling.name, reason));
    };
    if (std::none_of(coupling.nodes.begin(), coupling.nodes.end(), [&](int node) { return is_in_body[node]; })) {
      coupling.nodes.clear();
      continue;
    }
    for (const int node : coupling.nodes) {
      if (!is_in_body[node] && node != coupling.reference && node != coupling.turning_node)
        refuse("some of its nodes belong to no solid of the body");
    }
    if (coupling.weights.empty()) coupling.nodes = filtered(coupling.nodes, [&](int node) { return is_in_body[node]; });
    if (coupling.reference >= 0 && is_in_body[coupling.reference] && !is_level)
      refuse("its reference node is a node of the body");
    for (int axis = 0; axis < 3 && coupling.reference >= 0; ++axis) {
      if (coupling.axes[axis] && !references.emplace(coupling.reference, axis).second)
        refuse("another coupling has the same reference node");
    }
    const auto is_held = [&](int component) {
      const bool is_on_second = component > 2 && coupling.turning_node >= 0;
      const NodeComponent held{is_on_second ? coupling.turning_node : coupling.reference,
                               is_on_second ? component - 3 : component};
      return (deck.steps.empty() ? deck.holds_without_steps : deck.steps.front().holds).count(held) > 0;
    };
    const std::vector<int> components =
        filtered(consecutive(0, is_level ? 3 : 6), [&](int one) { return one > 2 || coupling.axes[one]; });
    if ((coupling.kind != DeckCoupling::Kind::rigid && !is_level) ||
        std::all_of(components.begin(), components.end(), is_held))
      continue;
    deck.mesh.constraints.push_back({NodeConstraint::Kind::rigid, coupling.name, coupling.source, coupling.nodes});
  }
  const std::vector<std::string> warnings = deck.mesh.warnings;
  settle_constraints(deck.mesh);
  deck.mesh.warnings = warnings;
  deck.couplings = filtered(deck.couplings, [](const DeckCoupling& coupling) { return !coupling.nodes.empty(); });
}

}  // namespace

ImportedDeck import_deck(const ModelFile& file, double force_unit, const std::vector<long>& steps,
                         const Source& model) {
  const ModelFormat format = model_format(file.path);
  const DeckFormat kind = deck_format_of(file.path, model.of(format.refusal.empty() ? "conditions" : "path"));
  refuse_cell_size(file, model);
  ImportedDeck result;
  const TextReader read = [&](const std::filesystem::path& path) {
    std::string text = read_model_text(path);
    result.text += text;
    return text;
  };
  Deck& deck = result.deck = read_deck({file.path, read, DeckUse::conditions, !file.solids.empty(), steps}, kind);
  ElementMesh& mesh = deck.mesh;
  for (int index = 0; index < count(mesh.elements); ++index) mesh.elements[index].first_place = index;
  deck.convert_units(file.length_unit.value_or(1), force_unit);
  if (file.merge_distance) deck.replace_nodes(mesh.coincident_nodes(mesh.connectivity, *file.merge_distance));
  settle_equations(deck);
  warn_of_sheets(mesh);
  choose_solids(file, model, mesh);
  drop_ties_to_parts_left_out(used_nodes(mesh, false), deck);
  merge_matching_nodes(deck);
  result.is_in_body = used_nodes(mesh, false);
  refuse_other_constraints(result.is_in_body, mesh);
  require_plain_couplings(result.is_in_body, deck);
  result.base = to_traced_mesh(mesh, std::exchange(deck.ties, {}));
  return result;
}

}  // namespace crackfront
