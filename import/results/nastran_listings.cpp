// The printed results (.f06) and the punched ones (.pch) of Nastran.
#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>

#include "import/deck/fortran_text.h"
#include "import/results/result_readers.h"

namespace crackfront {
namespace {

using Words = std::vector<std::string_view>;

class F06Reader {
 public:
  F06Reader(std::string_view text, const std::string& file_name, ResultRows& rows)
      : lines_(text, file_name), rows_(rows) {}

  // Returns whether the job's last line is there. The first column of each line is for the printer.
  bool read() {
    bool has_end = false;
    while (lines_.next()) {
      const std::string_view line = lines_.line();
      has_end = has_end || boost::contains(line, "END OF JOB");
      const Words words = printed_words(line.substr(std::min<std::size_t>(line.size(), 1)));
      if (!words.empty() && line.front() != '1' && read_row(words)) {
        if (!lines_.is_ended()) throw lines_.error("this line has no end");
        rows_.ends_in_rows = true;
      } else if (!words.empty()) {
        read_heading(line, words);
      }
    }
    rows_.ends_in_rows = rows_.ends_in_rows && !has_end;
    return has_end;
  }

 private:
  void read_heading(std::string_view line, const Words& words) {
    if (line.front() == '1') {
      table_.reset();
      increment_.clear();
      is_static_ = true;
    }
    if (words.size() > 1 && (words[words.size() - 2] == "SUBCASE" || words[words.size() - 2] == "SUBCOM") &&
        line.size() > 100)
      subcase_ = parse_integer(words.back()).value_or(subcase_);
    const std::string title = boost::erase_all_copy(std::string(line.substr(1, 200)), " ");
    if (boost::starts_with(title, "LOADSTEP=")) increment_ = title;
    for (const char* start : {"TIME=", "POINT-ID=", "EIGENVALUE=", "FREQUENCY="})
      is_static_ = is_static_ && !boost::starts_with(title, start);
    // A title has a blank after each letter.
    if (std::count_if(words.begin(), words.end(), [](std::string_view word) { return word.size() == 1; }) < 12 ||
        boost::contains(title, "***"))
      return;
    table_.reset();
    if (title == "DISPLACEMENTVECTOR") table_ = ResultQuantity::displacement;
    if (title == "TEMPERATUREVECTOR") table_ = ResultQuantity::temperature;
    if (boost::starts_with(title, "STRESSESIN") && boost::contains(title, "SOLIDELEMENTS"))
      table_ = ResultQuantity::stress;
    if (table_ && (!is_static_ || !rows_.begin(subcase_, increment_))) table_.reset();
  }

  bool read_row(const Words& words) {
    if (!table_) return false;
    if (table_ == ResultQuantity::stress) return read_stress(words);
    const std::optional<long> number = parse_integer(words.front());
    if (!number) return false;
    if (table_ == ResultQuantity::temperature) {
      for (std::size_t i = 2; i < words.size(); ++i)
        rows_.add({*number + static_cast<long>(i) - 2, ResultQuantity::temperature,
                   StressComponents::Constant(lines_.real(words[i])), lines_.number()});
    } else if (words.size() < 2 || words[1] == "G") {
      if (words.size() != 8) throw lines_.error("this row does not have the six motions of a node");
      NodeRow row{*number, ResultQuantity::displacement, {}, lines_.number(), true};
      for (int i = 0; i < 6; ++i) row.values[i] = lines_.real(words[2 + i]);
      rows_.note_digits(words[2]);
      rows_.add(row);
    }
    return true;
  }

  // A point takes three lines: X and XY, Y and YZ, and Z and ZX.
  bool read_stress(const Words& words) {
    if (words.size() > 2 && boost::ends_with(words[1], "GRID"))
      system_ = static_cast<int>(lines_.integer(words[1].substr(0, words[1].size() - 4)));
    if (words.size() > 2 && words[2] == "GRID") system_ = static_cast<int>(lines_.integer(words[1]));
    const bool begins = words.size() > 4 && words[1] == "X";
    if (!begins && (words.size() < 4 || (words[0] != "Y" && words[0] != "Z"))) return false;
    if (begins)
      point_ = {
          parse_integer(words[0]).value_or(0), ResultQuantity::stress, no_values(), lines_.number(), false, system_};
    const int axis = begins ? 0 : words[0] == "Y" ? 1 : 2;
    point_.values[axis] = lines_.real(words[begins ? 2 : 1]);
    point_.values[3 + axis] = lines_.real(words[begins ? 4 : 3]);
    if (axis == 2 && point_.number > 0) rows_.add(point_);
    return true;
  }

