#include "casefile/data/table_layout.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cctype>
#include <regex>

#include "casefile/data/delimited_text.h"
#include "meshing/geometry.h"
#include "meshing/input_error.h"

namespace crackfront {
namespace {

constexpr int sampled_records = 400;
constexpr int most_title_rows = 200;
constexpr int most_heading_rows = 40;
constexpr std::size_t longest_heading_line = 20000;

using Cells = std::vector<std::string>;

// "NA" and "-" mark gaps too, but stand in rows of units as well.
bool is_reading(std::string_view field) {
  return is_number(field) || boost::iequals(field, "nan") || boost::iequals(field, "#N/A");
}

// How many digits come out in fields that are numbers, and whether every such field is a whole number in a pair.
std::pair<long, bool> try_delimiter(std::string_view text, char delimiter) {
  long digits = 0;
  bool only_pairs = true;
  const auto is_datum = [](std::string_view field) { return is_reading(field) || is_timestamp(field); };
  RecordScanner scanner(text, delimiter);
  for (int record = 0; record < sampled_records && scanner.next(); ++record) {
    const auto& fields = scanner.fields();
    if (delimiter == ' ' && !std::all_of(fields.begin(), fields.end(), is_datum)) continue;  // titles have blanks too
    for (const std::string_view field : fields) {
      if (!is_number(field)) continue;
      digits +=
          std::count_if(field.begin(), field.end(), [](unsigned char letter) { return std::isdigit(letter) != 0; });
      only_pairs = only_pairs && fields.size() == 2;
    }
  }
  return {digits, only_pairs};
}

long units_in(const Cells& cells) { return std::count_if(cells.begin(), cells.end(), is_unit); }

bool is_unit_row(const Cells& cells) {
  const long filled = std::count_if(cells.begin(), cells.end(), [](const std::string& cell) {
    return !without_brackets(cell).empty() && !boost::istarts_with(cell, "unit");
  });
  const long units = units_in(cells);
  return 2 * units > filled;
}

Cells split(const std::string& line, char delimiter) {
  RecordScanner scanner(line, delimiter);
  scanner.next();
  return {scanner.fields().begin(), scanner.fields().end()};
}

// Blanks also stand within a heading: before its unit, and singly between its words where wider ones part the columns.
Cells split_heading_at_blanks(std::string line, int columns) {
  boost::trim_left_if(line, boost::is_any_of("% \t"));
  Cells cells;
  for (const std::string& word : split(line, ' ')) {
    const auto is_open = [](const std::string& cell) {
      return std::count_if(cell.begin(), cell.end(), boost::is_any_of("([")) >
             std::count_if(cell.begin(), cell.end(), boost::is_any_of(")]"));
    };
    const auto is_bracket = [](const std::string& cell) { return cell.find_first_of("([") == 0; };
    if (!cells.empty() && (is_open(cells.back()) || (is_bracket(word) && !is_bracket(cells.back())))) {
      cells.back() += " " + word;
    } else {
      cells.push_back(word);
    }
  }
  if (count(cells) == columns || line.size() > longest_heading_line) return cells;
  for (const Cells& other :
       {split(line, ' '), split(std::regex_replace(line, std::regex("[ \t]{2,9}"), "\t"), '\t'), split(line, ',')}) {
    if (count(other) == columns) return other;
  }
  return cells;
}

class LayoutFinder {
 public:
  LayoutFinder(std::string_view text, const LayoutRequest& request, char delimiter) : request_(request) {
    layout_.delimiter = delimiter;
    for (RecordScanner scanner(text, delimiter); count(records_) < most_title_rows && scanner.next();) {
      const Cells cells(scanner.fields().begin(), scanner.fields().end());
      records_.push_back({scanner.line(), cells, std::count_if(cells.begin(), cells.end(), is_reading)});
    }
    if (records_.empty()) throw InputError({request.file_name + ":1", ""}, "the file is empty");
    for (std::size_t start = 0; count(lines_) < records_.back().line;) {
      const std::size_t end = std::min(text.find('\n', start), text.size());
      lines_.push_back(text.substr(std::min(start, end), end - std::min(start, end)));
      start = end + 1;
    }
  }

