#include "import/deck/deck.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "meshing/mesh.h"

namespace crackfront {

VolumeLoad VolumeLoad::of_spin(double squared_rate, const Vector& point, const Vector& axis, SourceLine source) {
  const Tensor outward = squared_rate * (Tensor::Identity() - axis.normalized() * axis.normalized().transpose());
  return {-outward * point, outward, source};
}

bool DeckStep::has_loads() const {
  const auto any = [](const auto& items, const auto& test) { return std::any_of(items.begin(), items.end(), test); };
  const auto is_set = [](double value) { return value != 0; };
  return any(holds, [](const auto& hold) { return hold.second != 0; }) || any(temperatures, is_set) ||
         any(node_loads, [](const NodeLoad& load) { return !load.force.isZero(0) || !load.moment.isZero(0); }) ||
         any(face_loads, [&](const FaceLoad& load) { return any(load.values, is_set); }) ||
         any(volume_loads, [](const VolumeLoad& load) { return !load.constant.isZero(0) || !load.gradient.isZero(0); });
}

Tensor Deck::axes_of(int node) const {
  const auto system = system_of_node.find(node);
  return system == system_of_node.end() ? Tensor::Identity() : systems[system->second].directions_at(mesh.nodes[node]);
}

std::string Deck::node_name(int node) const {
  for (const auto& [instance, nodes] : node_of_number) {
    for (const auto& [number, place] : nodes) {
      if (place == node)
        return fmt::format("node {}{}{} at {}", instance, instance.empty() ? "" : ".", number,
                           place_text(mesh.nodes[node]));
    }
  }
  return "the node at " + place_text(mesh.nodes[node]);
}

void Deck::convert_units(double length, double force) {
  const double stress = force / (length * length);
  for (Vector& node : mesh.nodes) node *= length;
  for (LocalAxes& system : systems) system.origin *= length;
  for (DeckMaterial& material : materials) {
    material.youngs_modulus *= stress;
    if (material.density)
      *material.density *= stress / length;  // so that it turns the deck's accelerations into N/mm^3
  }
  for (DeckStep& step : steps) {
    for (auto& [held, value] : step.holds) value *= held.second < 3 ? length : 1;
    for (NodeLoad& load : step.node_loads) {
      load.force *= force;
      load.moment *= force * length;
    }
    for (FaceLoad& load : step.face_loads) {
      for (double& value : load.values) value *= stress;
    }
    for (VolumeLoad& load : step.volume_loads) {
      load.constant *= load.is_per_mass ? 1 : stress / length;
      load.gradient *= (load.is_per_mass ? 1 : stress / length) / length;
    }
  }
}

void Deck::replace_nodes(const std::vector<int>& merged) {
  const auto replace = [&](auto& nodes) {
    for (int& node : nodes) node = merged[node];
  };
  const auto replace_held = [&](std::map<NodeComponent, double>& holds) {
    for (const auto& [held, value] : std::exchange(holds, {})) {
      const int node = merged[held.first];
      if (node != held.first && !axes_of(node).isApprox(axes_of(held.first)))
        throw mesh.error({},
                         fmt::format("{} is held, and is joined to a node that has other axes", node_name(held.first)));
      holds[{node, held.second}] = value;
    }
  };
  mesh.replace_nodes(merged);
  for (std::array<int, 3>& middle : added_middles) replace(middle);
  for (DeckCoupling& coupling : couplings) replace(coupling.nodes);
  for (DeckEquation& equation : equations) {
    for (auto& [term, factor] : equation.terms) term.first = merged[term.first];
  }
  for (NodeConstraint& tie : ties) {
    replace(tie.nodes);
    replace(tie.other_side);
  }
  replace_held(holds_without_steps);
  for (DeckStep& step : steps) {
    replace_held(step.holds);
    for (NodeLoad& load : step.node_loads) load.node = merged[load.node];
    for (FaceLoad& load : step.face_loads) replace(load.corners);
  }
}

}  // namespace crackfront
