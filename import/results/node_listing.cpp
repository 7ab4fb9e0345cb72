// Tables of values by node, as Ansys, Abaqus and CalculiX print them, with their headings again on every page.
#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <regex>

#include "import/deck/fortran_text.h"
#include "import/results/result_readers.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

struct ListedColumn {
  ResultQuantity quantity = ResultQuantity::displacement;
  int component = -1;  // for one that is not read
};

// A report of Abaqus writes U.U1 for U1.
ListedColumn listed_column(std::string_view heading) {
  static const std::vector<std::pair<ResultQuantity, std::vector<std::string>>> names{
      {ResultQuantity::displacement, {"UX", "UY", "UZ", "ROTX", "ROTY", "ROTZ"}},
      {ResultQuantity::displacement, {"U1", "U2", "U3", "UR1", "UR2", "UR3"}},
      {ResultQuantity::stress, {"SX", "SY", "SZ", "SXY", "SYZ", "SXZ"}},
      {ResultQuantity::stress, {"S11", "S22", "S33", "S12", "S23", "S13"}},
      {ResultQuantity::temperature, {"TEMP"}},
      {ResultQuantity::temperature, {"NT11"}}};
  const std::string_view name = heading.substr(heading.find('.') + 1);
  for (const auto& [quantity, components] : names) {
    const auto found = std::find(components.begin(), components.end(), name);
    if (found != components.end()) return {quantity, static_cast<int>(found - components.begin())};
  }
  return {};
}

class ListingReader {
 public:
  ListingReader(std::string_view text, const std::string& file_name, ResultRows& rows)
      : lines_(text, file_name), rows_(rows) {}

  void read() {
    while (lines_.next()) {
      const std::vector<std::string_view> words = printed_words(lines_.line());
      if (words.empty()) continue;
      const std::optional<long> number = parse_integer(words.front());
      if (number && words.size() == 1 && lines_.line().front() == '1' && !lines_.is_last()) continue;  // a new page
      rows_.ends_in_rows = number && !columns_.empty() && has_closing_line_;
      if (number && !columns_.empty()) read_row(*number, words);
      if (!number) read_text(in_capitals(without_blanks(lines_.line().substr(0, 400))));
    }
  }

 private:
  void read_text(const std::string& line) {
    const std::vector<std::string_view> words = printed_words(line);
    const auto has = [&](const char* text) { return boost::contains(line, text); };
    if (words.empty() || words.front() == "NOTE" || words.front() == "LABEL" || has("@LOC") || has("-----")) return;
    columns_.clear();
    if (words.front() == "NODE") {
      for (auto word = words.begin() + 1; word != words.end(); ++word) {
        if (*word != "LABEL" && *word != "FOOT-") columns_.push_back(listed_column(*word));
      }
      has_footnotes_ = has("FOOT-");
      has_closing_line_ = has_footnotes_ || has("USUM");
    } else if (has("FOR SET") && has("AND TIME")) {
      read_calculix_heading(line, std::string(words.back()));
    } else {
      read_title(line);
    }
    const auto is_read = [](const ListedColumn& column) { return column.component >= 0; };
    if (std::none_of(columns_.begin(), columns_.end(), is_read) || !is_static_ || !rows_.begin(step_, increment_))
      columns_.clear();
  }

  // CalculiX 2.20 names no step, so each time counts as one.
  void read_calculix_heading(const std::string& line, const std::string& time) {
    if (boost::starts_with(line, "DISPLACEMENTS"))
      columns_ = {listed_column("U1"), listed_column("U2"), listed_column("U3")};
    if (boost::starts_with(line, "TEMPERATURES")) columns_ = {listed_column("TEMP")};
    has_footnotes_ = has_closing_line_ = false;
    increment_ = time;
    if (!has_numbered_steps_) step_ = number_of_step(time);
  }

  long number_of_step(const std::string& name) {
    if (!holds(step_names_, name)) step_names_.push_back(name);
    return std::find(step_names_.begin(), step_names_.end(), name) - step_names_.begin() + 1;
  }

