#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "benchmarks/verify/verifier.h"
#include "fatigue/life.h"
#include "report/embedded_files.h"

namespace crackfront {
namespace {

// The converged K of the benchmark plate from 15 to 165 degrees.
Reference plate_reference(double depth, const std::string& load) {
  std::map<long, double> by_half_degree;
  for (const auto& row : read_reference("benchmarks/plate/reference.csv")) {
    const double angle = std::stod(row.at("phi_deg"));
    if (std::abs(std::stod(row.at("a")) - depth) < 1e-9 && row.at("load") == load && angle >= 15)
      by_half_degree[std::lround(2 * angle)] = std::stod(row.at("K"));
  }
  return [by_half_degree](const SifRow& row) -> std::optional<Vector> {
    const auto found = by_half_degree.find(std::lround(2 * std::min(row.angle, 180 - row.angle)));
    if (found == by_half_degree.end()) return std::nullopt;
    return Vector(found->second, 0, 0);
  };
}

Comparison compare_plate(const SolvedModel& solved, int load) {
  Comparison all;
  const std::vector<double>& depths = solved.structure.cracks.front().depths;
  for (int front = 0; front < count(depths); ++front)
    all += compare(solved.rows(front, load), plate_reference(depths[front], solved.structure.load_names[load]));
  return all;
}

double deepest_k(const SolvedModel& solved, int front, int load) {
  return growth_point(solved.rows(front, load), solved.structure.cracks.front()).k[0];
}

void compare_with_newman_raju(Verifier& verifier, const SolvedModel& solved) {
  std::string table = "| a/t | tension | Newman-Raju | difference | bending | Newman-Raju |\n|---|---|---|---|---|---|";
  double largest = 0;
  for (int front = 0; front < count(solved.structure.fronts); ++front) {
    const double depth = solved.structure.cracks.front().depths[front];
    const MembraneAndBending equation = surface_crack_k({depth, 6, 6, 25}, pi / 2);
    const double difference = 100 * (deepest_k(solved, front, 0) / equation.membrane - 1);
    if (depth <= 3) largest = std::max(largest, std::abs(difference));
    table += fmt::format("\n| {:.1f} | {:.3f} | {:.3f} | {:+.1f} % | {:.3f} | {:.3f} |", depth / 6,
                         deepest_k(solved, front, 0), equation.membrane, difference, deepest_k(solved, front, 1),
                         equation.bending);
  }
  verifier.at_most("deepest point in tension against Newman-Raju, a/t up to 0.5", largest, 5);
  verifier.note(
      "K1 at the deepest point beside the Newman-Raju equation, which is a fit good to about 5 % for a/t up to 0.8 in\n"
      "wide plates. This crack takes 0.48 of the width, at the edge of its range, and the equation lies above the\n"
      "converged values, the more so the deeper the crack. The solver is held to the converged values.\n\n" +
      table);
}

}  // namespace

void verify_plate(Verifier& verifier) {
  const SolvedModel solved = solve_case(embedded_file("inputs/plate.toml"));
  for (const int load : {0, 1})
    verifier.against_truth(solved.structure.load_names[load] + ", nine fronts, 15 to 165 degrees",
                           compare_plate(solved, load), 0.5);
  compare_with_newman_raju(verifier, solved);
  Plot plot = k_plot("Plate in bending");
  for (int front = 0; front < count(solved.structure.fronts); front += 2) {
    const double depth = solved.structure.cracks.front().depths[front];
    add_k_series(plot, fmt::format("a = {} mm", depth), front / 2, 0, solved.rows(front, 1),
                 plate_reference(depth, "bending"));
  }
  verifier.plot("plate", plot);
}

void verify_plate_fine(Verifier& verifier) {
  Plot plot = convergence_plot("Plate");
  study_convergence(verifier, plot, "nine fronts", 0, [](const std::string& accuracy) {
    const SolvedModel solved = solve_case(embedded_file("inputs/plate.toml"), {accuracy, "model.symmetry=true"});
    long unknowns = 0;
    for (int front = 0; front < count(solved.structure.fronts); ++front) unknowns += solved.unknowns(front);
    return std::pair{compare_plate(solved, 0) += compare_plate(solved, 1), unknowns / count(solved.structure.fronts)};
  });
  verifier.plot("plate-fine", plot);
}

void verify_fine(Verifier& verifier) {
  const SolvedModel solved =
      solve_case(embedded_file("inputs/plate.toml"), {"solver.accuracy=fine", "crack.depth=3", "model.symmetry=true"});
  for (const int load : {0, 1})
    verifier.against_truth(solved.structure.load_names[load] + ", a/t = 0.5", compare_plate(solved, load), 0.1);
}

// By superposition, the stress that the uncracked plate has on the crack's plane gives the same K as a face pressure.
void verify_residual_stress(Verifier& verifier) {
  const std::string face_loads = R"(
    [[load]]
    name = "formula"
    type = "crack-pressure"
    pressure = 1
    [[load]]
    name = "table"
    type = "crack-pressure"
    table = [[0, 1], [6, -1]]
  )";
  const SolvedModel solved =
      solve_case(embedded_file("inputs/plate.toml") + face_loads, {"crack.depth=3", "model.symmetry=true"});
  verifier.against_truth("uniform pressure against the tension reference",
                         compare(solved.rows(0, 2), plate_reference(3, "tension")), 0.5);
  verifier.against_truth("linear table against the bending reference",
                         compare(solved.rows(0, 3), plate_reference(3, "bending")), 0.5);
  for (const int load : {0, 1}) {
    verifier.at_most("face pressure against remote " + solved.structure.load_names[load],
                     100 * compare(solved.rows(0, load + 2), same_points_of(solved.rows(0, load))).largest(), 0.2);
  }
}

