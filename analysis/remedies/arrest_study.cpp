#include "analysis/remedies/arrest_study.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "analysis/fronts/front_solving.h"

namespace crackfront {
namespace {

bool is_near(double left, double right) { return std::abs(left - right) < 1e-6; }

// Log K is taken as linear in the logarithm of the ratio between solved panels.
double least_solved_ratio(const std::vector<SolvedPanel>& panels, double allowed_k) {
  const auto after =
      std::find_if(panels.begin(), panels.end(), [&](const SolvedPanel& one) { return one.k <= allowed_k; });
  if (after == panels.end()) return unbounded;
  if (after == panels.begin()) return 1;
  const SolvedPanel& before = *(after - 1);
  return before.panel.thickness_ratio * std::pow(after->panel.thickness_ratio / before.panel.thickness_ratio,
                                                 std::log(allowed_k / before.k) / std::log(after->k / before.k));
}

void judge_step_factor(ArrestFindings& found) {
  std::pair<double, const SolvedPanel*> worst{0, &found.solved.front()};
  for (const SolvedPanel& one : found.solved) {
    const double ratio = one.step_factor() / step_factor(one.position, one.panel.thickness_ratio);
    if (one.position <= arrest_position && ratio > worst.first) worst = {ratio, &one};
  }
  found.largest_3d_over_formula = worst.first;
  found.is_formula_unsafe = worst.first > unsafe_ratio;
  if (!found.is_formula_unsafe) return;
  found.warnings.push_back(
      fmt::format("F_IV is UNSAFE here: in 3D the step leaves {:.0f} % more K than it says, at t2/t1 = {:.3g}, W2/W1 "
                  "= {:.3g} and a/W1 = {:.3g}; go by the 3D loads",
                  100 * (worst.first - 1), worst.second->panel.thickness_ratio, worst.second->panel.width_ratio,
                  worst.second->position));
}

}  // namespace

std::vector<SolvedPanel> solve_panels(const ArrestSetup& setup, const PanelSolver& solve) {
  SteppedPanel panel = setup.panel;
  const auto tidy = [](double value) { return std::round(1e9 * value) / 1e9; };
  std::set<double> positions{arrest_position};
  for (const double depth : setup.solved_depths) positions.insert(tidy(depth / panel.thin_width));
  std::set<double> thickness_ratios{1, tidy(panel.thickness_ratio)};
  thickness_ratios.insert(setup.solved_thickness_ratios.begin(), setup.solved_thickness_ratios.end());
  std::set<double> width_ratios{tidy(panel.width_ratio)};

  width_ratios.insert(setup.solved_width_ratios.begin(), setup.solved_width_ratios.end());

  std::vector<SolvedPanel> solved;
  for (const double width_ratio : width_ratios) {
    const int unstepped = count(solved);
    for (const double thickness_ratio : thickness_ratios) {
      panel.width_ratio = width_ratio;
      panel.thickness_ratio = thickness_ratio;
      const std::vector<SolvedFront> fronts = solve(panel, positions);
      int front = 0;
      for (const double position : positions) {
        solved.push_back({panel, position, spread_of(fronts[front], 0).largest, 0, largest_error(fronts[front].rows)});
        solved.back().unstepped_k = solved[unstepped + front++].k;
      }
    }
  }
  return solved;
}

std::vector<SolvedPanel> panels_at_arrest(const std::vector<SolvedPanel>& solved, double width_ratio) {
  std::vector<SolvedPanel> panels;
  std::copy_if(solved.begin(), solved.end(), std::back_inserter(panels), [&](const SolvedPanel& one) {
    return one.position == arrest_position && is_near(one.panel.width_ratio, width_ratio);
  });
  return panels;
}

ArrestFindings judge_arrest(const ArrestSetup& setup, std::vector<SolvedPanel> solved) {
  ArrestFindings found{setup, std::move(solved)};
  const std::vector<SolvedPanel> own_width = panels_at_arrest(found.solved, setup.panel.width_ratio);
  if (!own_width.empty()) found.thickest_solved = own_width.back().panel.thickness_ratio;
  for (int index = 0; index < count(setup.ratios); ++index) {
    const double threshold = setup.thresholds[index];
    ArrestLoad& load = found.loads.emplace_back(
        ArrestLoad{setup.ratios[index], threshold, threshold / stepped_panel_k(setup.panel, arrest_position)});
    for (const SolvedPanel& one : own_width) {
      if (is_near(one.panel.thickness_ratio, setup.panel.thickness_ratio)) load.in_3d = threshold / one.k;
    }
    if (!setup.load_range) continue;
    const double least =
        least_thickness_ratio(setup.panel, arrest_position, threshold / *setup.load_range).value_or(unbounded);
    load.least_thickness_ratio = least > thickest_step ? unbounded : least;
    if (!found.solved.empty())
      load.least_thickness_ratio_in_3d = least_solved_ratio(own_width, threshold / *setup.load_range);
  }
  if (arrest_position / (1 + *std::max_element(setup.width_ratios.begin(), setup.width_ratios.end())) < 0.2)
    found.warnings.emplace_back(
        "in the chart's curves for W2/W1 above 3.75, a/W is below the 0.2 at which the compact-tension formula "
        "starts");
  if (found.solved.empty()) {
    found.warnings.emplace_back(
        "F_IV is unsafe for thickness ratios over 4 unless W2/W1 is well over 1: at a ratio of 8, K in 3D is up to "
        "10 % higher; check it in 3D");
  } else {
    judge_step_factor(found);
  }
  return found;
}

}  // namespace crackfront
