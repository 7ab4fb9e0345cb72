#include <fmt/format.h>

#include "benchmarks/verify/verifier.h"
#include "fatigue/straight_front.h"
#include "fatigue/weld_magnification.h"
#include "report/embedded_files.h"

namespace crackfront {

void verify_compact_tension(Verifier& verifier) {
  const SolvedModel solved = solve_case(embedded_file("inputs/compact-tension.toml") + plane_strain_support('x'),
                                        {"model.symmetry=false", "crack.depth=[15, 25, 35]"});
  for (int front = 0; front < count(solved.structure.fronts); ++front) {
    const double depth = solved.structure.cracks.front().depths[front];
    const Reference formula = uniform_k1(1e4 * compact_tension_k(depth, 50, 12.5));
    verifier.at_most(fmt::format("a/W = {:g}", depth / 50), 100 * compare(solved.rows(front), formula).largest(), 1);
  }
}

void verify_hole(Verifier& verifier) {
  for (const auto& row : read_reference("benchmarks/through-cracks/reference.csv")) {
    if (row.at("shape") != "hole") continue;
    const SolvedModel solved =
        solve_case(embedded_file("inputs/center-cracked.toml") + plane_strain_support('y'),
                   {"model.width=10", "model.length=20", "model.thickness=1", "model.hole_diameter=2", "load.stress=1",
                    "crack.half_length=" + row.at("size")});
    const Reference collocation = uniform_k1(std::stod(row.at("K")));
    verifier.against_truth(fmt::format("tips at {} radii", row.at("size")), compare(solved.rows(), collocation), 0.5);
  }
}

void verify_butt_weld(Verifier& verifier) {
  check_against_conforming_meshes(verifier, solve_case(embedded_file("inputs/butt-weld.toml")),
                                  "benchmarks/butt-weld/reference.csv", "butt-weld", 100);
}

void verify_t_butt(Verifier& verifier) {
  const std::vector<std::string> sizes{"crack.depth=[0.4, 1, 2, 4, 10, 2, 2]",
                                       "crack.half_length=[1.6, 4, 8, 16, 40, 2, 20]"};
  const std::string case_text = embedded_file("inputs/t-butt.toml");
  const SolvedModel welded = solve_case(case_text, sizes);
  const SolvedModel plain = solve_case(
      text_before(embedded_file("inputs/plate.toml"), "[[load]]") + case_text.substr(case_text.find("[[load]]")),
      {sizes[0], sizes[1], "model.thickness=20", "model.width=200", "model.length=400", "model.symmetry=true"});
  const CrackFamily& crack = welded.structure.cracks.front();
  std::string table =
      "| a/B | a/c | Mk, tension | Bowness-Lee | difference | Mk, bending | Bowness-Lee | difference "
      "|\n|---|---|---|---|---|---|---|---|";
  for (int front = 0; front < count(crack.depths); ++front) {
    const WeldToeCrack ratios{crack.depths[front] / 20, crack.depths[front] / crack.half_lengths[front], 25.0 / 20};
    const MembraneAndBending fit = deepest_point_magnification(ratios);
    table += fmt::format("\n| {:g} | {:g} |", ratios.depth_ratio, ratios.aspect_ratio);
    for (const auto& [load, expected] : {std::pair{0, fit.membrane}, {1, fit.bending}}) {
      const double solved =
          growth_point(welded.rows(front, load), crack).k[0] / growth_point(plain.rows(front, load), crack).k[0];
      table += fmt::format(" {:.3f} | {:.3f} | {:+.1f} % |", solved, expected, 100 * (solved / expected - 1));
    }
  }
  check_against_conforming_meshes(verifier, welded, "benchmarks/t-butt/reference.csv", "t-butt", 100);
  verifier.note(
      "Mk is K1 at the deepest point over that of the same crack in a plain plate, with B = 20 mm, a footprint of 25 "
      "mm\nand a sharp 45 degree toe. The fit never goes below 1. It is a fit, so this is reported and not "
      "bounded.\n\n" +
      table);
}

}  // namespace crackfront
