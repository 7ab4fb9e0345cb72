#include "casefile/tables/remedy_tables.h"

#include <fmt/ranges.h>

#include "casefile/tables/growth_input.h"
#include "casefile/tables/model_tables.h"

namespace crackfront {
namespace {

constexpr int most_entries = 12;

}  // namespace

ArrestSetup read_arrest(const Case& input) {
  const Section& arrest = input.one("arrest");
  const Section& model = input.one("model");
  if (!model.has("step_width") || input.all("crack").size() != 1 || input.one("crack").variant() != "edge")
    throw arrest.error(
        "", R"(this needs a "compact-tension" model with step_width and step_thickness, and one edge crack)");
  const CompactTension specimen = read_compact_tension(model);
  for (const char* key : {"ratios", "width_ratios", "solved_thickness_ratios", "solved_width_ratios"}) {
    if (arrest.has(key) && count(arrest.at(key).numbers) > most_entries)
      throw arrest.error(key, fmt::format("the list is longer than the limit of {}", most_entries));
  }
  for (const double depth : input.one("crack").at("depth").numbers) {
    if (depth >= specimen.step_width)
      throw input.one("crack").error("depth", "with [arrest] the crack must end before the step");
  }
  ArrestSetup setup{{specimen.thickness, specimen.step_width, specimen.step_thickness / specimen.thickness,
                     specimen.width / specimen.step_width - 1},
                    arrest.number("yield_strength"),
                    arrest.at("ratios").numbers,
                    read_intensities(arrest, "thresholds"),
                    arrest.optional_number("load_range"),
                    arrest.at("width_ratios").numbers,
                    input.one("crack").at("depth").numbers,
                    arrest.at("solved_thickness_ratios").numbers};
  if (arrest.has("solved_width_ratios")) setup.solved_width_ratios = arrest.at("solved_width_ratios").numbers;
  if (setup.thresholds.size() != setup.ratios.size())
    throw arrest.error("thresholds", fmt::format("give one for each of the {} ratios", setup.ratios.size()));
  return setup;
}

Case panel_case(Case input, const SteppedPanel& panel, const std::set<double>& positions) {
  std::vector<double> depths;
  depths.reserve(positions.size());
  for (const double position : positions) depths.push_back(position * panel.thin_width);
  for (auto& [table, sections] : input.sections) {
    if (table != "model" && table != "material" && table != "solver" && table != "output") sections.clear();
  }
  Section& model = input.sections.at("model").front();
  model.values.at("width").numbers = {(1 + panel.width_ratio) * panel.thin_width};
  model.values.at("step_thickness").numbers = {panel.thickness_ratio * panel.thin_thickness};
  model.values.at("symmetry").numbers = {1};
  input.sections.at("load") = {default_section("load", "type = 'pin'\nforce = 1")};
  input.sections.at("crack") = {
      default_section("crack", fmt::format("shape = 'edge'\ndepth = [{}]", fmt::join(depths, ", ")))};
  return input;
}

}  // namespace crackfront
