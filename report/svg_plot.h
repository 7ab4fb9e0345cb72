#pragma once

#include <string>
#include <vector>

namespace crackfront {

struct Series {
  enum class Style { line, dashed, markers, line_and_markers, rings, area };

  std::string label;  // empty to stay out of the legend
  int colour = 0;
  Style style = Style::line;
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> low = {};  // this and the next: a band about the line, if there is one
  std::vector<double> high = {};

  void add(double across, double up) {
    x.push_back(across);
    y.push_back(up);
  }
};

struct Plot {
  std::string title;
  std::string x_label;
  std::string y_label;
  bool logarithmic = false;  // both axes
  std::vector<Series> series;
  bool equal_scales = false;  // for a drawing; a dashed series with no label is then a backdrop, cut off at the axes
  bool logarithmic_x = false;
  std::string top_label = {};  // of a second scale along the top, which reads `top_factor` times x
  double top_factor = 1;
  std::vector<double> y_includes = {};  // values that the axis reaches, whatever the series do
  bool y_runs_down = false;
  double x_step = 0;  // between ticks; zero to choose one
  std::vector<double> x_includes = {};
};

constexpr int plot_colours = 6;  // that can be told apart, also by the colour-blind
constexpr int grey = 5;

// Text that stays text in XML and HTML, also within an attribute.
std::string escaped(std::string text);

// Points that are not finite are left out.
std::string svg(const Plot& plot);

}  // namespace crackfront
