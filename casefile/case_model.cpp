#include "casefile/case_model.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "analysis/deck/deck_body.h"
#include "casefile/formula.h"
#include "casefile/read_model.h"
#include "casefile/tables/life_tables.h"
#include "casefile/tables/model_tables.h"
#include "casefile/tables/remedy_tables.h"
#include "casefile/unit_slips.h"
#include "import/text_file.h"
#include "meshing/parallel.h"

namespace crackfront {
namespace {

Accuracy read_accuracy(const Section& solver) {
  const std::map<std::string, double> targets{{"draft", 0.02}, {"standard", 0.005}, {"fine", 0.001}};
  return {targets.at(solver.text("accuracy")), std::lround(solver.number("max_unknowns"))};
}

SolverMethod read_method(const Section& solver) {
  const std::map<std::string, SolverMethod> methods{
      {"automatic", SolverMethod::automatic}, {"direct", SolverMethod::direct}, {"iterative", SolverMethod::iterative}};
  return methods.at(solver.text("method"));
}

HandbookOptions read_handbook(const Section& handbook) {
  const std::map<std::string, WeldFormula> welds{
      {"none", WeldFormula::none}, {"2d", WeldFormula::two_dimensional}, {"3d", WeldFormula::three_dimensional}};
  return {true,
          handbook.flag("only"),
          welds.at(handbook.text("mk")),
          handbook.optional_number("footprint"),
          {handbook.number("membrane_factor"), handbook.number("bending_factor")},
          handbook.number("misalignment_factor"),
          handbook.number("axial_misalignment"),
          handbook.number("surface_factor"),
          handbook};
}

HotSpotSearch read_search(const Section& section) {
  if (section.has("near") != section.has("radius"))
    throw section.error(section.has("near") ? "radius" : "near", "this key is missing: give near and radius together");
  return {section.has("load") ? std::optional(section.text("load")) : std::nullopt,
          section.has("near") ? std::optional(section.vector("near")) : std::nullopt,
          section.optional_number("radius").value_or(0), section};
}

std::optional<double> read_reach(const Case& input) {
  if (!input.has("growth") || !input.has("assessment")) return 0;
  const auto size = [&](const char* key) { return input.one("assessment").optional_number(key).value_or(0); };
  const double reach = std::max({2 * size("final_depth"), size("final_half_length"), size("final_back_half_length")});
  return reach > 0 ? std::optional(reach) : std::nullopt;
}

void read_life(const Case& input, Model& model) {
  if (!input.has("growth") || model.loads.empty() || !input.has("material")) return;
  const std::vector<std::string> names = load_case_names(model.loads);
  if (asks_plain_life(input, model.cracks)) {
    model.life = read_life_setup(input, model.cracks, names, model.warnings);
  } else {
    model.assessment = read_assessment_setup(input, model.cracks, names, model.warnings);
  }
}

// The rest of the case reads its constants from a [material] table.
void imply_material(const DeckBody& deck, Case& input) {
  if (input.has("material")) return;
  const Material& material = deck.materials.front();
  Section section = default_section("material", fmt::format("youngs_modulus = {:e}\npoissons_ratio = {:e}",
                                                            material.youngs_modulus, material.poissons_ratio));
  section.is_implied = true;
  section.origin.place = input.one("model").at("conditions").origin.place;
  for (auto& [key, value] : section.values) value.given = false;
  input.sections.at("material").push_back(section);
}

void add_deck(const std::shared_ptr<const DeckBody>& deck, Model& model) {
  model.body.deck = deck;
  model.material = deck->materials.front();
  const std::vector<Load> steps = deck->loads(model.body.source);
  model.loads.insert(model.loads.begin(), steps.begin(), steps.end());
  model.warnings = deck->warnings;
  model.files_read.push_back(deck->account);
}

Model read_all(MPI_Comm communicator, const Case& input, const std::shared_ptr<const DeckBody>& deck) {
  Model model;
  fail_together(communicator, [&] { model = read_parts(input); });
  if (deck) add_deck(deck, model);
  for (const Load& load : model.loads) {
    if (!load.file) continue;
    model.warnings.insert(model.warnings.end(), load.file->warnings.begin(), load.file->warnings.end());
    model.files_read.push_back(load.file->account);
  }
  for (const Formula& formula : formulas_in(input)) {
    model.warnings.insert(model.warnings.end(), formula.warnings().begin(), formula.warnings().end());
    if (formula.has_chain_or_equality()) model.identity.has_chained_comparison = true;
  }
  for (const std::string& slip : find_unit_slips(input)) model.warnings.push_back(slip);
  model.k_unit = k_unit_of(input);
  model.cracks = read_cracks(input, model.warnings, model.files_read);
  model.reach = read_reach(input);
  if (input.has("hot_spot")) model.hot_spot = read_search(input.one("hot_spot"));
  if (input.has("handbook")) model.handbook = read_handbook(input.one("handbook"));
  fail_together(communicator, [&] { read_life(input, model); });
  if (model.assessment || has_repair(input)) model.built_in_material = model.material;
  for (const auto& [table, sections] : input.sections) {
    if (!sections.empty()) model.sources[table] = sections.front();
  }
  try {
    require_complete(input);
    if (model.loads.empty())
      throw model.body.source.error("conditions", "the deck has no static load; give the case a [[load]] table");
  } catch (const InputError& lack) {
    model.unfinished = lack;
  }
  return model;
}

}  // namespace

Model read_parts(const Case& input) {
  Model model;
  model.body = read_whole_body(input);
  if (input.has("material")) model.material = read_material(input.one("material"));
  for (const Section& region : input.all("region"))
    model.regions.push_back({region.text("name"), read_material(region), region});
  for (const Section& support : input.all("support")) model.supports.push_back(read_hold(support));
  model.loads = read_loads(input);
  const Section& solver = input.one("solver");
  model.accuracy = read_accuracy(solver);
  model.method = read_method(solver);
  model.ranks_per_front = static_cast<int>(solver.number("ranks_per_front"));
  return model;
}

// The case with one front and without what K does not depend on. A table added later counts unless it is named here.
std::string case_of_front(Case input, const std::vector<CrackFamily>& cracks, int front) {
  for (const char* table :
       {"growth", "spectrum", "assessment", "fracture", "scatter", "handbook", "output", "patch_design", "arrest"})
    input.sections.at(table).clear();
  input.sections.at("solver").front().values.erase("ranks_per_front");
  for (auto& [table, sections] : input.sections) {
    for (Section& section : sections) {
      for (auto entry = section.values.begin(); entry != section.values.end();) {
        const Value& value = entry->second;
        // A file counts by what it holds, not by where it lies.
        const bool is_idle = value.key->kind == Kind::path || (value.key->is_addition && value.is_default());
        entry = is_idle ? section.values.erase(entry) : std::next(entry);
      }
    }
  }
  for (int index = 0; index < count(cracks); ++index) {
    Section& crack = input.sections.at("crack")[index];
    if (cracks[index].shape == "spline" || cracks[index].shape == "surface") continue;
    if (crack.has("depth")) crack.values.at("depth").numbers = {cracks[index].depths[front]};
    if (crack.has("half_length")) crack.values.at("half_length").numbers = {cracks[index].half_lengths[front]};
  }
  return resolved_toml(input);
}

Case unrepaired_case(const Case& input) {
  Case plain = without_repair(input);
  if (plain.has("growth") && !plain.has("assessment"))
    plain.sections.at("assessment") = {default_section("assessment")};
  return plain;
}

CaseModel interpret(MPI_Comm communicator, Case input) {
  require_life_tables(input);
  std::shared_ptr<const DeckBody> deck;
  fail_together(communicator, [&] { deck = read_own_deck(input); });
  if (deck) imply_material(*deck, input);
  add_residual_load_case(input);
  add_cold_expansion(input);
  Model model = read_all(communicator, input, deck);
  Remedies remedies;
  if (input.has("patch_design")) {
    remedies.design = design_patch(input, unmeshed(model));
    model.body = read_whole_body(input);
  }
  model.identity.text = [input](const std::vector<CrackFamily>& cracks, int front) {
    return case_of_front(input, cracks, front);
  };
  if (has_repair(input)) remedies.unrepaired = [=] { return interpret(communicator, unrepaired_case(input)).model; };
  if (input.has("arrest")) {
    remedies.arrest = read_arrest(input);
    remedies.panel = [=](const SteppedPanel& panel, const std::set<double>& positions) {
      return interpret(communicator, panel_case(input, panel, positions)).model;
    };
  }
  return {std::move(input), std::move(model), std::move(remedies)};
}

std::string read_case_text(MPI_Comm communicator, const std::filesystem::path& case_file) {
  constexpr std::size_t size_limit = 1U << 20U;
  std::string text;
  fail_together(communicator, [&] {
    if (rank_of(communicator) == 0) text = read_text_file(case_file, size_limit);
  });
  broadcast(communicator, 0, text);
  return text;
}

Model read_model(MPI_Comm communicator, const std::filesystem::path& case_file,
                 const std::vector<std::string>& overrides) {
  CaseModel read =
      interpret(communicator, parse_case(read_case_text(communicator, case_file), case_file.string(), overrides));
  if (const std::optional<PatchDesign>& design = read.remedies.design)
    read.model.warnings.push_back(
        fmt::format("[patch_design] has set the patch's {} to {:g}, which {} its requirement by the spring model as "
                    "the case was read; this run does not check it again",
                    design->vary, design->value, design->is_met ? "meets" : "does NOT meet"));
  return std::move(read.model);
}

}  // namespace crackfront
