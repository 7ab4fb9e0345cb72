// The supports and loads of a deck, with those that come in through the reference nodes of its couplings.
#include <fmt/format.h>

#include <Eigen/QR>
#include <algorithm>

#include "analysis/deck/deck_loads.h"
#include "analysis/deck/deck_supports.h"
#include "meshing/containers.h"
#include "solver/load_sampling.h"
#include "solver/resultant.h"
#include "solver/rigid_motions.h"

namespace crackfront {
namespace {

using Motion = Eigen::Matrix<double, 6, 1>;  // along the global axes and about them; or a force and a moment

// A reference node that is held, while the nodes that it stands for are free to turn or deform.
struct MeanHold {
  const DeckCoupling* coupling = nullptr;
  Motion direction;
};

class DeckApplier {
 public:
  DeckApplier(const std::shared_ptr<const DeckBody>& body, const std::vector<int>& case_of_step, Problem& problem,
              std::vector<std::string>& warnings)
      : body_(body),
        surface_(std::make_shared<const DeckSurface>(body)),
        case_of_step_(case_of_step),
        problem_(problem),
        warnings_(warnings),
        held_(*surface_) {}

  void apply() {
    for (const DeckCoupling& coupling : deck_.couplings) hold_coupled(coupling);
    held_.add_supports(case_of_step_, problem_, warnings_);
    for (int step = 0; step < count(deck_.steps); ++step) {
      LoadCase& load_case = problem_.load_cases[case_of_step_[step]];
      const int given = count(load_case.surface_loads);
      add_loads_on_nodes(deck_.steps[step], case_of_step_[step]);
      add_face_loads(*surface_, deck_.steps[step], case_of_step_[step], problem_, warnings_);
      warn_of_lost_motions(deck_.steps[step]);
      add_volume_loads(body_, deck_.steps[step], load_case);
      add_temperatures(*body_, deck_.steps[step], load_case);
      drop_loads_that_supports_take(given, load_case.surface_loads);
    }
    if (!mean_holds_.empty()) add_reactions();
  }

 private:
  void warn(SourceLine source, const std::string& text) {
    const std::string warning = deck_.mesh.error(source, text).what();
    if (!holds(warnings_, warning)) warnings_.push_back(warning);
  }

  static NodeComponent component_of(const DeckCoupling& coupling, int component) {
    return component > 2 && coupling.turning_node >= 0 ? NodeComponent{coupling.turning_node, component - 3}
                                                       : NodeComponent{coupling.reference, component};
  }
  bool is_held(const DeckCoupling& coupling, int component) const {
    return held_components(deck_).count(component_of(coupling, component)) > 0;
  }
  Vector direction_of(const DeckCoupling& coupling, int component) const {
    const int node = component_of(coupling, component).first;
    return node < 0 ? Vector::Unit(component % 3) : Vector(deck_.axes_of(node).col(component % 3));
  }
  bool is_guided(const DeckCoupling& coupling) const {
    return coupling.kind == DeckCoupling::Kind::level ||
           (coupling.kind == DeckCoupling::Kind::rigid && is_held(coupling, 3) && is_held(coupling, 4) &&
            is_held(coupling, 5));
  }

  Vector centre_of(const DeckCoupling& coupling) const {
    if (coupling.reference >= 0 && coupling.kind != DeckCoupling::Kind::sharing)
      return deck_.mesh.nodes[coupling.reference];
    Eigen::Vector4d sum = Eigen::Vector4d::Zero();
    for (int i = 0; i < count(coupling.nodes); ++i)
      sum += weight_of(coupling, i) * deck_.mesh.nodes[coupling.nodes[i]].homogeneous();
    return sum.hnormalized();
  }
  static double weight_of(const DeckCoupling& coupling, int place) {
    return coupling.weights.empty() ? 1 : coupling.weights[place];
  }

  Tensor weights_by_direction(const DeckCoupling& coupling, int place) const {
    if (coupling.node_axes.empty()) return weight_of(coupling, place) * Tensor::Identity();
    const Tensor axes = deck_.axes_of(coupling.nodes[place]);
    return weight_of(coupling, place) * axes *
           Eigen::Map<const Eigen::Vector3<bool>>(coupling.node_axes[place].data()).cast<double>().asDiagonal() *
           axes.transpose();
  }

