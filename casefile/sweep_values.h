// One key of the case file and the values that it is to take.
#pragma once

#include <string>
#include <vector>

#include "casefile/case.h"

namespace crackfront {

constexpr int most_sweep_values = 999;

struct Sweep {
  std::string key;                  // as for --set
  std::vector<std::string> values;  // as they were typed

  std::string assignment(int index) const { return key + "=" + values[index]; }
};

// KEY=A,B,C or KEY=[A,B,C]. A comma within quotes or further brackets is part of its value.
Sweep parse_sweep(const std::string& text);

// The value that the sweep has set in one of its cases.
const Value& swept_value(const Sweep& sweep, int index, const Case& input);

// In mm, N and MPa; NaN if the value is no single number.
double swept_number(const Value& value, const Case& input);

}  // namespace crackfront