void verify_bracket_toe(Verifier& verifier) {
  const std::string path = "benchmarks/bracket-toe/reference.csv";
  std::string lives = "| Detail | 3D life from nine fronts | Newman-Raju x Mk |\n|---|---|---|";
  for (const std::string detail : {"bottom", "deck"}) {
    const SolvedModel solved = solve_case(embedded_file("inputs/patrol-ship-" + detail + ".toml"));
    check_against_conforming_meshes(verifier, solved, path, detail, 1);

    const LifeSetup& setup = *solved.structure.life;
    const Life& life = *solved.results.life;
    const double per_year = *setup.cycles_per_year;
    lives += fmt::format("\n| {} | {:.2f} years, error {:.1f} % | {:.1f} years |", detail, life.years(),
                         100 * life.error->total, life.compared->years());
    if (detail != "bottom") continue;

    std::vector<double> depths;
    std::vector<double> deepest;
    for (const auto& row : read_reference(path)) {
      if (row.at("detail") != detail || row.at("phi_deg") != "90") continue;
      depths.push_back(std::stod(row.at("a")));
      deepest.push_back(std::stod(row.at("K")));
    }
    const double expected =
        cycles_to_reach(depths, tabulated_k(depths, deepest, Interpolation::cubic), setup.law, setup.spectrum).back();
    verifier.at_most(fmt::format("bottom, life against the {:.2f} years of the reference K", expected / per_year),
                     percent_off(life.cycles, expected), 1.5);
  }
  verifier.note("The bound on the life is that on K, times the exponent of 3.\n\n" + lives);
}

void verify_through_cracks(Verifier& verifier) {
  const std::vector<std::pair<std::string, std::string>> cracks{
      {"edge", "depth = [2, 3.5, 5]"},
      {"through", "half_length = [1, 2.5, 3.5]\ncenter = [0, 5, 0]\ndepth_direction = [1, 0, 0]"}};
  for (const auto& [shape, keys] : cracks) {
    const SolvedModel solved = solve_case(fmt::format(
        "{}[[crack]]\nshape = '{}'\n{}", embedded_file("benchmarks/through-cracks/case.toml"), shape, keys));
    const std::vector<double>& sizes = solved.structure.cracks.front().growing_sizes();
    for (const auto& row : read_reference("benchmarks/through-cracks/reference.csv")) {
      if (row.at("shape") != shape) continue;
      const auto front =
          static_cast<int>(std::find(sizes.begin(), sizes.end(), std::stod(row.at("size"))) - sizes.begin());
      const Reference plane_strain = uniform_k1(std::stod(row.at("K")));
      verifier.against_truth(fmt::format("{} crack of {} mm, {}", shape, row.at("size"), row.at("load")),
                             compare(solved.rows(front, row.at("load") == "bending" ? 1 : 0), plane_strain), 0.5);
    }
  }
}

void verify_corner(Verifier& verifier) {
  const SolvedModel solved = solve_case(embedded_file("inputs/plate.toml"),
                                        {"model.width=60", "model.length=200", "crack.center=[-30, 0, 0]",
                                         "crack.depth=[1.2, 3, 3, 4.8]", "crack.half_length=[3, 3, 1.5, 4.8]"});
  const CrackFamily& crack = solved.structure.cracks.front();
  std::string table = "| a/c | a/t | tension at 15, 45, 75 degrees | bending |\n|---|---|---|---|";
  for (int front = 0; front < count(crack.depths); ++front) {
    table +=
        fmt::format("\n| {:.1f} | {:.1f} |", crack.depths[front] / crack.half_lengths[front], crack.depths[front] / 6);
    for (const int load : {0, 1}) {
      const SifTable rows = solved.rows(front, load);
      for (const SifRow& row : rows) {
        if (std::abs(std::remainder(row.angle - 15, 30)) > 0.1) continue;
        const MembraneAndBending equation =
            corner_crack_k({crack.depths[front], crack.half_lengths[front], 6, 60}, row.angle * pi / 180);
        table += fmt::format(" {:+.1f}",
                             100 * (row.k[0] - (load == 0 ? equation.membrane : equation.bending)) / largest_k(rows));
      }
      table += " |";
    }
  }
  check_against_conforming_meshes(verifier, solved, "benchmarks/corner/reference.csv", "corner", 1);
  verifier.note(
      "K1 less the Newman-Raju corner-crack equation, in percent of the front's largest K. The equation is good "
      "to\nsome percent only, so this is reported and not bounded.\n\n" +
      table);
}

}  // namespace crackfront
