// A table of numbers as people save one: see docs/data-files.md.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/input/delimited_text.h"
#include "app/input/input_error.h"
#include "app/input/units.h"

namespace crackfront {

// What a reader looks for in a table's headings.
struct Quantity {
  std::vector<std::string> names;  // the usual one first; case, blanks and underscores do not count
  std::function<std::optional<double>(const std::string&)> unit_size;

  static Quantity of(std::vector<std::string> names, Dimension dimension);
  static Quantity plain(std::vector<std::string> names);  // a count or a ratio
};

struct Column {
  int index = 0;
  std::optional<double> unit;  // the size of the one that its heading names
};

// Every failure is an InputError with the line, and the column where there is one.
class DataTable {
 public:
  // The heading is the row that names one of the `expected` quantities, or else the one above the first numbers.
  DataTable(const std::filesystem::path& path, const std::vector<Quantity>& expected);
  DataTable(std::string text, std::string file_name, const std::vector<Quantity>& expected);

  int columns() const { return columns_; }
  const std::vector<std::string>& headings() const { return headings_; }  // empty if the file has none
  const std::vector<std::string>& notes() const { return notes_; }        // on the lines that were not read as data

  std::optional<Column> find(const Quantity& quantity) const;
  Column require(const Quantity& quantity) const;
  Column at(int index, const Quantity& quantity) const;  // whatever its name
  std::vector<int> numeric_columns() const;              // by the first row

  // One list a column, times its unit where it has one. With `allows_gaps` an empty cell is NaN.
  std::vector<std::vector<double>> numbers(const std::vector<Column>& wanted, bool allows_gaps = false) const;
  std::vector<std::string> texts(const Column& column) const;

  InputError error(long row, const Column& column, const std::string& message) const;  // rows count from zero
  InputError error(const std::string& message) const;                                  // at the heading

 private:
  void find_layout(const std::vector<Quantity>& expected);
  void read_headings(const std::vector<Quantity>& expected);
  void find_decimal_mark();
  RecordScanner data_rows() const;  // before the first
  InputError error_at(int line, int column, const std::string& message) const;

  std::string text_;
  std::string file_name_;
  char delimiter_ = ',';
  char decimal_mark_ = '.';
  int records_before_data_ = 0;
  int heading_line_ = 1;
  int columns_ = 0;
  bool is_mark_in_doubt_ = false;
  std::vector<std::string> headings_;
  std::vector<std::string> notes_;
};

}  // namespace crackfront
