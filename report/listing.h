// Numbers and text in tables: for a reader, and in CSV files.
#pragma once

#include <string>
#include <vector>

namespace crackfront {

// A small table of results, which the screen and the report both show.

struct Listing {
  using Row = std::vector<std::string>;

  std::string title;
  std::string layout = "  {:<21} {}\n";  // of a row on the screen; as it stands, a label and its value
  Row headings = {};                     // none for labels and values
  std::vector<Row> rows = {};

  void add(const std::string& label, const std::string& value) { rows.push_back({label, value}); }
};

std::string as_text(const Listing& listing);
std::string as_text(const std::vector<Listing>& listings);  // with an empty line between them

std::string four_digits(double value);  // a dash for NaN
std::string percent_text(double fraction, int decimals);

// A value that does not apply is left empty.
std::string cells(const std::vector<double>& values);

// Quoted where needed, and after an apostrophe if a spreadsheet would take it for a formula.
std::string csv_text(const std::string& text);

}  // namespace crackfront
