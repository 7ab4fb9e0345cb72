#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <iterator>
#include <map>
#include <tuple>

#include "benchmarks/verify/verifier.h"
#include "casefile/fit/test_data.h"
#include "fatigue/life.h"
#include "meshing/parallel.h"
#include "report/embedded_files.h"

namespace crackfront {
namespace {

// Cycles by range, by the four-point rule on the reversals. It shares nothing with the three-point rule of the product,
// and with its residue as half cycles it must give the same count.
std::map<double, double> four_point_count(const std::vector<double>& history) {
  std::vector<double> distinct;
  std::unique_copy(history.begin(), history.end(), std::back_inserter(distinct));
  std::map<double, double> counts;
  std::vector<double> open;
  for (std::size_t i = 0; i < distinct.size(); ++i) {
    if (i > 0 && i + 1 < distinct.size() && (distinct[i] - distinct[i - 1]) * (distinct[i + 1] - distinct[i]) > 0)
      continue;
    open.push_back(distinct[i]);
    while (open.size() >= 4) {
      const auto [a, b, c, d] = std::array{open.end()[-4], open.end()[-3], open.end()[-2], open.end()[-1]};
      if (std::min(b, c) < std::min(a, d) || std::max(b, c) > std::max(a, d)) break;
      counts[std::abs(b - c)] += 1;
      open.erase(open.end() - 3, open.end() - 1);
    }
  }
  for (std::size_t i = 1; i < open.size(); ++i) counts[std::abs(open[i] - open[i - 1])] += 0.5;
  return counts;
}

double percent_miscounted(const std::vector<double>& history, std::map<double, double> expected) {
  double total = 0;
  count_rainflow(history, [&](const Cycle& cycle) {
    expected[cycle.range] -= cycle.count;
    total += cycle.count;
  });
  double wrong = 0;
  for (const auto& [range, difference] : expected) wrong += std::abs(difference);
  return 100 * wrong / total;
}

FitResults fit_table(const std::string& text, const FitArguments& arguments) {
  std::vector<std::string> warnings;
  return fit_test_data(read_test_data(open_test_data(text, "synthetic"), arguments, warnings), arguments, warnings);
}

// Centre-cracked specimens 100 by 5 mm at 80 MPa, each with its own C. The opening is Tada's, not the fit's own
// formula.
std::string synthetic_records(bool as_compliance, const std::vector<double>& coefficients, double exponent) {
  std::string text = as_compliance ? "specimen,N,compliance (mm/N)\n" : "specimen,N,a (mm)\n";
  const KSource k = [](double size) { return 80 * std::sqrt(pi * size / std::cos(pi * size / 100)); };
  std::vector<double> sizes;
  for (int i = 0; i <= 50; ++i) sizes.push_back(10 + 0.5 * i);
  for (std::size_t specimen = 0; specimen < coefficients.size(); ++specimen) {
    const std::vector<double> cycles =
        cycles_to_reach(sizes, k, {coefficients[specimen], exponent}, RangeBlocks{{1, 1}});
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      const double x = sizes[i] / 50;
      const double opening =
          -0.071 + x * (-0.535 + x * (0.169 + x * (-0.090 + x * 0.020))) - 1.071 / x * std::log(1 - x);
      text += fmt::format("S{},{},{}\n", specimen, cycles[i],
                          as_compliance ? 4 * sizes[i] * opening / (206000 * 500) : sizes[i]);
    }
  }
  return text;
}

void verify_fit_of_records(Verifier& verifier) {
  FitArguments arguments;
  std::tie(arguments.specimen, arguments.width, arguments.thickness, arguments.stress_range, arguments.youngs_modulus) =
      std::tuple{"center-cracked", "100", "5", "80", "206000"};
  const std::vector<double> coefficients{1e-14 / 1.5, 1e-14, 1.5e-14};
  for (const auto& [method, as_compliance] : {std::pair{"secant", false}, {"polynomial", false}, {"secant", true}}) {
    arguments.method = method;
    const FitResults results = fit_table(synthetic_records(as_compliance, coefficients, 3.4), arguments);
    const ParisLaw law = results.groups.front().paris.value_or(ParisFit{}).mean;
    const std::string name = fmt::format("records of {}, {}", as_compliance ? "compliance" : "size", method);
    verifier.at_most(name + ": m", percent_off(law.exponent, 3.4), 1);
    // The two formulas for the opening differ by -0.4 to 0.8 % over these sizes, which the rate feels at least 1.7
    // times over.
    verifier.at_most(name + ": rate at mid-range",
                     percent_off(law.coefficient * std::pow(800, law.exponent), 1e-14 * std::pow(800, 3.4)),
                     as_compliance ? 2 : 1);
    verifier.at_most(name + ": scatter of specimens",
                     percent_off(results.specimen_deviation.value_or(0), std::log10(1.5)), 1);
  }
}

}  // namespace

