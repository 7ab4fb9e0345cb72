#include "analysis/deck/deck_body.h"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/fronts/model_identity.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

// All load cases share one matrix.
void require_same_supports(const Deck& deck, const std::vector<bool>& is_in_body) {
  for (const DeckStep& step : deck.steps) {
    const DeckStep& first = deck.steps.front();
    for (const auto& [one, other] : {std::pair{&step, &first}, {&first, &step}}) {
      for (const auto& [held, value] : one->holds) {
        if (other->holds.count(held) > 0 || (held.second > 2 && is_in_body[held.first])) continue;
        throw deck.mesh.error(
            step.source,
            fmt::format("\"{}\" holds {} in direction {}, and \"{}\" does not; the load cases of one run share their "
                        "supports, so choose steps that do with model.steps",
                        one->name, deck.node_name(held.first), held.second + 1, other->name));
      }
    }
  }
}

void drop_idle_steps(Deck& deck, std::vector<std::string>& warnings) {
  if (!deck.steps.empty()) deck.holds_without_steps = deck.steps.front().holds;
  std::vector<std::string> names;
  for (DeckStep& step : std::exchange(deck.steps, {})) {
    if (!step.has_loads()) {
      warnings.emplace_back(
          deck.mesh.error(step.source, fmt::format("\"{}\" has no load, and is no load case", step.name)).what());
      continue;
    }
    if (holds(names, step.name)) throw deck.mesh.error(step.source, "an earlier step has this name");
    names.push_back(step.name);
    deck.steps.push_back(std::move(step));
  }
}

class MaterialChooser {
 public:
  MaterialChooser(const DeckChoices& choices, DeckBody& body) : choices_(choices), body_(body) {}

  void choose() {
    std::map<int, int> cells_of;
    for (int cell = 0; cell < count(body_.base().cells); ++cell) {
      if (++cells_of[deck_material(cell)] == 1) constants_[deck_material(cell)] = material_of(cell);
    }
    std::vector<std::pair<int, int>> by_size(cells_of.begin(), cells_of.end());
    std::stable_sort(by_size.begin(), by_size.end(),
                     [](const auto& left, const auto& right) { return left.second > right.second; });
    std::map<int, int> place;
    std::vector<Material>& materials = body_.materials;
    for (const auto& [index, cells] : by_size) {
      const auto same = std::find(materials.begin(), materials.end(), constants_.at(index));
      place[index] = static_cast<int>(same - materials.begin());
      if (same == materials.end()) materials.push_back(constants_.at(index));
    }
    for (int cell = 0; cell < count(body_.base().cells); ++cell)
      body_.material_of_cell.push_back(place.at(deck_material(cell)));
  }

 private:
  const Element& element_of(int cell) const { return deck_.mesh.elements[body_.imported.base.element_of_cell[cell]]; }
  int deck_material(int cell) const { return deck_.sections[element_of(cell).first_place].material; }

  Material material_of(int cell) {
    if (deck_material(cell) < 0) {
      if (choices_.material) return *choices_.material;
      throw deck_.mesh.error(
          element_of(cell).source,
          fmt::format("element {} has no material in the deck; give the case a [material]", element_of(cell).number));
    }
    const DeckMaterial& own = deck_.materials[deck_material(cell)];
    const auto error = [&](const std::string& text) {
      return deck_.mesh.error(own.source, fmt::format("the material \"{}\" {}", own.name, text));
    };
    const bool is_heated = std::any_of(deck_.steps.begin(), deck_.steps.end(), [](const DeckStep& step) {
      return std::any_of(step.temperatures.begin(), step.temperatures.end(), [](double change) { return change != 0; });
    });
    if (is_heated && choices_.keeps_expansion && !own.not_expanding.empty())
      throw error(fmt::format("has no one coefficient of expansion, as {}; give material.thermal_expansion",
                              own.not_expanding));
    if (is_heated && choices_.keeps_expansion && own.thermal_expansion == 0)
      body_.warnings.emplace_back(error("does not expand, so the deck's temperatures do nothing to it").what());
    Material material{own.youngs_modulus, own.poissons_ratio, own.thermal_expansion};
    if (const std::optional<Material>& given = choices_.material) {
      if (std::abs(given->youngs_modulus / material.youngs_modulus - 1) +
              std::abs(given->poissons_ratio - material.poissons_ratio) >
          1e-3)
        body_.warnings.emplace_back(error("differs from the [material] of the case, which takes its place").what());
      return {given->youngs_modulus, given->poissons_ratio,
              choices_.keeps_expansion ? own.thermal_expansion : given->thermal_expansion};
    }
    if (!own.not_elastic.empty() || !(material.youngs_modulus > 0) ||
        !(material.poissons_ratio >= -0.5 && material.poissons_ratio <= 0.49)) {
      throw error(
          fmt::format("cannot be used, as {}; to solve with an isotropic elastic one, give the case a [material]",
                      own.not_elastic.empty() ? "it needs a modulus above zero and a Poisson's ratio from -0.5 to 0.49"
                                              : own.not_elastic));
    }
    if (material.youngs_modulus < 1000 || material.youngs_modulus > 1.2e6) {
      body_.warnings.emplace_back(
          error(fmt::format("has a modulus of {:g} MPa, where steel has 206000; if the deck is not in mm and N, set "
                            "model.length_unit and model.force_unit, or every stress and K is wrong",
                            material.youngs_modulus))
              .what());
    }
    return material;
  }

  const DeckChoices& choices_;
  DeckBody& body_;
  const Deck& deck_ = body_.deck();
  std::map<int, Material> constants_;  // by the deck's material
};

}  // namespace

std::vector<Load> DeckBody::loads(const Source& source) const {
  return transformed(consecutive(0, count(deck().steps)), [&](int step) {
    return Load{
        DeckLoad{step}, deck().steps[step].name, false, {source.of("conditions"), {{"type", source.of("conditions")}}}};
  });
}

std::shared_ptr<const DeckBody> read_deck_body(const ModelFile& file, const DeckChoices& choices, const Source& model) {
  const auto body = std::make_shared<DeckBody>();
  body->imported = import_deck(file, choices.force_unit, choices.steps, model);
  body->digest = digest(std::exchange(body->imported.text, {}));
  Deck& deck = body->imported.deck;
  drop_idle_steps(deck, body->warnings);
  require_same_supports(deck, body->imported.is_in_body);
  MaterialChooser(choices, *body).choose();
  const auto constants = transformed(body->materials, [](const Material& material) {
    return fmt::format("E = {:g} MPa and Poisson's ratio {:g}", material.youngs_modulus, material.poissons_ratio);
  });
  const auto names = transformed(deck.steps, [](const DeckStep& step) { return '"' + step.name + '"'; });
  body->account = fmt::format("{}: its supports; {}; {}", file.path.string(), short_list(constants, 4, "; "),
                              names.empty() ? "no load case" : "the load cases " + short_list(names, 20));
  return body;
}

}  // namespace crackfront
