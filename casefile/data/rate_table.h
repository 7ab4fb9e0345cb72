// The points of a table of growth rates, which has a row for each point or a column for each R.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "casefile/data/data_table.h"

namespace crackfront {

struct RateReading {
  double ratio = 0;  // NaN if the table gives none
  double range = 0;
  double rate = 0;
  long row = 0;
  int range_column = 0;
  int rate_column = 0;
};

struct RateTable {
  std::vector<RateReading> readings;
  std::string account;
};

// Where the headings name no unit.
struct RateUnits {
  std::string text;  // such as "m/cycle, MPa*sqrt(m)"; empty if none were given
  InputError missing;
};

bool has_column_for_each_ratio(const DataTable& table);
RateTable read_rate_matrix(const DataTable& table, const RateUnits& units);
RateTable read_rate_rows(const DataTable& table, const Column& range, const Column& rate,
                         const std::optional<Column>& ratio, const RateUnits& units);

}  // namespace crackfront