  TableLayout find() && {
    find_heading_and_data();
    const Cells ratios = take_ratio_row();
    refuse_damaged_rows();
    layout_.records_before_data = data_;
    layout_.heading_line = records_[heading_].line;
    layout_.columns = count(records_[data_].cells);
    if (heading_ < heading_end_) join_heading_rows();
    read_comments(ratios.empty());
    layout_.headings.resize(std::max(layout_.headings.size(), ratios.size()));
    for (std::size_t i = 0; i < ratios.size(); ++i)
      layout_.headings[i] += (layout_.headings[i].empty() ? "" : " ") + ratios[i];
    if (!layout_.headings.empty()) layout_.columns = count(layout_.headings);
    for (int record = 0; record < heading_; ++record) add_title(records_[record].line);
    if (heading_ > 0)
      layout_.notes.push_back(fmt::format("{}: the lines above line {} are read as titles, not as data",
                                          request_.file_name, records_[heading_].line));
    return std::move(layout_);
  }

 private:
  struct Record {
    int line;
    Cells cells;
    long numbers;
  };

  InputError error(int line, int column, const std::string& message) const {
    return {{fmt::format("{}:{}", request_.file_name, line), fmt::format("column {}", column + 1)}, message};
  }

  std::string line_text(int line) const { return std::string(lines_[line - 1]); }
  void add_title(int line) { layout_.titles.emplace_back(line, line_text(line)); }

  long names_in(const Cells& cells) const {
    return std::count_if(cells.begin(), cells.end(), [&](const std::string& cell) {
      return std::any_of(request_.expected.begin(), request_.expected.end(),
                         [&](const Quantity& quantity) { return unit_named(cell, quantity); });
    });
  }

  template <class Test>
  int first_record(int from, const Test& test) const {
    return static_cast<int>(std::find_if(records_.begin() + from, records_.end(), test) - records_.begin());
  }

  // Units such as s and N are names too, and so is the start of a title such as "Date, 2024-03-01".
  int find_named_heading(int end) const {
    int best = -1;
    std::pair<long, std::size_t> most{0, 0};
    for (int index = 0; index < end; ++index) {
      const Record& record = records_[index];
      if (record.numbers > 0 || std::any_of(record.cells.begin(), record.cells.end(), is_timestamp)) continue;
      const std::pair score{names_in(record.cells), record.cells.size()};
      if (score.first == 0 || score <= most) continue;
      if (index > 0 && records_[index - 1].numbers == 0 && records_[index - 1].cells.size() >= record.cells.size() &&
          units_in(record.cells) == count(record.cells) && !boost::istarts_with(record.cells.front(), "cycle"))
        continue;
      std::tie(best, most) = std::pair{index, score};
    }
    return best;
  }

  // Above the data may stand a row of names, then one of units, and a logger's further rows.
  int find_unnamed_heading() const {
    int top = data_;
    while (top > 0 && data_ - top < most_heading_rows && records_[top - 1].numbers == 0 &&
           records_[top - 1].cells.size() >= records_[data_].cells.size())
      --top;
    for (int index = data_ - 1; index > top; --index) {
      if (is_unit_row(records_[index].cells) || records_[index].cells.back().find_first_of("([") == 0) return index - 1;
    }
    return std::max(top, data_ - 1);
  }

  // A row such as "Sample rate, 100, 100".
  static bool is_setting(const Record& record) {
    static const std::regex setting(
        "(sampl(e|ing) (rate|freq|interval)|rate|freq|gain|offset|channel|serial|sensitivity|calibration|ga(u)?ge "
        "factor|scale|unit).*",
        std::regex::icase);
    return std::regex_match(record.cells.front().substr(0, 60), setting);
  }

  void find_heading_and_data() {
    const int end = count(records_);
    // A title may hold a number, as in "R;0.1", but does not start with one.
    const int numbered = first_record(0, [](const Record& record) { return is_reading(record.cells.front()); });
    const int timed =
        first_record(0, [](const Record& record) { return record.numbers > 0 && is_timestamp(record.cells.front()); });
    heading_ = find_named_heading(numbered);
    if (heading_ >= 0) {
      const bool has_labels = std::min(numbered, timed) == end;
      data_ = first_record(heading_, [&](const Record& record) {
        return (record.numbers > 0 && (has_labels || !is_setting(record))) ||
               (is_timestamp(record.cells.front()) && timed < end);
      });
    } else {
      data_ = numbered < end ? numbered : timed;
      if (data_ == end) data_ = first_record(0, [](const Record& record) { return record.numbers > 0; });
    }
    if (data_ == end) throw InputError({request_.file_name + ":1", ""}, "the file has no row of numbers");
    if (heading_ < 0) heading_ = find_unnamed_heading();
    heading_end_ = data_;
  }

