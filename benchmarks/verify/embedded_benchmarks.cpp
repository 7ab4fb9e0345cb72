#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "benchmarks/verify/exact_solutions.h"
#include "benchmarks/verify/verifier.h"
#include "postproc/tip_fields.h"
#include "report/embedded_files.h"

namespace crackfront {
namespace {

const std::vector<std::string> tilted{"crack.normal=[1, 2, 2]", "crack.depth_direction=[2, 1, -2]",
                                      "crack.center=[0.3, -0.2, 0.1]"};

std::string block_with(const std::string& loads) { return embedded_file("benchmarks/ellipse/case.toml") + loads; }

SolvedModel solve_under_tension(double depth, std::vector<std::string> overrides) {
  overrides.push_back(fmt::format("crack.depth={}", depth));
  return solve_case(block_with("[[load]]\ntype = 'stress'\ntensor = [0, 0, 1, 0, 0, 0]\n"), overrides);
}

Reference exact_under_tension(const SolvedModel& solved) {
  return [crack = solved.structure.cracks.front(),
          nu = solved.structure.problem.material.poissons_ratio](const SifRow& row) {
    const Tensor tension = Vector::UnitZ() * Vector::UnitZ().transpose();
    return embedded_ellipse_k(crack.plane, crack.depths[0], crack.half_lengths[0], nu, tension, row.angle * pi / 180);
  };
}

void verify_embedded(Verifier& verifier, const std::string& name, double depth, const std::vector<std::string>& placing,
                     double bound) {
  const SolvedModel solved = solve_under_tension(depth, placing);
  const Reference exact = exact_under_tension(solved);
  const Comparison comparison = compare(solved.rows(), exact);
  verifier.against_truth("K, whole front", comparison, bound);
  for (int mode = 0; mode < 3 && !placing.empty(); ++mode)
    verifier.at_most(fmt::format("K{}, signed", mode + 1), 100 * comparison.largest_by_mode[mode], bound);

  const Material& material = solved.structure.problem.material;
  double largest_j = 0;
  double j_deviation = 0;
  for (const SifRow& row : solved.rows()) {
    const double j = energy_release_rate(material, *exact(row));
    largest_j = std::max(largest_j, j);
    j_deviation = std::max(j_deviation, std::abs(row.j - j));
  }
  verifier.at_most("J, which goes as the square of K", 100 * j_deviation / largest_j, 2 * bound);
  if (placing.empty()) return;
  Plot plot = k_plot(name);
  for (int mode = 0; mode < 3; ++mode)
    add_k_series(plot, fmt::format("K{}", mode + 1), mode, mode, solved.rows(), exact);
  verifier.plot(name, plot);
}

}  // namespace

void verify_penny(Verifier& verifier) { verify_embedded(verifier, "penny", 1, {}, 0.3); }
void verify_ellipse(Verifier& verifier) { verify_embedded(verifier, "ellipse", 0.4, {}, 0.5); }
void verify_inclined_penny(Verifier& verifier) { verify_embedded(verifier, "inclined-penny", 1, tilted, 0.5); }
void verify_inclined_ellipse(Verifier& verifier) { verify_embedded(verifier, "inclined-ellipse", 0.4, tilted, 0.5); }

// The body force is balanced by the stress xx = x and zz = 1, whose first part the crack does not feel. The
// displacement is the strain of a unit tension.
void verify_loads(Verifier& verifier) {
  const SolvedModel solved = solve_case(block_with(R"(
    [[load]]
    name = "remote tension"
    type = "membrane"
    stress = 1
    [[load]]
    name = "face pressure"
    type = "crack-pressure"
    pressure = 1
    [[load]]
    name = "face torsion"
    type = "crack-traction"
    vector = ["y", "-x", 0]
    [[load]]
    name = "outer suction"
    type = "pressure"
    on = "all"
    pressure = -1
    [[load]]
    name = "body force"
    type = "body-force"
    vector = [-1, 0, 0]
    [[load]]
    name = "body force"
    type = "traction"
    on = ["x-min", "x-max"]
    vector = [30, 0, 0]
    [[load]]
    name = "body force"
    type = "membrane"
    stress = 1
  )"));
  const SolvedModel displaced = solve_case(block_with(R"(
    [[load]]
    type = "displacement"
    on = "all"
    vector = ["-0.3 * x / 206000", "-0.3 * y / 206000", "z / 206000"]
  )"));
  const Reference opening = exact_under_tension(solved);
  const Reference torsion = [](const SifRow& /*row*/) { return Vector(0, 0, 4 / (3 * std::sqrt(pi))); };
  for (int load = 1; load < count(solved.structure.load_names); ++load) {
    verifier.against_truth(solved.structure.load_names[load],
                           compare(solved.rows(0, load), load == 2 ? torsion : opening), 0.5);
  }
  verifier.against_truth("prescribed displacement", compare(displaced.rows(), opening), 0.5);
  verifier.at_most("face pressure against remote tension",
                   100 * compare(solved.rows(0, 1), same_points_of(solved.rows(0, 0))).largest(), 0.2);
}

void verify_convergence(Verifier& verifier) {
  Plot plot = convergence_plot("Embedded cracks");
  int colour = 0;
  for (const auto& [name, depth] : {std::pair{"penny", 1.0}, {"ellipse", 0.4}}) {
    study_convergence(verifier, plot, name, colour++, [depth = depth](const std::string& accuracy) {
      const SolvedModel solved = solve_under_tension(depth, {accuracy, "model.symmetry=true"});
      return std::pair{compare(solved.rows(), exact_under_tension(solved)), solved.unknowns()};
    });
  }
  verifier.plot("convergence", plot);
}

}  // namespace crackfront
