#include "analysis/deck/deck_supports.h"

#include <fmt/format.h>

#include <Eigen/QR>
#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <set>

#include "meshing/containers.h"
#include "solver/rigid_motions.h"

namespace crackfront {

class SupportBuilder {
 public:
  SupportBuilder(const HeldNodes& held, const std::vector<int>& case_of_step, Problem& problem)
      : held_(held), case_of_step_(case_of_step), problem_(problem) {
    for (const NodeVectors& motions : held.motions_) {
      const bool moves =
          std::any_of(motions.begin(), motions.end(), [](const auto& motion) { return !motion.second.isZero(0); });
      motions_.push_back(moves ? surface_.field_of(motions) : nullptr);
    }
  }

  void build(std::vector<std::string>& warnings) {
    hold_sides();
    const long free_before = RigidMotions(surface_.body().base(), problem_).free().cols();
    const int first_spring = count(problem_.springs);
    std::map<std::vector<int>, std::vector<int>> sides_at_edge;
    for (const auto& [node, span] : held_.spans_) {
      for (const int side : surface_.sides_at(node)) {
        for (std::vector<int> edge : surface_.edges(side)) {
          if (edge[0] > edge[1]) std::swap(edge[0], edge[1]);
          if (edge[0] == node) sides_at_edge[edge].push_back(side);
        }
      }
    }
    std::map<int, HeldNodes::Span> with_edges = given_;
    for (const auto& [edge, sides] : sides_at_edge) hold_edge(edge, sides, with_edges);
    given_ = with_edges;
    std::vector<int> inner;
    for (const auto& [node, span] : held_.spans_) {
      if (surface_.sides_at(node).empty()) inner.push_back(node);
      if (!surface_.sides_at(node).empty()) hold_edge({node}, surface_.sides_at(node), with_edges);
    }
    judge_inner_nodes(inner, warnings);
    if (!rough_sides_.empty()) {
      sort_unique(rough_sides_);
      mark_faces(surface_.face_set(rough_sides_), problem_.kept_faces);
      mark_faces(surface_.face_set(rough_sides_), problem_.rough_faces);
    }
    if (count(problem_.springs) > first_spring &&
        most_motions_held(first_spring) > free_before - RigidMotions(surface_.body().base(), problem_).free().cols()) {
      warnings.push_back(
          fmt::format("the deck holds points or lines, as at {}, in more ways than keep the body from moving; a point "
                      "or a line of a solid gives way "
                      "by an amount that depends on the mesh, and so may their shares of the load and K, beyond the "
                      "error column; hold faces where that matters",
                      place_text(problem_.springs[first_spring].points[0])));
    }
  }

 private:
  using Directions = std::vector<Vector>;  // one at each of some nodes

  // What all these nodes hold, and `known` does not yet hold at all of them. The global axes come first; then the
  // systems of the nodes; and then the nodes' own axes, if those turn only gradually from one to the next.
  std::vector<Directions> shared_directions(const std::vector<int>& nodes, std::map<int, HeldNodes::Span> known) const {
    if (std::any_of(nodes.begin(), nodes.end(), [&](int node) { return held_.spans_.count(node) == 0; })) return {};
    std::vector<std::vector<Tensor>> frames{std::vector<Tensor>(nodes.size(), Tensor::Identity())};
    for (const int node : nodes) {
      const auto system = deck_.system_of_node.find(node);
      if (system == deck_.system_of_node.end()) continue;
      frames.push_back(transformed(
          nodes, [&](int one) { return deck_.systems[system->second].directions_at(deck_.mesh.nodes[one]); }));
    }
    if (frames.size() > 1) frames.push_back(transformed(nodes, [&](int one) { return deck_.axes_of(one); }));
    std::vector<Directions> found;
    for (const std::vector<Tensor>& frame : frames) {
      for (int axis = 0; axis < 3; ++axis) {
        const Directions directions = transformed(frame, [&](const Tensor& axes) -> Vector { return axes.col(axis); });
        bool is_held = true;
        bool is_new = false;
        for (std::size_t i = 0; i < nodes.size(); ++i) {
          is_held = is_held && held_.spans_.at(nodes[i]).has(directions[i]) && directions[i].dot(directions[0]) > 0.3;
          is_new = is_new || !known[nodes[i]].has(directions[i]);
        }
        if (!is_held || !is_new) continue;
        found.push_back(directions);
        for (std::size_t i = 0; i < nodes.size(); ++i) known[nodes[i]].add(directions[i]);
      }
    }
    return found;
  }