  void read_title(const std::string& line) {
    static const std::regex ansys(R"(LOAD STEP= *(\d{1,9}) +SUBSTEP= *(\d+))");
    static const std::regex abaqus(R"(^S T E P +(\d{1,9}))");
    static const std::regex increment(R"(^INCREMENT +(\d+) SUMMARY)");
    const auto has = [&](const char* text) { return boost::contains(line, text); };
    std::smatch match;
    if (has("LOAD STEP=") && std::regex_search(line, match, ansys)) {
      step_ = std::stol(match[1]);
      increment_ = match[2];
    } else if (has("S T E P") && std::regex_search(line, match, abaqus)) {
      step_ = std::stol(match[1]);
      has_numbered_steps_ = is_static_ = true;
    } else if (has("SUMMARY") && std::regex_search(line, match, increment)) {
      increment_ = match[1];
    } else if (boost::starts_with(line, "STEP:")) {
      step_ = number_of_step(line);
    } else if (boost::starts_with(line, "FRAME:")) {
      increment_ = line;
      is_static_ = !has("MODE");
    } else if (has("E I G E N V A L U E") || boost::starts_with(line, "FREQ=")) {
      is_static_ = false;
    } else if (has("REPORTED AT NODES FOR")) {
      const std::string name = boost::trim_copy(line.substr(line.rfind(':') + 1));
      instance_ = rows_.instance(has("REGION") ? name.substr(0, name.find('.')) : name);
    } else if (has("THE FOLLOWING") && has("COORDINATE")) {
      is_local_ = has("NODAL COORDINATE");
      if (!is_local_ && !has("GLOBAL"))
        throw lines_.error("these results are in a local coordinate system; list them again after RSYS,0");
    }
  }

  // Abaqus marks a node in its own axes by a footnote, and CalculiX by an L.
  void read_row(long number, std::vector<std::string_view> words) {
    bool is_local = is_local_;
    if (words.size() == columns_.size() + 2 &&
        (words.back() == "L" || (has_footnotes_ && !parse_fortran_real(words[1])))) {
      words.erase(words.back() == "L" ? words.end() - 1 : words.begin() + 1);
      is_local = true;
    }
    // A node of solids has no rotations, and their columns are left blank.
    const std::size_t given = words.size() - 1;
    const bool lacks_rotations = given < columns_.size() && given > 0 && columns_[given].component == 3 &&
                                 columns_[given].quantity == ResultQuantity::displacement;
    if ((given != columns_.size() && !lacks_rotations) || (!lines_.is_ended() && has_closing_line_))
      throw lines_.error(fmt::format("this row has {} values, and its heading names {}", given, columns_.size()));
    std::map<ResultQuantity, NodeRow> rows;
    for (std::size_t i = 0; i < given; ++i) {
      const auto [quantity, component] = columns_[i];
      if (component < 0) continue;
      NodeRow& row =
          rows.try_emplace(quantity, NodeRow{number, quantity, no_values(), lines_.number(), is_local, 0, instance_})
              .first->second;
      row.values[component] = lines_.real(words[i + 1]);
      if (quantity == ResultQuantity::displacement) rows_.note_digits(words[i + 1]);
    }
    for (const auto& [quantity, row] : rows) rows_.add(row);
  }

  TextLines lines_;
  ResultRows& rows_;
  std::vector<ListedColumn> columns_;  // none outside a table that is read
  bool has_footnotes_ = false;
  bool has_closing_line_ = false;  // of extreme values
  long step_ = 1;
  std::string increment_;
  std::vector<std::string> step_names_;
  bool has_numbered_steps_ = false;
  bool is_static_ = true;
  bool is_local_ = false;
  int instance_ = 0;
};

}  // namespace

void read_node_listing(std::string_view text, const std::string& file_name, ResultRows& rows) {
  ListingReader(text, file_name, rows).read();
}

}  // namespace crackfront