  // A rigid face that cannot turn is held where its reference node is, and elsewhere moves as one.
  void hold_coupled(const DeckCoupling& coupling) {
    if (!is_guided(coupling)) return hold_mean(coupling);
    std::vector<VectorField> turns;
    for (const DeckStep& step : deck_.steps) {
      Vector turn = Vector::Zero();
      for (int component = 3; component < 6 && coupling.kind == DeckCoupling::Kind::rigid; ++component)
        turn += step.holds.at(component_of(coupling, component)) * direction_of(coupling, component);
      turns.emplace_back([turn, centre = centre_of(coupling)](const Vector& position) -> Vector {
        return turn.cross(position - centre);
      });
    }
    for (int axis = 0; axis < 3; ++axis) {
      const Vector direction = direction_of(coupling, axis);
      if (!coupling.axes[axis]) continue;
      if (!is_held(coupling, axis)) {
        keep_level(coupling, direction, turns);
        continue;
      }
      for (const int node : coupling.nodes) {
        std::vector<double> motions = held_values(deck_, component_of(coupling, axis));
        for (std::size_t step = 0; step < motions.size(); ++step)
          motions[step] += direction.dot(turns[step](deck_.mesh.nodes[node]));
        held_.hold(node, direction, motions);
      }
    }
  }

  void keep_level(const DeckCoupling& coupling, const Vector& direction, const std::vector<VectorField>& turns) {
    const std::vector<int> sides = surface_->covered_by(coupling.nodes);
    if (coupling.nodes.size() == 1) return;
    if (sides.empty())
      throw deck_.mesh.error(coupling.source,
                             coupling.name + " keeps nodes level that make up no face, which is not supported");
    Box box;
    for (const int node : coupling.nodes) box.extend(deck_.mesh.nodes[node]);
    for (std::size_t step = 0; step < turns.size(); ++step)
      problem_.load_cases[case_of_step_[step]].spring_displacements[count(problem_.springs)] = turns[step];
    problem_.springs.push_back({Spring::Kind::slope, surface_->base_faces(sides), everywhere(direction).at});
    problem_.springs.back().reach = box.diagonal().norm();
    mark_faces(surface_->face_set(sides), problem_.rough_faces);
  }

  void hold_mean(const DeckCoupling& coupling) {
    for (int component = 0; component < (coupling.kind == DeckCoupling::Kind::sharing ? 3 : 6); ++component) {
      if (!is_held(coupling, component) || (component < 3 && !coupling.axes[component])) continue;
      mean_holds_.push_back({&coupling, Motion::Zero()});
      mean_holds_.back().direction.segment<3>(component / 3 * 3) = direction_of(coupling, component);
    }
    if (coupling.kind != DeckCoupling::Kind::rigid || coupling.nodes.size() == 1) return;
    mark_faces(surface_->face_set(surface_->covered_by(coupling.nodes)), problem_.rough_faces);
    warn(coupling.source,
         fmt::format("{} is rigid and free to turn, and is solved as a load that leaves its nodes free to deform; that "
                     "changes the "
                     "stress within about their own width, and farther in a thin wall or an open section",
                     coupling.name));
  }

