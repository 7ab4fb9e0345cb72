// Lines and numbers as programs in Fortran write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meshing/input_error.h"

namespace crackfront {

std::string_view without_blanks(std::string_view text);                                    // at its ends
std::string_view columns_of(std::string_view line, std::size_t first, std::size_t width);  // trimmed; may be empty
std::vector<std::string_view> comma_fields(std::string_view line);                         // each trimmed

// Parted by blanks, and also where a number's sign follows the last digit of another.
std::vector<std::string_view> printed_words(std::string_view line);

// Also "1.5D3", and "1.5+3" with no letter. Empty for anything else, and for a number that is not finite.
std::optional<double> parse_fortran_real(std::string_view field);
int significant_digits(std::string_view field);

class TextLines {
 public:
  TextLines(std::string_view text, std::string file_name) : text_(text), file_name_(std::move(file_name)) {}

  bool next();  // false at the end
  void require_next(const std::string& within);
  std::string_view line() const { return line_; }
  int number() const { return number_; }
  bool is_last() const { return text_.find_first_not_of(" \n\r\t", position_) == std::string_view::npos; }
  bool is_ended() const { return position_ <= text_.size(); }  // by a line feed

  std::string_view take_bytes(std::size_t size);  // that follow the line

  long integer(std::string_view field) const;
  double real(std::string_view field) const;
  InputError error(const std::string& message) const;

 private:
  std::string_view text_;
  std::string file_name_;
  std::string_view line_;
  std::size_t position_ = 0;
  int number_ = 0;
};

}  // namespace crackfront
