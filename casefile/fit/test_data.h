// From a file of test data to growth rates.
#pragma once

#include <string>
#include <vector>

#include "casefile/data/data_table.h"
#include "casefile/fit/fit_options.h"
#include "fatigue/test_fit.h"

namespace crackfront {

struct TestData {
  std::vector<TestSeries> series;
  std::string account;  // of what was taken from the file
};

TestData read_test_data(const FitArguments& arguments, const FitReading& reading, std::vector<std::string>& warnings);

// The same from text that is at hand, with the columns that its headings name.
DataTable open_test_data(std::string text, const std::string& file_name);
std::vector<TestSeries> read_test_data(const DataTable& table, const FitArguments& arguments,
                                       std::vector<std::string>& warnings);

std::string units_text(const FitArguments& arguments);
GrowthUnits read_fit_units(const FitArguments& arguments);

FitResults fit_test_data(std::vector<TestSeries> series, const FitArguments& arguments,
                         std::vector<std::string>& warnings);

FitResults in_units_of(const FitArguments& arguments, FitResults results);

}  // namespace crackfront
