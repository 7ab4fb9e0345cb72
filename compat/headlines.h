// Release 0.2.0: the extracts of a life that its report, its plots and a sweep took.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compat/run_results.h"
#include "report/svg_plot.h"

namespace crackfront {

// As in the summary. A number that does not apply is NaN, and the life of a crack that arrests is infinite.
struct LifeHeadline {
  double cycles = absent;
  double cycles_per_year = absent;
  double error = absent;  // NaN by the handbook, whose error is that of its formulas
  std::string end = {};
  double final_depth = absent;
  double final_half_length = absent;
  double final_back_half_length = absent;
  double handbook_cycles = absent;
  double inspection_cycles = absent;
  double critical_size = absent;  // this and the next: the depth, or of a through crack the half-length
  double tolerable_size = absent;
  double failure_probability = absent;
  double least_probability = absent;  // this and the next: at 95 % confidence
  double largest_probability = absent;
};

std::optional<LifeHeadline> life_headline(const Study& study, const RunResults& results);

// From 3D K where that was solved.
struct RemedyHeadline {
  double gain = absent;
  double design = absent;       // the least width, thickness or count of the patch
  double arrest_load = absent;  // this and the next: for the first R
  double least_thickness_ratio = absent;
};

RemedyHeadline remedy_headline(const Study& study, const RunResults& results);

using FrontHeadline = FrontSummary;
// By crack, then load case, then front. With the handbook alone, the fronts are the case's own sizes.
std::vector<FrontHeadline> front_headlines(const Study& study, const RunResults& results);

// A size is NaN where the shape has none.
struct GrowthPoint {
  double cycles = 0;
  double depth = 0;
  double half_length = 0;
  double back_half_length = 0;
};

using HandbookPoint = GrowthPoint;

struct GrowthCurve {
  std::vector<GrowthPoint> points;  // none if that source gives no life
  bool arrests = false;
  bool is_at_fronts = false;  // so each point was solved
};

struct GrowthCurves {
  GrowthCurve solved;
  GrowthCurve handbook;
};

// The handbook's whole history, before penetration and after.
std::vector<HandbookPoint> handbook_points(const Study& study, const GrownCrack& grown);
GrowthCurves curves_of(const Study& study, const GrownCrack& grown);
GrowthCurves curves_of(const CrackFamily& crack, const AssessedLives& lives);
GrowthCurves curves_of(const CrackFamily& crack, const LifeAssessment& life);
Plot growth_plot(const GrowthCurves& curves, double cycles_per_year);  // with a scale of years, unless that is NaN

// A case that gives a life has one row, with K of the crack as given. Any other has a row for each crack, load case and
// front, or with no crack for each load case.
struct SweepRow {
  FrontHeadline front;
  std::string load;
  double membrane = absent;  // this and the next two: at the hot spot
  double bending = absent;
  double surface = absent;
};

struct SweepRun {
  std::string value;  // with any unit converted
  double number = absent;
  std::vector<SweepRow> rows = {};
  std::optional<LifeHeadline> life = std::nullopt;
  RemedyHeadline remedy = {};
  bool names_load = false;  // on the screen, as the case has several
  std::vector<std::string> warnings = {};
  std::string failure = {};
};

struct SweepResults {
  std::string key;
  std::string unit;
  std::vector<SweepRun> runs;
};

void record_run(const Study& study, const RunResults& results, SweepRun& run);
std::string sweep_csv(const SweepResults& sweep);
Listing sweep_listing(const SweepResults& sweep);                      // of the chief columns that have any value
std::string sweep_html(const SweepResults& sweep, const Case& first);  // that was run

}  // namespace crackfront
