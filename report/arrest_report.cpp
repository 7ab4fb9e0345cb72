// The arrest charts on the screen and in the result files.

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "report/run_document.h"
#include "report/svg_plot.h"

namespace crackfront {
namespace {

double relative_load(const ArrestSetup& setup, double load) {
  return load / (setup.yield_strength * setup.panel.thin_thickness * setup.panel.thin_width);
}

// Returns the load.
double add_formula_row(const char* file, const ArrestSetup& setup, const ArrestLoad& own, const SteppedPanel& panel,
                       double position, Document& document) {
  const double load = own.threshold / stepped_panel_k(panel, position);
  document.add_to_csv(file, {cell("R", own.ratio), cell("width_ratio", panel.width_ratio),
                             cell("thickness_ratio", panel.thickness_ratio), cell("position", position),
                             cell("load_range", load), cell("relative_load", relative_load(setup, load))});
  return load;
}

Record own_panel_row(const ArrestFindings& found, const ArrestLoad& load) {
  Record row{{{"R", "R"}, {load.ratio, fmt::format("{:g}", load.ratio)}},
             {{"load_range", "formula"}, quantity(load.by_formula)},
             {{"relative_load"}, {relative_load(found.setup, load.by_formula)}},
             {{"load_range_3d", "3D"}, quantity(load.in_3d)}};
  if (!found.setup.load_range) return row;
  const auto text = [](double ratio, double limit) {
    if (std::isinf(ratio)) return fmt::format("none up to {:g}", limit);
    return std::isnan(ratio) ? "-" : fmt::format("{:.2f}", std::ceil(100 * ratio - 1e-9) / 100);
  };
  row.push_back(
      {{"least_thickness_ratio", fmt::format("least t2/t1 for {:.4g} N: formula, 3D", *found.setup.load_range)},
       {load.least_thickness_ratio, text(load.least_thickness_ratio, thickest_step) + ", " +
                                        text(load.least_thickness_ratio_in_3d, found.thickest_solved)}});
  row.push_back({{"least_thickness_ratio_3d"}, {load.least_thickness_ratio_in_3d}});
  return row;
}

void add_chart(const ArrestFindings& found, const ArrestLoad& load, Document& document) {
  const ArrestSetup& setup = found.setup;
  Plot plot{fmt::format("Arrest chart for R = {:g}; markers are 3D", load.ratio),
            "thickness ratio t2 / t1",
            "arrest load over yield strength x t1 x W1",
            false,
            {}};
  std::set<double> width_ratios(setup.width_ratios.begin(), setup.width_ratios.end());
  for (const SolvedPanel& one : found.solved) width_ratios.insert(one.panel.width_ratio);
  for (const double width_ratio : width_ratios) {
    Series formula{fmt::format("W2/W1 = {:.3g}", width_ratio), count(plot.series) / 2, Series::Style::line, {}, {}};
    Series markers{"", formula.colour, Series::Style::markers, {}, {}};
    for (int half = 2; half <= 2 * thickest_step; ++half) {
      const SteppedPanel panel{setup.panel.thin_thickness, setup.panel.thin_width, half / 2.0, width_ratio};
      formula.add(half / 2.0, relative_load(setup, add_formula_row("arrest/chart.csv", setup, load, panel,
                                                                   arrest_position, document)));
    }
    for (const SolvedPanel& one : panels_at_arrest(found.solved, width_ratio))
      markers.add(one.panel.thickness_ratio, relative_load(setup, load.threshold / one.k));
    plot.series.insert(plot.series.end(), {formula, markers});
  }
  document.files[fmt::format("arrest/chart-R{:g}.svg", load.ratio)] = svg(plot);
}

void add_lengths(const ArrestFindings& found, const ArrestLoad& load, Document& document) {
  SteppedPanel panel = found.setup.panel;
  Plot plot{fmt::format("Arrest load for R = {:g} and W2/W1 = {:.3g}; markers are 3D", load.ratio, panel.width_ratio),
            "a / W1",
            "load range, N",
            false,
            {}};
  std::set<double> thickness_ratios{1, 2, 4, 8, std::round(1e9 * panel.thickness_ratio) / 1e9};
  for (const SolvedPanel& one : found.solved) thickness_ratios.insert(one.panel.thickness_ratio);
  for (const double thickness_ratio : thickness_ratios) {
    panel.thickness_ratio = thickness_ratio;
    Series formula{fmt::format("t2/t1 = {:.3g}", thickness_ratio), count(plot.series) / 2, Series::Style::line, {}, {}};
    Series markers{"", formula.colour, Series::Style::markers, {}, {}};
    for (int fortieth = 16; fortieth <= 38; ++fortieth)
      formula.add(fortieth / 40.0,
                  add_formula_row("arrest/lengths.csv", found.setup, load, panel, fortieth / 40.0, document));
    for (const SolvedPanel& one : found.solved) {
      if (one.panel.thickness_ratio == thickness_ratio && std::abs(one.panel.width_ratio - panel.width_ratio) < 1e-6)
        markers.add(one.position, load.threshold / one.k);
    }
    plot.series.insert(plot.series.end(), {formula, markers});
  }
  document.files[fmt::format("arrest/lengths-R{:g}.svg", load.ratio)] = svg(plot);
}

}  // namespace

Document arrest_document(const ArrestFindings& found) {
  const SteppedPanel& panel = found.setup.panel;
  Document document{"arrest",
                    fmt::format("Arrest at a/W1 = {:g} in the panel with t2/t1 = {:.3g} and W2/W1 = {:.3g}; loads in N",
                                arrest_position, panel.thickness_ratio, panel.width_ratio),
                    found.setup.load_range ? "{:>6} {:>12} {:>12}   {}\n" : "{:>6} {:>12} {:>12}\n"};
  JsonValue ratios;
  for (const ArrestLoad& load : found.loads) {
    ratios.push_back(json_of(document.rows.emplace_back(own_panel_row(found, load))));
    add_chart(found, load, document);
    add_lengths(found, load, document);
  }
  const bool is_solved = !found.solved.empty();
  const ArrestLoad& first = found.loads.front();
  document.entries = {
      cell("arrest_load", is_solved ? first.in_3d : first.by_formula),
      cell("least_thickness_ratio", is_solved ? first.least_thickness_ratio_in_3d : first.least_thickness_ratio)};
  document.store("ratios", ratios);
  if (!is_solved) return document;
  document.store("largest_3d_over_F_IV", found.largest_3d_over_formula);
  document.store("F_IV_is_unsafe", found.is_formula_unsafe);
  for (const SolvedPanel& one : found.solved) {
    document.add_to_csv(
        "arrest/solved.csv",
        {cell("width_ratio", one.panel.width_ratio), cell("thickness_ratio", one.panel.thickness_ratio),
         cell("position", one.position), cell("K", one.k), cell("error", one.error),
         cell("formula_K", stepped_panel_k(one.panel, one.position)), cell("step_factor", one.step_factor()),
         cell("F_IV", step_factor(one.position, one.panel.thickness_ratio))});
  }
  return document;
}

}  // namespace crackfront