  // Over the faces that the nodes make up. Nodes with weights, or with no face, share it as a rigid body's inertia
  // would.
  void add_coupled_load(const DeckCoupling& coupling, const Motion& load, int load_case, NodeVectors& forces) {
    if (load.isZero(0)) return;
    const std::vector<int> sides = surface_->covered_by(coupling.nodes);
    const Vector centre = centre_of(coupling);
    if (!sides.empty() && coupling.weights.empty()) {
      problem_.load_cases[load_case].surface_loads.push_back(
          spread_resultant(body_->base(), surface_->face_set(sides), {load.head<3>(), load.tail<3>(), centre}, false));
      return;
    }
    const auto motions_at = [&](int place) {
      const Vector arm = deck_.mesh.nodes[coupling.nodes[place]] - centre;
      return (Eigen::Matrix<double, 3, 6>() << Tensor::Identity(), Tensor::Identity().colwise().cross(arm)).finished();
    };
    Eigen::Matrix<double, 6, 6> inertia = Eigen::Matrix<double, 6, 6>::Zero();
    for (int i = 0; i < count(coupling.nodes); ++i)
      inertia += motions_at(i).transpose() * weights_by_direction(coupling, i) * motions_at(i);
    const Motion rate = inertia.completeOrthogonalDecomposition().solve(load);
    if (!((inertia * rate - load).norm() <= 1e-6 * load.norm()))
      throw deck_.mesh.error(
          coupling.source,
          fmt::format(
              "the nodes of {} cannot take this load, as they lie on a line or are not coupled in its direction",
              coupling.name));
    for (int i = 0; i < count(coupling.nodes); ++i)
      add_force(coupling.nodes[i], weights_by_direction(coupling, i) * motions_at(i) * rate, coupling.source, forces);
  }

  void add_force(int node, const Vector& force, SourceLine source, NodeVectors& forces) const {
    if (!surface_->sides_at(node).empty()) {
      forces.try_emplace(node, Vector::Zero()).first->second += force;
    } else if (!force.isZero(0)) {
      throw deck_.mesh.error(
          source,
          fmt::format("{} is loaded, and lies inside the body; only forces on the surface are supported, so give "
                      "this as a load on the volume",
                      deck_.node_name(node)));
    }
  }

  // The share of a coupling in the load on its reference node or on its second one, less what a support takes there.
  Motion take_coupled_load(const DeckCoupling& coupling, std::map<int, NodeLoad>& loads) {
    Motion sum = Motion::Zero();
    for (int component = 0; component < (coupling.kind == DeckCoupling::Kind::level ? 3 : 6); ++component) {
      const auto [node, own] = component_of(coupling, component);
      if (loads.count(node) == 0 || (component < 3 && !coupling.axes[component])) continue;
      Vector& left = own < 3 ? loads.at(node).force : loads.at(node).moment;
      const Vector part = left.dot(direction_of(coupling, component)) * direction_of(coupling, component);
      left -= part;
      if (!is_held(coupling, component)) sum.segment<3>(component / 3 * 3) += part;
    }
    if (is_guided(coupling)) {
      Motion at_faces = sum;
      const DeckCoupling of_nodes{coupling.kind, "", {}, -1, coupling.nodes};
      at_faces.tail<3>() = (centre_of(of_nodes) - centre_of(coupling)).cross(sum.head<3>());
      return at_faces;
    }
    if (coupling.kind != DeckCoupling::Kind::sharing || sum.isZero(0)) return sum;
    const Vector arm = deck_.mesh.nodes[coupling.reference] - centre_of(coupling);
    if (arm.cross(sum.head<3>()).norm() >
        0.01 * sum.head<3>().norm() * (deck_.mesh.nodes[coupling.nodes.front()] - centre_of(coupling)).norm())
      warn(coupling.source,
           "the force acts at the weighted middle of these nodes, as in CalculiX; Abaqus would add its moment from the "
           "reference node");
    return sum;
  }

  void add_loads_on_nodes(const DeckStep& step, int load_case) {
    NodeVectors forces;
    std::map<int, NodeLoad> outside;
    double largest = 0;
    for (const NodeLoad& load : step.node_loads) {
      largest = std::max(largest, load.force.norm() + load.moment.norm());
      if (body_->imported.is_in_body[load.node]) {
        if (!load.moment.isZero(0))
          throw deck_.mesh.error(
              load.source, fmt::format("{} belongs to solids, and cannot take a moment", deck_.node_name(load.node)));
        add_force(load.node, load.force, load.source, forces);
        continue;
      }
      NodeLoad& sum = outside.try_emplace(load.node, NodeLoad{load.node, Vector::Zero(), Vector::Zero(), load.source})
                          .first->second;
      sum.force += load.force;
      sum.moment += load.moment;
    }
    for (const DeckCoupling& coupling : deck_.couplings)
      add_coupled_load(coupling, take_coupled_load(coupling, outside), load_case, forces);
    for (const auto& [node, left] : outside) {
      if (left.force.norm() + left.moment.norm() <= 1e-9 * largest) continue;
      warn(left.source, fmt::format("\"{}\" loads {}, and nothing brings that into the body; this and any like it are "
                                    "LEFT OUT, so give them in the "
                                    "case if they act on it",
                                    step.name, deck_.node_name(node)));
      break;
    }
    add_node_forces(*surface_, forces, load_case, problem_);
  }

