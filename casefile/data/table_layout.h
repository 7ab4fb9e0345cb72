// Where the titles, the headings and the data of a table are.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "casefile/data/headings.h"

namespace crackfront {

struct TableLayout {
  char delimiter = ',';
  int records_before_data = 0;
  int heading_line = 1;
  int columns = 0;
  std::vector<std::string> headings;                  // with their units; empty if the file has none
  std::vector<std::vector<std::string>> other_names;  // further rows of a logger's heading
  std::vector<std::pair<int, std::string>> titles;    // by line: all above the data that is no heading
  std::vector<std::string> notes;                     // on the lines that were not read as data
};

struct LayoutRequest {
  std::string file_name;
  std::vector<Quantity> expected;
  std::optional<char> delimiter;
  bool may_have_ratio_row = false;  // bare values of R above the columns, which become headings "R=0.1"
};

// The heading is the row that names most of the expected quantities, or else the one above the first numbers.
TableLayout find_layout(std::string_view text, const LayoutRequest& request);

// Watches the cells of text beside the columns that are read, for rows such as "Total" or "Mean", which sum up a table
// and are no part of it.
class SummaryWatch {
 public:
  struct Label {
    int line = 0;
    int column = 0;
    std::string text;
  };

  // `is_counting` is true of a column of numbers or times, and `leads` of one to the left of those that are read.
  void see(std::string_view cell, int line, int column, bool is_counting, bool leads);
  std::optional<Label> summary_row() const;

 private:
  std::optional<Label> certain_;
  std::map<std::string, std::pair<Label, int>> repeats_;  // "max" on many rows marks peaks, and sums up nothing
  std::vector<std::string_view> harmless_;                // the last in each column, as most cells repeat it
};

}  // namespace crackfront
