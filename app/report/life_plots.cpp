// The plots of a life: growth, the failure assessment diagram, and the probability of failure.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/output/growth_curves.h"
#include "app/report/html.h"
#include "app/report/report.h"

namespace crackfront::report {
namespace {

constexpr int curve_steps = 80;

const AssessedLives* lives_of(const RunResults& results) {
  return results.grown ? &results.grown->lives : results.assessed ? &*results.assessed : nullptr;
}

Series diagram_limit(const Strength& strength) {
  Series limit{"limit (Option 1)", grey, Series::Style::line, {}, {}};
  for (int step = 0; step <= curve_steps; ++step) {
    const double lr = (1 - 1e-9) * strength.largest_lr() * step / curve_steps;
    limit.add(lr, allowed_kr(strength, lr));
  }
  limit.add(strength.largest_lr(), 0);
  return limit;
}

// Lr runs away as the last of the ligament goes, so points far outside the diagram are left out, but for the first.
void add_path(Plot& plot, Series path, const std::vector<DiagramPoint>& points, double largest_lr) {
  for (const DiagramPoint& point : points) {
    if (path.x.empty() || (point.lr < 2 * largest_lr && point.kr < 2)) path.add(point.lr, point.kr);
  }
  if (path.x.empty()) return;
  plot.series.push_back(path);
  plot.series.push_back({"", path.colour, Series::Style::rings, {path.x.front()}, {path.y.front()}});
  plot.series.push_back({"", path.colour, Series::Style::markers, {path.x.back()}, {path.y.back()}});
}

std::vector<DiagramPoint> path_of(const std::optional<Assessment>& assessment) {
  std::vector<DiagramPoint> points;
  if (!assessment || !assessment->problem.fracture) return points;
  const FractureCheck& check = *assessment->problem.fracture;
  const GrowthProblem& problem = assessment->problem;
  for (const CrackSize& size : assessment->history.sizes) points.push_back(assess_fracture(problem, check, size));
  return points;
}

// Even in the logarithm of the life, between the lives that one draw in 1000 falls short of and exceeds.
Series failure_curve(const LifeDistribution& distribution, double time_per_cycle, Series curve) {
  const std::vector<double>& lives = distribution.lives();
  const auto first = std::upper_bound(lives.begin(), lives.end(), 0.0);
  const auto end = std::lower_bound(first, lives.end(), unbounded);
  for (int step = 0; first != end && step <= curve_steps; ++step) {
    const double cycles = *first * std::pow(*(end - 1 - (end - first) / 1000) / *first, 1.0 * step / curve_steps);
    const Probability failure = distribution.failure_by(cycles);
    curve.add(cycles * time_per_cycle, failure.value);
    curve.low.push_back(failure.low);
    curve.high.push_back(failure.high);
  }
  return curve;
}

}  // namespace

std::string growth(const Study& study, const RunResults& results) {
  const std::optional<LifeHeadline> life = life_headline(study, results);
  if (!life) return "";
  GrowthCurves curves;
  if (results.grown) curves = curves_of(study, *results.grown);
  if (study.assessment && results.assessed)
    curves = curves_of(study.cracks[study.assessment->crack], *results.assessed);
  if (study.life && results.life) curves = curves_of(study.cracks[study.life->crack], *results.life);
  if (curves.solved.points.size() < 2 && curves.handbook.points.size() < 2)
    return html::paragraph(life->cycles == 0 ? "The life ends before the crack has grown."
                                             : "The crack does not deepen.");
  std::string text =
      html::figure(svg(growth_plot(curves, life->cycles_per_year)),
                   std::string("a is the depth and c the half-length.") +
                       (curves.solved.is_at_fronts && !study.fronts.empty() ? " Each dot is a solved front." : ""));
  for (const Listing& listing : life_listings(study, results)) {
    if (!listing.headings.empty()) text += html::table(listing);
  }
  return text;
}

std::string assessment_diagram(const Study& study, const RunResults& results) {
  const AssessedLives* const lives = lives_of(results);
  if (lives == nullptr || !study.assessment || !study.assessment->problem.fracture) return "";
  const Strength strength = study.assessment->problem.fracture->strength;
  std::vector<DiagramPoint> solved = path_of(lives->solved);
  std::vector<DiagramPoint> handbook = path_of(lives->handbook);
  if (results.grown) {
    handbook.insert(handbook.end(), results.grown->handbook_leak_path.begin(), results.grown->handbook_leak_path.end());
    for (const FrontState& state : results.grown->states) solved.push_back(state.margin.point);
  }
  Plot plot{"Failure assessment diagram",
            "Lr, reference stress over yield strength (-)",
            "Kr, K over toughness (-)",
            false,
            {diagram_limit(strength)}};
  add_path(plot, {"3D", 0, Series::Style::line, {}, {}}, solved, strength.largest_lr());
  add_path(plot, {"handbook", 1, Series::Style::dashed, {}, {}}, handbook, strength.largest_lr());
  return html::figure(svg(plot),
                      "The crack's path under the peak load, from the ring to the dot. It is acceptable "
                      "while it lies inside the limit. No partial safety factors are applied.");
}

std::string scatter(const Study& study, const RunResults& results) {
  const AssessedLives* const lives = lives_of(results);
  if (lives == nullptr || !study.assessment || !study.input.has("scatter")) return "";
  const std::optional<double> per_year = study.assessment->cycles_per_year;
  const double time_per_cycle = 1 / per_year.value_or(1);
  Plot plot{"Probability that the life has ended", per_year ? "years" : "cycles", "probability (-)", true, {}};
  for (const std::optional<Assessment>* source : {&lives->solved, &lives->handbook}) {
    const std::optional<Assessment>& assessment = *source;
    if (!assessment || !assessment->distribution) continue;
    const bool is_solved = source == &lives->solved;
    const Series curve = failure_curve(*assessment->distribution, time_per_cycle,
                                       {is_solved ? "3D" : "handbook", is_solved ? 0 : 1, Series::Style::line, {}, {}});
    if (!curve.x.empty()) plot.series.push_back(curve);
  }
  if (plot.series.empty()) return html::paragraph("Every crack that was drawn either arrests or fails at once.");
  if (const std::optional<double> required = study.assessment->questions.required_cycles) {
    const double time = *required * time_per_cycle;
    plot.series.push_back(
        {"required life", grey, Series::Style::dashed, {time, time}, {plot.series.front().low.front(), 1}});
  }
  return html::figure(svg(plot), "The band is the 95 % interval of the sampling alone.");
}

}  // namespace crackfront::report
