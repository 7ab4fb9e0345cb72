#include "casefile/data/delimited_text.h"

#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

namespace crackfront {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

// Such as 1,234,567 with that separator.
bool is_grouped(std::string_view digits, char separator) {
  if (!digits.empty() && (digits.front() == '-' || digits.front() == '+')) digits.remove_prefix(1);
  if (digits.size() < 5 || digits.size() % 4 == 0 || digits.front() == '0') return false;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    if ((digits.size() - i) % 4 == 0 ? digits[i] != separator : !is_digit(digits[i])) return false;
  }
  return true;
}

bool starts_with_error_cell(std::string_view text) {
  const std::size_t end = text.find_first_not_of("#ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  return end != std::string_view::npos && end > 1 && boost::is_any_of("/!?")(text[end]);
}

std::optional<double> parse_plain(std::string_view field) {
  if (field.size() > 1 && field.front() == '+' && field[1] != '-') field.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
  if (error == std::errc() && end == field.data() + field.size() && std::isfinite(value)) return value;
  return std::nullopt;
}

}  // namespace

void RecordScanner::read_field() {
  const auto is_blank = [&](char letter) {
    return (letter == ' ' || letter == '\t') && (letter != delimiter_ || delimiter_ == ' ');
  };
  const auto ends_field = [&](char letter) {
    return letter == '\n' || letter == delimiter_ || (delimiter_ == ' ' && letter == '\t');
  };
  while (position_ < text_.size() && is_blank(text_[position_])) ++position_;
  const std::size_t start = position_;
  for (bool quoted = false; position_ < text_.size() && (quoted || !ends_field(text_[position_])); ++position_) {
    if (text_[position_] == '"' && text_[start] == '"') quoted = !quoted;
    if (text_[position_] == '\n') ++next_line_;
    has_open_quote_ = quoted;
  }
  std::string_view field = text_.substr(start, position_ - start);
  while (!field.empty() && is_blank(field.back())) field.remove_suffix(1);
  if (field.size() > 1 && field.front() == '"' && field.back() == '"') {
    field = field.substr(1, field.size() - 2);
    while (!field.empty() && field.back() == ' ') field.remove_suffix(1);
    while (!field.empty() && field.front() == ' ') field.remove_prefix(1);
  }
  fields_.push_back(field);
}

bool RecordScanner::next() {
  fields_.clear();
  while (fields_.empty() && position_ < text_.size()) {
    line_ = next_line_++;
    // A spreadsheet's #N/A is a bad cell, and no comment.
    const bool is_comment = text_[position_] == '#' && !starts_with_error_cell(text_.substr(position_, 8));
    if (is_comment) {
      position_ = std::min(text_.find('\n', position_), text_.size()) + 1;
      continue;
    }
    do {
      read_field();
    } while (position_++ < text_.size() && text_[position_ - 1] != '\n');
    while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  }
  return !fields_.empty();
}

bool starts_like_number(std::string_view field) {
  const std::size_t first = field.find_first_not_of("+-.,");
  return first != std::string_view::npos && is_digit(field[first]);
}

bool is_gap(std::string_view field) {
  const std::initializer_list<const char*> marks{"",     "nan",  "-nan", "na", "n/a", "#n/a",
                                                 "null", "none", "-",    "--", "---"};
  return std::any_of(marks.begin(), marks.end(), [&](const char* mark) { return boost::iequals(field, mark); });
}

bool is_timestamp(std::string_view field) {
  if (boost::ends_with(field, date_cell_mark)) return true;
  if (field.size() < 4 || !is_digit(field.front()) ||
      field.find_first_not_of("0123456789:-/.+ TZAPM") != std::string_view::npos)
    return false;
  const auto twice = [&](char letter) { return std::count(field.begin(), field.end(), letter) >= 2; };
  return field.find(':') != std::string_view::npos || (field.size() >= 6 && (twice('-') || twice('/') || twice('.')) &&
                                                       field.find(' ') == std::string_view::npos && !is_number(field));
}

DecimalMark decimal_mark_of(std::string_view field) {
  if (std::none_of(field.begin(), field.end(), [](char letter) { return letter == '.' || letter == ','; }))
    return DecimalMark::none;
  const bool with_point = parse_number(field, '.').has_value();
  const bool with_comma = parse_number(field, ',').has_value();
  if (with_point && with_comma)
    return field.find(',') == std::string_view::npos ? DecimalMark::point_or_thousands
                                                     : DecimalMark::comma_or_thousands;
  if (with_point) return DecimalMark::point;
  return with_comma ? DecimalMark::comma : DecimalMark::none;
}

std::optional<double> parse_number(std::string_view field, char decimal_mark) {
  if (decimal_mark == '.' || field.find('.') == std::string_view::npos) {
    if (const auto value = parse_plain(field)) return value;
  }
  if (field.size() > 60) return std::nullopt;
  std::string text(field);
  if (boost::starts_with(text, "\u2212")) text.replace(0, 3, "-");
  const std::size_t whole_digits = std::min(text.find(decimal_mark), text.size());
  for (const char separator : {decimal_mark == '.' ? ',' : '.', ' ', '\''}) {
    if (!is_grouped(std::string_view(text).substr(0, whole_digits), separator)) continue;
    text.erase(std::remove(text.begin(), text.begin() + static_cast<long>(whole_digits), separator),
               text.begin() + static_cast<long>(whole_digits));
    break;
  }
  if (decimal_mark == ',' && text.find('.') != std::string::npos) return std::nullopt;
  std::replace(text.begin(), text.end(), decimal_mark, '.');
  return parse_plain(text);
}

}  // namespace crackfront
