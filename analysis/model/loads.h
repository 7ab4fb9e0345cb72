// The supports and loads of a model, in mm, N and MPa.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "meshing/input_error.h"
#include "solver/resultant.h"

namespace crackfront {

struct GlobalSection;

struct FacesInPlane {
  int axis = 0;
  double coordinate = 0;
};
struct FaceNear {
  Vector point;
};
// By a name, such as "z-max" or one that the body's file gives; or by where they are. A box takes the faces within it.
using FaceChoice = std::variant<std::string, FacesInPlane, FaceNear, Box>;
using Faces = std::vector<FaceChoice>;

// Faces that cannot move along some of x, y and z.
struct Hold {
  Faces on;
  std::array<bool, 3> fixed{true, true, true};
  Source source = Source::in_code("support");
};

// A value that may vary from place to place.
template <class Value>
struct Profile {
  std::function<Value(const Vector& position)> at;
  bool is_uniform = false;
};
inline Profile<double> everywhere(double value) {
  return {[value](const Vector& /*position*/) { return value; }, true};
}
inline Profile<Vector> everywhere(const Vector& value) {
  return {[value](const Vector& /*position*/) { return value; }, true};
}

// One type for each of a case file's, in the order of `load_type`.
struct MembraneLoad {
  double stress = 0;
};
struct BendingLoad {
  double stress = 0;  // on the face y = 0
};
struct StressLoad {
  Tensor stress;  // on every face
};
struct TractionLoad {
  Faces on;
  Profile<Vector> traction;
};
struct PressureLoad {
  Faces on;
  Profile<double> pressure;
};
struct ResultantLoad {
  Faces on;
  Resultant resultant;
};
struct PinLoad {
  double force = 0;
};
struct BodyLoad {
  Profile<Vector> force;  // per volume
};
struct DisplacementLoad {
  Hold hold;
  Profile<Vector> displacement;
};
// Its file is read only once the body is meshed, and its names are known.
struct SubmodelLoad {
  Hold hold;
  std::function<VectorField(std::vector<std::string>& warnings)> read;
  std::function<std::string()> describe = {};                          // what is taken from the file
  std::function<std::shared_ptr<const GlobalSection>()> section = {};  // null for a file that cannot give it
};
struct CrackPressure {
  Profile<double> pressure;
  std::optional<int> crack = std::nullopt;           // empty for all
  std::vector<std::array<double, 2>> by_depth = {};  // rows of a depth and a pressure, in place of the profile
};
struct CrackTraction {
  Profile<Vector> traction;
  std::optional<int> crack = std::nullopt;
};
// The stress of the uncracked body, on the faces of all cracks.
struct StressFieldLoad {
  Profile<Tensor> stress;
  Profile<double> element_size = {};  // of the mesh that it was computed on, if that is known
  bool has_linear_elements = false;
};
struct TemperatureLoad {
  Profile<double> change;  // in kelvin, from the state with no stress
};
// A step of the body's own deck.
struct DeckLoad {
  int step = 0;
};

// What a load has taken from a file that was read with the case.
struct FileUse {
  std::string account;
  std::string digest;
  std::vector<std::string> warnings;
};

// Loads of one name make up a load case.
struct Load {
  std::variant<MembraneLoad, BendingLoad, StressLoad, TractionLoad, PressureLoad, ResultantLoad, PinLoad, BodyLoad,
               DisplacementLoad, SubmodelLoad, CrackPressure, CrackTraction, StressFieldLoad, TemperatureLoad, DeckLoad>
      action;
  std::string name = "load";
  bool closes_crack = false;  // on purpose, as cold expansion does
  Source source = Source::in_code("load");
  std::optional<FileUse> file = std::nullopt;

  template <class Action>
  const Action* as() const {
    return std::get_if<Action>(&action);
  }
  bool is_on_crack() const {
    return as<CrackPressure>() != nullptr || as<CrackTraction>() != nullptr || as<StressFieldLoad>() != nullptr;
  }
  // The one crack that it acts on; empty for all, or for none.
  std::optional<int> only_crack() const {
    if (const auto* const pressure = as<CrackPressure>()) return pressure->crack;
    return as<CrackTraction>() != nullptr ? as<CrackTraction>()->crack : std::nullopt;
  }
  const Faces* faces() const;  // null unless it chooses its own
  const Hold* hold() const;    // null unless it prescribes a displacement
};

std::string load_type(const Load& load);  // as a case file names it
void require_sound(const Load& load);     // throws an InputError if it lacks its value
// In order of first appearance, which is the order of the load cases.
std::vector<std::string> load_case_names(const std::vector<Load>& loads);

}  // namespace crackfront
