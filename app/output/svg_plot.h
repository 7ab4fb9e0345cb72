#pragma once

#include <string>
#include <vector>

namespace crackfront {

struct Series {
  enum class Style { line, dashed, markers, line_and_markers };

  std::string label;  // empty to stay out of the legend
  int colour = 0;
  Style style = Style::line;
  std::vector<double> x;
  std::vector<double> y;
};

struct Plot {
  std::string title;
  std::string x_label;
  std::string y_label;
  bool logarithmic = false;  // both axes
  std::vector<Series> series;
  bool equal_scales = false;  // for a drawing; a dashed series with no label is then a backdrop, cut off at the axes
};

std::string svg(const Plot& plot);

}  // namespace crackfront
