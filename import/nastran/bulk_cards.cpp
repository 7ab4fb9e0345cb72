#include "import/nastran/bulk_cards.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>

#include "import/deck/fortran_text.h"

namespace crackfront {
namespace {

constexpr int most_included_files = 2000;
constexpr int deepest_inclusion = 20;

std::string plain_line(std::string_view line) {
  std::string text;
  for (const char letter : in_capitals(line.substr(0, line.find('$'))))
    text.append(letter == '\t' ? 8 - text.size() % 8 : 1, letter == '\t' ? ' ' : letter);
  boost::trim_right(text);
  return text;
}

bool starts_line(std::string_view line, const char* word) { return boost::istarts_with(without_blanks(line), word); }

class CardScanner {
 public:
  CardScanner(const DeckRequest& request, ElementMesh& mesh, const std::function<void(const BulkCard&)>& take)
      : request_(request), mesh_(mesh), take_(take) {}

  std::vector<ControlLine> scan() && {
    const std::string text = request_.read(request_.path);
    for (TextLines lines(text, ""); is_in_bulk_ && lines.next();)
      is_in_bulk_ = !starts_line(lines.line(), "CEND") && !starts_line(lines.line(), "BEGIN ");
    const bool is_whole_deck = !is_in_bulk_;
    scan_file(request_.path, text, 0);
    if (is_whole_deck && !has_ended_)
      throw mesh_.error(last_, "this Nastran deck has no ENDDATA; it seems to be cut short");
    hand_on();
    if (!has_ended_)
      mesh_.warn(last_, "this bulk data has no ENDDATA, so nothing shows whether it is cut short; check its volume");
    return std::move(control_);
  }

 private:
  void scan_file(const std::filesystem::path& path, const std::string& text, int depth) {
    const int file = count(mesh_.files);
    mesh_.files.push_back(path.string());
    for (TextLines lines(text, path.string()); !has_ended_ && lines.next();) {
      last_ = {file, lines.number()};
      if (starts_line(lines.line(), "INCLUDE")) {
        include(included_name(lines), path, depth);
        continue;
      }
      const std::string line = plain_line(lines.line());
      if (line.empty() || line.front() == '#' || boost::starts_with(line, "//")) continue;
      if (starts_line(line, "BEGIN")) {
        if (boost::contains(line, "SUPER") || boost::contains(line, "="))
          throw lines.error("superelements and parts are not supported");
        is_in_bulk_ = true;
      } else if (starts_line(line, "ENDDATA")) {
        has_ended_ = true;
      } else if (is_in_bulk_) {
        add_line(line);
      } else {
        control_.push_back({std::string(without_blanks(line)), last_});
      }
    }
  }

  // A name in quotes may run over several lines.
  static std::string included_name(TextLines& lines) {
    std::string name(without_blanks(without_blanks(lines.line()).substr(7)));
    if (name.empty() || (name.front() != '\'' && name.front() != '"'))
      return boost::trim_copy(name.substr(0, name.find('$')));
    while (name.find(name.front(), 1) == std::string::npos) {
      lines.require_next("the name of an included file");
      name += without_blanks(lines.line());
    }
    return name.substr(1, name.find(name.front(), 1) - 1);
  }

  void include(const std::string& name, const std::filesystem::path& from, int depth) {
    if (depth >= deepest_inclusion || count(mesh_.files) > most_included_files)
      throw mesh_.error(
          last_, fmt::format("this includes {}, and the includes form a loop or pass the limit of {} files", name,
                             most_included_files));
    std::string failure;
    for (const std::filesystem::path& beside : {request_.path, from}) {
      const std::filesystem::path path = beside.parent_path() / boost::replace_all_copy(name, "\\", "/");
      std::string text;
      try {
        text = request_.read(path);
      } catch (const ModelError& error) {
        if (failure.empty()) failure = error.what();
        continue;
      }
      return scan_file(path, text, depth + 1);
    }
    throw mesh_.error(last_, "cannot include " + failure);
  }

