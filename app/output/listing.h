// A small table of results, which the screen and the report both show.
#pragma once

#include <string>
#include <vector>

namespace crackfront {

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

}  // namespace crackfront
