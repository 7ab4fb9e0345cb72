// Growth laws fitted to test data, by group.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fatigue/law_fit.h"

namespace crackfront {

// The points of one specimen at one ratio.
struct TestSeries {
  std::string specimen;
  double ratio = 0;  // NaN if it is not known
  std::vector<RatePoint> points;
};

struct GroupFit {
  std::string name;
  std::vector<RatePoint> points;  // those left out of the fit say why
  std::optional<ParisFit> paris;
  std::optional<double> threshold;
};

struct FitResults {
  std::vector<TestSeries> series;
  std::vector<GroupFit> groups;              // all points first, then each group that was asked for
  std::optional<double> specimen_deviation;  // of log10 C from specimen to specimen, at the common exponent
  bool has_fixed_exponent = false;
  std::string units = "mm/cycle, MPa*sqrt(mm)";  // in which the results are to be stated
  double rate_unit = 1;                          // this and the next: the sizes of those
  double k_unit = 1;
};

}  // namespace crackfront
