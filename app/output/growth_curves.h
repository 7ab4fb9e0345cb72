// A crack's size against cycles, in one form for every kind of life.
#pragma once

#include <vector>

#include "app/output/svg_plot.h"
#include "app/study/life_assessment.h"
#include "app/study/natural_growth.h"

namespace crackfront {

// A size is NaN where the shape has none.
struct GrowthPoint {
  double cycles = 0;
  double depth = 0;
  double half_length = 0;
  double back_half_length = 0;
};
using HandbookPoint = GrowthPoint;

// The handbook's whole history, before penetration and after.
std::vector<HandbookPoint> handbook_points(const Study& study, const GrownCrack& grown);

struct GrowthCurve {
  std::vector<GrowthPoint> points;  // none if that source gives no life
  bool arrests = false;
  bool is_at_fronts = false;  // so each point was solved
};

struct GrowthCurves {
  GrowthCurve solved;
  GrowthCurve handbook;
};

GrowthCurves curves_of(const Study& study, const GrownCrack& grown);
GrowthCurves curves_of(const CrackFamily& crack, const AssessedLives& lives);
GrowthCurves curves_of(const CrackFamily& crack, const LifeAssessment& life);

Plot growth_plot(const GrowthCurves& curves, double cycles_per_year);  // with a scale of years, unless that is NaN

}  // namespace crackfront
