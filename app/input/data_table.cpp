#include "app/input/data_table.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cctype>
#include <string_view>

#include "app/input/text_file.h"
#include "meshing/geometry.h"

namespace crackfront {
namespace {

constexpr std::size_t size_limit = 2000000000;
constexpr int sampled_records = 400;
constexpr int most_title_rows = 200;

bool is_ascii(unsigned char letter) { return letter < 0x80; }

// Signs that belong to names and units are spelt out. Other letters beyond ASCII are notes, and are dropped.
std::string without_notes(std::string text) {
  for (const auto& [from, to] : {std::pair{"Δ", "d"},
                                 {"∆", "d"},
                                 {"σ", "s"},
                                 {"√", "sqrt"},
                                 {"µ", "u"},
                                 {"μ", "u"},
                                 {"²", "2"},
                                 {"½", "1/2"},
                                 {"㎜", "mm"},
                                 {"㎫", "MPa"},
                                 {"㎛", "um"},
                                 {"㎝", "cm"}})
    boost::replace_all(text, from, to);
  text.erase(std::remove_if(text.begin(), text.end(), [](char letter) { return !is_ascii(letter); }), text.end());
  return text;
}

// What follows the name at the start of a heading; empty if the heading starts otherwise.
std::optional<std::string> after_name(const std::string& heading, const std::string& name) {
  const auto counts = [](unsigned char letter) { return std::isalnum(letter) != 0; };
  auto next = heading.begin();
  for (const char letter : name) {
    if (!counts(letter)) continue;
    next = std::find_if(next, heading.end(), counts);
    if (next == heading.end() || std::tolower(*next++) != std::tolower(letter)) return std::nullopt;
  }
  if (next != heading.end() && counts(*next)) return std::nullopt;
  return std::string(next, heading.end());
}

std::string unit_text(const std::string& rest) { return boost::trim_copy_if(rest, boost::is_any_of(" _,:/()[]-\n")); }

// A heading names a quantity if a unit of it, something in brackets, or nothing follows the name.
std::optional<std::string> unit_named(const std::string& heading, const Quantity& quantity) {
  const std::string plain = without_notes(heading);
  std::optional<std::string> unknown;
  for (const std::string& name : quantity.names) {
    std::optional<std::string> rest;
    if (std::all_of(name.begin(), name.end(), is_ascii) && std::any_of(name.begin(), name.end(), boost::is_alnum())) {
      rest = after_name(plain, name);
    } else if (boost::starts_with(heading, name) && is_ascii((heading + " ")[name.size()])) {
      rest = without_notes(heading.substr(name.size()));
    }
    if (!rest) continue;
    if (unit_text(*rest).empty() || quantity.unit_size(unit_text(*rest))) return unit_text(*rest);
    if (boost::is_any_of("([")(boost::trim_copy(*rest).front())) unknown = unit_text(*rest);
  }
  return unknown;
}

bool starts_like_number(std::string_view field) {
  const std::size_t first = field.find_first_not_of("+-.,");
  return first != std::string_view::npos && std::isdigit(static_cast<unsigned char>(field[first])) != 0;
}

// How many digits come out in fields that are numbers, and whether every such field is a whole number in a pair.
std::pair<long, bool> try_delimiter(std::string_view text, char delimiter) {
  long digits = 0;
  bool only_pairs = true;
  RecordScanner scanner(text, delimiter);
  for (int record = 0; record < sampled_records && scanner.next(); ++record) {
    const auto& fields = scanner.fields();
    if (delimiter == ' ' && !std::all_of(fields.begin(), fields.end(), is_number)) continue;  // titles have blanks too
    for (const std::string_view field : fields) {
      if (!is_number(field)) continue;
      digits +=
          std::count_if(field.begin(), field.end(), [](unsigned char letter) { return std::isdigit(letter) != 0; });
      only_pairs = only_pairs && fields.size() == 2;
    }
  }
  return {digits, only_pairs};
}

}  // namespace

Quantity Quantity::of(std::vector<std::string> names, Dimension dimension) {
  return {std::move(names), [dimension](const std::string& unit) { return crackfront::unit_size(unit, dimension); }};
}

Quantity Quantity::plain(std::vector<std::string> names) {
  return {std::move(names), [](const std::string& unit) -> std::optional<double> {
            for (const char* none : {"cycles", "cycle", "cyc", "count", "n", "no", "no.", "1"}) {
              if (boost::iequals(unit, none)) return 1;
            }
            return boost::iequals(unit, "kcycles") ? std::optional(1e3) : std::nullopt;
          }};
}

DataTable::DataTable(const std::filesystem::path& path, const std::vector<Quantity>& expected)
    : DataTable(read_text_file(path, size_limit), path.string(), expected) {}

DataTable::DataTable(std::string text, std::string file_name, const std::vector<Quantity>& expected)
    : text_(std::move(text)), file_name_(std::move(file_name)) {
  if (text_.find('\0') != std::string::npos) throw error("this is not a text file; save the sheet as CSV");
  find_layout(expected);
  find_decimal_mark();
}

void DataTable::find_layout(const std::vector<Quantity>& expected) {
  if (boost::istarts_with(text_, "sep=") && text_.size() > 5) {
    delimiter_ = text_[4];
    text_.replace(0, 5, "# sep");
    return read_headings(expected);
  }
  long most = -1;
  for (const char candidate : {'\t', ';', ',', '|', ' '}) {
    const long digits = try_delimiter(text_, candidate).first;
    if (digits > most) std::tie(delimiter_, most) = std::pair{candidate, digits};
  }
  read_headings(expected);

  // Rows such as 12,5 are one number or two. Only the heading can tell.
  const auto [digits, only_pairs] = try_delimiter(text_, ',');
  if (columns_ > 1 || digits < most || !only_pairs) return;
  const std::size_t comma = headings_.empty() ? 0 : headings_.front().find(',');
  if (headings_.empty())
    throw error_at(
        heading_line_, 0,
        "a row such as this is either one number with a decimal comma or two numbers; add a row of headings");
  const auto names_it = [&](const Quantity& quantity) {
    const auto unit = unit_named(headings_.front(), quantity);
    return unit && quantity.unit_size(*unit);
  };
  if (comma == std::string::npos || std::any_of(expected.begin(), expected.end(), names_it)) return;
  delimiter_ = ',';
  read_headings(expected);
}

void DataTable::read_headings(const std::vector<Quantity>& expected) {
  struct Record {
    int line;
    std::vector<std::string> fields;
    long numbers;
    long named;
  };
  std::vector<Record> records;
  for (RecordScanner scanner(text_, delimiter_); count(records) < most_title_rows && scanner.next();) {
    const auto& fields = scanner.fields();
    const auto is_named = [&](std::string_view field) {
      return std::any_of(expected.begin(), expected.end(),
                         [&](const Quantity& quantity) { return unit_named(std::string(field), quantity); });
    };
    records.push_back({scanner.line(),
                       {fields.begin(), fields.end()},
                       std::count_if(fields.begin(), fields.end(), is_number),
                       std::count_if(fields.begin(), fields.end(), is_named)});
  }
  const auto is_data = [](const Record& record) { return record.numbers > 0; };

  // A title may hold a number, as in "R;0.1", but does not start with one.
  const auto plain_data = std::find_if(records.begin(), records.end(),
                                       [](const Record& record) { return is_number(record.fields.front()); });
  auto heading = records.end();
  for (auto record = records.begin(); record != plain_data; ++record) {
    if (record->numbers == 0 && record->named > 0 &&
        (heading == records.end() || record->named > heading->named ||
         (record->named == heading->named && record->fields.size() > heading->fields.size())))
      heading = record;
  }
  auto data = std::find_if(heading == records.end() ? records.begin() : heading, records.end(), is_data);
  if (heading == records.end() && plain_data != records.end()) data = plain_data;
  if (data == records.end()) throw error(records.empty() ? "the file is empty" : "the file has no row of numbers");
  if (heading == records.end()) {
    heading = data;
    // Above the data may stand a row of names and then one of units in brackets.
    while (heading != records.begin() && std::prev(heading)->numbers == 0 &&
           std::prev(heading)->fields.size() >= data->fields.size()) {
      if (!boost::is_any_of("([")(((--heading)->fields.back() + " ").front())) break;
    }
  }

  // A damaged first row must not pass for a title or a heading.
  for (auto record = heading == data && heading != records.begin() ? heading - 1 : heading; record != data; ++record) {
    for (int column = 0; column < count(record->fields); ++column) {
      const std::string& field = record->fields[column];
      if (starts_like_number(field) && (record != heading || record->named == 0) && field != "1")
        throw error_at(
            record->line, column,
            "this row is neither a heading nor all numbers; correct it, or start it with # if it is a title");
    }
  }
  if (data - heading > 3)
    throw error_at((heading + 1)->line, 0, "numbers should follow the heading and its units here");

  headings_.clear();
  notes_.clear();
  for (auto record = heading; record != data; ++record) {
    if (record != heading && record->fields.size() == 1 && heading->fields.size() > 1 &&
        !unit_size(unit_text(record->fields[0]), Dimension::length) &&
        !unit_size(unit_text(record->fields[0]), Dimension::stress)) {
      notes_.push_back(fmt::format("{}:{}: read as a note, not as data", file_name_, record->line));
      continue;
    }
    headings_.resize(std::max(headings_.size(), record->fields.size()));
    for (std::size_t i = 0; i < record->fields.size(); ++i) {
      const std::string unit = unit_text(record->fields[i]);
      if (boost::contains(headings_[i], "(" + unit + ")") || boost::contains(headings_[i], "[" + unit + "]")) continue;
      if (!record->fields[i].empty())
        headings_[i] += record == heading ? record->fields[i] : " (" + record->fields[i] + ")";
    }
  }
  if (heading != records.begin())
    notes_.push_back(
        fmt::format("{}: the lines above line {} are read as titles, not as data", file_name_, heading->line));
  heading_line_ = heading->line;
  records_before_data_ = static_cast<int>(data - records.begin());
  columns_ = count(headings_.empty() ? data->fields : headings_);
}

// One file has one decimal mark, and any number that can be read one way only tells which.
void DataTable::find_decimal_mark() {
  if (text_.find(delimiter_ == ',' ? '"' : ',') == std::string::npos && delimiter_ != ';') return;
  bool has_comma = false;
  bool has_point = false;
  for (RecordScanner scanner = data_rows(); scanner.next();) {
    for (const std::string_view field : scanner.fields()) {
      const DecimalMark mark = decimal_mark_of(field);
      if (mark == DecimalMark::comma) decimal_mark_ = ',';
      if (mark == DecimalMark::comma || mark == DecimalMark::point) return;
      has_comma = has_comma || mark == DecimalMark::comma_or_thousands;
      has_point = has_point || mark == DecimalMark::point_or_thousands;
    }
  }
  is_mark_in_doubt_ = has_comma || (has_point && delimiter_ == ';');
}

RecordScanner DataTable::data_rows() const {
  RecordScanner scanner(text_, delimiter_);
  for (int record = 0; record < records_before_data_; ++record) scanner.next();
  return scanner;
}

std::optional<Column> DataTable::find(const Quantity& quantity) const {
  std::optional<Column> found;
  for (int index = 0; index < count(headings_); ++index) {
    const std::optional<std::string> unit = unit_named(headings_[index], quantity);
    if (!unit) continue;
    if (found)
      throw error_at(
          heading_line_, index,
          fmt::format("column {} is \"{}\" as well; rename one of them", found->index + 1, quantity.names.front()));
    found = Column{index, unit->empty() ? std::nullopt : quantity.unit_size(*unit)};
    if (!unit->empty() && !found->unit)
      throw error_at(heading_line_, index, fmt::format("\"{}\" is no known unit of {}", *unit, quantity.names.front()));
  }
  return found;
}

Column DataTable::require(const Quantity& quantity) const {
  if (const auto column = find(quantity)) return *column;
  throw error(fmt::format("no column is headed \"{}\"{}", fmt::join(quantity.names, "\" or \""),
                          headings_.empty()
                              ? "; add a row of headings"
                              : fmt::format("; the headings are \"{}\"", fmt::join(headings_, "\", \""))));
}

Column DataTable::at(int index, const Quantity& quantity) const {
  const std::string heading = headings_.empty() ? "" : without_notes(headings_[index]);
  for (std::size_t start = 0; start < heading.size(); ++start) {
    if (start > 0 && std::isalnum(heading[start - 1]) != 0) continue;
    if (const auto unit = quantity.unit_size(unit_text(heading.substr(start)))) return {index, unit};
  }
  const std::size_t bracket = heading.find_first_of("([");
  if (bracket != std::string::npos && !unit_text(heading.substr(bracket)).empty())
    throw error_at(
        heading_line_, index,
        fmt::format("\"{}\" is no known unit of {}", unit_text(heading.substr(bracket)), quantity.names.front()));
  return {index, std::nullopt};
}

std::vector<int> DataTable::numeric_columns() const {
  RecordScanner scanner = data_rows();
  scanner.next();
  std::vector<int> indices;
  for (int index = 0; index < std::min(columns_, count(scanner.fields())); ++index) {
    if (is_number(scanner.fields()[index])) indices.push_back(index);
  }
  return indices;
}

std::vector<std::vector<double>> DataTable::numbers(const std::vector<Column>& wanted, bool allows_gaps) const {
  std::vector<std::vector<double>> values(wanted.size());
  for (RecordScanner scanner = data_rows(); scanner.next();) {
    const auto& fields = scanner.fields();
    if (scanner.has_open_quote())
      throw error_at(scanner.line(), count(fields) - 1, "a quote opens here and never closes");
    for (int extra = columns_; extra < count(fields); ++extra) {
      if (starts_like_number(fields[extra]))
        throw error_at(
            scanner.line(), extra,
            fmt::format(
                "this row has more cells than the {} above; with decimal commas, separate the cells by semicolons",
                columns_));
    }
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      const std::string_view field = wanted[i].index < count(fields) ? fields[wanted[i].index] : "";
      const std::optional<double> value =
          field.empty() && allows_gaps ? std::nan("") : parse_number(field, decimal_mark_);
      const auto refuse = [&](const std::string& why) {
        return error_at(scanner.line(), wanted[i].index,
                        field.empty() ? "the cell is empty" : fmt::format("\"{}\" {}", field.substr(0, 40), why));
      };
      if (!value)
        throw refuse(is_number(field) ? "has another decimal mark than the rest of the file" : "is not a number");
      if (is_mark_in_doubt_ && decimal_mark_of(field) != DecimalMark::none)
        throw refuse(
            "could have a decimal mark or a thousands separator, and no other number tells which; write one with more "
            "or fewer decimals, or drop the separators");
      values[i].push_back(*value * wanted[i].unit.value_or(1));
    }
  }
  return values;
}

std::vector<std::string> DataTable::texts(const Column& column) const {
  std::vector<std::string> values;
  for (RecordScanner scanner = data_rows(); scanner.next();) {
    if (column.index >= count(scanner.fields()) || scanner.fields()[column.index].empty())
      throw error_at(scanner.line(), column.index, "the cell is empty");
    values.push_back(boost::replace_all_copy(std::string(scanner.fields()[column.index]), "\"\"", "\""));
  }
  return values;
}

InputError DataTable::error(long row, const Column& column, const std::string& message) const {
  RecordScanner scanner = data_rows();
  for (long i = 0; i <= row; ++i) scanner.next();
  return error_at(scanner.line(), column.index, message);
}

InputError DataTable::error(const std::string& message) const {
  return {{fmt::format("{}:{}", file_name_, heading_line_), ""}, message};
}

InputError DataTable::error_at(int line, int column, const std::string& message) const {
  return {{fmt::format("{}:{}", file_name_, line),
           fmt::format("column {}{}", column + 1, column < count(headings_) ? " (" + headings_[column] + ")" : "")},
          message};
}

}  // namespace crackfront
