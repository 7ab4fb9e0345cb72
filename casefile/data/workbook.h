// Excel's .xlsx files.
#pragma once

#include <string>
#include <vector>

namespace crackfront {

struct Worksheet {
  std::string name;
  std::string text;  // a line for each row, with tabs between the cells. Dates and errors are text, and no numbers
  std::vector<long> hidden_rows;
};

bool is_workbook(const std::string& bytes);

// `choice` is a sheet's name or number. With none, just one sheet may hold numbers. Throws std::invalid_argument.
Worksheet read_sheet(const std::string& bytes, const std::string& choice, const std::string& choosing_key);

}  // namespace crackfront
