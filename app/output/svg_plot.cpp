#include "app/output/svg_plot.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <limits>

namespace crackfront {
namespace {

constexpr double left = 70;
constexpr double right = 520;
constexpr double top = 40;
constexpr double bottom = 340;
constexpr std::array<const char*, 6> colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#444444"};

std::string escaped(std::string text) {
  for (const auto& [sign, entity] : {std::pair{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}})
    boost::replace_all(text, sign, entity);
  return text;
}

class Axis {
 public:
  Axis(const Plot& plot, std::vector<double> Series::*values, double from, double to)
      : logarithmic_(plot.logarithmic), from_(from), to_(to) {
    for (const Series& series : plot.series) {
      if (plot.equal_scales && series.label.empty() && series.style == Series::Style::dashed) continue;
      for (const double value : series.*values) {
        low_ = std::min(low_, scaled(value));
        high_ = std::max(high_, scaled(value));
      }
    }
    if (!(high_ > low_)) high_ = low_ + 1;
    // A step of 1, 2 or 5 times a power of ten, or one decade.
    const double decade = std::pow(10, std::floor(std::log10((high_ - low_) / 7)));
    const double multiple = (high_ - low_) / 7 / decade;
    step_ = logarithmic_ ? 1 : decade * (multiple > 5 ? 10 : std::max(2.0, multiple > 2 ? 5.0 : 0.0));
    if (plot.equal_scales) return;
    low_ = step_ * std::floor(low_ / step_ + 1e-9);
    high_ = step_ * std::ceil(high_ / step_ - 1e-9);
  }

  double place(double value) const { return from_ + (to_ - from_) * (scaled(value) - low_) / (high_ - low_); }

  double units_per_pixel() const { return (high_ - low_) / std::abs(to_ - from_); }

  // Widens the range about its middle.
  void rescale(double units_per_pixel, double step) {
    const double middle = (low_ + high_) / 2;
    low_ = middle - units_per_pixel * std::abs(to_ - from_) / 2;
    high_ = 2 * middle - low_;
    step_ = step;
  }
  double step() const { return step_; }

  std::vector<double> ticks() const {
    std::vector<double> values;
    for (long i = std::lround(std::ceil(low_ / step_ - 1e-6)); i <= std::lround(std::floor(high_ / step_ + 1e-6));
         ++i) {
      values.push_back(logarithmic_ ? std::pow(10, i) : static_cast<double>(i) * step_);
    }
    return values;
  }

 private:
  double scaled(double value) const { return logarithmic_ ? std::log10(std::max(value, 1e-300)) : value; }

  bool logarithmic_;
  double from_;
  double to_;
  double low_ = std::numeric_limits<double>::infinity();
  double high_ = -std::numeric_limits<double>::infinity();
  double step_ = 1;
};

std::string text_at(double x, double y, const char* anchor, const std::string& text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor, escaped(text));
}

std::string trace(const Series& series, const std::vector<std::array<double, 2>>& points) {
  const char* const colour = colours[series.colour % colours.size()];
  std::string path;
  std::string markers;
  for (const auto& [x, y] : points) {
    path += fmt::format("{:.1f},{:.1f} ", x, y);
    markers += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="2.5" fill="{}"/>)", x, y, colour);
  }
  const std::string line =
      fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="1.5"{}/>)", path, colour,
                  series.style == Series::Style::dashed ? R"( stroke-dasharray="5 3")" : "");
  const bool has_markers = series.style == Series::Style::markers || series.style == Series::Style::line_and_markers;
  return (series.style == Series::Style::markers ? "" : line) + (has_markers ? markers : "") + "\n";
}

}  // namespace

std::string svg(const Plot& plot) {
  Axis x(plot, &Series::x, left, right);
  Axis y(plot, &Series::y, bottom, top);
  if (plot.equal_scales) {
    const Axis wider = x.units_per_pixel() > y.units_per_pixel() ? x : y;
    for (Axis* axis : {&x, &y}) axis->rescale(1.08 * wider.units_per_pixel(), wider.step());
  }
  std::string body = text_at((left + right) / 2, 24, "middle", plot.title) +
                     text_at((left + right) / 2, bottom + 40, "middle", plot.x_label) +
                     "<g transform=\"rotate(-90)\">" + text_at(-(top + bottom) / 2, 20, "middle", plot.y_label) +
                     "</g>\n";
  for (const double tick : x.ticks()) {
    body += fmt::format(R"(<path d="M{:.1f} {}V{}" stroke="#ddd"/>)", x.place(tick), top, bottom) +
            text_at(x.place(tick), bottom + 18, "middle", fmt::format("{:.7g}", tick));
  }
  for (const double tick : y.ticks()) {
    body += fmt::format(R"(<path d="M{} {:.1f}H{}" stroke="#ddd"/>)", left, y.place(tick), right) +
            text_at(left - 6, y.place(tick) + 4, "end", fmt::format("{:.7g}", tick));
  }
  double legend = top;
  for (const Series& series : plot.series) {
    std::vector<std::array<double, 2>> points;
    for (std::size_t i = 0; i < series.x.size(); ++i) points.push_back({x.place(series.x[i]), y.place(series.y[i])});
    body += !plot.equal_scales
                ? trace(series, points)
                : fmt::format(R"(<svg x="{0}" y="{1}" width="{2}" height="{3}" viewBox="{0} {1} {2} {3}">{4}</svg>)",
                              left, top, right - left, bottom - top, trace(series, points));
    if (series.label.empty()) continue;
    legend += 18;
    body += trace(series, {{right + 16, legend - 4}, {right + 36, legend - 4}}) +
            text_at(right + 44, legend, "start", series.label);
  }
  return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 720 390\" width=\"720\" font-family=\"sans-serif\" "
         "font-size=\"13\">\n"
         "<rect width=\"720\" height=\"390\" fill=\"white\"/>\n" +
         body + "</svg>\n";
}

}  // namespace crackfront
