#include "report/fit_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/document.h"
#include "report/listing.h"
#include "report/svg_plot.h"

namespace crackfront {
namespace {

constexpr std::size_t most_markers = 3000;

double in_units(double coefficient, const ParisFit& fit, const FitResults& results) {
  return coefficient / results.rate_unit * std::pow(results.k_unit, fit.mean.exponent);
}

// A name from the data file must not end its comment line.
std::string on_one_line(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, ' ');
  return text;
}

Plot fit_plot(const FitResults& results) {
  const std::string& names = results.units;
  Plot plot{"Growth rate",
            "range of K," + names.substr(names.find(',') + 1),
            "da/dN, " + names.substr(0, names.find(',')),
            true,
            {}};
  const std::size_t stride = 1 + results.groups.front().points.size() / most_markers;
  Series left_out{"left out", 5, Series::Style::markers, {}, {}};
  std::pair<double, double> span{unbounded, 0};
  for (std::size_t index = results.groups.size() > 1 ? 1 : 0; index < results.groups.size(); ++index) {
    const GroupFit& group = results.groups[index];
    Series valid{results.groups.size() <= 6 ? group.name : "",
                 static_cast<int>(plot.series.size() % 5),
                 Series::Style::markers,
                 {},
                 {}};
    for (std::size_t i = 0; i < group.points.size(); ++i) {
      const RatePoint& point = group.points[i];
      if (point.flaw.empty()) span = {std::min(span.first, point.k_range), std::max(span.second, point.k_range)};
      if (point.rate <= 0 || i % stride != 0) continue;
      Series& series = point.flaw.empty() ? valid : left_out;
      series.x.push_back(point.k_range / results.k_unit);
      series.y.push_back(point.rate / results.rate_unit);
    }
    plot.series.push_back(valid);
  }
  if (!left_out.x.empty()) plot.series.push_back(left_out);
  if (const std::optional<ParisFit>& fit = results.groups.front().paris) {
    for (const bool is_upper : {false, true}) {
      const auto rate = [&](double range) {
        return (is_upper ? fit->upper_coefficient() : fit->mean.coefficient) * std::pow(range, fit->mean.exponent) /
               results.rate_unit;
      };
      plot.series.push_back({is_upper ? "mean + 2 SD" : "mean",
                             5,
                             is_upper ? Series::Style::dashed : Series::Style::line,
                             {span.first / results.k_unit, span.second / results.k_unit},
                             {rate(span.first), rate(span.second)}});
    }
  }
  return plot;
}

}  // namespace

std::string fit_text(const FitResults& results) {
  const char* const layout = "# {:>7} {:>13} {:>10} {:>13} {:>11} {:>10}  {}\n";
  std::string text = fmt::format("# da/dN = C dK^m in {}\n", results.units) +
                     fmt::format(layout, "points", "m", "mean C", "mean + 2 SD", "SD log10 C", "threshold", "group");
  for (const GroupFit& group : results.groups) {
    const std::string threshold = group.threshold ? fmt::format("{:.4g}", *group.threshold / results.k_unit) : "-";
    if (!group.paris) {
      text += fmt::format(layout, "too few", "-", "-", "-", "-", threshold, on_one_line(group.name));
      continue;
    }
    const ParisFit& fit = *group.paris;
    text +=
        fmt::format(layout, fit.points,
                    fmt::format("{:.3f}{}", fit.mean.exponent,
                                results.has_fixed_exponent ? " fixed" : fmt::format(" +-{:.3f}", fit.exponent_error)),
                    fmt::format("{:.3e}", in_units(fit.mean.coefficient, fit, results)),
                    fmt::format("{:.3e}", in_units(fit.upper_coefficient(), fit, results)),
                    fmt::format("{:.4f}", fit.log_deviation), threshold, on_one_line(group.name));
  }
  const std::optional<ParisFit>& all = results.groups.front().paris;
  if (!all) return text;
  if (results.specimen_deviation)
    text += fmt::format("# From specimen to specimen, log10 C has an SD of {:.4f}.\n", *results.specimen_deviation);
  text += fmt::format(
      "\n[growth]\nlaw = \"paris\"\nC = {:.5e}  # mean + 2 SD; the mean is {:.5e}\nm = {:.6g}\nunits = \"{}\"\n",
      in_units(all->upper_coefficient(), *all, results), in_units(all->mean.coefficient, *all, results),
      all->mean.exponent, results.units);
  double threshold = unbounded;
  for (const GroupFit& group : results.groups) threshold = std::min(threshold, group.threshold.value_or(unbounded));
  return text + (threshold < unbounded ? fmt::format("threshold = {:.4g}{}\n", threshold / results.k_unit,
                                                     results.groups.size() > 1 ? "  # the least of the groups" : "")
                                       : "");
}

std::map<std::string, std::string> fit_files(const FitResults& results) {
  JsonValue fits = JsonValue::array();
  for (const GroupFit& group : results.groups) {
    JsonValue& entry = fits.emplace_back(
        JsonValue{{"group", group.name}, {"threshold", group.threshold.value_or(absent) / results.k_unit}});
    if (!group.paris) continue;
    const ParisFit& fit = *group.paris;
    entry.update({{"points", fit.points},
                  {"m", fit.mean.exponent},
                  {"m_standard_error", fit.exponent_error},
                  {"C_mean", in_units(fit.mean.coefficient, fit, results)},
                  {"C_mean_plus_2sd", in_units(fit.upper_coefficient(), fit, results)},
                  {"log_C_sd", fit.log_deviation}});
  }
  const JsonValue summary{{"format", result_format},
                          {"units", results.units},
                          {"specimen_log_C_sd", results.specimen_deviation.value_or(absent)},
                          {"fits", fits}};

  std::string points = "specimen,R,a,N,dK,dadN,flag\n";
  for (const TestSeries& series : results.series) {
    for (const RatePoint& point : series.points)
      points += fmt::format("{},{},{}\n", csv_text(on_one_line(series.specimen)),
                            cells({series.ratio, point.size, point.cycles, point.k_range / results.k_unit,
                                   point.rate / results.rate_unit}),
                            point.flaw);
  }
  return {{"fit.json", json_text(summary)}, {"fit.csv", points}, {"fit.svg", svg(fit_plot(results))}};
}

}  // namespace crackfront
