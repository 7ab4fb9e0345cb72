// The spectra as exceedance curves.

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <variant>

#include "report/page/html.h"
#include "report/page/report.h"
#include "report/svg_plot.h"

namespace crackfront::report {
namespace {

constexpr int weibull_decades = 8;

// Each curve is the range against the share of its cycles that reach it.
Series exceedance(const WeibullRanges& ranges) {
  Series curve;
  for (int step = 0; step <= 20 * weibull_decades; ++step) {
    const double share = std::pow(10, -step / 20.0);
    curve.add(share, ranges.scale * std::pow(std::abs(std::log(share)), 1 / ranges.shape));
  }
  return curve;
}

Series exceedance(std::vector<Cycle> cycles) {
  cycles.erase(std::remove_if(cycles.begin(), cycles.end(), [](const Cycle& cycle) { return cycle.count <= 0; }),
               cycles.end());
  std::sort(cycles.begin(), cycles.end(),
            [](const Cycle& left, const Cycle& right) { return left.range > right.range; });
  const double total = std::accumulate(cycles.begin(), cycles.end(), 0.0,
                                       [](double sum, const Cycle& cycle) { return sum + cycle.count; });
  Series curve;
  double share = 0;
  for (const Cycle& cycle : cycles) {
    const double before = share;
    share += cycle.count / total;
    // Steps too small to see are joined, which bounds the plot of a long history.
    if (!curve.x.empty() && cycle.range > 0.998 * curve.y.back()) {
      curve.x.back() = share;
      continue;
    }
    curve.add(before > 0 ? before : share / 10, cycle.range);
    curve.add(share, cycle.range);
  }
  if (!cycles.empty()) curve.add(1, 0);
  return curve;
}

Series exceedance(const RangeBlocks& blocks) {
  std::vector<Cycle> cycles;
  for (const RangeBlock& block : blocks) cycles.push_back({block.range, 0, block.share});
  return exceedance(cycles);
}

// A curve, and what its ranges are multiples of.
struct Usage {
  Series curve;
  double share = 1;
  std::vector<std::pair<int, double>> loads;  // load cases and their factors
};

std::vector<Usage> usages_of(const AssessmentSetup& setup) {
  const std::vector<int>& load_cases = setup.loads.load_cases();
  std::vector<Usage> usages;
  for (const Condition& condition : setup.problem.rate->conditions()) {
    if (const auto* const histories = std::get_if<LoadHistories>(&condition.cycles)) {
      for (int i = 0; i < count(histories->loads); ++i)
        usages.push_back({exceedance(rainflow_blocks(histories->values[i])),
                          condition.share,
                          {{load_cases[histories->loads[i]], 1}}});
      continue;
    }
    const auto* const weibull = std::get_if<WeibullCycles>(&condition.cycles);
    Usage& usage = usages.emplace_back(Usage{
        weibull != nullptr ? exceedance(weibull->ranges) : exceedance(std::get<std::vector<Cycle>>(condition.cycles)),
        condition.share,
        {}});
    for (int place = 0; place < count(load_cases); ++place) {
      if (condition.combination[place] != 0) usage.loads.emplace_back(load_cases[place], condition.combination[place]);
    }
  }
  return usages;
}

// The stress of a usage that is one membrane or bending load; else NaN.
double nominal_stress(const Structure& structure, const Usage& usage) {
  if (usage.loads.size() != 1) return absent;
  std::vector<double> stresses;
  for (const Load& load : structure.model->loads) {
    if (load.name != structure.load_names[usage.loads.front().first]) continue;
    const auto* const bending = load.as<BendingLoad>();
    stresses.push_back(load.as<MembraneLoad>() != nullptr ? load.as<MembraneLoad>()->stress
                       : bending != nullptr               ? bending->stress
                                                          : absent);
  }
  return stresses.size() == 1 ? std::abs(stresses.front() * usage.loads.front().second) : absent;
}

std::string describe_loads(const Structure& structure, const Usage& usage) {
  std::vector<std::string> terms;
  terms.reserve(usage.loads.size());
  for (const auto& [load, factor] : usage.loads)
    terms.push_back(
        fmt::format("{}“{}”", factor == 1 ? "" : fmt::format("{:g} × ", factor), structure.load_names[load]));
  return fmt::format("{}", fmt::join(terms, " + "));
}

}  // namespace

std::string spectrum(const Structure& structure) {
  std::vector<Usage> usages;
  std::optional<double> per_year;
  if (structure.assessment) {
    usages = usages_of(*structure.assessment);
    per_year = structure.assessment->cycles_per_year;
  } else if (structure.life) {
    usages = {{std::visit([](const auto& ranges) { return exceedance(ranges); }, structure.life->spectrum),
               1,
               {{structure.life->load, 1}}}};
    per_year = structure.life->cycles_per_year;
  } else {
    return "";
  }
  const bool in_mpa = std::none_of(usages.begin(), usages.end(),
                                   [&](const Usage& usage) { return std::isnan(nominal_stress(structure, usage)); });
  Plot plot{"How often each range is reached",
            per_year ? "cycles a year" : "share of all cycles (-)",
            in_mpa ? "nominal stress range, MPa" : "range, in multiples of the load (-)",
            false,
            {}};
  plot.logarithmic_x = true;
  plot.y_includes = {0};
  std::vector<std::string> captions;
  for (const Usage& usage : usages) {
    Series& curve = plot.series.emplace_back(usage.curve);
    curve.colour = count(captions);
    curve.label = fmt::format("curve {}", captions.size() + 1);
    for (double& share : curve.x) share *= usage.share * per_year.value_or(1);
    for (double& range : curve.y) range *= in_mpa ? nominal_stress(structure, usage) : 1;
    captions.push_back(usages.size() == 1
                           ? fmt::format("The load that cycles is {}.", describe_loads(structure, usage))
                           : fmt::format("Curve {}: {}, in a condition with {:.3g} % of all cycles.",
                                         captions.size() + 1, describe_loads(structure, usage), 100 * usage.share));
    if (usages.size() == 1) curve.label.clear();
    if (usage.share == 0) plot.series.pop_back();
  }
  if (per_year) captions.push_back(fmt::format("A year has {:.4g} cycles.", *per_year));
  return html::figure(svg(plot), fmt::format("{}", fmt::join(captions, " ")));
}

}  // namespace crackfront::report
