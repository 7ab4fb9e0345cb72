// From held nodes to supports that hold on any mesh: whole faces, and failing that edges, and failing that points.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "analysis/deck/deck_surface.h"

namespace crackfront {

class HeldNodes {
 public:
  // It starts with what the deck holds at the nodes of the body.
  explicit HeldNodes(const DeckSurface& surface);

  // `motions` are along the direction, one a step. A direction that is held already keeps its motion.
  void hold(int node, const Vector& direction, const std::vector<double>& motions);

  void add_supports(const std::vector<int>& case_of_step, Problem& problem, std::vector<std::string>& warnings) const;

  // Directions at a right angle to each other.
  struct Span {
    std::vector<Vector> directions;

    Vector beyond(Vector direction) const;
    bool has(const Vector& direction) const { return beyond(direction).norm() < 1e-4; }
    void add(const Vector& direction);
  };

 private:
  friend class SupportBuilder;

  const DeckSurface& surface_;
  std::map<int, Span> spans_;
  std::vector<NodeVectors> motions_;  // by step
};

// The value that each step gives a held component.
std::vector<double> held_values(const Deck& deck, const NodeComponent& held);
const std::map<NodeComponent, double>& held_components(const Deck& deck);

}  // namespace crackfront
