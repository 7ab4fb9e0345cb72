// A table of numbers as people save one: see docs/data-files.md.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "casefile/data/delimited_text.h"
#include "casefile/data/headings.h"
#include "casefile/data/table_layout.h"
#include "meshing/input_error.h"

namespace crackfront {

struct Section;

struct Column {
  int index = 0;
  std::optional<double> unit;  // the size of the one that its heading names
  std::string unit_name = {};

  Column or_in(double size, const std::string& name) const { return unit ? *this : Column{index, size, name}; }
};

struct TableSource {
  std::filesystem::path path;
  std::string sheet = {};  // of a workbook; empty for its only one
  std::string sheet_key = "the key sheet";
  bool may_have_ratio_row = false;
};

TableSource table_source(const Section& section);  // from its keys path and sheet

// Every failure is an InputError with the line, and the column where there is one.
class DataTable {
 public:
  // The heading is the row that names one of the `expected` quantities, or else the one above the first numbers.
  DataTable(const TableSource& source, const std::vector<Quantity>& expected);
  DataTable(const std::filesystem::path& path, const std::vector<Quantity>& expected);
  DataTable(std::string text, std::string file_name, const std::vector<Quantity>& expected);

  int columns() const { return layout_.columns; }
  const std::vector<std::string>& headings() const { return layout_.headings; }  // empty if the file has none
  std::string heading(int index) const;
  const std::vector<std::string>& notes() const { return layout_.notes; }  // on the lines that were not read as data

  std::optional<Column> find(const Quantity& quantity) const;
  Column require(const Quantity& quantity) const;
  Column at(int index, const Quantity& quantity) const;                      // whatever its name
  Column chosen(const std::string& choice, const Quantity& quantity) const;  // by its heading, or its number from 1
  std::vector<int> numeric_columns() const;                                  // those with a number or NaN in any row

  // One list a column, times its unit where it has one. With `allows_gaps` a cell with no reading is NaN; without,
  // its error ends in `gap_advice`.
  std::vector<std::vector<double>> numbers(const std::vector<Column>& wanted, bool allows_gaps = false,
                                           const std::string& gap_advice = "") const;
  // The first or the last row, if it has no number in this column as most rows do.
  std::optional<long> stray_end_row(int column) const;
  std::vector<std::string> texts(const Column& column) const;

  // What was taken, for the user to check: of one column, with its values in `base_unit`, and of the whole file.
  std::string describe(const std::string& role, const Column& column, const std::vector<double>& values,
                       const std::string& base_unit) const;
  std::string account(std::size_t rows, const std::vector<std::string>& parts) const;

  // For a column with no unit, where a title names one. Returns whether it did.
  bool warn_of_unit_in_title(const Column& column, const Quantity& quantity, std::vector<std::string>& warnings) const;

  InputError error(long row, const Column& column, const std::string& message) const;  // rows count from zero
  InputError error(const Column& column, const std::string& message) const;            // at its heading
  InputError error(const std::string& message) const;                                  // at the heading

 private:
  void read_layout(LayoutRequest request);
  void find_decimal_mark();
  double number_in(const RecordScanner& row, int column, bool allows_gaps, const std::string& gap_advice) const;
  void require_shape(const RecordScanner& row, int least_cells) const;
  Column with_unit(int index, const std::string& unit, const Quantity& quantity) const;
  RecordScanner data_rows() const;  // before the first
  InputError error_at(int line, int column, const std::string& message) const;

  std::string text_;
  std::string file_name_;
  TableLayout layout_;
  char decimal_mark_ = '.';
  bool is_mark_in_doubt_ = false;
  bool is_workbook_ = false;
};

}  // namespace crackfront
