#include "import/constraints.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <set>
#include <unordered_map>

#include "meshing/containers.h"
#include "meshing/elements/element_pieces.h"
#include "meshing/mesh.h"

namespace crackfront {
namespace {

using Kind = NodeConstraint::Kind;
using Linked = boost::disjoint_sets_with_storage<>;

// Constraints that share nodes outside the body, such as a reference point, act as one.
struct Network {
  std::vector<const NodeConstraint*> constraints;
  std::set<int> body_nodes;
  bool has_reference = false;
};

class ConstraintJudge {
 public:
  explicit ConstraintJudge(ElementMesh& mesh) : mesh_(mesh), solids_(mesh) {}

  void judge() {
    std::vector<const NodeConstraint*> interfaces;
    std::vector<const NodeConstraint*> others;
    for (const NodeConstraint& constraint : mesh_.constraints) {
      if (constraint.kind != Kind::interface) {
        others.push_back(&constraint);
      } else if (touches_body(constraint.nodes) && touches_body(constraint.other_side)) {
        refuse(constraint, "it acts within the body that model.solid keeps, and ties and contact are not supported");
      } else if (touches_body(constraint.nodes) || touches_body(constraint.other_side)) {
        interfaces.push_back(&constraint);
      }
    }
    std::vector<const NodeConstraint*> ignored;
    for (const auto& [root, network] : networks(others)) {
      if (network.body_nodes.empty()) continue;
      require_only_a_load(network);
      ignored.insert(ignored.end(), network.constraints.begin(), network.constraints.end());
    }
    const bool has_rigid = std::any_of(ignored.begin(), ignored.end(),
                                       [](const NodeConstraint* one) { return one->kind != Kind::averaging; });
    warn(interfaces, "the case file must give the load or the support that the parts left out put on this one");
    warn(ignored, fmt::format("the case file must give the load or the support that comes in there, such as a "
                              "\"resultant\" load{}",
                              has_rigid ? "; a load leaves the face free to deform, which the deck does not" : ""));
  }

 private:
  bool is_in_body(int node) const { return !solids_.at(node).empty(); }
  bool touches_body(const std::vector<int>& nodes) const {
    return std::any_of(nodes.begin(), nodes.end(), [&](int node) { return is_in_body(node); });
  }

  bool coincide(int node, int other) const {
    const Element& solid = mesh_.elements[solids_.at(node).front()];
    const double edge = (mesh_.nodes[mesh_.node(solid, 1)] - mesh_.nodes[mesh_.node(solid, 0)]).norm();
    return (mesh_.nodes[node] - mesh_.nodes[other]).norm() <= 1e-3 * edge;
  }

  [[noreturn]] void refuse(const NodeConstraint& constraint, const std::string& reason) const {
    throw mesh_.error(constraint.source, fmt::format("{} would change the answer: {}", constraint.name, reason));
  }

  void warn(const std::vector<const NodeConstraint*>& constraints, const std::string& remedy) {
    if (constraints.empty()) return;
    const auto names = transformed(constraints, [](const NodeConstraint* one) { return one->name; });
    mesh_.warn(constraints.front()->source, fmt::format("ignored: {}; {}", short_list(names), remedy));
  }

  std::map<int, Network> networks(const std::vector<const NodeConstraint*>& constraints) const {
    Linked linked(constraints.size());
    std::unordered_map<int, int> first_at_node;
    for (int index = 0; index < count(constraints); ++index) {
      for (const int node : constraints[index]->nodes) {
        if (!is_in_body(node)) linked.union_set(index, first_at_node.try_emplace(node, index).first->second);
      }
    }
    std::map<int, Network> found;
    for (int index = 0; index < count(constraints); ++index) {
      Network& network = found[static_cast<int>(linked.find_set(index))];
      network.constraints.push_back(constraints[index]);
      network.has_reference = network.has_reference || constraints[index]->kind != Kind::equation;
      for (const int node : constraints[index]->nodes) {
        if (is_in_body(node)) network.body_nodes.insert(node);
        network.has_reference = network.has_reference || !is_in_body(node);
      }
    }
    return found;
  }

  // A load or a support comes in through one patch of the surface, from a point of its own.
  void require_only_a_load(const Network& network) const {
    const NodeConstraint& first = *network.constraints.front();
    const std::vector<int> nodes(network.body_nodes.begin(), network.body_nodes.end());
    if (nodes.size() == 1 || (network.constraints.size() == 1 && first.kind == Kind::averaging)) return;
    Linked patches(nodes.size());
    std::unordered_map<int, int> first_in_solid;
    for (int index = 0; index < count(nodes); ++index) {
      for (const int solid : solids_.at(nodes[index]))
        patches.union_set(index, first_in_solid.try_emplace(solid, index).first->second);
    }
    for (int index = 1; index < count(nodes); ++index) {
      if (network.has_reference && patches.find_set(index) == patches.find_set(0)) continue;
      if (!network.has_reference && coincide(nodes.front(), nodes[index])) {
        refuse(first, fmt::format("it joins two nodes at {}, and constraints between nodes are not supported; if it "
                                  "only makes them one, set model.merge_distance",
                                  place_text(mesh_.nodes[nodes.front()])));
      }
      refuse(first,
             fmt::format("it joins the nodes at {} and {}, and constraints between nodes "
                         "are not supported; if it only brings in a load, take it out and use a \"resultant\" load",
                         place_text(mesh_.nodes[nodes.front()]), place_text(mesh_.nodes[nodes[index]])));
    }
    if (fills_a_volume(network.body_nodes, first_in_solid))
      refuse(first,
             "it makes elements of the body rigid; leave them out with model.solid, or give them a stiff [[region]]");
  }

  // A patch that wraps an edge holds every corner of a few tetrahedra. A volume has several for each of its corners.
  bool fills_a_volume(const std::set<int>& nodes, const std::unordered_map<int, int>& touched_solids) const {
    std::set<int> corners;
    int tetrahedra = 0;
    for (const auto& [solid, ignored] : touched_solids) {
      const Element& element = mesh_.elements[solid];
      int held = 0;
      for (int corner = 0; corner < topology(element.shape).corners; ++corner) {
        if (nodes.count(mesh_.node(element, corner)) == 0) continue;
        corners.insert(mesh_.node(element, corner));
        ++held;
      }
      if (held == topology(element.shape).corners) tetrahedra += element.shape == ElementShape::tetrahedron ? 1 : 6;
    }
    return 2 * tetrahedra > count(corners);
  }

  ElementMesh& mesh_;
  SolidsAtNodes solids_;
};

}  // namespace

void settle_constraints(ElementMesh& mesh) {
  if (!mesh.constraints.empty()) ConstraintJudge(mesh).judge();
  mesh.constraints.clear();
}

}  // namespace crackfront
