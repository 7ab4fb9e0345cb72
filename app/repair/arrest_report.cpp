// The arrest charts on the screen and in the result files.
#include "app/output/csv_cells.h"
#include "app/output/svg_plot.h"
#include "app/repair/arrest_study.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <set>

namespace crackfront {

namespace {

using Json = nlohmann::ordered_json;

constexpr double thickest = 10;  // the end of the paper's range of thickness ratios
constexpr const char* columns = "R,width_ratio,thickness_ratio,position,load_range,relative_load\n";

bool is_near(double left, double right) { return std::abs(left - right) < 1e-6; }

class ArrestReporter {
 public:
  ArrestReporter(const ArrestSetup& setup, const std::vector<SolvedPanel>& solved) : setup_(setup), solved_(solved) {}

  Findings findings() && {
    const SteppedPanel& panel = setup_.panel;
    found_.listing = {
        fmt::format("Arrest at a/W1 = {:g} in the panel with t2/t1 = {:.3g} and W2/W1 = {:.3g}; loads in N",
                    arrest_position, panel.thickness_ratio, panel.width_ratio),
        setup_.load_range ? "{:>6} {:>12} {:>12}   {}\n" : "{:>6} {:>12} {:>12}\n",
        {"R", "formula", "3D"}};
    if (setup_.load_range)
      found_.listing.headings.push_back(fmt::format("least t2/t1 for {:.4g} N: formula, 3D", *setup_.load_range));
    found_.files["arrest/chart.csv"] = found_.files["arrest/lengths.csv"] = columns;
    for (int index = 0; index < count(setup_.ratios); ++index) {
      add_own_panel(index);
      add_chart(index);
      add_lengths(index);
    }
    add_solved();
    found_.text = "\n" + as_text(found_.listing);
    found_.json = json_.dump();
    return std::move(found_);
  }

 private:
  double relative(double load) const {
    return load / (setup_.yield_strength * setup_.panel.thin_thickness * setup_.panel.thin_width);
  }

  // Returns the load.
  double add_row(const char* file, int index, const SteppedPanel& panel, double position) {
    const double load = setup_.thresholds[index] / stepped_panel_k(panel, position);
    found_.files[file] +=
        cells({setup_.ratios[index], panel.width_ratio, panel.thickness_ratio, position, load, relative(load)}) + "\n";
    return load;
  }

  std::vector<SolvedPanel> solved_at_arrest(double width_ratio) const {
    std::vector<SolvedPanel> panels;
    std::copy_if(solved_.begin(), solved_.end(), std::back_inserter(panels), [&](const SolvedPanel& one) {
      return one.position == arrest_position && is_near(one.panel.width_ratio, width_ratio);
    });
    return panels;
  }

  // Log K is taken as linear in the logarithm of the ratio between solved panels.
  std::optional<double> least_solved_ratio(double allowed_k) const {
    const std::vector<SolvedPanel> panels = solved_at_arrest(setup_.panel.width_ratio);
    const auto after =
        std::find_if(panels.begin(), panels.end(), [&](const SolvedPanel& one) { return one.k <= allowed_k; });
    if (after == panels.end()) return std::nullopt;
    if (after == panels.begin()) return 1;
    const SolvedPanel& before = *(after - 1);
    return before.panel.thickness_ratio * std::pow(after->panel.thickness_ratio / before.panel.thickness_ratio,
                                                   std::log(allowed_k / before.k) / std::log(after->k / before.k));
  }

  void add_own_panel(int index) {
    const double threshold = setup_.thresholds[index];
    const double by_formula = threshold / stepped_panel_k(setup_.panel, arrest_position);
    double in_3d = absent;
    double thickest_solved = absent;
    for (const SolvedPanel& one : solved_at_arrest(setup_.panel.width_ratio)) {
      if (is_near(one.panel.thickness_ratio, setup_.panel.thickness_ratio)) in_3d = threshold / one.k;
      thickest_solved = one.panel.thickness_ratio;
    }
    Json entry{{"R", setup_.ratios[index]},
               {"load_range", by_formula},
               {"relative_load", relative(by_formula)},
               {"load_range_3d", in_3d}};
    Listing::Row row{fmt::format("{:g}", setup_.ratios[index]), four_digits(by_formula), four_digits(in_3d)};
    if (setup_.load_range) {
      const double ratio =
          least_thickness_ratio(setup_.panel, arrest_position, threshold / *setup_.load_range).value_or(unbounded);
      const double solved = least_solved_ratio(threshold / *setup_.load_range).value_or(unbounded);
      const auto text = [](double value, double limit) {
        return value > limit ? fmt::format("none up to {:g}", limit)
                             : fmt::format("{:.2f}", std::ceil(100 * value - 1e-9) / 100);
      };
      row.push_back(text(ratio, thickest) + ", " + (solved_.empty() ? "-" : text(solved, thickest_solved)));
      entry.update(
          {{"least_thickness_ratio", ratio > thickest ? absent : ratio}, {"least_thickness_ratio_3d", solved}});
    }
    found_.listing.rows.push_back(row);
    json_["ratios"].push_back(entry);
  }

