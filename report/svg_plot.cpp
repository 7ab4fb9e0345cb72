#include "report/svg_plot.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <limits>

namespace crackfront {
namespace {

using Points = std::vector<std::array<double, 2>>;

constexpr double left = 70;
constexpr double right = 520;
constexpr double bottom = 340;
constexpr std::array<const char*, plot_colours> colours{"#0072b2", "#d55e00", "#009e73",
                                                        "#cc79a7", "#e69f00", "#444444"};

// The multiples of 1, 2 or 5 times a power of ten, of which about seven span the range.
double round_step(double span) {
  const double decade = std::pow(10, std::floor(std::log10(span / 7)));
  const double multiple = span / 7 / decade;
  return decade * (multiple > 5 ? 10 : std::max(2.0, multiple > 2 ? 5.0 : 0.0));
}

class Axis {
 public:
  Axis(const std::vector<double>& values, bool logarithmic, double from, double to)
      : logarithmic_(logarithmic), from_(from), to_(to) {
    for (const double value : values) {
      if (!std::isfinite(value)) continue;
      low_ = std::min(low_, scaled(value));
      high_ = std::max(high_, scaled(value));
    }
    if (low_ > high_) low_ = 0;
    if (!(high_ > low_ + 1e-9 * std::abs(low_))) high_ = low_ + std::max(1.0, 0.1 * std::abs(low_));
    step_ = logarithmic_ ? std::ceil((high_ - low_) / 10) : round_step(high_ - low_);
  }

  void set_step(double step) { step_ = step; }

  void end_on_ticks() {
    low_ = step_ * std::floor(low_ / step_ + 1e-4);
    high_ = step_ * std::ceil(high_ / step_ - 1e-4);
    high_ = std::max(high_, low_ + step_);
  }

  double place(double value) const { return from_ + (to_ - from_) * (scaled(value) - low_) / (high_ - low_); }

  double units_per_pixel() const { return (high_ - low_) / std::abs(to_ - from_); }

  // Widens the range about its middle.
  void rescale(double units_per_pixel) {
    const double middle = (low_ + high_) / 2;
    low_ = middle - units_per_pixel * std::abs(to_ - from_) / 2;
    high_ = 2 * middle - low_;
    step_ = round_step(units_per_pixel * (right - left) / 1.5);
  }

  // The same linear axis in another unit.
  Axis times(double factor) const { return {{factor * low_, factor * high_}, false, from_, to_}; }