  void add_line(std::string_view line) {
    const bool is_free = line.substr(0, 72).find(',') != std::string_view::npos;
    std::vector<std::string_view> fields = is_free ? comma_fields(line) : std::vector{columns_of(line, 0, 8)};
    const std::string_view head = fields.front();
    const bool goes_on = head.empty() || head.front() == '+' || head.front() == '*';
    const std::size_t per_line = !head.empty() && (goes_on ? head.front() : head.back()) == '*' ? 4 : 8;
    for (std::size_t i = 0; !is_free && i <= per_line; ++i)
      fields.push_back(columns_of(line, 8 + i * 64 / per_line, i < per_line ? 64 / per_line : 8));
    if (goes_on && card_.name.empty()) throw mesh_.error(last_, "this continues no card");
    if (goes_on && head.size() > 1 && marker_.size() > 1 && head.substr(1) != std::string_view(marker_).substr(1))
      throw mesh_.error(last_, "this does not continue the card above it; put each continuation after its card");
    if (!goes_on) begin_card(head.substr(0, head.size() - (per_line == 4 ? 1 : 0)));
    marker_.clear();
    if (fields.size() == per_line + 2 &&
        (!is_free || !parse_fortran_real(fields.back()) || fields.back().front() == '+')) {
      marker_ = fields.back();
      fields.pop_back();
    }
    card_.fields.resize((card_.fields.size() + per_line - 1) / per_line * per_line);
    card_.fields.insert(card_.fields.end(), fields.begin() + 1, fields.end());
    if (fields.size() == 1) card_.fields.emplace_back();
  }

  void begin_card(std::string_view name) {
    hand_on();
    if (name.find_first_of("= ") != std::string_view::npos)
      throw mesh_.error(last_, fmt::format("\"{}\" is no name of a card; keep to columns of eight or use commas, and "
                                           "write replicated cards out",
                                           name.substr(0, 40)));
    card_ = {std::string(name.substr(0, 16)), {}, last_, &mesh_};
  }

  void hand_on() {
    while (!card_.fields.empty() && card_.fields.back().empty()) card_.fields.pop_back();
    if (!card_.name.empty()) take_(card_);
  }

  const DeckRequest& request_;
  ElementMesh& mesh_;
  const std::function<void(const BulkCard&)>& take_;
  std::vector<ControlLine> control_;
  BulkCard card_;
  std::string marker_;  // that the card's next line should start with
  SourceLine last_;
  bool is_in_bulk_ = true;
  bool has_ended_ = false;
};

}  // namespace

const std::string& BulkCard::text(int field) const {
  static const std::string blank;
  return field < count(fields) ? fields[field] : blank;
}

long BulkCard::integer(int field, std::optional<long> if_blank) const {
  if (const std::optional<long> value = has(field) ? parse_integer(text(field)) : if_blank) return *value;
  throw error(has(field) ? fmt::format("\"{}\" is not a whole number", text(field).substr(0, 40))
                         : fmt::format("field {} after the name is blank, and needs a whole number", field + 1));
}

double BulkCard::real(int field, double if_blank) const {
  if (!has(field)) return if_blank;
  if (const std::optional<double> value = parse_fortran_real(boost::erase_all_copy(text(field), " "))) return *value;
  throw error(fmt::format("\"{}\" is not a number", text(field).substr(0, 40)));
}

std::vector<int> BulkCard::components(int field) const {
  if (text(field).find_first_not_of("0123456") != std::string::npos)
    throw error(fmt::format("\"{}\" is no list of the directions 1 to 6", text(field).substr(0, 40)));
  std::vector<int> found;
  for (const char digit : text(field)) {
    if (digit != '0') found.push_back(digit - '1');
  }
  return found;
}

std::vector<ControlLine> read_bulk_cards(const DeckRequest& request, ElementMesh& mesh,
                                         const std::function<void(const BulkCard&)>& take) {
  return CardScanner(request, mesh, take).scan();
}

}  // namespace crackfront
