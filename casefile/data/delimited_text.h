#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace crackfront {

// Splits text into records and fields as spreadsheets write them, with quotes. A blank as delimiter means any run of
// blanks. Fields come trimmed and without their quotes.
class RecordScanner {
 public:
  RecordScanner(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  bool next();  // passes over records with no content, and over those that start with #
  const std::vector<std::string_view>& fields() const { return fields_; }  // none is empty at the end
  int line() const { return line_; }
  bool has_open_quote() const { return has_open_quote_; }

 private:
  void read_field();

  std::string_view text_;
  char delimiter_;
  std::size_t position_ = 0;
  int line_ = 0;
  int next_line_ = 1;
  bool has_open_quote_ = false;
  std::vector<std::string_view> fields_;
};

// What a number's spelling tells of the decimal mark. "1,234" and "1.234" could be either.
enum class DecimalMark { none, point, comma, point_or_thousands, comma_or_thousands };
DecimalMark decimal_mark_of(std::string_view field);

// The other of point and comma may group thousands. Empty unless the field is one finite number.
std::optional<double> parse_number(std::string_view field, char decimal_mark);
inline bool is_number(std::string_view field) { return parse_number(field, '.') || parse_number(field, ','); }

bool starts_like_number(std::string_view field);
bool is_gap(std::string_view field);        // empty, or what loggers write for no reading, such as NaN
bool is_timestamp(std::string_view field);  // a date, a time of day, or both

constexpr const char* date_cell_mark = " as a date";  // follows the number of a workbook's date

}  // namespace crackfront