  // The row has an empty corner, a name there, or between blanks just one cell less than the next.
  Cells take_ratio_row() {
    if (!request_.may_have_ratio_row) return {};
    for (const int index : {data_, data_ - 1}) {
      if (index < 0 || index + 1 >= count(records_) || !is_number(records_[index + 1].cells.front())) continue;
      Cells cells = records_[index].cells;
      if (heading_ == data_ && layout_.delimiter == ' ' && is_number(cells.front()) &&
          cells.size() + 1 == records_[index + 1].cells.size())
        cells.insert(cells.begin(), "");
      const auto is_ratio = [](const std::string& cell) {
        return parse_number(boost::replace_all_copy(cell, ",", "."), '.').value_or(1) < 1;
      };
      if (cells.size() < 3 || starts_like_number(cells.front()) ||
          !std::all_of(cells.begin() + 1, cells.end(), is_ratio))
        continue;
      if (heading_ < index && names_in(records_[heading_].cells) > 1 && !cells.front().empty() &&
          !boost::istarts_with(cells.front(), "R"))
        continue;
      for (std::size_t i = 1; i < cells.size(); ++i) cells[i] = "R=" + cells[i];
      if (words_of(cells.front()) == Cells{"r"}) cells.front().clear();
      heading_ = std::min(heading_, index);
      heading_end_ = index;
      data_ = index + 1;
      return cells;
    }
    return {};
  }

  // A damaged first row must not pass for a title or a heading.
  void refuse_damaged_rows() const {
    for (int index = heading_ == data_ && heading_ > 0 ? heading_ - 1 : heading_; index < heading_end_; ++index) {
      const Record& record = records_[index];
      if (index == heading_ ? names_in(record.cells) > 0 : is_setting(record)) continue;
      for (int column = 0; column < count(record.cells); ++column) {
        if (starts_like_number(record.cells[column]) && record.cells[column] != "1")
          throw error(record.line, column,
                      "this row is neither a heading nor all numbers; correct it, or start it with # if it is a title");
      }
    }
    if (heading_end_ - heading_ > most_heading_rows)
      throw error(records_[heading_ + 1].line, 0, "numbers should follow the heading and its units here");
  }

  Cells heading_cells(int record) const {
    return layout_.delimiter == ' ' ? split_heading_at_blanks(line_text(records_[record].line), layout_.columns)
                                    : records_[record].cells;
  }

  void add_units(const Cells& units) {
    Cells& headings = layout_.headings;
    headings.resize(std::max(headings.size(), units.size()));
    for (std::size_t i = 0; i < units.size(); ++i) {
      const std::string unit = without_brackets(units[i]);
      if (units[i].empty() || boost::contains(headings[i], "(" + unit + ")") ||
          boost::contains(headings[i], "[" + unit + "]"))
        continue;
      headings[i] += units[i].find_first_of("([") == 0 ? " " + units[i] : " (" + units[i] + ")";
    }
  }

  // Between blanks, a heading of two words would shift every name after it to the wrong column.
  void require_aligned(const Cells& cells, int line) const {
    int widest = 0;
    for (int index = data_; index < count(records_); ++index) widest = std::max(widest, count(records_[index].cells));
    if (layout_.delimiter != ' ' || count(cells) <= widest ||
        names_in({cells.begin(), cells.begin() + widest}) == widest)
      return;
    throw error(line, widest,
                fmt::format("this heading has {} words for {} columns; join the words of a name by _, or part the "
                            "columns by commas or tabs",
                            cells.size(), widest));
  }

  // With no row that is plainly of units, each is joined to the names, so that an unknown unit is not passed over.
  void join_heading_rows() {
    layout_.headings = heading_cells(heading_);
    require_aligned(layout_.headings, records_[heading_].line);
    const std::size_t width = layout_.headings.size();
    int unit_row = -1;
    long most = 0;
    for (int index = heading_ + 1; index < heading_end_; ++index) {
      const long units = units_in(heading_cells(index));
      if (units > most) std::tie(unit_row, most) = std::pair{index, units};
    }
    for (int index = heading_ + 1; index < heading_end_; ++index) {
      const Cells cells = heading_cells(index);
      const bool is_note = records_[index].numbers > 0 || unit_row >= 0 || (cells.size() == 1 && width > 1);
      if (index != unit_row && is_note) {
        layout_.notes.push_back(
            fmt::format("{}:{}: read as a note, not as data", request_.file_name, records_[index].line));
        layout_.other_names.push_back(cells);
        add_title(records_[index].line);
        continue;
      }
      if (layout_.delimiter == ' ' && cells.size() != width && cells.size() > 1)
        throw error(records_[index].line, 0, "give every column a unit in this row, or - for none");
      add_units(cells);
    }
    for (int index = std::max(0, heading_ - 3); index < heading_; ++index) {
      const Cells cells = heading_cells(index);
      if (cells.size() != width || width == 1) continue;
      layout_.other_names.push_back(cells);
      if (unit_row < 0 && is_unit_row(cells)) add_units(cells);
    }
  }

