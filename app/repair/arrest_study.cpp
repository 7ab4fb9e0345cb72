#include "app/repair/arrest_study.h"

#include "app/study/body.h"
#include "app/study/growth_input.h"
#include "app/study/handbook_input.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace crackfront {

namespace {

constexpr int most_entries = 12;

// The case's thin part and material, pulled by 1 N.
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
                    arrest.at("width_ratios").numbers};
  if (setup.thresholds.size() != setup.ratios.size())
    throw arrest.error("thresholds", fmt::format("give one for each of the {} ratios", setup.ratios.size()));
  return setup;
}

std::vector<SolvedPanel> solve_panels(MPI_Comm communicator, const Case& input, const SideObservers& observers) {
  if (is_handbook_only(input)) return {};
  const Section& arrest = input.one("arrest");
  SteppedPanel panel = read_arrest(input).panel;
  const auto tidy = [](double value) { return std::round(1e9 * value) / 1e9; };
  std::set<double> positions{arrest_position};
  for (const double depth : input.one("crack").at("depth").numbers) positions.insert(tidy(depth / panel.thin_width));
  std::set<double> thickness_ratios{1, tidy(panel.thickness_ratio)};
  thickness_ratios.insert(arrest.at("solved_thickness_ratios").numbers.begin(),
                          arrest.at("solved_thickness_ratios").numbers.end());
  std::set<double> width_ratios{tidy(panel.width_ratio)};
  if (arrest.has("solved_width_ratios"))
    width_ratios.insert(arrest.at("solved_width_ratios").numbers.begin(),
                        arrest.at("solved_width_ratios").numbers.end());

  std::vector<SolvedPanel> solved;
  for (const double width_ratio : width_ratios) {
    const int unstepped = count(solved);
    for (const double thickness_ratio : thickness_ratios) {
      panel.width_ratio = width_ratio;
      panel.thickness_ratio = thickness_ratio;
      const Study study = prepare_study(communicator, panel_case(input, panel, positions));
      const std::vector<SolvedFront> fronts =
          solve_fronts(communicator, study, observers ? observers(study) : FrontObserver());
      int front = 0;
      for (const double position : positions) {
        solved.push_back({panel, position, spread_of(fronts[front], 0).largest, 0, largest_error(fronts[front].rows)});
        solved.back().unstepped_k = solved[unstepped + front++].k;
      }
    }
  }
  return solved;
}

}  // namespace crackfront
