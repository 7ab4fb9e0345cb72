#include "growth/life_doubts.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>
#include <variant>

namespace crackfront {
namespace {

constexpr double notable_share = 0.1;  // of the growth
constexpr double ratio_slack = 0.02;

// The largest share of the growth, along the path, that comes from cycles with such a range and R.
double share_from(const GrowthProblem& problem, const std::vector<ModalK>& path,
                  const std::function<bool(double range, double ratio)>& counts) {
  const RateLaw& law = problem.rate->law();
  const auto formula = [&](double range, double ratio, double threshold) {
    return counts(range, ratio) ? law.rate(range, ratio, threshold) : 0;
  };
  const MeanRate part({{}, formula, law.threshold}, problem.rate->conditions());
  double largest = 0;
  for (const ModalK& k : path) {
    const PointLoad load = load_at(problem, k);
    if (const double whole = (*problem.rate)(load); whole > 0) largest = std::max(largest, part(load) / whole);
  }
  return std::min(largest, 1.0);
}

}  // namespace

std::string reason_for_arrest(const GrowthProblem& problem, const std::vector<ModalK>& points, const KUnit& unit) {
  const RateLaw& law = problem.rate->law();
  double range = 0;
  double peak = 0;
  for (const ModalK& k : points) {
    range = std::max(range, problem.rate->largest_range(k));
    peak = std::max(peak, peak_k(problem, k));
  }
  const auto [least, most] = std::minmax_element(law.threshold.values.begin(), law.threshold.values.end());
  if (range > 0 && range <= 1.05 * *most) {
    return fmt::format("the largest range of K there, {}, does not pass the threshold of {}{}", unit.text(range),
                       *least < *most ? "up to " : "", unit.text(*most));
  }
  if (law.stages.empty() && range > 0 && peak < 0.05 * range)
    return "the loads keep the crack closed there, and this growth law counts no such cycle";
  return "K of the loads that cycle falls to zero there";
}

std::string reason_for_no_life(const GrowthProblem& problem, LifeEnd end, const DiagramPoint& point, double k_range,
                               const KUnit& unit) {
  if (problem.fracture && end == LifeEnd::collapse) {
    return fmt::format("under the peak load Lr is {:.4g}, and the ligament collapses at {:.4g}", point.lr,
                       problem.fracture->strength.largest_lr());
  }
  if (problem.fracture && end == LifeEnd::fracture) {
    return fmt::format("under the peak load Kr is {:.3g} at Lr = {:.3g}, where the diagram allows {:.3g}", point.kr,
                       point.lr, allowed_kr(problem.fracture->strength, point.lr));
  }
  if (end == LifeEnd::instability)
    return fmt::format("the peak K passes the growth law's toughness of {}", unit.text(problem.rate->law().toughness));
  if (k_range == 0) return "the crack has its final size already";
  return fmt::format("the range of K starts at {}; check the units of the loads, of the spectrum and of the growth law",
                     unit.text(k_range));
}

std::string reason_for_end(const Assessment& assessment, const KUnit& unit) {
  const GrowthProblem& problem = assessment.problem;
  const GrowthHistory& history = assessment.history;
  const CrackSize& last = history.sizes.back();
  if (history.end == LifeEnd::arrest) {
    const FrontModes k = modes_within_limit(problem, last);
    return reason_for_arrest(problem, {k.begin(), k.begin() + (problem.half_length ? 1 : 2)}, unit);
  }
  if (history.life() >= 1) return "";
  const bool has_grown = history.sizes.size() > 1;
  return reason_for_no_life(
      problem, has_grown ? LifeEnd::final_size : history.end,
      problem.fracture ? assess_fracture(problem, *problem.fracture, last) : DiagramPoint{},
      has_grown ? problem.rate->largest_range(modes_within_limit(problem, history.sizes.front())[0]) : 0, unit);
}

void warn_of_load_size(double k_range, const KUnit& unit, std::vector<std::string>& warnings) {
  if (k_range >= 1 && k_range <= 1e4) return;
  warnings.push_back(fmt::format(
      "the largest range of K starts at {}, which is far {} that of any fatigue crack; the spectrum's ranges multiply "
      "the load case, so check the size and the unit of both",
      unit.text(k_range), k_range < 1 ? "below" : "above"));
}

void warn_of_law_limits(const GrowthProblem& problem, const std::vector<ModalK>& path, const KUnit& unit,
                        std::vector<std::string>& warnings) {
  const RateLaw& law = problem.rate->law();
  const auto warn_if = [&](bool has_limit, const std::function<bool(double, double)>& is_outside,
                           const std::string& what) {
    const double share = has_limit ? share_from(problem, path, is_outside) : 0;
    if (share > notable_share)
      warnings.push_back(fmt::format("up to {:.0f} % of the growth comes from {}", 100 * share, what));
  };
  warn_if(
      law.least_range > 0, [&](double range, double /*ratio*/) { return range < 0.999 * law.least_range; },
      fmt::format("ranges of K below the growth table's {}; its first slope is carried on",
                  unit.text(law.least_range)));
  warn_if(
      law.largest_ratio < unbounded,
      [&](double /*range*/, double ratio) { return ratio > law.largest_ratio + ratio_slack; },
      fmt::format("cycles with R above the growth table's {:g}; that curve is used, which is unsafe",
                  law.largest_ratio));
  warn_if(
      law.least_ratio > -unbounded,
      [&](double /*range*/, double ratio) { return ratio < law.least_ratio - ratio_slack; },
      fmt::format("cycles with R below the growth table's {:g}; that curve is used for their whole range",
                  law.least_ratio));

  // A threshold levels off from about R = 0.5 on.
  const std::vector<double>& ratios = law.threshold.ratios;
  const PointLoad first = load_at(problem, path.front());
  const MeanRate::Extremes cycle = problem.rate->extremes(first.k);
  const double ratio = 1 - cycle.range / (cycle.largest + first.steady_k);
  if (ratios.size() > 1 && ratios.back() < 0.5 && ratio > ratios.back() + ratio_slack && ratio <= 1) {
    warnings.push_back(
        fmt::format("R is {:.2g}, above the last of growth.threshold_ratios; the threshold is held there, "
                    "though a real one falls on, which is unsafe",
                    ratio));
  }
}

void warn_of_plasticity_term(double chi, std::vector<std::string>& warnings) {
  if (chi <= 4) return;
  warnings.push_back(fmt::format(
      "the residual stress far outweighs the primary load: chi is {}, and the plasticity term rho in Kr is established "
      "only to 4; its fit is carried on to 0.25, so Kr is in doubt",
      chi < 100 ? fmt::format("{:.3g}", chi) : "over 100"));
}

LoadVector leading_load(const GrowthProblem& problem) {
  const Condition& first = problem.rate->conditions().front();
  return std::holds_alternative<LoadHistories>(first.cycles) ? LoadVector{1} : first.combination;
}

std::vector<std::string> describe_handbook_limits(const HandbookCase& joint, const std::vector<CrackSize>& sizes) {
  std::set<std::string> passed;
  std::vector<std::string> lines;
  for (const CrackSize& size : sizes) {
    for (const std::string& limit : handbook_limits_passed(joint, size)) {
      if (passed.insert(limit).second)
        lines.push_back(fmt::format("the handbook K uses a formula outside its range, first at a size of {:.3g} mm; {}",
                                    size.depth, limit));
    }
  }
  return lines;
}

bool arrests_by_its_shape(const Assessment& assessment) {
  const GrowthProblem& problem = assessment.problem;
  const CrackSize size = assessment.history.sizes.back();
  if (assessment.history.end != LifeEnd::arrest || !problem.half_length || std::isnan(size.half_length)) return false;
  return (*problem.rate)(
             load_at(problem, modes_within_limit(problem, size)[1], problem.is_surface_flaw && size.depth < 1)) > 0;
}

}  // namespace crackfront
