// K along each front, with its error band and the handbook's values.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/life_words.h"
#include "report/page/html.h"
#include "report/page/report.h"
#include "report/svg_plot.h"

namespace crackfront::report {
namespace {

constexpr int fronts_in_a_plot = plot_colours - 1;  // grey is the legend's own
constexpr int most_plots = 120;
constexpr double notable_mode = 0.02;  // of the front's largest K

// The parametric angle of an ellipse; on any other front the arc length, running on from one stretch to the next.
std::vector<double> abscissas(const SifTable& rows, bool is_ellipse) {
  std::vector<double> values;
  double start = 0;
  for (int i = 0; i < count(rows); ++i) {
    const bool is_new_stretch = i > 0 && rows[i].segment != rows[i - 1].segment;
    if (is_new_stretch) start = values.back();
    values.push_back(is_ellipse ? rows[i].angle : start + rows[i].arc_length);
  }
  return values;
}

// Solid with its band away from free surfaces, and dashed within their layers, where no accuracy is promised.
void add_front(Plot& plot, const SifTable& rows, const std::vector<double>& x, int mode, int colour,
               std::string label) {
  const double scale = largest_k(rows);
  for (int begin = 0, end = 0; begin < count(rows); begin = end) {
    const bool is_layer = rows[begin].in_surface_layer();
    const auto in_stretch = [&](int i) { return i >= 0 && i < count(rows) && rows[i].segment == rows[begin].segment; };
    while (in_stretch(end) && rows[end].in_surface_layer() == is_layer) ++end;
    Series series{is_layer ? "" : std::exchange(label, ""),
                  colour,
                  is_layer ? Series::Style::dashed : Series::Style::line,
                  {},
                  {}};
    const int overlap = is_layer ? 1 : 0;  // joins the dashes to the line
    for (int i = begin - overlap; i < end + overlap; ++i) {
      if (!in_stretch(i)) continue;
      series.add(x[i], rows[i].k[mode]);
      if (is_layer) continue;
      series.low.push_back(rows[i].k[mode] - rows[i].error * scale);
      series.high.push_back(rows[i].k[mode] + rows[i].error * scale);
    }
    plot.series.push_back(series);
  }
  // A nearly constant K would otherwise be magnified into its own noise.
  const double middle = rows[rows.size() / 2].k[mode];
  plot.y_includes.insert(plot.y_includes.end(), {middle - 0.04 * scale, middle + 0.04 * scale});
}

// The formulas give the deepest point and the sides of an ellipse, and one value for a straight front.
Series handbook_rings(const FrontSummary& front, const SifTable& rows, const std::vector<double>& x, int colour) {
  Series rings{"", colour, Series::Style::rings, {}, {}};
  if (std::isnan(front.handbook_side_k)) {
    for (int begin = 0, end = 0; begin < count(rows); begin = end) {
      while (end < count(rows) && rows[end].segment == rows[begin].segment) ++end;
      rings.add((x[begin] + x[end - 1]) / 2, front.handbook_k);
    }
    return rings;
  }
  const auto [least, most] = std::minmax_element(x.begin(), x.end());
  for (auto quarter = std::lround(std::ceil((*least - 1) / 90)); 90.0 * quarter < *most + 1; ++quarter) {
    if (quarter % 2 == 0) rings.add(90.0 * quarter, front.handbook_side_k);
    if ((quarter % 4 + 4) % 4 == front.handbook_angle / 90) rings.add(90.0 * quarter, front.handbook_k);
  }
  return rings;
}

void divide_ordinates(Plot& plot, double unit) {
  for (double& value : plot.y_includes) value /= unit;
  for (Series& series : plot.series) {
    for (std::vector<double>* values : {&series.y, &series.low, &series.high}) {
      for (double& value : *values) value /= unit;
    }
  }
}

// Some fronts of one crack under one load case.
std::vector<std::string> figures_of(const Structure& structure, const Results& results,
                                    const std::vector<FrontSummary>& fronts) {
  const int crack = fronts.front().crack;
  const int load = fronts.front().load;
  const bool is_ellipse = structure.cracks[crack].shape == "ellipse";
  const bool has_handbook = !std::isnan(fronts.front().handbook_k);
  const std::string which = fronts.size() == 1
                                ? fmt::format("front {}", fronts.front().front + 1)
                                : fmt::format("fronts {} to {}", fronts.front().front + 1, fronts.back().front + 1);
  const KUnit& unit = structure.model->k_unit;
  std::vector<std::string> figures;
  for (int mode = 0; mode < 3; ++mode) {
    Plot plot{fmt::format("K{} along {}{}", mode + 1, which,
                          structure.cracks.size() > 1 ? fmt::format(" of crack {}", crack + 1) : ""),
              is_ellipse ? "parametric angle, degrees" : "arc length, mm",
              fmt::format("K{}, {}", mode + 1, unit.typeset()),
              false,
              {}};
    plot.x_step = is_ellipse ? 45 : 0;
    bool is_notable = mode == 0;
    for (int colour = 0; colour < count(fronts); ++colour) {
      const FrontSummary& front = fronts[colour];
      const SifTable rows = rows_of(results.table, front.front, load, crack);
      const std::vector<double> x = abscissas(rows, is_ellipse);
      add_front(plot, rows, x, mode, colour, crack_size_text(front.depth, front.half_length));
      if (has_handbook && mode == 0) plot.series.push_back(handbook_rings(front, rows, x, colour));
      is_notable = is_notable || std::any_of(rows.begin(), rows.end(), [&](const SifRow& row) {
                     return !row.in_surface_layer() && std::abs(row.k[mode]) > notable_mode * front.largest_k;
                   });
    }
    if (has_handbook && mode == 0) plot.series.push_back({"handbook", grey, Series::Style::rings, {}, {}});
    divide_ordinates(plot, unit.size);
    if (is_notable) figures.push_back(html::figure(svg(plot), "Load case: " + structure.load_names[load]));
  }
  return figures;
}

// Which formula the rings are, and where it is used outside its range.
std::string handbook_note(const Structure& structure, const HandbookK& handbook) {
  const std::string obstacle =
      structure.starts.empty() ? handbook.obstacle : "they are for ellipses and straight fronts";
  if (!obstacle.empty()) return html::paragraph("No handbook formula gives K for these fronts: " + obstacle + ".");
  std::vector<std::string> limits = handbook.limits;
  if (handbook.is_embedded)
    limits.emplace_back(
        "they are for the tip nearer a face, and take the bending stress there as uniform over the flaw");
  return html::paragraph(fmt::format("Rings are the handbook's values ({}).{}", handbook.formula,
                                     limits.empty() ? "" : " Read them with care:")) +
         (limits.empty() ? "" : html::list(limits));
}

}  // namespace

std::string k_along_fronts(const Structure& structure, const Results& results) {
  if (structure.fronts.empty())
    return structure.model->handbook.is_asked ? html::tables(listings_of(handbook_table(structure, results.handbook)))
                                              : "";
  const std::vector<FrontSummary>& all = results.k;
  const bool has_handbook =
      std::any_of(all.begin(), all.end(), [](const FrontSummary& front) { return !std::isnan(front.handbook_k); });
  std::string text = html::tables(listings_of(k_table(structure, results, has_handbook))) +
                     html::paragraph(
                         "The band about each line is its estimated error, and is often thinner than the line. "
                         "Dashes mark the layer at a free surface, where K depends on the mesh. "
                         "K2 and K3 are drawn where they pass 2 % of the front's largest K.") +
                     handbook_note(structure, results.handbook);
  const int fronts = count(structure.fronts);
  const int groups = (fronts + fronts_in_a_plot - 1) / fronts_in_a_plot;
  int plots = 0;
  for (auto family = all.begin(); family != all.end(); family += fronts) {
    for (int group = 0; group < groups; ++group) {
      if (plots >= most_plots)
        return text + html::paragraph(fmt::format("The report stops at {} plots; sif.csv has every front.", plots));
      for (const std::string& figure :
           figures_of(structure, results, {family + fronts * group / groups, family + fronts * (group + 1) / groups})) {
        text += figure;
        ++plots;
      }
    }
  }
  return text;
}

}  // namespace crackfront::report