  void add_spring(Spring spring) {
    for (int step = 0; step < count(motions_); ++step) {
      if (motions_[step])
        problem_.load_cases[case_of_step_[step]].spring_displacements[count(problem_.springs)] = motions_[step];
    }
    problem_.springs.push_back(std::move(spring));
  }

  void hold_sides() {
    std::array<std::vector<int>, 3> along_axis;
    std::vector<std::pair<std::vector<int>, NodeVectors>> skew;  // sides that agree in the directions at their nodes
    for (int side = 0; side < surface_.size(); ++side) {
      const std::vector<int> nodes = surface_.nodes(side);
      for (const Directions& directions : shared_directions(nodes, {})) {
        for (std::size_t i = 0; i < nodes.size(); ++i) given_[nodes[i]].add(directions[i]);
        Eigen::Index axis = 0;
        directions.front().maxCoeff(&axis);
        if (std::count(directions.begin(), directions.end(), Vector::Unit(axis)) == count(directions)) {
          along_axis[axis].push_back(side);
          continue;
        }
        auto group = std::find_if(skew.begin(), skew.end(), [&](const auto& other) {
          bool agrees = true;
          for (std::size_t i = 0; i < nodes.size(); ++i)
            agrees = agrees &&
                     (other.second.count(nodes[i]) == 0 || other.second.at(nodes[i]).isApprox(directions[i], 1e-6));
          return agrees;
        });
        if (group == skew.end()) group = skew.emplace(group);
        group->first.push_back(side);
        for (std::size_t i = 0; i < nodes.size(); ++i) group->second[nodes[i]] = directions[i];
      }
    }
    add_axis_supports(along_axis);
    for (auto& [sides, directions] : skew) {
      const VectorField field = surface_.field_of(std::move(directions));
      add_spring({Spring::Kind::faces, surface_.base_faces(sides),
                  [field](const Vector& position) -> Vector { return field(position).normalized(); }});
    }
  }

  void add_axis_supports(const std::array<std::vector<int>, 3>& along_axis) {
    std::map<int, std::array<bool, 3>> fixed_on;
    for (int axis = 0; axis < 3; ++axis) {
      for (const int side : along_axis[axis]) fixed_on[side][axis] = true;
    }
    std::map<std::array<bool, 3>, std::vector<int>> sides_of;
    for (const auto& [side, fixed] : fixed_on) sides_of[fixed].push_back(side);
    for (const auto& [fixed, sides] : sides_of) {
      problem_.supports.push_back({surface_.face_set(sides), fixed});
      for (int step = 0; step < count(motions_); ++step) {
        const auto moves = [&](int side) {
          const std::vector<int> nodes = surface_.nodes(side);
          return std::any_of(nodes.begin(), nodes.end(),
                             [&](int node) { return !held_.motions_[step].at(node).isZero(0); });
        };
        const std::vector<int> moved = filtered(sides, moves);
        if (!moved.empty())
          problem_.load_cases[case_of_step_[step]].displacements.push_back(
              {{surface_.face_set(moved), fixed}, motions_[step], true});
      }
    }
  }

  // One node stands for a point.
  void hold_edge(const std::vector<int>& nodes, const std::vector<int>& sides,
                 std::map<int, HeldNodes::Span>& now_given) {
    std::map<int, HeldNodes::Span> known;
    for (const int node : nodes) known[node] = given_[node];
    const Vector from = deck_.mesh.nodes[nodes.front()];
    const Vector to = deck_.mesh.nodes[nodes[nodes.size() > 1 ? 1 : 0]];
    for (const Directions& directions : shared_directions(nodes, known)) {
      for (std::size_t i = 0; i < nodes.size(); ++i) now_given[nodes[i]].add(directions[i]);
      const auto direction = [from, to, first = directions[0],
                              last = directions[nodes.size() > 1 ? 1 : 0]](const Vector& position) -> Vector {
        return (first +
                (from == to ? 0 : (position - from).dot(to - from) / (to - from).squaredNorm()) * (last - first))
            .normalized();
      };
      add_spring({Spring::Kind::edge,
                  surface_.base_faces(sides),
                  direction,
                  {from, to, nodes.size() > 2 ? deck_.mesh.nodes[nodes[2]] : Vector((from + to) / 2)}});
      rough_sides_.insert(rough_sides_.end(), sides.begin(), sides.end());
      spring_nodes_.push_back(nodes);
    }
  }

