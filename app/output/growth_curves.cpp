#include "app/output/growth_curves.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace crackfront {
namespace {

// A history holds the one size of a straight crack as its depth, which for a through crack is the half-length.
GrowthCurve curve_of(const GrowthHistory& history, bool is_through) {
  GrowthCurve curve{{}, history.end == LifeEnd::arrest};
  for (std::size_t i = 0; i < history.sizes.size(); ++i) {
    const auto [depth, half_length] = history.sizes[i];
    curve.points.push_back({history.cycles[i], is_through ? half_length : depth, is_through ? depth : half_length, 0});
  }
  return curve;
}

// A crack that arrests creeps on for so long that it would squeeze a finite life beside it out of the plot.
double last_cycle_shown(const GrowthCurves& curves) {
  if (curves.solved.arrests == curves.handbook.arrests) return unbounded;
  const GrowthCurve& ending = curves.solved.arrests ? curves.handbook : curves.solved;
  return ending.points.size() < 2 ? unbounded : 2 * ending.points.back().cycles;
}

}  // namespace

std::vector<HandbookPoint> handbook_points(const Study& study, const GrownCrack& grown) {
  if (!grown.lives.handbook) return {};
  const GrowthHistory& before = grown.lives.handbook->history;
  std::vector<HandbookPoint> points = curve_of(before, study.input.one("crack").variant() == "through").points;
  const GrowthHistory after = grown.handbook_leak.value_or(GrowthHistory{});
  for (std::size_t i = 0; i < after.sizes.size(); ++i)
    points.push_back({before.cycles.back() + after.cycles[i], before.sizes.back().depth, after.sizes[i].half_length,
                      after.sizes[i].depth});
  return points;
}

GrowthCurves curves_of(const Study& study, const GrownCrack& grown) {
  GrowthCurves curves{
      {{}, grown.end == LifeEnd::arrest, true},
      {handbook_points(study, grown), grown.lives.handbook && grown.lives.handbook->history.end == LifeEnd::arrest}};
  for (const FrontState& state : grown.states) {
    curves.solved.points.push_back(
        {state.cycles, state.shape.depth, state.shape.half_length, state.shape.back_half_length});
  }
  return curves;
}

GrowthCurves curves_of(const CrackFamily& crack, const AssessedLives& lives) {
  const bool is_through = crack.shape == "through";
  return {lives.solved ? curve_of(lives.solved->history, is_through) : GrowthCurve{},
          lives.handbook ? curve_of(lives.handbook->history, is_through) : GrowthCurve{}};
}

GrowthCurves curves_of(const CrackFamily& crack, const LifeAssessment& life) {
  const auto through_fronts = [&](const LifeCurve& source) {
    GrowthCurve curve{{}, false, true};
    for (int front = 0; front < count(source.cycles) && std::isfinite(source.cycles[front]); ++front)
      curve.points.push_back({source.cycles[front], crack.depths[front], crack.half_lengths[front], 0});
    curve.arrests = curve.points.size() < source.cycles.size();
    return curve;
  };
  return {through_fronts(life.solved), through_fronts(life.handbook.value_or(LifeCurve{}))};
}

Plot growth_plot(const GrowthCurves& curves, double cycles_per_year) {
  Plot plot{"Crack size against time", "cycles", "size, mm", false, {}};
  plot.y_includes = {0};
  if (!std::isnan(cycles_per_year)) {
    plot.top_label = "years";
    plot.top_factor = 1 / cycles_per_year;
  }
  const double last_cycle = last_cycle_shown(curves);
  for (const GrowthCurve* const curve : {&curves.solved, &curves.handbook}) {
    const bool is_solved = curve == &curves.solved;
    const Series::Style solid = curve->is_at_fronts ? Series::Style::line_and_markers : Series::Style::line;
    int colour = 0;
    for (const auto& [name, size] : {std::tuple{"a", &GrowthPoint::depth},
                                     {"c", &GrowthPoint::half_length},
                                     {"c back", &GrowthPoint::back_half_length}}) {
      Series series{std::string(name) + (is_solved ? ", 3D" : ", handbook"),
                    colour++,
                    is_solved ? solid : Series::Style::dashed,
                    {},
                    {}};
      for (const GrowthPoint& point : curve->points) {
        if (point.*size > 0 && point.cycles <= last_cycle) series.add(point.cycles, point.*size);
      }
      if (series.x.size() == 1) series.style = is_solved ? Series::Style::markers : Series::Style::rings;
      if (!series.x.empty()) plot.series.push_back(series);
    }
  }
  return plot;
}

}  // namespace crackfront