  std::vector<double> ticks() const {
    std::vector<double> values;
    for (long i = std::lround(std::ceil(low_ / step_ - 1e-6)); i <= std::lround(std::floor(high_ / step_ + 1e-6));
         ++i) {
      const double tick = static_cast<double>(i) * step_;
      values.push_back(logarithmic_ ? std::pow(10, tick) : tick);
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

bool is_backdrop(const Plot& plot, const Series& series) {
  return plot.equal_scales && ((series.label.empty() && series.style == Series::Style::dashed) ||
                               (series.style == Series::Style::area && series.colour == grey));
}

std::vector<double> values_on_axis(const Plot& plot, bool is_x) {
  std::vector<double> values = is_x ? plot.x_includes : plot.y_includes;
  for (const Series& series : plot.series) {
    if (is_backdrop(plot, series)) continue;
    for (const std::vector<double>* list :
         is_x ? std::vector{&series.x} : std::vector{&series.y, &series.low, &series.high})
      values.insert(values.end(), list->begin(), list->end());
  }
  return values;
}

// 1e7 in place of 1e+07.
std::string tick_text(double tick) {
  std::string text = fmt::format("{:.6g}", tick);
  for (const auto& [from, to] : {std::pair{"e+0", "e"}, {"e+", "e"}, {"e-0", "e-"}})
    boost::replace_first(text, from, to);
  return text;
}

std::string text_at(double x, double y, const char* anchor, const std::string& text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor, escaped(text));
}

Points placed(const std::vector<double>& across, const std::vector<double>& up, const Axis& x, const Axis& y) {
  Points points;
  for (std::size_t i = 0; i < up.size(); ++i) {
    if (std::isfinite(across[i]) && std::isfinite(up[i])) points.push_back({x.place(across[i]), y.place(up[i])});
  }
  return points;
}

std::string listed(const Points& points) {
  std::string text;
  for (const auto& [x, y] : points) text += fmt::format("{:.1f},{:.1f} ", x, y);
  return text;
}

const char* colour_of(const Series& series) { return colours[series.colour % colours.size()]; }

std::string trace(const Series& series, const Points& points) {
  using Style = Series::Style;
  if (series.style == Style::area) {
    return fmt::format("<polygon points=\"{}\" fill=\"{}\" fill-opacity=\"{}\" fill-rule=\"evenodd\"/>\n",
                       listed(points), colour_of(series), series.colour == grey ? 0.13 : 0.4);
  }
  std::string text;
  if (series.style != Style::markers && series.style != Style::rings) {
    text = fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)", listed(points),
                       colour_of(series), series.low.empty() ? 1.5 : 1,
                       series.style == Style::dashed ? R"( stroke-dasharray="5 3")" : "");
  }
  if (series.style == Style::line || series.style == Style::dashed) return text + "\n";
  const std::string look = series.style == Style::rings
                               ? fmt::format(R"(r="4" fill="none" stroke="{}" stroke-width="1.5")", colour_of(series))
                               : fmt::format(R"(r="2.5" fill="{}")", colour_of(series));
  for (const auto& [x, y] : points) text += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" {}/>)", x, y, look);
  return text + "\n";
}

std::string band(const Series& series, const Axis& x, const Axis& y) {
  if (series.low.empty()) return "";
  Points back = placed(series.x, series.low, x, y);
  std::reverse(back.begin(), back.end());
  return fmt::format(R"(<polygon class="band" points="{}{}" fill="{}" fill-opacity="0.28"/>)",
                     listed(placed(series.x, series.high, x, y)), listed(back), colour_of(series));
}

std::string frame(const Plot& plot, const Axis& x, const Axis& y, double top) {
  std::string text = text_at((left + right) / 2, 24, "middle", plot.title) +
                     text_at((left + right) / 2, bottom + 40, "middle", plot.x_label) +
                     "<g transform=\"rotate(-90)\">" + text_at(-(top + bottom) / 2, 16, "middle", plot.y_label) +
                     "</g>\n";
  for (const double tick : x.ticks()) {
    text += fmt::format(R"(<path d="M{:.1f} {}V{}" stroke="#ddd"/>)", x.place(tick), top, bottom) +
            text_at(x.place(tick), bottom + 18, "middle", tick_text(tick));
  }
  for (const double tick : y.ticks()) {
    text += fmt::format(R"(<path d="M{} {:.1f}H{}" stroke="#ddd"/>)", left, y.place(tick), right) +
            text_at(left - 6, y.place(tick) + 4, "end", tick_text(tick));
  }
  if (plot.top_label.empty()) return text;
  const Axis second = x.times(plot.top_factor);
  for (const double tick : second.ticks()) {
    text += fmt::format(R"(<path d="M{:.1f} {}v-5" stroke="#444"/>)", second.place(tick), top) +
            text_at(second.place(tick), top - 9, "middle", tick_text(tick));
  }
  return text + fmt::format(R"(<path d="M{} {}H{}" stroke="#444"/>)", left, top, right) +
         text_at((left + right) / 2, top - 27, "middle", plot.top_label);
}

std::string legend(const Plot& plot, double top) {
  std::string text;
  double y = top;
  for (const Series& series : plot.series) {
    if (series.label.empty()) continue;
    y += 18;
    Points sample{{right + 16, y - 4}, {right + 36, y - 4}};
    if (series.style == Series::Style::rings) sample = {{right + 26, y - 4}};
    if (series.style == Series::Style::area)
      sample = {{right + 16, y - 10}, {right + 36, y - 10}, {right + 36, y + 1}, {right + 16, y + 1}};
    text += trace(series, sample) + text_at(right + 44, y, "start", series.label);
  }
  return text;
}

}  // namespace

std::string escaped(std::string text) {
  for (const auto& [sign, entity] :
       {std::pair{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}})
    boost::replace_all(text, sign, entity);
  return text;
}

std::string svg(const Plot& plot) {
  const double top = plot.top_label.empty() ? 40 : 72;
  Axis x(values_on_axis(plot, true), plot.logarithmic || plot.logarithmic_x, left, right);
  Axis y(values_on_axis(plot, false), plot.logarithmic, plot.y_runs_down ? top : bottom,
         plot.y_runs_down ? bottom : top);
  if (plot.x_step > 0) x.set_step(plot.x_step);
  const double units_per_pixel = 1.08 * std::max(x.units_per_pixel(), y.units_per_pixel());
  for (Axis* axis : {&x, &y}) plot.equal_scales ? axis->rescale(units_per_pixel) : axis->end_on_ticks();
  std::string traces;
  for (const Series& series : plot.series)
    traces += band(series, x, y) + trace(series, placed(series.x, series.y, x, y));
  if (plot.equal_scales) {
    traces = fmt::format(R"(<svg x="{0}" y="{1}" width="{2}" height="{3}" viewBox="{0} {1} {2} {3}">{4}</svg>)", left,
                         top, right - left, bottom - top, traces);
  }
  return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 720 390\" width=\"720\" font-family=\"sans-serif\" "
         "font-size=\"13\">\n"
         "<rect width=\"720\" height=\"390\" fill=\"white\"/>\n" +
         frame(plot, x, y, top) + traces + legend(plot, top) + "</svg>\n";
}

}  // namespace crackfront
