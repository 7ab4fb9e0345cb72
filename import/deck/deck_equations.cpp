// The equations between nodes that have a meaning on any mesh.
#include <fmt/format.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "import/imported_deck.h"
#include "meshing/containers.h"
#include "meshing/elements/element_locator.h"
#include "meshing/elements/element_pieces.h"

namespace crackfront {
namespace {

class EquationJudge {
 public:
  explicit EquationJudge(Deck& deck) : deck_(deck), solids_(deck.mesh), equal_(3 * deck.mesh.nodes.size()) {}

  void judge() {
    for (const DeckEquation& equation : deck_.equations) {
      for (const auto& [term, factor] : equation.terms) ++uses_[term];
    }
    std::map<NodeComponent, SourceLine> equated;
    for (const DeckEquation& equation : deck_.equations) {
      const auto& terms = equation.terms;
      const auto has_axes = [&](const auto& term) { return deck_.system_of_node.count(term.first.first) > 0; };
      if (std::any_of(terms.begin(), terms.end(), has_axes))
        refuse(equation.source, "its nodes have axes of their own");
      if (terms.size() != 2 || terms[0].first.second != terms[1].first.second || terms[0].second == 0 ||
          terms[0].second != -terms[1].second) {
        pass_load_on(equation);
        continue;
      }
      equal_.union_set(index_of(terms[0].first), index_of(terms[1].first));
      for (const auto& [term, factor] : terms) equated.try_emplace(term, equation.source);
    }
    std::map<std::size_t, DeckCoupling> classes;
    for (const auto& [term, source] : equated) {
      DeckCoupling& coupling = classes
                                   .try_emplace(equal_.find_set(index_of(term)),
                                                DeckCoupling{DeckCoupling::Kind::level, "this equation", source})
                                   .first->second;
      coupling.axes = {term.second == 0, term.second == 1, term.second == 2};
      if (is_in_body(term.first)) coupling.nodes.push_back(term.first);
      if (!is_in_body(term.first) && std::exchange(coupling.reference, term.first) >= 0)
        refuse(source, "it links several nodes that belong to no element");
    }
    std::vector<int> merged = consecutive(0, count(deck_.mesh.nodes));
    for (const auto& [root, coupling] : classes) {
      if (!is_one_node(coupling)) deck_.couplings.push_back(coupling);
      for (const int node : is_one_node(coupling) ? coupling.nodes : std::vector<int>())
        merged[node] = coupling.nodes.front();
    }
    deck_.equations.clear();
    deck_.replace_nodes(merged);
  }

 private:
  static std::size_t index_of(const NodeComponent& term) { return 3UL * term.first + term.second; }
  bool is_in_body(int node) const { return !solids_.at(node).empty(); }

  [[noreturn]] void refuse(SourceLine source, const char* reason) const {
    throw deck_.mesh.error(source,
                           fmt::format("this equation would change the answer, and is not supported: {}", reason));
  }

  bool is_one_node(const DeckCoupling& coupling) {
    if (coupling.reference >= 0 || coupling.nodes.empty()) return false;
    const ElementMesh& mesh = deck_.mesh;
    const int first = coupling.nodes.front();
    const double tolerance = 0.01 * shortest_edge(mesh, mesh.elements[solids_.at(first).front()]);
    return std::all_of(coupling.nodes.begin(), coupling.nodes.end(), [&](int node) {
      bool is_same = (mesh.nodes[node] - mesh.nodes[first]).norm() <= tolerance;
      for (int axis = 0; axis < 3; ++axis)
        is_same = is_same && equal_.find_set(index_of({node, axis})) == equal_.find_set(index_of({first, axis}));
      return is_same;
    });
  }

  // A free node that nothing else names only follows the others, which take its load by virtual work.
  void pass_load_on(const DeckEquation& equation) {
    const auto outside = filtered(equation.terms, [&](const auto& term) { return !is_in_body(term.first.first); });
    if (outside.size() != 1 || uses_[outside.front().first] > 1 || outside.front().second == 0)
      refuse(equation.source, "it joins places of the body");
    const auto [free, own_factor] = outside.front();
    for (DeckStep& step : deck_.steps) {
      if (step.holds.count(free) > 0) refuse(equation.source, "it holds a mean of several nodes");
      double force = 0;
      for (NodeLoad& load : step.node_loads)
        force += load.node == free.first ? std::exchange(load.force[free.second], 0) : 0;
      for (const auto& [term, factor] : equation.terms) {
        if (term != free && force != 0)
          step.node_loads.push_back(
              {term.first, -factor / own_factor * force * Vector::Unit(term.second), Vector::Zero(), equation.source});
      }
    }
  }

  Deck& deck_;
  SolidsAtNodes solids_;
  boost::disjoint_sets_with_storage<> equal_;
  std::map<NodeComponent, int> uses_;
};

}  // namespace

void settle_equations(Deck& deck) {
  if (!deck.equations.empty()) EquationJudge(deck).judge();
}

}  // namespace crackfront
