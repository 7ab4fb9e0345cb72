// The plots of a life: growth, the failure assessment diagram, and the probability of failure.

#include <cmath>

#include "growth/life_answers.h"
#include "report/growth_plots.h"
#include "report/page/html.h"
#include "report/page/report.h"

namespace crackfront::report {
namespace {

constexpr int curve_steps = 80;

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
void add_path(Plot& plot, Series path, const Life* life, double largest_lr) {
  for (std::size_t step = 0; life != nullptr && step < life->steps.size(); ++step) {
    const DiagramPoint& point = life->steps[step].point;
    if (path.x.empty() || (point.lr < 2 * largest_lr && point.kr < 2)) path.add(point.lr, point.kr);
  }
  if (path.x.empty()) return;
  plot.series.push_back(path);
  plot.series.push_back({"", path.colour, Series::Style::rings, {path.x.front()}, {path.y.front()}});
  plot.series.push_back({"", path.colour, Series::Style::markers, {path.x.back()}, {path.y.back()}});
}

Series failure_curve(const LifeDistribution& distribution, double time_per_cycle, Series curve) {
  for (const double cycles : failure_times(distribution, curve_steps)) {
    const Probability failure = distribution.failure_by(cycles);
    curve.add(cycles * time_per_cycle, failure.value);
    curve.low.push_back(failure.low);
    curve.high.push_back(failure.high);
  }
  return curve;
}

}  // namespace

std::string growth(const Life& life, const Document& document) {
  if (life.steps.size() < 2 && (!life.compared || life.compared->steps.size() < 2))
    return html::paragraph(life.cycles == 0 ? "The life ends before the crack has grown."
                                            : "The crack does not deepen.");
  const bool is_at_fronts = life.is_solved() && life.kind != Life::Kind::ellipse;
  std::string text = html::figure(svg(growth_plot(life)), std::string("a is the depth and c the half-length.") +
                                                              (is_at_fronts ? " Each dot is a solved front." : ""));
  for (const Listing& listing : listings_of(document)) {
    if (!listing.headings.empty()) text += html::table(listing);
  }
  return text;
}

std::string assessment_diagram(const Structure& structure, const Life& life) {
  if (!structure.assessment || !structure.assessment->problem.fracture) return "";
  const Strength strength = structure.assessment->problem.fracture->strength;
  Plot plot{"Failure assessment diagram",
            "Lr, reference stress over yield strength (-)",
            "Kr, K over toughness (-)",
            false,
            {diagram_limit(strength)}};
  add_path(plot, {"3D", 0, Series::Style::line, {}, {}}, life.is_solved() ? &life : nullptr, strength.largest_lr());
  add_path(plot, {"handbook", 1, Series::Style::dashed, {}, {}}, life.by_handbook(), strength.largest_lr());
  return html::figure(svg(plot),
                      "The crack's path under the peak load, from the ring to the dot. It is acceptable "
                      "while it lies inside the limit. No partial safety factors are applied.");
}

std::string scatter(const Life& life) {
  if (!life.distribution) return "";
  const bool has_years = !std::isnan(life.cycles_per_year);
  const double time_per_cycle = has_years ? 1 / life.cycles_per_year : 1;
  Plot plot{"Probability that the life has ended", has_years ? "years" : "cycles", "probability (-)", true, {}};
  for (const Life* const source : {&life, life.compared.get()}) {
    if (source == nullptr || !source->distribution) continue;
    const bool is_solved = source->is_solved();
    const Series curve = failure_curve(*source->distribution, time_per_cycle,
                                       {is_solved ? "3D" : "handbook", is_solved ? 0 : 1, Series::Style::line, {}, {}});
    if (!curve.x.empty()) plot.series.push_back(curve);
  }
  if (plot.series.empty()) return html::paragraph("Every crack that was drawn either arrests or fails at once.");
  if (life.required) {
    const double time = life.required->cycles * time_per_cycle;
    plot.series.push_back(
        {"required life", grey, Series::Style::dashed, {time, time}, {plot.series.front().low.front(), 1}});
  }
  return html::figure(svg(plot), "The band is the 95 % interval of the sampling alone.");
}

}  // namespace crackfront::report
