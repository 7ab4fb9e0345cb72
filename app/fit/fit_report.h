// The fits of `crackfront fit`, and their forms.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "app/fit/test_data.h"
#include "fatigue/law_fit.h"

namespace crackfront {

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
};

FitResults fit_test_data(std::vector<TestSeries> series, const FitArguments& arguments,
                         std::vector<std::string>& warnings);

// Valid TOML: the fits as comments, then a [growth] table.
std::string fit_text(const FitResults& results, const FitArguments& arguments);

// By file name: fit.json, fit.csv and fit.svg.
std::map<std::string, std::string> fit_files(const FitResults& results, const FitArguments& arguments);

}  // namespace crackfront