  TextLines lines_;
  ResultRows& rows_;
  std::optional<ResultQuantity> table_;
  long subcase_ = 1;
  std::string increment_;
  bool is_static_ = true;
  int system_ = 0;
  NodeRow point_{0, ResultQuantity::stress, no_values()};
};

// Lines that start with $ head a table. An entry runs on in lines that start with -CONT-.
class PunchReader {
 public:
  PunchReader(std::string_view text, const std::string& file_name, ResultRows& rows)
      : lines_(text, file_name), rows_(rows) {}

  void read() {
    while (lines_.next()) {
      const std::string_view line = columns_of(lines_.line(), 0, 72);
      if (line.empty()) continue;
      const bool goes_on = boost::starts_with(line, "-CONT-");
      if (!goes_on) end_entry();
      if (line.front() == '$') {
        read_heading(boost::erase_all_copy(std::string(line), " "));
        continue;
      }
      if (!goes_on) first_line_ = lines_.number();
      const Words words = printed_words(line.substr(goes_on ? 6 : 0));
      entry_.insert(entry_.end(), words.begin(), words.end());
      if (!lines_.is_ended() && lines_.line().size() < 72) throw lines_.error("this line has no end");
    }
    end_entry();
  }

 private:
  void read_heading(const std::string& heading) {
    const std::string value = heading.substr(std::min(heading.find('='), heading.size() - 1) + 1);
    const long number = parse_integer(value.substr(0, value.find_first_not_of("0123456789"))).value_or(0);
    const auto is = [&](const char* start) { return boost::starts_with(heading, start); };
    if (is("$TITLE") || is("$REAL-IM") || is("$MAGNITUDE") || is("$EIGEN") || is("$TIME") || is("$FREQ") ||
        is("$POINT"))
      table_.reset();
    if (is("$TITLE")) increment_.clear();
    if (heading == "$DISPLACEMENTS") table_ = ResultQuantity::displacement;
    if (heading == "$ELEMENTSTRESSES") table_ = ResultQuantity::stress;
    if (is("$SUBCASEID")) subcase_ = number;
    if (is("$LOADFACTOR") || is("$LOADSTEP")) increment_ = value;
    if (is("$ELEMENTTYPE")) corners_ = corners_of_solid_type(number);
  }

  void end_entry() {
    const Words words = std::exchange(entry_, {});
    const bool is_motion = table_ == ResultQuantity::displacement && (words.size() < 2 || words[1] == "G");
    const bool is_stress = table_ == ResultQuantity::stress && corners_ > 0;
    if (words.empty() || !(is_motion || is_stress) || !rows_.begin(subcase_, increment_)) return;
    if (count(words) != (is_motion ? 8 : 4 + words_of_solid_point * (corners_ + 1)))
      throw lines_.error(
          fmt::format("the entry that starts in line {} is not whole; the file may be cut short", first_line_));
    if (is_motion) {
      NodeRow row{lines_.integer(words[0]), ResultQuantity::displacement, {}, first_line_, true};
      for (int i = 0; i < 6; ++i) row.values[i] = lines_.real(words[2 + i]);
      rows_.note_digits(words[2]);
      rows_.add(row);
    }
    for (int corner = 1; corner <= corners_ && is_stress; ++corner) {
      const int first = 4 + words_of_solid_point * corner;
      NodeRow row{lines_.integer(words[first]),
                  ResultQuantity::stress,
                  {},
                  first_line_,
                  false,
                  static_cast<int>(lines_.integer(words[1]))};
      for (int i = 0; i < 6; ++i) row.values[i] = lines_.real(words[first + words_of_solid_stress[i]]);
      rows_.add(row);
    }
  }

  TextLines lines_;
  ResultRows& rows_;
  std::optional<ResultQuantity> table_;
  long subcase_ = 1;
  std::string increment_;
  int corners_ = 0;
  Words entry_;
  long first_line_ = 0;
};

}  // namespace

void read_f06(std::string_view text, const std::string& file_name, ResultRows& rows,
              std::vector<std::string>& warnings) {
  if (!F06Reader(text, file_name, rows).read())
    warnings.push_back(file_name + " has no END OF JOB, so it may be cut short, or the job may have failed");
}

void read_punch(std::string_view text, const std::string& file_name, ResultRows& rows) {
  PunchReader(text, file_name, rows).read();
}

}  // namespace crackfront