  void warn_of_lost_motions(const DeckStep& step) {
    for (const auto& [held, value] : step.holds) {
      const auto moves_it = [node = held.first](const DeckCoupling& coupling) {
        return coupling.reference == node || coupling.turning_node == node;
      };
      if (value == 0 || body_->imported.is_in_body[held.first] ||
          std::any_of(deck_.couplings.begin(), deck_.couplings.end(), moves_it))
        continue;
      return warn(
          step.source,
          fmt::format("\"{}\" moves {}, and nothing brings that into the body; this and any like it are LEFT OUT",
                      step.name, deck_.node_name(held.first)));
    }
  }

  // A case file's would be refused as a slip, but a deck's may come from loading all faces alike.
  void drop_loads_that_supports_take(int first, std::vector<SurfaceLoad>& loads) const {
    const auto is_taken = [&](const SurfaceLoad& load) { return is_taken_by_supports(body_->base(), problem_, load); };
    loads.erase(std::remove_if(loads.begin() + first, loads.end(), is_taken), loads.end());
  }

  // If statics alone gives the reactions, they are loads like any other.
  void add_reactions() {
    prepare_loads(body_->base(), problem_);
    const RigidMotions motions(body_->base(), problem_);
    Eigen::MatrixXd effects(motions.free().cols(), count(mean_holds_));
    for (int index = 0; index < count(mean_holds_); ++index) {
      const auto& [coupling, direction] = mean_holds_[index];
      Wrench wrench = motions.wrench(centre_of(*coupling), direction.head<3>());
      wrench.tail<3>() += direction.tail<3>();
      effects.col(index) = motions.free().transpose() * wrench;
      if (effects.rows() > index &&
          Eigen::ColPivHouseholderQR<Eigen::MatrixXd>(effects.leftCols(index + 1)).setThreshold(1e-6).rank() > index &&
          effects.col(index).norm() > 1e-6)
        continue;
      throw deck_.mesh.error(
          coupling->source,
          fmt::format(
              "{} holds the mean motion of its nodes, with more supports than statics can give the forces of; that "
              "is not supported, so hold the faces themselves, or make the coupling rigid and hold its three rotations",
              coupling->name));
    }
    for (int load_case = 0; load_case < count(problem_.load_cases); ++load_case) {
      const Wrench sum = sum_loads(body_->base(), problem_.load_cases[load_case], motions).wrench;
      const Eigen::VectorXd sizes = effects.colPivHouseholderQr().solve(-motions.free().transpose() * sum);
      std::map<const DeckCoupling*, Motion> reactions;
      for (int index = 0; index < count(mean_holds_); ++index)
        reactions.try_emplace(mean_holds_[index].coupling, Motion::Zero()).first->second +=
            sizes[index] * mean_holds_[index].direction;
      NodeVectors forces;
      for (auto& [coupling, reaction] : reactions) {
        reaction.tail<3>() *= motions.radius();
        add_coupled_load(*coupling, reaction, load_case, forces);
      }
      add_node_forces(*surface_, forces, load_case, problem_);
    }
  }

  std::shared_ptr<const DeckBody> body_;
  const Deck& deck_ = body_->deck();
  std::shared_ptr<const DeckSurface> surface_;
  const std::vector<int>& case_of_step_;
  Problem& problem_;
  std::vector<std::string>& warnings_;
  HeldNodes held_;
  std::vector<MeanHold> mean_holds_;
};

}  // namespace

void apply_deck(const std::shared_ptr<const DeckBody>& body, const std::vector<int>& case_of_step, Problem& problem,
                std::vector<std::string>& warnings) {
  DeckApplier(body, case_of_step, problem, warnings).apply();
}

}  // namespace crackfront