  // The cells of a comment, if it has one for each column. It may start with a label, as in "# units: mm mm".
  std::optional<Cells> comment_cells(const std::string& comment) const {
    const std::size_t colon = comment.find(": ");
    const int columns = layout_.headings.empty() ? layout_.columns : count(layout_.headings);
    const bool has_label = colon != std::string::npos && comment.find_first_of(",;\t([") > colon;
    for (const std::string& text : {has_label ? comment.substr(colon + 1) : comment, comment}) {
      for (const Cells& cells :
           {split(text, layout_.delimiter), split_heading_at_blanks(text, columns), split(text, ',')}) {
        if (count(cells) == columns && std::none_of(cells.begin(), cells.end(), is_number)) return cells;
      }
    }
    return std::nullopt;
  }

  // numpy and gnuplot write the heading and the units as comments.
  void read_comments(bool may_go_by_position) {
    const bool has_plain_heading = !layout_.headings.empty();
    std::optional<Cells> units;
    int unmatched_line = 0;
    long most = 0;
    for (int line = 1; line < records_[data_].line; ++line) {
      if (!boost::starts_with(lines_[line - 1], "#")) continue;
      add_title(line);
      const std::string comment = boost::trim_left_copy_if(line_text(line), boost::is_any_of("# "));
      const std::optional<Cells> cells = comment_cells(comment);
      if (!cells) {
        if (names_in(split_heading_at_blanks(boost::replace_all_copy(comment, ",", " "), 0)) > 1) unmatched_line = line;
        continue;
      }
      const long score = names_in(*cells) + std::count_if(cells->begin(), cells->end(), [](const std::string& cell) {
                           const std::size_t unit = cell.find_first_of("([_");
                           return unit != std::string::npos && is_unit(cell.substr(unit));
                         });
      if (is_unit_row(*cells) && (!layout_.headings.empty() || units_in(*cells) == count(*cells))) {
        units = cells;
      } else if (!has_plain_heading && score > 0 && score >= most) {
        std::tie(layout_.headings, layout_.heading_line, most) = std::tuple{*cells, line, score};
      }
    }
    if (units) add_units(*units);
    if (may_go_by_position && layout_.headings.empty() && unmatched_line > 0 && layout_.columns > 1)
      layout_.notes.push_back(fmt::format(
          "{}:{}: this comment names columns, but not one for each of the {}, so they are taken by position",
          request_.file_name, unmatched_line, layout_.columns));
  }

  const LayoutRequest& request_;
  std::vector<Record> records_;
  std::vector<std::string_view> lines_;
  int heading_ = 0;  // this and the next two count records
  int heading_end_ = 0;
  int data_ = 0;
  TableLayout layout_;
};

}  // namespace

TableLayout find_layout(std::string_view text, const LayoutRequest& request) {
  if (request.delimiter) return LayoutFinder(text, request, *request.delimiter).find();
  char delimiter = ',';
  long most = -1;
  for (const char candidate : {'\t', ';', ',', '|', ' '}) {
    const long digits = try_delimiter(text, candidate).first;
    if (digits > most) std::tie(delimiter, most) = std::pair{candidate, digits};
  }
  TableLayout layout = LayoutFinder(text, request, delimiter).find();

  // Rows such as 12,5 are one number or two. Only the heading can tell.
  const auto [digits, only_pairs] = try_delimiter(text, ',');
  if (layout.columns > 1 || digits < most || !only_pairs) return layout;
  const auto names_it = [&](const Quantity& quantity) {
    const auto unit = unit_named(layout.headings.front(), quantity);
    return unit && unit->find(',') == std::string::npos && quantity.unit_size(*unit) && is_unit(*unit);
  };
  if (!layout.headings.empty() && !boost::contains(layout.headings.front(), ",")) return layout;
  TableLayout paired = LayoutFinder(text, request, ',').find();
  // "Stress, MPa" heads one column, but "s,MPa" is the units of two.
  if (!layout.headings.empty() && !boost::starts_with(layout.headings.front(), "s,") &&
      (paired.headings.empty() || paired.heading_line >= layout.heading_line) &&
      std::any_of(request.expected.begin(), request.expected.end(), names_it))
    return layout;
  if (!paired.headings.empty()) return paired;
  throw InputError(
      {fmt::format("{}:{}", request.file_name, layout.heading_line), "column 1"},
      "a row such as this is either one number with a decimal comma or two numbers; add a row of headings");
}

}  // namespace crackfront
