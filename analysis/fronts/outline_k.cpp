#include "analysis/fronts/solved_k.h"

#include <algorithm>
#include <limits>

#include "analysis/fronts/acting_k.h"

namespace crackfront {
namespace {

// K falls away in the last few percent before a free surface, where it has no converged value. Growth takes it as
// constant over the outer half of the flagged layer.
std::vector<bool> outer_layer(const SifTable& rows) {
  std::vector<bool> is_outer(rows.size(), false);
  for (int begin = 0, end = 0; begin < count(rows); begin = end) {
    while (end < count(rows) && rows[end].segment == rows[begin].segment) ++end;
    int first = begin;
    int last = end - 1;
    while (first < last && rows[first].in_surface_layer()) ++first;
    while (last > first && rows[last].in_surface_layer()) --last;
    for (int i = begin; i < end; ++i) {
      is_outer[i] = 2 * rows[i].arc_length < rows[first].arc_length + rows[begin].arc_length ||
                    2 * rows[i].arc_length > rows[last].arc_length + rows[end - 1].arc_length;
    }
  }
  return is_outer;
}

}  // namespace

LoadedOutline loaded_outline(const Structure& structure, const AssessmentSetup& setup, const CrackPlane& plane,
                             const SolvedFront& solved) {
  const std::vector<int>& load_cases = setup.loads.load_cases();
  std::vector<SifTable> tables;
  std::vector<double> scales;
  std::vector<double> largest_errors;
  for (const int load : load_cases) {
    const SifTable& rows = tables.emplace_back(rows_of(solved.rows, solved.rows.front().front, load, 0));
    scales.push_back(largest_k(rows));
    largest_errors.push_back(largest_error(rows));
  }
  const std::vector<bool> is_outer = outer_layer(tables.front());
  const std::vector<LoadVector> cycling = setup.problem.rate->typical_loads();
  LoadedOutline loaded{{}, {}, structure.symmetric};
  for (int i = 0; i < count(is_outer); ++i) {
    const SifRow& row = tables.front()[i];
    if (is_outer[i] || (structure.symmetric && row.position.x() < -1e-6 * row.arc_length)) continue;
    std::vector<Vector> k;
    LoadVector errors{};
    for (int place = 0; place < count(tables); ++place) {
      k.push_back(tables[place][i].k);
      // The surface layer is too thin to run ahead or lag by itself, so its error is that of the rest.
      errors[place] = scales[place] * (row.in_surface_layer() ? largest_errors[place] : tables[place][i].error);
    }
    LoadedPoint& point =
        loaded.points.emplace_back(LoadedPoint{plane.project(row.position), modal_k(structure.problem.material, k), 0,
                                               0, row.in_surface_layer(), row.position});
    // Each load that cycles counts by its own K here, and the one with the largest gives the kink.
    Modes strongest;
    double magnitude = std::numeric_limits<double>::min();
    for (const LoadVector& load : cycling) {
      const Modes own = point.k.under(load);
      if (own.size() > strongest.size()) strongest = own;
      magnitude += own.size();
      for (int place = 0; place < count(tables); ++place) point.error += std::abs(load[place]) * errors[place];
    }
    point.error = std::min(point.error / magnitude, 1.0);
    point.kink = kink_angle({strongest.opening, strongest.sliding, 0});
  }
  for (int place = 0; place < count(load_cases) && !solved.opening_areas.empty(); ++place) {
    for (const int face : {front_face, back_face})
      loaded.opening_areas[face][place] = solved.opening_areas.at(load_cases[place])[face];
  }
  return loaded;
}

}  // namespace crackfront
