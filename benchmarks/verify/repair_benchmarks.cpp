#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "analysis/handbook_match.h"
#include "analysis/remedies/repair_verdicts.h"
#include "benchmarks/verify/verifier.h"
#include "casefile/case_model.h"
#include "casefile/tables/remedy_tables.h"
#include "fatigue/straight_front.h"
#include "report/embedded_files.h"

namespace crackfront {

namespace {

SolvedModel solve_with_remedies(const std::string& text, const std::vector<std::string>& overrides) {
  const CaseModel read = interpret(MPI_COMM_WORLD, parse_case(text, "benchmark", overrides));
  return solve_case(prepare(MPI_COMM_WORLD, read.model), read.remedies);
}

std::string patch_table(double width, double thickness, double length, const char* faces, double hole = 0) {
  return fmt::format("[[patch]]\ntype = {}\nwidth = {}\nthickness = {}\nfaces = '{}'\nhole_diameter = {}\n",
                     length > 0 ? fmt::format("'welded'\nlength = {}", length) : "'full-length'", width, thickness,
                     faces, hole);
}

Repair solve_repair(const std::string& text, const std::vector<std::string>& overrides) {
  return solve_with_remedies(text, overrides).results.repair->measured;
}

void compare_with_han(Verifier& verifier) {
  const std::string example = embedded_file("inputs/patch.toml");
  const auto spring = [&](const std::string& patches, double thickness) {
    const std::string text = text_before(example, "[[patch]]") + patches + example.substr(example.find("[growth]")) +
                             "[handbook]\nonly = true\n";
    const SolvedModel solved =
        solve_with_remedies(text, {fmt::format("model.thickness={}", thickness), "crack.half_length=4"});
    std::vector<Strip> strips =
        strips_of(solved.structure.model->body, solved.structure.model->material.value_or(Material{}));
    strips.front().crack_half_length = 10;
    const Repair& repair = solved.results.repair->measured;
    return std::pair{100 * load_shares(strips).front(),
                     repair.repaired.handbook.life() / repair.unrepaired.handbook.life()};
  };
  for (const auto& [width, left] : {std::pair{10, 85}, {30, 68}, {70, 47}})
    verifier.at_most(fmt::format("patch {} mm wide, points off the paper's {} %", width, left),
                     std::abs(spring(patch_table(width, 3, 0, "front"), 3).first - left), 2);

  std::string table =
      "| Patches | ΔK left at a = 10 mm, paper | ours | Life gain, measured | ours |\n|---|---|---|---|---|";
  const auto row = [&](const std::string& name, const char* left, const char* gain, std::pair<double, double> ours,
                       double gain_unit) {
    table +=
        fmt::format("\n| {} | {} | {:.1f} % | {} | {:.2f} |", name, left, ours.first, gain, ours.second / gain_unit);
  };
  const std::array stacked{patch_table(10, 3, 0, "front"), patch_table(20, 3, 0, "front"),
                           patch_table(30, 3, 0, "front")};
  const std::pair one = spring(stacked[0], 3);
  row("one, 10 mm wide", "87 %", "1.85", one, 1);
  row("the same with a hole of 3.2 mm", "", "1.6", spring(patch_table(10, 3, 0, "front", 3.2), 3), 1);
  row("10 and 20 mm; gain over one", "67 %", "1.48", spring(stacked[0] + stacked[1], 3), one.second);
  row("10, 20 and 30 mm; gain over one", "52 %", "6.67", spring(stacked[0] + stacked[1] + stacked[2], 3), one.second);
  const std::pair single = spring(patch_table(10, 8, 80, "front"), 1.6);
  row("welded, one of 8 mm", "57.5 %", "", single, 1);
  for (const auto& [layers, left, gain] : {std::tuple{2, "42.5 %", "1.35"}, {3, "35 %", "1.48"}}) {
    for (const double thickness : {8.0, 8.0 / layers}) {
      std::string patches;
      for (int layer = 0; layer < layers; ++layer) patches += patch_table(10, thickness, 80 - 20 * layer, "front");
      row(fmt::format("welded, {} of {:.3g} mm; gain over one", layers, thickness), left, gain, spring(patches, 1.6),
          single.second);
    }
  }
  verifier.note(
      "The paper gives no plate size. Here it is 70 by 100 mm, as thick as its full-length patches, and the crack "
      "grows from\n"
      "a = 4 to 18 mm with m = 4.04. Under the welded patches, 10 mm wide and 80, 60 and 40 mm long, it is 1.6 mm "
      "thick, which is\n"
      "chosen to meet the first figure. The paper's other two figures fit patches of 8 mm each, and its measured gains "
      "fit\n"
      "better the thinner ones of its Table 2, whose sections add up to that of one.\n\n" +
      table);
}

}  // namespace

void verify_patch(Verifier& verifier) {
  compare_with_han(verifier);
  struct Arrangement {
    const char* name;
    std::string patches;
    bool is_bounded;
  };
  std::string table =
      "| Patches | a | Spring model | 3D | 3D over spring | Plate bending over membrane |\n|---|---|---|---|---|---|";
  for (const auto& [name, patches, is_bounded] :
       {Arrangement{"both faces, 10 x 1.5", patch_table(10, 1.5, 0, "both"), true},
        {"both faces, 30 x 1.5", patch_table(30, 1.5, 0, "both"), true},
        {"both faces, 70 x 1.5", patch_table(70, 1.5, 0, "both"), true},
        {"both faces, 30 x 3 of aluminium, with a hole of 6",
         patch_table(30, 3, 0, "both", 6) + "youngs_modulus = 70000\n", true},
        {"both faces, 70 x 1.5, welded at 80", patch_table(70, 1.5, 80, "both"), false},
        {"both faces, 30 x 1.5, welded at 40", patch_table(30, 1.5, 40, "both"), false},
        {"both faces, 10 x 1.5, welded at 60", patch_table(10, 1.5, 60, "both"), false},
        {"both faces, 10 x 6, welded at 86", patch_table(10, 6, 86, "both"), false},
        {"one face, 30 x 3", patch_table(30, 3, 0, "front"), false},
        {"one face, 70 x 3, welded at 80", patch_table(70, 3, 80, "front"), false}}) {
    const Repair repair = solve_repair(text_before(embedded_file("inputs/patch.toml"), "[[patch]]") + patches,
                                       {"crack.half_length=[10, 18]"});
    double largest = 0;
    for (int front = 0; front < count(repair.fronts); ++front) {
      const RepairedFront& here = repair.fronts[front];
      const PatchStresses& stresses = repair.stresses[front].second;
      largest = std::max(largest, percent_off(here.ratio(), here.spring_ratio));
      table += fmt::format("\n| {} | {} | {:.3f} | {:.3f} | {:+.1f} % | {:.2f} |", front == 0 ? name : "",
                           front == 0 ? 10 : 18, here.spring_ratio, here.ratio(),
                           100 * (here.ratio() / here.spring_ratio - 1),
                           std::abs(stresses.plate_bending / stresses.plate_membrane));
    }
    if (is_bounded) verifier.at_most(fmt::format("{}: spring model against 3D", name), largest, 3);
  }
  verifier.note(
      "The largest K over that with no patch, in a plate 70 by 100 by 3 mm whose ends are free to turn. Sizes are "
      "width x thickness in mm.\n\n" +
      table);
}

void verify_stop_hole(Verifier& verifier) {
  const std::string plane_strain =
      text_before(embedded_file("inputs/stop-hole.toml"), "[stop_hole]") + plane_strain_support('y');
  for (const auto& row : read_reference("benchmarks/stop-hole/reference.csv")) {
    const double expected = std::stod(row.at("value"));
    const double crack = std::stod(row.at("crack"));
    const bool is_expanded = row.at("load") == "expansion";
    const std::string name = fmt::format("holes of {} mm at {} mm", row.at("diameter"), row.at("half_length"));
    const std::string text = plane_strain + fmt::format("[stop_hole]\ndiameter = {}\nhalf_length = {}\n{}",
                                                        row.at("diameter"), row.at("half_length"),
                                                        is_expanded ? "expansion = 0.05\nyield_strength = 200\n" : "");
    if (crack == 0) {
      const std::optional<HotSpot> notch = solve_repair(text, {}).notch;
      verifier.at_most(name + ": notch stress", percent_off(notch ? notch->stresses.front().surface : 0, expected),
                       0.3);
      continue;
    }
    const double tip = std::stod(row.at("half_length")) + std::stod(row.at("diameter")) / 2 + crack;
    const SolvedModel solved = solve_case(text + fmt::format("[[crack]]\nshape = 'through'\nhalf_length = {}\n", tip));
    const Reference plane = uniform_k1((is_expanded ? 200 : 1) * expected);
    verifier.against_truth(
        fmt::format("{}: K of a new crack of {:g} mm{}", name, crack, is_expanded ? ", from cold expansion" : ""),
        compare(solved.rows(0, is_expanded ? 1 : 0), plane), 0.5);
  }
}

void verify_arrest(Verifier& verifier) {
  const std::string example = embedded_file("inputs/arrest.toml");
  double largest = 0;
  for (const auto& row : read_reference("benchmarks/arrest/reference.csv")) {
    const Case input = parse_case(example, "benchmark",
                                  {fmt::format("model.width={}", 40 * (1 + std::stod(row.at("width_ratio")))),
                                   fmt::format("model.step_thickness={}", 5 * std::stod(row.at("thickness_ratio")))});
    const ArrestSetup setup = read_arrest(input);
    for (const ArrestLoad& load : judge_arrest(setup, {}).loads) {
      const double relative =
          load.by_formula / (setup.yield_strength * setup.panel.thin_thickness * setup.panel.thin_width);
      largest = std::max(largest, percent_off(relative, std::stod(row.at(fmt::format("R={:g}", load.ratio)))));
    }
  }
  verifier.at_most("the chart against separate arithmetic", largest, 0.01);

  const SolvedModel unstepped =
      solve_case(text_before(example, "[arrest]") + plane_strain_support('x'),
                 {"model.step_thickness=5", "model.symmetry=false", "crack.depth=38", "load.force=1"});
  const Reference standard = uniform_k1(compact_tension_k(38, 80, 5));
  verifier.at_most("β = 1 in plane strain against the standard specimen",
                   100 * compare(unstepped.rows(), standard).largest(), 1);

  const std::vector<SolvedPanel> solved =
      solve_with_remedies(example, {"crack.depth=[20, 28, 34, 38]", "arrest.solved_width_ratios=[0.5, 3]"})
          .results.arrest->solved;
  std::string table = "| β | λ | F_IV | 3D, ω = 0.5 | ω = 1 | ω = 3 |\n|---|---|---|---|---|---|";
  double error = 0;
  const int of_one_width = count(solved) / 3;
  for (int index = 0; index < of_one_width; ++index) {
    const double formula = step_factor(solved[index].position, solved[index].panel.thickness_ratio);
    if (solved[index].panel.thickness_ratio == 1) continue;
    table +=
        fmt::format("\n| {:g} | {:g} | {:.3f} |", solved[index].panel.thickness_ratio, solved[index].position, formula);
    for (int same = index; same < count(solved); same += of_one_width) {
      const double factor = solved[same].step_factor();
      table += fmt::format(factor > unsafe_ratio * formula ? " **{:.3f}** |" : " {:.3f} |", factor);
      error = std::max(error, solved[same].error);
    }
  }
  verifier.report("error estimate of the stepped panels", 100 * error);
  verifier.note(
      "The largest K over that with no step, at `draft` accuracy with t₁ = W₁/8. **Bold** is over 3 % above F_IV, "
      "which is then unsafe.\n\n" +
      table);
}

}  // namespace crackfront
