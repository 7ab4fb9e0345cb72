#include "analysis/model/loads.h"

#include <fmt/format.h>

#include <algorithm>

namespace crackfront {
namespace {

constexpr int most_load_cases = 100;

struct HasValue {
  bool operator()(const MembraneLoad& load) const { return std::isfinite(load.stress); }
  bool operator()(const BendingLoad& load) const { return std::isfinite(load.stress); }
  bool operator()(const StressLoad& load) const {
    return load.stress.allFinite() && load.stress == load.stress.transpose();
  }
  bool operator()(const TractionLoad& load) const { return is_set(load.traction); }
  bool operator()(const PressureLoad& load) const { return is_set(load.pressure); }
  bool operator()(const ResultantLoad& load) const {
    return (load.resultant.force + load.resultant.moment).allFinite();
  }
  bool operator()(const PinLoad& load) const { return std::isfinite(load.force); }
  bool operator()(const BodyLoad& load) const { return is_set(load.force); }
  bool operator()(const DisplacementLoad& load) const { return is_set(load.displacement); }
  bool operator()(const SubmodelLoad& load) const { return load.read != nullptr; }
  bool operator()(const CrackPressure& load) const { return is_set(load.pressure) || !load.by_depth.empty(); }
  bool operator()(const CrackTraction& load) const { return is_set(load.traction); }
  bool operator()(const StressFieldLoad& load) const { return is_set(load.stress); }
  bool operator()(const TemperatureLoad& load) const { return is_set(load.change); }
  bool operator()(const DeckLoad& load) const { return load.step >= 0; }

  template <class Value>
  static bool is_set(const Profile<Value>& profile) {
    return profile.at &&
           (!profile.is_uniform || profile.at(Vector::Zero()) == profile.at(Vector::Zero()));  // and no NaN
  }
};

}  // namespace

const Hold* Load::hold() const {
  if (const auto* const moved = as<DisplacementLoad>()) return &moved->hold;
  return as<SubmodelLoad>() != nullptr ? &as<SubmodelLoad>()->hold : nullptr;
}

const Faces* Load::faces() const {
  if (const auto* const traction = as<TractionLoad>()) return &traction->on;
  if (const auto* const pressure = as<PressureLoad>()) return &pressure->on;
  if (const auto* const resultant = as<ResultantLoad>()) return &resultant->on;
  return hold() != nullptr ? &hold()->on : nullptr;
}

std::string load_type(const Load& load) {
  constexpr std::array types{
      "membrane",     "bending",     "stress",       "traction", "pressure",       "resultant",
      "pin",          "body-force",  "displacement", "submodel", "crack-pressure", "crack-traction",
      "stress-field", "temperature", "deck"};
  static_assert(types.size() == std::variant_size_v<decltype(load.action)>);
  return types[load.action.index()];
}

void require_sound(const Load& load) {
  if (!std::visit(HasValue(), load.action))
    throw load.source.error(
        "", fmt::format("a load of \"{}\" needs a value that is finite, and for a tensor symmetric", load.name));
}

std::vector<std::string> load_case_names(const std::vector<Load>& loads) {
  std::vector<std::string> names;
  for (const Load& load : loads) {
    if (std::find(names.begin(), names.end(), load.name) == names.end()) names.push_back(load.name);
    if (count(names) > most_load_cases)
      throw load.source.error("name", fmt::format("a case may have at most {} load cases", most_load_cases));
  }
  return names;
}

}  // namespace crackfront
