// A repair on the screen and in the result files.

#include <fmt/ranges.h>

#include <cmath>

#include "report/life_words.h"
#include "report/run_document.h"
#include "report/svg_plot.h"

namespace crackfront {
namespace {

void add_design(const Structure& structure, const RepairFindings& found, const PatchDesign& design, double per_year,
                Document& document) {
  const auto amount = [&](double value) {
    return design.is_life ? (std::isinf(value) ? "arrest" : duration_text(value, per_year))
                          : "a range of K of " + structure.model->k_unit.text(value);
  };
  const std::string size = fmt::format("{:g}{}", design.value, design.vary == "count" ? "" : " mm");
  const double value = design.is_met ? design.value : absent;
  JsonValue json{{"vary", design.vary},         {"value", value},
                 {"met", design.is_met},        {"needed", design.is_needed},
                 {"required", design.required}, {"reached", design.reached}};
  const std::optional<DesignCheck>& check = found.design_in_3d;
  if (check) json.update({{"reached_in_3d", check->reached}, {"met_in_3d", check->is_met}});
  document.add({"design", "least " + design.vary}, {json,
                                                    fmt::format("{} gives {} by the spring model, for {} required",
                                                                !design.is_met     ? "NONE within these limits; " + size
                                                                : design.is_needed ? size
                                                                                   : "no patch is needed; " + size,
                                                                amount(design.reached), amount(design.required)),
                                                    value});
  if (check)
    document.say("that patch in 3D",
                 fmt::format("{}, which {}", amount(check->reached), check->is_met ? "meets it" : "does NOT meet it"));
}

void add_spring_steps(const std::vector<SpringStep>& steps, Plot& plot, Document& document) {
  std::vector<std::string> shares;
  for (const double share : steps.front().shares) shares.push_back(fmt::format("{:.1f}", 100 * share));
  document.add({"load_shares", "spring model", ""},
               {steps.front().shares,
                fmt::format("the plate carries {} % of the load at c = {:.4g} mm, and the patches {} %", shares.front(),
                            steps.front().size, fmt::join(shares.begin() + 1, shares.end(), ", "))});
  Series& series = plot.series.emplace_back(Series{"spring model", 0, Series::Style::dashed, {}, {}});
  for (const auto& [size, own, repaired, bare] : steps) {
    Record row{cell("c", size),
               cell("plate_share", own.front()),
               cell("K", repaired.k),
               cell("unrepaired_K", bare.k),
               cell("delta_K", repaired.range),
               cell("unrepaired_delta_K", bare.range),
               cell("rate", repaired.rate),
               cell("unrepaired_rate", bare.rate)};
    for (int patch = 1; patch < count(own); ++patch)
      row.push_back(cell(fmt::format("patch_{}_share", patch), own[patch]));
    document.add_to_csv("repair/spring_model.csv", row);
    series.add(size, own.front());
  }
}

void add_repaired_fronts(const CrackFamily& crack, const RepairFindings& found, Plot& plot, Document& document) {
  Series largest{"3D, largest K", 1, Series::Style::line_and_markers, {}, {}};
  Series least{"3D, least K", 2, Series::Style::line_and_markers, {}, {}};
  JsonValue fronts;
  for (int front = 0; front < count(found.measured.fronts); ++front) {
    const RepairedFront& here = found.measured.fronts[front];
    const Record row{
        {{"front"}, {front + 1}},    cell("a", crack.depths[front]),         cell("c", crack.half_lengths[front]),
        {{"K"}, {here.k.largest}},   {{"least_K"}, {here.k.least}},          {{"unrepaired_K"}, {here.unrepaired_k}},
        {{"ratio"}, {here.ratio()}}, {{"spring_ratio"}, {here.spring_ratio}}};
    document.add_to_csv("repair/k.csv", row);
    fronts.push_back(json_of(row));
    largest.add(found.sizes[front], here.ratio());
    least.add(found.sizes[front], here.k.least / here.unrepaired_k);
  }
  plot.series.insert(plot.series.end(), {largest, least});
  document.add({"fronts", "K in 3D", ""},
               {fronts, fmt::format("{:.1f} % of that of an unrepaired crack of {:.4g} mm; {:.1f} % where it is least",
                                    100 * largest.y.front(), found.sizes.front(), 100 * least.y.front())});
  if (found.is_spring_model_unsafe) document.store("spring_model_is_unsafe", *found.is_spring_model_unsafe);
}

JsonValue add_stresses(int front, double size, const PatchStresses& stresses, Document& document) {
  const double bending = stresses.plate_bending;
  JsonValue json{{"front", front + 1}, {"plate_membrane", stresses.plate_membrane}, {"plate_bending", bending}};
  document.say(fmt::format("at {:.4g} mm, the plate", size),
               fmt::format("membrane {:.3g} and bending {:.3g} MPa", stresses.plate_membrane,
                           std::abs(bending) < 5e-3 * std::abs(stresses.plate_membrane) ? 0 : bending));
  for (int patch = 0; patch < count(stresses.patches); ++patch) {
    const auto [share, membrane, at_weld, at_toe] = stresses.patches[patch];
    document.say(fmt::format("  patch {}", patch + 1),
                 fmt::format("{:.1f} % of the load; at its ends {:.3g} MPa{}", 100 * share, at_weld,
                             std::isnan(at_toe) ? "" : fmt::format(", and {:.3g} MPa at the toe beneath", at_toe)));
    const Record row{cell("front", front + 1),
                     cell("patch", patch + 1),
                     {{"share"}, {share}},
                     {{"membrane"}, {membrane}},
                     {{"at_weld"}, {at_weld}},
                     {{"beneath_at_toe"}, {at_toe}},
                     cell("plate_membrane", stresses.plate_membrane),
                     cell("plate_bending", bending)};
    document.add_to_csv("repair/patch_stresses.csv", row);
    json["patches"].push_back(json_of(row));
  }
  return json;
}

void add_gains(const RepairFindings& found, double per_year, Document& document) {
  Plot plot{"Growth with the repair, and dashed without", "cycles", "crack size, mm", false, {}};
  for (const bool is_solved : {true, false}) {
    const std::optional<LifeGain>& gain = is_solved ? found.gain : found.handbook_gain;
    if (!gain) continue;
    const std::string label = is_solved ? "3D" : "spring model";
    const std::string outcome =
        std::isinf(gain->cycles) ? "arrest, in place of" : fmt::format("{:.3g} times", gain->ratio());
    document.add({is_solved ? "life" : "handbook_life", "gain, " + label, plot.series.empty() ? "gain" : ""},
                 {{{"cycles", gain->cycles}, {"unrepaired_cycles", gain->unrepaired_cycles}, {"gain", gain->ratio()}},
                  std::isinf(gain->unrepaired_cycles)
                      ? "the crack arrests without the repair"
                      : outcome + " the unrepaired " + duration_text(gain->unrepaired_cycles, per_year),
                  gain->ratio()});
    for (const bool is_repaired : {true, false}) {
      const RepairHistories& both = is_repaired ? found.measured.repaired : found.measured.unrepaired;
      const GrowthHistory& history = is_solved ? both.solved : both.handbook;
      Series& series = plot.series.emplace_back(Series{is_repaired ? label : "",
                                                       count(plot.series) / 2,
                                                       is_repaired ? Series::Style::line : Series::Style::dashed,
                                                       history.cycles,
                                                       {}});
      for (const CrackSize& size : history.sizes) series.y.push_back(size.depth);
    }
  }
  if (!plot.series.empty()) document.files["repair/life.svg"] = svg(plot);
}

}  // namespace

Document repair_document(const Structure& structure, const RepairFindings& found) {
  const int load = structure.assessed_loads().front();
  const double per_year = structure.assessment ? structure.assessment->cycles_per_year.value_or(absent) : absent;
  Document document{"repair", fmt::format("Repair, under the load case \"{}\"", structure.load_names[load])};
  if (found.design) add_design(structure, found, *found.design, per_year, document);
  Plot plot{"K with the repair, over K without", "crack size, mm", "ratio", false, {}};
  if (!found.spring.empty()) add_spring_steps(found.spring, plot, document);
  if (!found.measured.fronts.empty())
    add_repaired_fronts(structure.cracks[structure.growing_crack()], found, plot, document);
  if (!plot.series.empty()) document.files["repair/k.svg"] = svg(plot);
  JsonValue stresses;
  for (const auto& [front, own] : found.measured.stresses)
    stresses.push_back(add_stresses(front, found.sizes[front], own, document));
  if (!stresses.is_null()) document.store("stresses", stresses);
  if (const std::optional<HotSpot>& notch = found.measured.notch) {
    const double stress = notch->stresses[load].surface;
    document.add({"notch", "notch stress", ""},
                 {{{"stress", stress}, {"error", notch->errors[load]}},
                  fmt::format("{:.4g} MPa at the hole's edge with no new crack, error {:.1f} %", stress,
                              100 * notch->errors[load])});
  }
  add_gains(found, per_year, document);
  return document;
}

}  // namespace crackfront