void verify_long_flaw(Verifier& verifier) {
  const std::string case_text = embedded_file("inputs/long-flaw.toml") + plane_strain_support('x');
  std::map<double, SolvedFront> solved;  // by depth, as K does not depend on the law
  std::string table = "| Law | Handbook | 3D | Its error | 3D over handbook |\n|---|---|---|---|---|";
  for (const auto& law : read_reference("benchmarks/long-flaw/reference.csv")) {
    const std::string name = boost::replace_all_copy(law.at("law"), ";", ",");
    // In plane strain the width does not count, so a slice stands for it.
    Structure structure = prepare_case(
        case_text, {"handbook.only=false", "model.width=1.5", "growth.C=" + law.at("C"), "growth.m=" + law.at("m")});
    const auto recall = [&](int front) -> std::optional<SolvedFront> {
      const auto found = solved.find(structure.cracks.front().depths[front]);
      if (found == solved.end()) return std::nullopt;
      SolvedFront copy = found->second;
      copy.reused = true;
      for (SifRow& row : copy.rows) row.front = front;
      return copy;
    };
    std::vector<CrackSize> stored;
    stored.reserve(solved.size());
    for (const auto& [depth, front] : solved) stored.push_back({depth, std::nan("")});
    FrontObserver observer = telling_observer(MPI_COMM_WORLD, structure, tell_of_benchmark);
    observer.recall = recall;
    analysis::FrontSolver solver(MPI_COMM_WORLD, structure, observer);
    const auto lives = std::get<EllipseGrowth>(solve_and_grow(solver, stored));
    for (int front = 0; front < count(solver.solved()); ++front)
      solved[structure.cracks.front().depths[front]] = solver.solved()[front];
    if (!lives.handbook || !lives.solved) throw SharedFailure("the long flaw gave no life");
    const double by_formula = lives.handbook->history.life();
    verifier.at_most(name, percent_off(by_formula, std::stod(law.at("cycles"))), 0.1);
    table +=
        fmt::format("\n| {} | {:.3e} | {:.3e} | {:.1f} % | {:.2f} |", name, by_formula, lives.solved->history.life(),
                    100 * lives.solved->error(), lives.solved->history.life() / by_formula);
  }
  verifier.note(
      "Cycles from 0.2 to 9 mm. The 3D life is that of a T-butt joint in plane strain, whose toe raises K less "
      "than\nthe 2D Mk does.\n\n" +
      table);
}

void verify_rainflow(Verifier& verifier) {
  verifier.at_most(
      "cycles miscounted in the example of ASTM E1049",
      percent_miscounted({-2, 1, -3, 5, -1, 3, -4, 4, -2}, {{3, 0.5}, {4, 1.5}, {6, 0.5}, {8, 1}, {9, 0.5}}), 0);
  boost::random::mt19937_64 generator(1);
  boost::random::normal_distribution<double> normal;
  std::vector<double> history{0};
  while (history.size() < 1000000)
    history.push_back(std::round(0.9 * history.back() + 100 * normal(generator)));  // whole numbers, for ties
  const std::map<double, double> expected = four_point_count(history);
  verifier.at_most("cycles miscounted in a million points", percent_miscounted(history, expected), 0);
  for (const int exponent : {3, 5}) {
    double exact = 0;
    double in_blocks = 0;
    for (const auto& [range, cycles] : expected) exact += cycles * std::pow(range, exponent);
    for (const Cycle& block : rainflow_blocks(history)) in_blocks += block.count * std::pow(block.range, exponent);
    verifier.at_most(fmt::format("damage of their blocks for m = {}", exponent), percent_off(in_blocks, exact), 0.01);
  }
}

void verify_fit(Verifier& verifier) {
  boost::random::mt19937_64 generator(1);
  boost::random::normal_distribution<double> normal;
  std::string text = "dK (MPa*sqrt(m)),da/dN (m/cycle)\n";
  constexpr int points = 4000;
  for (int i = 0; i < points; ++i) {
    const double range = 8 * std::pow(6.0, static_cast<double>(i) / points);
    text += fmt::format("{},{}\n", range, 7e-12 * std::pow(range, 3.1) * std::pow(10, 0.12 * normal(generator)));
  }
  for (int i = 0; i < 9; ++i)
    text += fmt::format("{},{}\n", 3 * std::pow(10, (i + 0.5) / 9 / 12),
                        1e-10 * std::pow(10, (i + 0.5) / 9));  // to a threshold of 3

  // The bounds are four standard errors of so many points.
  FitArguments arguments;
  const ParisLaw truth = paris_law_from(7e-12, 3.1, 1000, std::sqrt(1000.0));
  const GroupFit free = fit_table(text, arguments).groups.front();
  verifier.at_most("points, m free: m", percent_off(free.paris.value_or(ParisFit{}).mean.exponent, 3.1), 1.1);
  verifier.at_most("points, m free: SD of log C", percent_off(free.paris.value_or(ParisFit{}).log_deviation, 0.12),
                   4.5);
  verifier.at_most("points: threshold", percent_off(free.threshold.value_or(0), 3 * std::sqrt(1000.0)), 0.1);
  arguments.exponent = 3.1;
  const ParisFit fixed = fit_table(text, arguments).groups.front().paris.value_or(ParisFit{});
  verifier.at_most("points, m fixed: mean C", percent_off(fixed.mean.coefficient, truth.coefficient), 1.8);
  verifier.at_most("points, m fixed: mean + 2 SD",
                   percent_off(fixed.upper_coefficient(), truth.coefficient * std::pow(10, 0.24)), 3.1);
  verify_fit_of_records(verifier);
}

}  // namespace crackfront
