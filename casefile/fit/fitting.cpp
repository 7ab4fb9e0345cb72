#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "casefile/fit/test_data.h"
#include "meshing/geometry.h"

namespace crackfront {
namespace {

std::string group_of(const TestSeries& series, const std::string& group) {
  if (group == "R" && std::isnan(series.ratio)) throw InputError({"--group", ""}, "the data have no column R");
  if (group == "specimen" && series.specimen.empty())
    throw InputError({"--group", ""}, "the data have no column specimen");
  return group == "R" ? fmt::format("R = {:g}", series.ratio) : series.specimen;
}

std::vector<GroupFit> gather(const std::vector<TestSeries>& all, const std::string& group) {
  std::vector<GroupFit> groups{{"all", {}, {}, {}}};
  std::map<std::string, std::size_t> places;
  for (const TestSeries& series : all) {
    std::vector<std::size_t> members{0};
    if (group != "none") members.push_back(places.try_emplace(group_of(series, group), groups.size()).first->second);
    if (members.back() == groups.size()) groups.push_back({group_of(series, group), {}, {}, {}});
    for (const std::size_t place : members)
      groups[place].points.insert(groups[place].points.end(), series.points.begin(), series.points.end());
  }
  return groups;
}

std::optional<double> deviation_among_specimens(const std::vector<TestSeries>& all, double exponent) {
  std::vector<double> logarithms;
  for (const TestSeries& series : all) {
    if (const auto own = fit_paris(series.points, exponent); own && !series.specimen.empty())
      logarithms.push_back(std::log10(own->mean.coefficient));
  }
  if (logarithms.size() < 3) return std::nullopt;
  const Eigen::Map<const Eigen::ArrayXd> values(logarithms.data(), count(logarithms));
  return std::sqrt((values - values.mean()).square().sum() / (count(logarithms) - 1));
}

}  // namespace

FitResults fit_test_data(std::vector<TestSeries> series, const FitArguments& arguments,
                         std::vector<std::string>& warnings) {
  std::vector<GroupFit> with_slow_points = gather(series, arguments.group);
  for (GroupFit& group : with_slow_points) group.threshold = fit_threshold(group.points);
  const bool has_threshold = std::any_of(with_slow_points.begin(), with_slow_points.end(),
                                         [](const GroupFit& group) { return group.threshold; });

  const double k_unit = read_fit_units(arguments).k;
  std::map<std::string, long> left_out;
  std::set<double> ratios;
  for (TestSeries& own : series) {
    if (!std::isnan(own.ratio)) ratios.insert(own.ratio);
    for (RatePoint& point : own.points) {
      const double range = point.k_range / k_unit;
      if (point.flaw.empty() &&
          (range < arguments.least_k.value_or(0) || range > arguments.largest_k.value_or(unbounded)))
        point.flaw = "outside --min-dk and --max-dk";
      if (point.flaw.empty() && has_threshold && !arguments.least_k && point.rate <= 10 * threshold_rate)
        point.flaw = "near the threshold";
      if (!point.flaw.empty()) ++left_out[point.flaw];
    }
  }
  for (const auto& [flaw, points] : left_out)
    warnings.push_back(fmt::format("{} points are left out of the power law: {}", points, flaw));
  if (ratios.size() > 1 && arguments.group != "R")
    warnings.emplace_back("the data have several values of R, which are fitted as one; --group R fits each");

  FitResults results{std::move(series), {}, {}};
  results.groups = gather(results.series, arguments.group);
  for (std::size_t i = 0; i < results.groups.size(); ++i) {
    results.groups[i].paris = fit_paris(results.groups[i].points, arguments.exponent);
    results.groups[i].threshold = with_slow_points[i].threshold;
  }
  if (const std::optional<ParisFit>& all = results.groups.front().paris) {
    results.specimen_deviation = deviation_among_specimens(results.series, all->mean.exponent);
    if (all->mean.exponent < 0.5 || all->mean.exponent > 20)
      throw InputError(
          {arguments.data_file.string(), ""},
          fmt::format(
              "the points give an exponent of {:.3g}, which is no growth law; check the columns, or fix it with --m",
              all->mean.exponent));
  } else if (!has_threshold) {
    throw InputError({arguments.data_file.string(), ""},
                     "too few valid points at different ranges are left for a fit" +
                         (left_out.empty() ? "" : "; some are left out as " + left_out.begin()->first));
  }
  return in_units_of(arguments, std::move(results));
}

FitResults in_units_of(const FitArguments& arguments, FitResults results) {
  const GrowthUnits units = read_fit_units(arguments);
  results.has_fixed_exponent = arguments.exponent.has_value();
  results.units = units_text(arguments);
  results.rate_unit = units.rate;
  results.k_unit = units.k;
  return results;
}

}  // namespace crackfront