  // The sum, over separate points and lines, of the rigid motions that each would stop by itself.
  long most_motions_held(int first_spring) const {
    boost::disjoint_sets_with_storage<> joined(deck_.mesh.nodes.size());
    for (const std::vector<int>& nodes : spring_nodes_)
      joined.union_set(nodes.front(), nodes[nodes.size() > 1 ? 1 : 0]);
    const RigidMotions motions(surface_.body().base(), problem_);
    std::map<std::size_t, Eigen::Matrix<double, 6, 6>> resistances;
    for (int index = 0; index < count(spring_nodes_); ++index) {
      const Spring& spring = problem_.springs[first_spring + index];
      auto& resistance =
          resistances.try_emplace(joined.find_set(spring_nodes_[index].front()), Eigen::Matrix<double, 6, 6>::Zero())
              .first->second;
      for (const Vector& point : spring.points) {
        const Wrench wrench = motions.wrench(point, spring.direction(point));
        resistance += wrench * wrench.transpose();
      }
    }
    long sum = 0;
    for (const auto& [root, resistance] : resistances)
      sum += Eigen::ColPivHouseholderQR<Eigen::MatrixXd>(resistance).setThreshold(1e-9).rank();
    return sum;
  }

  // A slice in plane strain is often held at all its nodes, of which those on its faces are enough.
  void judge_inner_nodes(const std::vector<int>& inner, std::vector<std::string>& warnings) const {
    if (inner.empty()) return;
    const std::vector<bool>& is_in_body = surface_.body().imported.is_in_body;
    const std::string name = deck_.node_name(inner.front());
    if (count(held_.spans_) + count(deck_.added_middles) < std::count(is_in_body.begin(), is_in_body.end(), true))
      throw deck_.mesh.error(
          {}, fmt::format(
                  "{} is held, and lies inside the body, where a support has no meaning on a finer mesh; hold faces",
                  name));
    warnings.emplace_back(deck_.mesh
                              .error({},
                                     "every node is held, but only those of the surface can be; that is the same for a "
                                     "slice in plane strain")
                              .what());
  }

  const HeldNodes& held_;
  const DeckSurface& surface_ = held_.surface_;
  const Deck& deck_ = surface_.body().deck();
  const std::vector<int>& case_of_step_;
  Problem& problem_;
  std::vector<VectorField> motions_;      // by step; null if nothing moves
  std::map<int, HeldNodes::Span> given_;  // by the supports so far
  std::vector<int> rough_sides_;
  std::vector<std::vector<int>> spring_nodes_;  // of each edge or point
};

const std::map<NodeComponent, double>& held_components(const Deck& deck) {
  return deck.steps.empty() ? deck.holds_without_steps : deck.steps.front().holds;
}

std::vector<double> held_values(const Deck& deck, const NodeComponent& held) {
  return transformed(deck.steps, [&](const DeckStep& step) { return step.holds.at(held); });
}

Vector HeldNodes::Span::beyond(Vector direction) const {
  for (const Vector& known : directions) direction -= known.dot(direction) * known;
  return direction;
}

void HeldNodes::Span::add(const Vector& direction) {
  if (!has(direction)) directions.push_back(beyond(direction).normalized());
}

HeldNodes::HeldNodes(const DeckSurface& surface) : surface_(surface), motions_(surface.body().deck().steps.size()) {
  const Deck& deck = surface.body().deck();
  for (const auto& [held, value] : held_components(deck)) {
    if (held.second < 3 && surface.body().imported.is_in_body[held.first])
      hold(held.first, deck.axes_of(held.first).col(held.second), held_values(deck, held));
  }
}

void HeldNodes::hold(int node, const Vector& direction, const std::vector<double>& motions) {
  Span& span = spans_[node];
  if (span.has(direction)) return;
  const Vector added = span.beyond(direction);
  for (std::size_t step = 0; step < motions.size(); ++step) {
    Vector& motion = motions_[step].try_emplace(node, Vector::Zero()).first->second;
    motion += (motions[step] - motion.dot(direction)) / added.squaredNorm() * added;
  }
  span.add(direction);
}

void HeldNodes::add_supports(const std::vector<int>& case_of_step, Problem& problem,
                             std::vector<std::string>& warnings) const {
  SupportBuilder(*this, case_of_step, problem).build(warnings);
}

}  // namespace crackfront