  void add_chart(int index) {
    Plot plot{fmt::format("Arrest chart for R = {:g}; markers are 3D", setup_.ratios[index]),
              "thickness ratio t2 / t1",
              "arrest load over yield strength x t1 x W1",
              false,
              {}};
    std::set<double> width_ratios(setup_.width_ratios.begin(), setup_.width_ratios.end());
    for (const SolvedPanel& one : solved_) width_ratios.insert(one.panel.width_ratio);
    int colour = 0;
    for (const double width_ratio : width_ratios) {
      Series formula{fmt::format("W2/W1 = {:.3g}", width_ratio), colour, Series::Style::line, {}, {}};
      Series markers{"", colour++, Series::Style::markers, {}, {}};
      for (int half = 2; half <= 2 * thickest; ++half) {
        formula.x.push_back(half / 2.0);
        formula.y.push_back(relative(
            add_row("arrest/chart.csv", index,
                    {setup_.panel.thin_thickness, setup_.panel.thin_width, half / 2.0, width_ratio}, arrest_position)));
      }
      for (const SolvedPanel& one : solved_at_arrest(width_ratio)) {
        markers.x.push_back(one.panel.thickness_ratio);
        markers.y.push_back(relative(setup_.thresholds[index] / one.k));
      }
      plot.series.insert(plot.series.end(), {formula, markers});
    }
    found_.files[fmt::format("arrest/chart-R{:g}.svg", setup_.ratios[index])] = svg(plot);
  }

  void add_lengths(int index) {
    Plot plot{fmt::format("Arrest load for R = {:g} and W2/W1 = {:.3g}; markers are 3D", setup_.ratios[index],
                          setup_.panel.width_ratio),
              "a / W1",
              "load range, N",
              false,
              {}};
    std::set<double> thickness_ratios{1, 2, 4, 8, std::round(1e9 * setup_.panel.thickness_ratio) / 1e9};
    for (const SolvedPanel& one : solved_) thickness_ratios.insert(one.panel.thickness_ratio);
    int colour = 0;
    for (const double thickness_ratio : thickness_ratios) {
      SteppedPanel panel = setup_.panel;
      panel.thickness_ratio = thickness_ratio;
      Series formula{fmt::format("t2/t1 = {:.3g}", thickness_ratio), colour, Series::Style::line, {}, {}};
      Series markers{"", colour++, Series::Style::markers, {}, {}};
      for (int fortieth = 16; fortieth <= 38; ++fortieth) {
        formula.x.push_back(fortieth / 40.0);
        formula.y.push_back(add_row("arrest/lengths.csv", index, panel, fortieth / 40.0));
      }
      for (const SolvedPanel& one : solved_) {
        if (one.panel.thickness_ratio != thickness_ratio || !is_near(one.panel.width_ratio, panel.width_ratio))
          continue;
        markers.x.push_back(one.position);
        markers.y.push_back(setup_.thresholds[index] / one.k);
      }
      plot.series.insert(plot.series.end(), {formula, markers});
    }
    found_.files[fmt::format("arrest/lengths-R{:g}.svg", setup_.ratios[index])] = svg(plot);
  }

  void add_solved() {
    if (arrest_position / (1 + *std::max_element(setup_.width_ratios.begin(), setup_.width_ratios.end())) < 0.2)
      found_.warnings.emplace_back(
          "in the chart's curves for W2/W1 above 3.75, a/W is below the 0.2 at which the compact-tension formula "
          "starts");
    if (solved_.empty()) {
      found_.warnings.emplace_back(
          "F_IV is unsafe for thickness ratios over 4 unless W2/W1 is well over 1: at a ratio of 8, K in 3D is up to "
          "10 % higher; check it in 3D");
      return;
    }
    std::string text = "width_ratio,thickness_ratio,position,K,error,formula_K,step_factor,F_IV\n";
    std::pair<double, const SolvedPanel*> worst{0, &solved_.front()};
    for (const SolvedPanel& one : solved_) {
      const double formula = step_factor(one.position, one.panel.thickness_ratio);
      text += cells({one.panel.width_ratio, one.panel.thickness_ratio, one.position, one.k, one.error,
                     stepped_panel_k(one.panel, one.position), one.step_factor(), formula}) +
              "\n";
      if (one.position <= arrest_position && one.step_factor() / formula > worst.first)
        worst = {one.step_factor() / formula, &one};
    }
    found_.files["arrest/solved.csv"] = text;
    json_["largest_3d_over_F_IV"] = worst.first;
    if (worst.first <= unsafe_ratio) return;
    found_.warnings.push_back(
        fmt::format("F_IV is UNSAFE here: in 3D the step leaves {:.0f} % more K than it says, at t2/t1 = {:.3g}, W2/W1 "
                    "= {:.3g} and a/W1 = {:.3g}; go by the 3D loads",
                    100 * (worst.first - 1), worst.second->panel.thickness_ratio, worst.second->panel.width_ratio,
                    worst.second->position));
  }

  const ArrestSetup& setup_;
  const std::vector<SolvedPanel>& solved_;
  Findings found_;
  Json json_ = Json::object();
};

}  // namespace

Findings report_arrest(const ArrestSetup& setup, const std::vector<SolvedPanel>& solved) {
  return ArrestReporter(setup, solved).findings();
}

}  // namespace crackfront
