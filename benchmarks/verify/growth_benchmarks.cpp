#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <variant>

#include "benchmarks/verify/verifier.h"
#include "fatigue/two_length_model.h"
#include "meshing/parallel.h"
#include "report/embedded_files.h"
#include "report/growth_plots.h"

namespace crackfront {

namespace {

constexpr double paris_coefficient = 5.21e-13;
constexpr double stress_range = 100;

std::string steel_case(const std::string& model, const char* load, double depth, double half_length) {
  return fmt::format(
      "[model]\n{}\n[material]\nyoungs_modulus = 206000\npoissons_ratio = 0.3\n[[load]]\ntype = '{}'\nstress = 1\n"
      "[[crack]]\nshape = 'ellipse'\ndepth = {}\nhalf_length = {}\n"
      "[growth]\nlaw = 'paris'\nC = {}\nm = 3\nunits = 'mm/cycle, MPa*sqrt(mm)'\n"
      "[spectrum]\ntype = 'constant'\nrange = {}\nratio = 0\n[assessment]\nshape = 'natural'\n",
      model, load, depth, half_length, paris_coefficient, stress_range);
}

struct GrownCase {
  Structure structure;
  GrowthRecord record;
  OutlineGrowth grown;

  const FlawShape& last() const { return grown.states.back().shape; }
};

GrownCase grow_case(const std::string& text, const std::vector<std::string>& overrides) {
  GrownCase run{prepare_case(text, overrides), {}, {}};
  FrontObserver observer = telling_observer(MPI_COMM_WORLD, run.structure, tell_of_benchmark);
  observer.on_resolution = {};
  analysis::FrontSolver solver(MPI_COMM_WORLD, run.structure, observer);
  run.record = solve_and_grow(solver, {});
  if (const auto* const grown = std::get_if<OutlineGrowth>(&run.record)) run.grown = *grown;
  if (run.grown.end == LifeEnd::failed) throw SharedFailure("growth stopped: " + run.grown.failure);
  return run;
}

// The largest departure of any front from its own mean radius.
double percent_out_of_round(const Structure& structure) {
  double largest = 0;
  for (const auto& outline : structure.cracks.front().outlines) {
    const PlaneCurve& front = outline->fronts().front();
    const double radius = std::sqrt(outline->patches().front().area / pi);
    for (const PlanePoint& point : front.points(front.parameters(8)))
      largest = std::max(largest, percent_off(point.norm(), radius));
  }
  return largest;
}

// Where the front crosses the middle of the wall.
double half_length_at_depth(const SplineCrack& crack, double depth) {
  const PlaneCurve& front = crack.fronts().front();
  const Polyline line = front.points(front.parameters(16));
  double farthest = 0;
  for (int i = 1; i < count(line); ++i)
    farthest = std::max(farthest, std::abs(line_meets_edge({0, depth}, {1, 0}, line[i - 1], line[i]).value_or(0)));
  return farthest;
}

// Growth on the back face, as pairs of cycles since penetration and half-length.
using BackFace = std::vector<std::array<double, 2>>;

double cycles_at(const BackFace& growth, double length) {
  const auto after =
      std::find_if(growth.begin() + 1, growth.end() - 1, [&](const auto& point) { return point[1] >= length; });
  return after[-1][0] + ((*after)[0] - after[-1][0]) * (length - after[-1][1]) / ((*after)[1] - after[-1][1]);
}

// The rates over the first and the last twentieth of a range of lengths, over that of the slowest, and where that is.
std::string stages(const BackFace& growth, double from, double to) {
  std::array<double, 20> durations{};
  const double part = (to - from) / count(durations);
  for (int i = 0; i < count(durations); ++i)
    durations[i] = cycles_at(growth, from + (i + 1) * part) - cycles_at(growth, from + i * part);
  const auto slowest = static_cast<int>(std::max_element(durations.begin(), durations.end()) - durations.begin());
  return fmt::format("{:.1f} : 1 at {:.0f} mm : {:.1f}", durations[slowest] / durations.front(),
                     from + (slowest + 0.5) * part, durations[slowest] / durations.back());
}

Series back_face_series(const BackFace& growth, const std::string& label, int colour, Series::Style style) {
  Series series{label, colour, style, {}, {}};
  for (const auto& [cycles, length] : growth) {
    series.x.push_back(cycles);
    series.y.push_back(length);
  }
  return series;
}

}  // namespace

void verify_penny_growth(Verifier& verifier) {
  const std::string block = "type = 'block'\nsize = 120";
  const GrownCase penny = grow_case(steel_case(block, "membrane", 1, 1), {"assessment.final_depth=3"});
  // With K = 2 stress sqrt(a / pi), the integral of da / (C K^3) from 1 to a.
  const double radius = std::sqrt(penny.last().area / pi);
  const double exact =
      2 * (1 - 1 / std::sqrt(radius)) / (paris_coefficient * std::pow(2 * stress_range / std::sqrt(pi), 3));
  verifier.at_most("penny grown to three radii: out of round", percent_out_of_round(penny.structure), 0.5);
  verifier.at_most("its life against the closed form", percent_off(penny.grown.life(), exact), 1);
  verifier.at_most("that error over its estimate", percent_off(penny.grown.life(), exact) / penny.grown.error(), 100);

  const std::string ellipse = steel_case(block + "\nsymmetry = true", "membrane", 0.4, 1);
  const GrownCase whole = grow_case(ellipse, {"assessment.final_depth=3"});
  const GrownCase halved = grow_case(ellipse, {"assessment.final_depth=3", "assessment.step=0.075"});
  verifier.at_least("ellipse with a/c = 0.4, grown from a = 0.4 to 3: a/c",
                    100 * whole.last().depth / whole.last().half_length, 95);
  verifier.at_most("change in its life with half the step", percent_off(whole.grown.life(), halved.grown.life()), 1);
  verifier.plot("penny-growth",
                beach_mark_plot(whole.structure, life_of(whole.structure, whole.record).value_or(Life{})));
}

void verify_plate_growth(Verifier& verifier) {
  const std::string plate = "type = 'plate'\nthickness = 10\nwidth = 400\nlength = 800\nsymmetry = true";
  std::string table =
      "| Load, final a/t | K and shape | Final a/c | Cycles | Over natural growth |\n|---|---|---|---|---|";
  Plot plot{"Shape of a growing surface crack; Newman-Raju is dashed", "a / t", "a / c", false, {}};
  for (const auto& [load, depth] : {std::pair{"membrane", 8.0}, {"bending", 6.0}}) {
    const std::string text =
        steel_case(plate, load, 1, 2.5) + fmt::format("final_depth = {}\n[handbook]\nsurface_factor = 1\n", depth);
    const GrownCase natural = grow_case(text, {});
    const double life = natural.grown.life();
    const auto two_points = [&](const std::vector<std::string>& overrides) {
      return std::get<EllipseGrowth>(grow_case(text, overrides).record).leading().history;
    };
    const GrowthHistory solved = two_points({"assessment.shape=free"});
    const GrowthHistory formula = two_points({"assessment.shape=free", "handbook.only=true"});
    const GrowthHistory usual =
        two_points({"assessment.shape=free", "handbook.only=true", "handbook.surface_factor=0.9"});
    const auto aspect = [](const auto& size) { return size.depth / size.half_length; };

    // The equations claim 5 % in K, which is 16 % in life.
    const std::string name = load;
    verifier.at_most(name + ": life against Newman-Raju", percent_off(life, formula.life()), 16);
    verifier.at_most(name + ": final a/c against Newman-Raju",
                     percent_off(aspect(natural.last()), aspect(formula.sizes.back())), 16);
    verifier.at_most(name + ": change in life with half the step",
                     percent_off(life, grow_case(text, {"assessment.step=0.075"}).grown.life()), 1);
    table += fmt::format("\n| {}, {:g} | 3D, every point | {:.3f} | {:.3e} ± {:.1f} % | 1 |", name, depth / 10,
                         aspect(natural.last()), life, 100 * natural.grown.error());
    for (const auto& [label, history] : {std::pair{"3D, two points of an ellipse", &solved},
                                         {"Newman–Raju", &formula},
                                         {"Newman–Raju, 0.9 at the surface", &usual}})
      table += fmt::format("\n| | {} | {:.3f} | {:.3e} | {:.3f} |", label, aspect(history->sizes.back()),
                           history->life(), history->life() / life);

    const int colour = count(plot.series) / 2;
    Series grown{name, colour, Series::Style::line_and_markers, {}, {}};
    Series by_formula{"", colour, Series::Style::dashed, {}, {}};
    const auto add = [&](Series& series, const auto& size) {
      series.x.push_back(size.depth / 10);
      series.y.push_back(aspect(size));
    };
    for (const FrontState& state : natural.grown.states) add(grown, state.shape);
    for (const CrackSize& size : formula.sizes) add(by_formula, size);
    plot.series.insert(plot.series.end(), {grown, by_formula});
  }
  verifier.note(table);
  verifier.plot("plate-growth", plot);
}

void verify_penetration(Verifier& verifier) {
  struct TestPlate {
    double half_width;
    double half_length;
    double range;
    double final_back;
  };
  std::string lives =
      "| W, a₀, Δσ | To penetration: model | 3D | Front half-length then: model | 3D | Back half-length | Cycles more: "
      "model | 3D |\n|---|---|---|---|---|---|---|---|";
  std::string shapes =
      "| W, a₀, Δσ | Back half-length | Its rate, first : slowest : last, model | 3D | Half-length at mid-thickness "
      "over "
      "a_e, 3D |\n|---|---|---|---|---|";
  Plot plot{"Growth on the back face; the two-length model is dashed",
            "cycles since penetration",
            "half-length, mm",
            false,
            {}};
  for (const TestPlate& specimen :
       {TestPlate{50, 5, 49, 15}, {50, 10, 54.4, 15}, {60, 15, 49, 15}, {75, 35, 42.8, 30}, {75, 45, 36.3, 30}}) {
    const GrownCase run = grow_case(
        embedded_file("inputs/penetration.toml"),
        {fmt::format("model.width={}", 2 * specimen.half_width),
         fmt::format("model.length={}", 6 * specimen.half_width),
         fmt::format("crack.half_length={}", specimen.half_length), fmt::format("spectrum.range={}", specimen.range),
         fmt::format("assessment.final_back_half_length={}", 0.8 * specimen.half_width),
         fmt::format("assessment.final_half_length={}", 0.9 * specimen.half_width), "assessment.step=0.15"});
    const FrontState* const leak = run.grown.at_penetration();
    const GrowthHistory before = run.grown.lives.leading().history;
    const GrowthHistory after = run.grown.handbook_leak.value_or(GrowthHistory{});
    if (leak == nullptr || after.sizes.empty()) throw SharedFailure("a specimen was not penetrated");

    BackFace solved;
    std::pair<double, double> ratios{unbounded, 0};
    for (auto front = static_cast<int>(leak - run.grown.states.data()); front < count(run.grown.states); ++front) {
      const FlawShape& shape = run.grown.states[front].shape;
      solved.push_back({run.grown.states[front].cycles - leak->cycles, shape.back_half_length});
      const double ratio = half_length_at_depth(*run.structure.cracks.front().outlines[front], 9) /
                           mid_thickness_half_length(shape.front_half_length, shape.back_half_length);
      ratios = {std::min(ratios.first, ratio), std::max(ratios.second, ratio)};
    }
    BackFace modelled;
    for (int i = 0; i < count(after.sizes); ++i) modelled.push_back({after.cycles[i], after.sizes[i].depth});

    const std::string name = fmt::format("{:g}, {:g}, {:g}", specimen.half_width, specimen.half_length, specimen.range);
    verifier.report(name + ": the 3D life's own error estimate", 100 * run.grown.error());
    lives +=
        fmt::format("\n| {} | {:.3g} | {:.3g} | {:.1f} | {:.1f} | {:g} | {:.3g} | {:.3g} |", name, before.life(),
                    leak->cycles, before.sizes.back().half_length, leak->shape.front_half_length, specimen.final_back,
                    cycles_at(modelled, specimen.final_back), cycles_at(solved, specimen.final_back));
    const double from = solved.front()[1];
    const double to = solved.back()[1];
    shapes += fmt::format("\n| {} | {:.1f} to {:.0f} | {} | {} | {:.3f} to {:.3f} |", name, from, to,
                          stages(modelled, from, to), stages(solved, from, to), ratios.first, ratios.second);
    const int colour = count(plot.series) / 2;
    plot.series.insert(plot.series.end(), {back_face_series(solved, name, colour, Series::Style::line),
                                           back_face_series(modelled, "", colour, Series::Style::dashed)});
  }
  verifier.note(
      "W is the half-width and a₀ the first half-length, in mm; Δσ is in MPa. K is at `draft` accuracy, the step is "
      "0.15, and the\n"
      "ends are free to turn. The model is an approximation, so its differences are reported and not bounded.\n\n" +
      lives + "\n\n" + shapes);
  verifier.plot("penetration", plot);
}

}  // namespace crackfront
