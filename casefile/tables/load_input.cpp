#include "casefile/tables/model_tables.h"

#include <array>
#include <cmath>
#include <set>

#include "casefile/formula.h"
#include "casefile/tables/field_loads.h"
#include "casefile/tables/remedy_tables.h"

namespace crackfront {
namespace {

Profile<double> read_scalar(const Value& value, int component = 0) {
  const Formula formula(value.texts[component], value.origin);
  return {formula, formula.is_constant()};
}

Profile<Vector> read_vector(const Value& value) {
  const std::array parts{read_scalar(value, 0), read_scalar(value, 1), read_scalar(value, 2)};
  return {[parts](const Vector& position) {
            return Vector(parts[0].at(position), parts[1].at(position), parts[2].at(position));
          },
          parts[0].is_uniform && parts[1].is_uniform && parts[2].is_uniform};
}

std::optional<int> read_loaded_crack(const Section& load) {
  const int number = static_cast<int>(load.optional_number("crack").value_or(0));
  return number > 0 ? std::optional(number - 1) : std::nullopt;
}

CrackPressure read_crack_pressure(const Section& load) {
  if (load.has("pressure") == load.has("table")) throw load.error("pressure", "give either pressure or table");
  if (load.has("pressure")) return {read_scalar(load.at("pressure")), read_loaded_crack(load)};
  CrackPressure pressure{everywhere(0.0), read_loaded_crack(load)};
  const std::vector<double>& numbers = load.at("table").numbers;
  for (std::size_t i = 0; i < numbers.size(); i += 2) pressure.by_depth.push_back({numbers[i], numbers[i + 1]});
  return pressure;
}

TemperatureLoad read_temperature(const Section& load) {
  for (const auto& [key, value] : load.values) {
    if (value.given && !value.is_default() && key != "type" && key != "name" && key != "temperature")
      throw load.error(key, "this is for a temperature from a file");
  }
  if (!load.has("temperature"))
    throw load.error("temperature", "this key is missing: give a formula, or the path of a result file");
  return {read_scalar(load.at("temperature"))};
}

decltype(Load::action) read_action(const Section& load, const Material& material) {
  const std::string& type = load.variant();
  if (type == "membrane") return MembraneLoad{load.number("stress")};
  if (type == "bending") return BendingLoad{load.number("stress")};
  if (type == "traction") return TractionLoad{read_faces(load), read_vector(load.at("vector"))};
  if (type == "pressure") return PressureLoad{read_faces(load), read_scalar(load.at("pressure"))};
  if (type == "pin") return PinLoad{load.number("force")};
  if (type == "body-force") return BodyLoad{read_vector(load.at("vector"))};
  if (type == "displacement") return DisplacementLoad{read_hold(load), read_vector(load.at("vector"))};
  if (type == "crack-pressure") return read_crack_pressure(load);
  if (type == "crack-traction") return CrackTraction{read_vector(load.at("vector")), read_loaded_crack(load)};
  if (type == "resultant")
    return ResultantLoad{read_faces(load),
                         {load.vector("force"), load.vector("moment"),
                          load.has("about") ? std::optional(load.vector("about")) : std::nullopt}};
  if (type == "submodel") return read_submodel_load(load, material);
  if (type == "temperature") return read_temperature(load);
  const std::vector<double>& s = load.at("tensor").numbers;
  return StressLoad{(Tensor() << s[0], s[3], s[5], s[3], s[1], s[4], s[5], s[4], s[2]).finished()};
}

// The displacements of several submodel loads on the same faces add up, so the first of them takes the temperatures.
void heat_submodels(const Case& input, std::vector<Load>& loads) {
  std::set<std::pair<std::string, std::vector<std::string>>> heated;
  for (int index = 0; index < count(loads); ++index) {
    const Section& section = input.all("load")[index];
    if (loads[index].as<SubmodelLoad>() == nullptr || !heated.emplace(loads[index].name, section.at("on").texts).second)
      continue;
    std::vector<ScalarField> temperatures;
    for (const Load& other : loads) {
      if (const auto* const heat = other.as<TemperatureLoad>(); heat != nullptr && other.name == loads[index].name)
        temperatures.push_back(heat->change.at);
    }
    if (!temperatures.empty()) loads[index].action = read_submodel_load(section, body_material(input), temperatures);
  }
}

}  // namespace

Faces read_faces(const Section& section) {
  const Value& choice = section.at("on");
  Faces faces;
  for (std::size_t i = 0; i < choice.texts.size(); ++i) {
    const std::string& text = choice.texts[i];
    const auto point = [&](int offset) { return choice.points[std::lround(choice.numbers[i]) + offset]; };
    if (std::isnan(choice.numbers[i])) {
      faces.emplace_back(text);
    } else if (text == "near") {
      faces.emplace_back(FaceNear{point(0)});
    } else if (text == "box") {
      faces.emplace_back(Box(point(0)).extend(point(1)));
    } else {
      faces.emplace_back(FacesInPlane{text.front() - 'x', choice.numbers[i]});
    }
  }
  return faces;
}

Hold read_hold(const Section& section) {
  Hold hold{read_faces(section), {true, true, true}, section};
  if (!section.has("fix")) return hold;
  hold.fixed = {};
  for (const std::string& axis : section.at("fix").texts) hold.fixed[axis.front() - 'x'] = true;
  return hold;
}

std::vector<Load> read_loads(const Case& input) {
  std::vector<Load> loads;
  for (const Section& load : input.all("load")) {
    const std::string& name = load.text("name");
    if (load.variant() == "stress-field") {
      loads.push_back(read_stress_field_load(load));
    } else if (load.variant() == "temperature" && load.has("path") && !load.has("temperature")) {
      loads.push_back(read_temperature_file_load(load));
    } else {
      loads.push_back({read_action(load, body_material(input)), name,
                       has_cold_expansion(input) && name == cold_expansion_name, load});
    }
  }
  heat_submodels(input, loads);
  return loads;
}

}  // namespace crackfront
