#include "benchmarks/verify/verifier.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cmath>
#include <cstdio>

#include "casefile/case_model.h"
#include "meshing/parallel.h"
#include "postproc/tip_fields.h"
#include "report/embedded_files.h"

namespace crackfront {
namespace {

void show(const std::string& text) {
  if (rank_of(MPI_COMM_WORLD) != 0) return;
  fmt::print("{}", text);
  std::fflush(stdout);
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  boost::split(parts, boost::trim_copy(text), [=](char letter) { return letter == separator; });
  return parts;
}

// A reference that ends at the deepest point is mirrored there.
Comparison compare_from_j(SifTable rows, const Material& material, const std::map<double, double>& by_angle) {
  for (SifRow& row : rows) row.k = Vector(equivalent_k(material, row.k), 0, 0);
  const bool is_mirrored = by_angle.rbegin()->first == 90;
  Comparison comparison = compare(rows, [&](const SifRow& row) -> std::optional<Vector> {
    const double angle = is_mirrored ? std::min(row.angle, 180 - row.angle) : row.angle;
    const auto found = by_angle.find(std::round(100 * angle) / 100);
    if (found == by_angle.end()) return std::nullopt;
    return Vector(found->second, 0, 0);
  });
  if (comparison.points < count(by_angle)) throw SharedFailure("a front lacks an angle of its reference");
  return comparison;
}

}  // namespace

Comparison& Comparison::operator+=(const Comparison& other) {
  largest_by_mode = largest_by_mode.cwiseMax(other.largest_by_mode);
  largest_estimate = std::max(largest_estimate, other.largest_estimate);
  sum_of_deviations += other.sum_of_deviations;
  sum_of_estimates += other.sum_of_estimates;
  points += other.points;
  covered += other.covered;
  return *this;
}

Comparison compare(const SifTable& rows, const Reference& reference) {
  Comparison comparison;
  const double scale = largest_k(rows);
  for (const SifRow& row : rows) {
    const std::optional<Vector> expected = reference(row);
    if (!expected) continue;
    const Vector deviation = (row.k - *expected).cwiseAbs() / scale;
    if (!deviation.allFinite()) throw SharedFailure("a benchmark met a value that is not finite");
    comparison += {deviation, row.error, deviation.maxCoeff(), row.error, 1, row.error >= deviation.maxCoeff() ? 1 : 0};
  }
  if (comparison.points == 0) throw SharedFailure("a benchmark found no point to compare");
  return comparison;
}

Reference uniform_k1(double k) {
  return [k](const SifRow& /*row*/) { return Vector(k, 0, 0); };
}

Reference same_points_of(const SifTable& rows) {
  return [rows](const SifRow& row) -> std::optional<Vector> {
    const auto distance = [&](const SifRow& other) { return (other.position - row.position).norm(); };
    if (row.in_surface_layer()) return std::nullopt;
    return std::min_element(rows.begin(), rows.end(),
                            [&](const SifRow& left, const SifRow& right) { return distance(left) < distance(right); })
        ->k;
  };
}

std::vector<std::map<std::string, std::string>> read_reference(const std::string& path) {
  const std::vector<std::string> lines = split(embedded_file(path), '\n');
  const std::vector<std::string> columns = split(lines.front(), ',');
  std::vector<std::map<std::string, std::string>> rows;
  for (auto line = lines.begin() + 1; line != lines.end(); ++line) {
    const std::vector<std::string> cells = split(*line, ',');
    auto& row = rows.emplace_back();
    for (std::size_t i = 0; i < columns.size(); ++i) row[columns[i]] = cells.at(i);
  }
  return rows;
}

std::string text_before(const std::string& case_text, const std::string& table) {
  return case_text.substr(0, case_text.find(table));
}

std::string plane_strain_support(char axis) {
  return fmt::format("[[support]]\non = ['{0}-min', '{0}-max']\nfix = ['{0}']\n", axis);
}

void tell_of_benchmark(const std::string& line) { fmt::print(stderr, "{}\n", line); }

Structure prepare_case(const std::string& case_text, const std::vector<std::string>& overrides) {
  return prepare(MPI_COMM_WORLD, interpret(MPI_COMM_WORLD, parse_case(case_text, "benchmark", overrides)).model);
}

SolvedModel solve_case(const std::string& case_text, const std::vector<std::string>& overrides) {
  return solve_case(prepare_case(case_text, overrides));
}

SolvedModel solve_case(Structure structure, const Remedies& remedies) {
  analysis::FrontSolver solver(MPI_COMM_WORLD, structure, tell_of_benchmark, std::nullopt);
  Results results = answer(structure, solver, remedies, tell_of_benchmark);
  return {std::move(structure), std::move(results)};
}

void Verifier::begin(const std::string& name, const std::string& description) {
  show(fmt::format("\n{}: {}\n", name, description));
  markdown_ += fmt::format("\n## {}\n\n{}\n", name, description);
  in_table_ = false;
}

void Verifier::add_row(const std::string& what, double value, const std::string& bound, const char* outcome) {
  const std::string figure = value >= 10 ? fmt::format("{:.1f} %", value) : fmt::format("{:.3f} %", value);
  show(fmt::format("  {:<66} {:>8}  {:<14} {}\n", what, figure, bound, outcome));
  if (!std::exchange(in_table_, true)) markdown_ += "\n| Check | Result | Bound | |\n|---|---|---|---|\n";
  markdown_ += fmt::format("| {} | {} | {} | {} |\n", what, figure, bound, outcome);
}

void Verifier::record(const std::string& what, double value, const char* relation, double bound, bool holds) {
  ++(holds ? passed_ : missed_);
  add_row(what, value, fmt::format("{} {:.3g} %", relation, bound), holds ? "ok" : "MISS");
}

void Verifier::report(const std::string& what, double value) { add_row(what, value, "none", "not counted"); }

void Verifier::at_most(const std::string& what, double value, double bound) {
  record(what, value, "at most", bound, value <= bound);
}

void Verifier::at_least(const std::string& what, double value, double bound) {
  record(what, value, "at least", bound, value >= bound);
}

void Verifier::against_truth(const std::string& what, const Comparison& comparison, double bound, bool tests_estimate) {
  at_most(fmt::format("{} (estimate {:.2f} %)", what, 100 * comparison.largest_estimate), 100 * comparison.largest(),
          bound);
  if (tests_estimate) estimate_record_ += comparison;
}

void Verifier::note(const std::string& markdown) {
  show("\n  " + boost::replace_all_copy(markdown, "\n", "\n  ") + "\n");
  markdown_ += "\n" + markdown + "\n";
  in_table_ = false;
}

void Verifier::plot(const std::string& name, const Plot& plot) {
  plots_[name + ".svg"] = svg(plot);
  markdown_ += fmt::format("\n![{}]({}.svg)\n", plot.title, name);
  in_table_ = false;
}

void check_against_conforming_meshes(Verifier& verifier, const SolvedModel& solved, const std::string& path,
                                     const std::string& detail, double stress) {
  using ByLoad = std::map<std::string, std::map<double, double>>;
  std::map<std::pair<double, double>, ByLoad> by_size;
  double least_uncertainty = infinity;  // in percent
  for (const auto& row : read_reference(path)) {
    if (row.at("detail") != detail) continue;
    least_uncertainty = std::min(least_uncertainty, std::stod(row.at("uncertainty_percent")));
    by_size[{std::stod(row.at("a")), std::stod(row.at("c"))}][row.at("load")][std::stod(row.at("phi_deg"))] =
        stress * std::stod(row.at("K"));
  }
  const CrackFamily& crack = solved.structure.cracks.front();
  int checked = 0;
  for (int front = 0; front < count(crack.depths); ++front) {
    const auto found = by_size.find({crack.depths[front], crack.half_lengths[front]});
    if (found == by_size.end()) continue;
    Comparison comparison;
    for (const auto& [load, by_angle] : found->second) {
      comparison +=
          compare_from_j(solved.rows(front, load == "bending" ? 1 : 0), solved.structure.problem.material, by_angle);
    }
    // A reference that is nowhere good to half the bound is as uncertain as the estimate, and cannot test that.
    verifier.against_truth(fmt::format("{}, a = {:g}, c = {:g}", detail, found->first.first, found->first.second),
                           comparison, 0.5, least_uncertainty < 0.25);
    ++checked;
  }
  if (checked == 0 || checked < count(by_size)) throw SharedFailure("a front of " + path + " was not solved");
}

void add_k_series(Plot& plot, const std::string& label, int colour, int mode, const SifTable& rows,
                  const Reference& reference) {
  Series solved{label, colour, Series::Style::line, {}, {}};
  Series expected{"", colour, Series::Style::markers, {}, {}};
  for (const SifRow& row : rows) {
    solved.x.push_back(row.angle);
    solved.y.push_back(row.k[mode]);
    const std::optional<Vector> value = reference(row);
    if (!value || (!expected.x.empty() && row.angle < expected.x.back() + 7)) continue;
    expected.x.push_back(row.angle);
    expected.y.push_back((*value)[mode]);
  }
  plot.series.insert(plot.series.end(), {solved, expected});
}

void study_convergence(Verifier& verifier, Plot& plot, const std::string& name, int colour,
                       const std::function<std::pair<Comparison, long>(const std::string&)>& solve) {
  Series errors{name, colour, Series::Style::line_and_markers, {}, {}};
  Series estimates{name + ", estimate", colour, Series::Style::dashed, {}, {}};
  for (const auto& [accuracy, promise] : {std::pair{"draft", 2.0}, {"standard", 0.5}, {"fine", 0.1}}) {
    const auto [comparison, unknowns] = solve(fmt::format("solver.accuracy={}", accuracy));
    verifier.against_truth(fmt::format("{} at {}", name, accuracy), comparison, promise);
    errors.x.push_back(static_cast<double>(unknowns));
    errors.y.push_back(100 * comparison.largest());
    estimates.y.push_back(100 * comparison.largest_estimate);
  }
  estimates.x = errors.x;
  plot.series.insert(plot.series.end(), {errors, estimates});
}

Plot convergence_plot(const std::string& title) {
  return {title + " at draft, standard and fine", "unknowns of the half model", "largest error in K, %", true, {}};
}

Plot k_plot(const std::string& title) {
  return {title + " (dots: reference)", "parametric angle, degrees", "K, MPa √mm", false, {}};
}

}  // namespace crackfront
