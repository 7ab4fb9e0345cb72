// Another program's model, in terms that Abaqus, CalculiX, Nastran and Ansys share. Its numbers are in its own units.
#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "import/deck/local_axes.h"
#include "import/inp_lines.h"
#include "meshing/elements/nodal_result.h"

namespace crackfront {

enum class DeckUse : std::uint8_t {
  mesh,        // as a body, whose material and loads come from the case
  conditions,  // as a body with its own
  results      // for the places of a result's nodes; it may hold anything
};

struct DeckRequest {
  std::filesystem::path path;
  TextReader read;
  DeckUse use = DeckUse::mesh;
  bool keeps_part = false;       // only some of its solids will be kept, so other elements may be left out
  std::vector<long> steps = {};  // none for all
};

struct DeckMaterial {
  std::string name;
  SourceLine source;
  double youngs_modulus = 0;
  double poissons_ratio = 0;
  std::optional<double> density = std::nullopt;
  double thermal_expansion = 0;
  std::string not_elastic = {};    // why those two constants do not describe it
  std::string not_expanding = {};  // why that one does not
};

struct DeckSection {
  int material = -1;
  double thickness = 0;
  double offset = 0;  // as in ElementSection
};

using NodeComponent = std::pair<int, int>;  // a node; and 0 to 2 along its axes, or 3 to 5 about them

struct NodeLoad {
  int node = 0;
  Vector force = Vector::Zero();  // this and the next in the global axes
  Vector moment = Vector::Zero();
  SourceLine source = {};
};

struct FaceLoad {
  std::vector<int> corners;
  std::vector<double> values;  // at those
  SourceLine source;
  std::optional<Vector> direction = std::nullopt;  // of a traction; a pressure pushes on the body
  bool follows_winding = false;                    // a pressure acts along the right-hand normal instead
};

// At x it is constant + gradient x.
struct VolumeLoad {
  Vector constant = Vector::Zero();
  Tensor gradient = Tensor::Zero();
  SourceLine source = {};
  bool is_per_mass = true;
  std::optional<std::vector<int>> elements = std::nullopt;  // empty for all

  static VolumeLoad of_spin(double squared_rate, const Vector& point, const Vector& axis, SourceLine source);
  Vector at(const Vector& position) const { return constant + gradient * position; }
};

// All that acts at the end of a step, or in a subcase.
struct DeckStep {
  std::string name;
  SourceLine source;
  std::map<NodeComponent, double> holds = {};
  std::vector<NodeLoad> node_loads = {};
  std::vector<FaceLoad> face_loads = {};
  std::vector<VolumeLoad> volume_loads = {};
  std::vector<double> temperatures = {};  // by node, from the state with no stress; empty for none

  bool has_loads() const;
};

// Nodes that take their load or their support from a reference node.
struct DeckCoupling {
  enum class Kind : std::uint8_t {
    rigid,      // they follow it
    level,      // they move as it does along the `axes`, and it cannot turn
    spreading,  // it follows their mean motion
    sharing     // it follows the weighted mean of their translations, wherever it lies
  };

  Kind kind = Kind::rigid;
  std::string name;  // for messages
  SourceLine source;
  int reference = -1;
  std::vector<int> nodes = {};
  std::vector<double> weights = {};
  std::array<bool, 3> axes{true, true, true};
  int turning_node = -1;  // CalculiX keeps the rotations of a rigid body in the translations of a second node
  // Of an RBE3, whose nodes each take a force of their own: by node, the directions in which it does.
  std::vector<std::array<bool, 3>> node_axes = {};
};

struct DeckEquation {
  std::vector<std::pair<NodeComponent, double>> terms;  // that sum to zero
  SourceLine source;
};

struct Deck {
  ElementMesh mesh;
  std::map<std::string, std::unordered_map<long, int>> node_of_number = {};  // by instance, in capitals
  std::vector<std::array<int, 3>> added_middles = {};  // a mid-side node that the deck leaves out, and its edge
  std::vector<LocalAxes> systems = {};
  std::unordered_map<int, int> system_of_node = {};  // in which it is held, and its results are given

  std::vector<DeckMaterial> materials = {};
  std::vector<DeckSection> sections = {};  // by element
  std::vector<DeckCoupling> couplings = {};
  std::vector<DeckEquation> equations = {};
  std::vector<NodeConstraint> ties = {};
  std::vector<DeckStep> steps = {};
  std::map<NodeComponent, double> holds_without_steps = {};

  Tensor axes_of(int node) const;
  std::string node_name(int node) const;            // for messages
  void convert_units(double length, double force);  // each in mm or N
  void replace_nodes(const std::vector<int>& merged);
};

}  // namespace crackfront
