// From a file of test data to growth rates.
#pragma once

#include <string>
#include <vector>

#include "app/commands.h"
#include "app/input/data_table.h"
#include "fatigue/test_records.h"

namespace crackfront {

// The points of one specimen at one ratio.
struct TestSeries {
  std::string specimen;
  double ratio = 0;  // NaN if it is not known
  std::vector<RatePoint> points;
};

DataTable open_test_data(std::string text, const std::string& file_name);
std::vector<TestSeries> read_test_data(const DataTable& table, const FitArguments& arguments,
                                       std::vector<std::string>& warnings);

std::string units_text(const FitArguments& arguments);
GrowthUnits read_fit_units(const FitArguments& arguments);

}  // namespace crackfront
