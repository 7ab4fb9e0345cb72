#include "import/deck/fortran_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "import/inp_lines.h"

namespace crackfront {
namespace {

bool is_figure(char letter) { return letter >= '0' && letter <= '9'; }
bool is_sign(char letter) { return letter == '+' || letter == '-'; }

}  // namespace

std::string_view without_blanks(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\r") + 1 - first);
}

std::string_view columns_of(std::string_view line, std::size_t first, std::size_t width) {
  return first < line.size() ? without_blanks(line.substr(first, width)) : std::string_view();
}

std::vector<std::string_view> comma_fields(std::string_view line) {
  std::vector<std::string_view> fields;
  for (std::size_t start = 0; start <= line.size();) {
    const std::size_t end = std::min(line.find(',', start), line.size());
    fields.push_back(without_blanks(line.substr(start, end - start)));
    start = end + 1;
  }
  return fields;
}

// An exponent of three figures has no letter, and no point follows it.
std::vector<std::string_view> printed_words(std::string_view line) {
  const auto starts_number = [&](std::size_t at) {
    if (line[at] != '-' || !is_figure(line[at - 1])) return false;
    const std::size_t after = line.find_first_not_of("0123456789", at + 1);
    return after != std::string_view::npos && line[after] == '.';
  };
  std::vector<std::string_view> words;
  for (std::size_t start = line.find_first_not_of(" \t\r"); start != std::string_view::npos;) {
    std::size_t end = start + 1;
    while (end < line.size() && line[end] != ' ' && line[end] != '\t' && line[end] != '\r' && !starts_number(end))
      ++end;
    words.push_back(line.substr(start, end - start));
    start = line.find_first_not_of(" \t\r", end);
  }
  return words;
}

std::optional<double> parse_fortran_real(std::string_view field) {
  std::array<char, 96> text{};
  if (field.empty() || 2 * field.size() > text.size()) return std::nullopt;
  std::size_t size = 0;
  for (std::size_t i = field.front() == '+' ? 1 : 0; i < field.size(); ++i) {
    if (i > 0 && is_sign(field[i]) && (is_figure(field[i - 1]) || field[i - 1] == '.')) text[size++] = 'e';
    text[size++] = field[i] == 'd' || field[i] == 'D' ? 'e' : field[i];
  }
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + size, value);
  if (error != std::errc() || end != text.data() + size || !(std::abs(value) < 1e100)) return std::nullopt;
  return value;
}

int significant_digits(std::string_view field) {
  const std::string_view mantissa = field.substr(0, field.find_first_of("eEdD"));
  const std::size_t first = std::min(mantissa.find_first_of("123456789"), mantissa.size());
  return static_cast<int>(std::count_if(mantissa.begin() + first, mantissa.end(), is_figure));
}

bool TextLines::next() {
  if (position_ >= text_.size()) return false;
  const std::size_t end = std::min(text_.find('\n', position_), text_.size());
  line_ = text_.substr(position_, end - position_);
  position_ = end + 1;
  ++number_;
  return true;
}

void TextLines::require_next(const std::string& within) {
  if (!next()) throw error(fmt::format("the file ends inside {}; it seems to be cut short", within));
}

std::string_view TextLines::take_bytes(std::size_t size) {
  if (position_ > text_.size() || size > text_.size() - position_)
    throw error("the file ends inside the binary block that starts here; it seems to be cut short");
  position_ += size;
  return text_.substr(position_ - size, size);
}

long TextLines::integer(std::string_view field) const {
  if (const std::optional<long> value = parse_integer(field)) return *value;
  throw error(fmt::format("\"{}\" is not a whole number", field.substr(0, 40)));
}

double TextLines::real(std::string_view field) const {
  if (const std::optional<double> value = parse_fortran_real(field)) return *value;
  throw error(field.empty() ? "a number is missing"
                            : fmt::format("\"{}\" is not a finite number", field.substr(0, 40)));
}

InputError TextLines::error(const std::string& message) const {
  const bool is_cut = !is_ended() && message.find("cut short") == std::string::npos;
  return {{fmt::format("{}:{}", file_name_, number_), ""},
          message + (is_cut ? "; the file seems to be cut short" : "")};
}

}  // namespace crackfront
