#include "casefile/data/data_table.h"

#include <fmt/ranges.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <regex>
#include <stdexcept>
#include <string_view>

#include "casefile/case.h"
#include "casefile/data/workbook.h"
#include "import/text_file.h"

namespace crackfront {
namespace {

constexpr std::size_t size_limit = 2000000000;

}  // namespace

TableSource table_source(const Section& section) {
  return {section.text("path"), section.has("sheet") ? section.text("sheet") : "", section.table->name + ".sheet"};
}

DataTable::DataTable(const TableSource& source, const std::vector<Quantity>& expected)
    : text_(read_file(source.path, size_limit)), file_name_(source.path.string()), is_workbook_(is_workbook(text_)) {
  const Origin origin{file_name_, ""};
  if (boost::starts_with(text_, "\xD0\xCF\x11\xE0"))
    throw InputError(origin, "this is an old .xls workbook, or one with a password; save it as plain .xlsx or CSV");
  if (!is_workbook_) {
    if (!source.sheet.empty()) throw InputError(origin, "this is no workbook, so leave out " + source.sheet_key);
    text_ = decode_text(text_);
    read_layout({file_name_, expected, std::nullopt, source.may_have_ratio_row});
    return;
  }
  Worksheet sheet;
  try {
    sheet = read_sheet(text_, source.sheet, source.sheet_key);
  } catch (const std::invalid_argument& error) {
    throw InputError(origin, error.what());
  }
  text_ = std::move(sheet.text);
  file_name_ += "[" + sheet.name + "]";
  read_layout({file_name_, expected, '\t', source.may_have_ratio_row});
  if (!sheet.hidden_rows.empty())
    layout_.notes.push_back(
        fmt::format("{}:{}: this row is hidden or filtered out, as {} are in all, and is read like any other; delete "
                    "those that should not count",
                    file_name_, sheet.hidden_rows.front(), sheet.hidden_rows.size()));
}

DataTable::DataTable(const std::filesystem::path& path, const std::vector<Quantity>& expected)
    : DataTable(TableSource{path}, expected) {}

DataTable::DataTable(std::string text, std::string file_name, const std::vector<Quantity>& expected)
    : text_(std::move(text)), file_name_(std::move(file_name)) {
  read_layout({file_name_, expected, std::nullopt});
}

void DataTable::read_layout(LayoutRequest request) {
  if (text_.find('\0') != std::string::npos) throw error("this is not a text file; save the sheet as CSV or .xlsx");
  if (!request.delimiter && boost::istarts_with(text_, "sep=") && text_.size() > 5) {
    request.delimiter = text_[4];
    text_.replace(0, 5, "#    ");
  }
  layout_ = find_layout(text_, request);
  if (!is_workbook_) find_decimal_mark();
}

// One file has one decimal mark, and any number that can be read one way only tells which.
void DataTable::find_decimal_mark() {
  if (text_.find(layout_.delimiter == ',' ? '"' : ',') == std::string::npos && layout_.delimiter != ';') return;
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
  is_mark_in_doubt_ = has_comma || (has_point && layout_.delimiter == ';');
}

RecordScanner DataTable::data_rows() const {
  RecordScanner scanner(text_, layout_.delimiter);
  for (int record = 0; record < layout_.records_before_data; ++record) scanner.next();
  return scanner;
}

std::string DataTable::heading(int index) const { return index < count(headings()) ? headings()[index] : ""; }

Column DataTable::with_unit(int index, const std::string& unit, const Quantity& quantity) const {
  static const std::regex multiplier(R"((^|[^a-z0-9])((x|\*|×) ?(10+\b|0\.0*1|1e[-+]?[0-9])|10\^|thousands|millions))",
                                     std::regex::icase);
  if (!quantity.allows_unknown_unit && std::regex_search(heading(index).substr(0, 200), multiplier))
    throw error({index, {}},
                "this heading has a multiplier, which may mean either way; write the values out in a plain unit, such "
                "as microstrain");
  Column column{index, unit.empty() ? std::nullopt : quantity.unit_size(unit), unit};
  if (!unit.empty() && !column.unit && !quantity.allows_unknown_unit)
    throw error(column, fmt::format("\"{}\" is no known unit of {}{}", unit, quantity.names.front(),
                                    quantity.unknown_unit_advice));
  return column;
}

std::optional<Column> DataTable::find(const Quantity& quantity) const {
  std::optional<Column> found;
  for (int index = 0; index < count(headings()); ++index) {
    const std::optional<std::string> unit = unit_named(headings()[index], quantity);
    if (!unit) continue;
    if (found)
      throw error_at(
          layout_.heading_line, index,
          fmt::format("column {} is \"{}\" as well; rename one of them", found->index + 1, quantity.names.front()));
    found = with_unit(index, *unit, quantity);
  }
  return found;
}

Column DataTable::require(const Quantity& quantity) const {
  if (const auto column = find(quantity)) return *column;
  throw error(fmt::format("no column is headed \"{}\"{}", fmt::join(quantity.names, "\" or \""),
                          headings().empty()
                              ? "; add a row of headings"
                              : fmt::format("; the headings are \"{}\"", fmt::join(headings(), "\", \""))));
}

Column DataTable::at(int index, const Quantity& quantity) const {
  return with_unit(index, unit_within(heading(index), quantity), quantity);
}

Column DataTable::chosen(const std::string& choice, const Quantity& quantity) const {
  if (!choice.empty() && choice.size() < 6 && boost::all(choice, boost::is_digit())) {
    const int number = std::stoi(choice);
    if (number < 1 || number > columns())
      throw error(fmt::format("there is no column {}; the file has columns 1 to {}", number, columns()));
    return at(number - 1, quantity);
  }
  if (std::count(headings().begin(), headings().end(), choice) == 1)
    return at(static_cast<int>(std::find(headings().begin(), headings().end(), choice) - headings().begin()), quantity);
  Quantity named = quantity;
  named.names = {choice};
  if (const std::optional<Column> column = find(named))
    return column->unit_name.empty() ? at(column->index, quantity) : *column;
  const auto is_choice = [&](const std::string& name) { return boost::iequals(name, choice); };
  for (const std::vector<std::string>& names : layout_.other_names) {
    if (std::count_if(names.begin(), names.end(), is_choice) == 1)
      return at(static_cast<int>(std::find_if(names.begin(), names.end(), is_choice) - names.begin()), quantity);
  }
  return require(named);
}

// A channel may have no reading for any length of time, so a blank first cell tells nothing.
std::vector<int> DataTable::numeric_columns() const {
  std::vector<bool> is_numeric(columns(), false);
  int unknown = columns();
  for (RecordScanner scanner = data_rows(); unknown > 0 && scanner.next();) {
    for (int index = 0; index < std::min(columns(), count(scanner.fields())); ++index) {
      const std::string_view field = scanner.fields()[index];
      if (is_numeric[index] || field.empty() || field.find(':') != std::string_view::npos) continue;
      const bool is_damaged = field.front() == '#' || boost::iequals(field, "nan");
      if (!is_damaged && !(field.find_first_of("0123456789") <= 3 && is_number(field))) continue;
      is_numeric[index] = true;
      --unknown;
    }
  }
  std::vector<int> indices;
  for (int index = 0; index < columns(); ++index) {
    if (is_numeric[index]) indices.push_back(index);
  }
  return indices;
}

void DataTable::require_shape(const RecordScanner& row, int least_cells) const {
  const auto& fields = row.fields();
  if (row.has_open_quote()) throw error_at(row.line(), count(fields) - 1, "a quote opens here and never closes");
  if (count(fields) < least_cells)
    throw error_at(row.line(), count(fields),
                   "a cell of this row is empty, and between blanks it cannot be told which; write NaN in its place");
  for (int extra = columns(); extra < count(fields); ++extra) {
    if (starts_like_number(fields[extra]))
      throw error_at(
          row.line(), extra,
          fmt::format(
              "this row has more cells than the {} above; with decimal commas, separate the cells by semicolons",
              columns()));
  }
}

double DataTable::number_in(const RecordScanner& row, int column, bool allows_gaps,
                            const std::string& gap_advice) const {
  const std::string_view field = column < count(row.fields()) ? row.fields()[column] : "";
  const auto refuse = [&](const std::string& why) {
    return error_at(row.line(), column,
                    (field.empty() ? "the cell is empty" : fmt::format("\"{}\" {}", field.substr(0, 40), why)) +
                        (is_gap(field) ? gap_advice : ""));
  };
  const std::optional<double> value = parse_number(field, decimal_mark_);
  if (is_workbook_ && field.find(',') != std::string_view::npos) throw refuse("is text, and not a number");
  if (!value && boost::ends_with(field, "%"))
    throw refuse("is a percentage; format the column as plain numbers, and name their unit in its heading");
  if (!value && allows_gaps && is_gap(field)) return std::nan("");
  if (!value) throw refuse(is_number(field) ? "has another decimal mark than the rest of the file" : "is not a number");
  if (is_mark_in_doubt_ && decimal_mark_of(field) != DecimalMark::none)
    throw refuse(
        "could have a decimal mark or a thousands separator, and no other number tells which; write one with more "
        "or fewer decimals, or drop the separators");
  return *value;
}

std::vector<std::vector<double>> DataTable::numbers(const std::vector<Column>& wanted, bool allows_gaps,
                                                    const std::string& gap_advice) const {
  RecordScanner first_row = data_rows();
  first_row.next();
  const auto& first = first_row.fields();
  const int counting =
      static_cast<int>(std::find_if_not(first.begin(), first.end(), starts_like_number) - first.begin());
  int leftmost = columns();
  for (const Column& column : wanted) leftmost = std::min(leftmost, column.index);

  std::vector<std::vector<double>> values(wanted.size());
  SummaryWatch watch;
  for (RecordScanner row = data_rows(); row.next();) {
    require_shape(row, layout_.delimiter == ' ' ? counting : 0);
    for (std::size_t i = 0; i < wanted.size(); ++i)
      values[i].push_back(number_in(row, wanted[i].index, allows_gaps, gap_advice) * wanted[i].unit.value_or(1));
    for (int index = 0; index < count(row.fields()); ++index) {
      const std::string_view field = row.fields()[index];
      if (!field.empty() && static_cast<unsigned char>(field.front()) > '9')
        watch.see(field, row.line(), index, index < counting, index < leftmost);
    }
  }
  if (const std::optional<SummaryWatch::Label> label = watch.summary_row())
    throw error_at(label->line, label->column,
                   fmt::format("\"{}\" marks a row that sums up the others, which would count as data; delete the "
                               "row or start it with #, or rename it if it is data",
                               label->text));
  return values;
}

std::optional<long> DataTable::stray_end_row(int column) const {
  long rows = 0;
  long numbered = 0;
  std::array<bool, 2> ends{};  // whether the first and the last row have a number there
  for (RecordScanner row = data_rows(); row.next(); ++rows) {
    ends[1] = column < count(row.fields()) &&
              (starts_like_number(row.fields()[column]) || is_timestamp(row.fields()[column]));
    if (rows == 0) ends[0] = ends[1];
    numbered += ends[1] ? 1 : 0;
  }
  if (2 * numbered <= rows || (ends[0] && ends[1])) return std::nullopt;
  return ends[0] ? rows - 1 : 0;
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

std::string DataTable::describe(const std::string& role, const Column& column, const std::vector<double>& values,
                                const std::string& base_unit) const {
  double least = std::nan("");
  double largest = std::nan("");
  for (const double value : values) {
    if (std::isnan(value)) continue;
    if (!(least <= value)) least = value;
    if (!(largest >= value)) largest = value;
  }
  const std::string name = boost::replace_all_copy(heading(column.index), "\n", " ");
  const std::string unit = !column.unit_name.empty() ? " in " + column.unit_name
                           : base_unit.empty()       ? ""
                                                     : " with no unit";
  return fmt::format("{} from column {}{}{}, {:.6g} to {:.6g}{}", role, column.index + 1,
                     name.empty() ? "" : " \"" + name + "\"", unit, least + 0.0, largest + 0.0,
                     base_unit.empty() ? "" : " " + base_unit);
}

std::string DataTable::account(std::size_t rows, const std::vector<std::string>& parts) const {
  return fmt::format("{}: {} row{}; {}", file_name_, rows, rows == 1 ? "" : "s", fmt::join(parts, "; "));
}

bool DataTable::warn_of_unit_in_title(const Column& column, const Quantity& quantity,
                                      std::vector<std::string>& warnings) const {
  if (column.unit) return false;
  for (const auto& [line, title] : layout_.titles) {
    const std::string unit = unit_mentioned(title, quantity);
    if (unit.empty()) continue;
    warnings.push_back(
        fmt::format("{}:{}: this line speaks of \"{}\", but a title gives no unit to column {}; if that is its unit, "
                    "write it in the column's heading",
                    file_name_, line, unit, column.index + 1));
    return true;
  }
  return false;
}

InputError DataTable::error(const Column& column, const std::string& message) const {
  return error_at(layout_.heading_line, column.index, message);
}

InputError DataTable::error(long row, const Column& column, const std::string& message) const {
  RecordScanner scanner = data_rows();
  for (long i = 0; i <= row; ++i) scanner.next();
  return error_at(scanner.line(), column.index, message);
}

InputError DataTable::error(const std::string& message) const {
  return {{fmt::format("{}:{}", file_name_, layout_.heading_line), ""}, message};
}

InputError DataTable::error_at(int line, int column, const std::string& message) const {
  return {{fmt::format("{}:{}", file_name_, line),
           fmt::format("column {}{}", column + 1, column < count(headings()) ? " (" + headings()[column] + ")" : "")},
          message};
}

}  // namespace crackfront
