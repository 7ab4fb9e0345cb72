#include "import/inp_lines.h"

#include <fmt/format.h>

#include <boost/algorithm/string.hpp>
#include <charconv>

#include "import/inp_vocabulary.h"

namespace crackfront {
namespace {

constexpr int most_files = 2000;
constexpr std::size_t most_bytes = 4UL << 30U;

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  return first == std::string_view::npos ? std::string_view()
                                         : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

void split_fields(std::string_view line, std::vector<std::string_view>& fields) {
  fields.clear();
  bool quoted = false;
  for (std::size_t start = 0, i = 0; i <= line.size(); ++i) {
    if (i < line.size() && line[i] == '"') quoted = !quoted;
    if (i < line.size() && (quoted || line[i] != ',')) continue;
    fields.push_back(trimmed(line.substr(start, i - start)));
    start = i + 1;
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
}

std::string squeezed(std::string_view text) {
  std::string name = in_capitals(text);
  name.erase(std::remove_if(name.begin(), name.end(), [](char letter) { return letter == ' ' || letter == '\t'; }),
             name.end());
  return name;
}

// Some programs end a keyword line with a comma and go on with data, so only a parameter continues it.
bool continues_keyword(std::string_view line) {
  const std::string first = squeezed(line.substr(0, line.find(',')));
  if (first.empty() || first.front() == '*') return false;
  return first.find('=') != std::string::npos || first == "GEN" ||
         (first.size() > 3 && !full_names(first, {"GENERATE", "INTERNAL", "UNSORTED", "COMPOSITE"}).empty());
}

bool is_include(std::string_view line) {
  if (line.front() != '*') return false;
  const std::string name = squeezed(line.substr(1, line.find(',') - 1));
  return name.size() > 2 && boost::starts_with("INCLUDE", name);
}

std::string_view without_plus(std::string_view field) {
  return field.substr(!field.empty() && field.front() == '+' ? 1 : 0);
}

}  // namespace

std::string in_capitals(std::string_view text) {
  std::string result(text);
  for (char& letter : result) letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  return result;
}

std::optional<long> parse_integer(std::string_view field) {
  field = without_plus(field);
  int value = 0;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
  return error == std::errc() && end == field.data() + field.size() ? std::optional<long>(value) : std::nullopt;
}

std::string InpKeyword::choice(const std::string& parameter, const std::vector<std::string>& values) const {
  const std::string written = squeezed(value(parameter));
  const std::vector<std::string> found = full_names(written, values);
  return found.size() == 1 ? found.front() : written;
}

std::string_view InpLines::File::peek() const {
  return trimmed(std::string_view(text).substr(position, text.find('\n', position) - position));
}

void InpLines::File::advance() {
  position = std::min(text.find('\n', position), text.size() - 1) + 1;
  ++line;
}

InpLines::InpLines(const std::filesystem::path& path, const TextReader& read, ElementMesh& mesh)
    : read_(read), mesh_(mesh) {
  open(path);
}

void InpLines::open(const std::filesystem::path& path) {
  open_.push_back({path.lexically_normal(), count(mesh_.files), read_(path)});
  mesh_.files.push_back(path.string());
  bytes_read_ += open_.back().text.size();
}

// Abaqus looks for a file from the job's folder. A file beside the one that includes it is found as well.
void InpLines::include(const std::string& name, SourceLine from) {
  if (name.empty()) throw mesh_.error(from, "this needs INPUT=, the name of a file");
  if (count(mesh_.files) > most_files || bytes_read_ > most_bytes)
    throw mesh_.error(from, fmt::format("the deck includes more than the limit of {} files or {} GiB", most_files,
                                        most_bytes >> 30U));
  const std::string relative = boost::replace_all_copy(name, "\\", "/");
  std::string failure;
  for (const int file : {0, from.file}) {
    const std::filesystem::path path = std::filesystem::path(mesh_.files[file]).parent_path() / relative;
    if (std::any_of(open_.begin(), open_.end(),
                    [&](const File& other) { return other.path == path.lexically_normal(); }))
      throw mesh_.error(from,
                        fmt::format("this includes {}, which is being read already: the includes form a loop", name));
    try {
      return open(path);
    } catch (const ModelError& error) {
      if (failure.empty()) failure = error.what();
    }
  }
  throw mesh_.error(from, "cannot include " + failure);
}

bool InpLines::find_line() {
  while (!open_.empty()) {
    File& file = open_.back();
    if (file.position >= file.text.size()) {
      open_.pop_back();
      continue;
    }
    const std::string_view line = file.peek();
    if (line.find_first_not_of(", \t") == std::string_view::npos || line.substr(0, 2) == "**") {
      file.advance();
    } else if (is_include(line)) {
      const InpKeyword keyword = take_keyword();
      if (!keyword.unknown_parameters.empty() && keyword.has("INPUT"))
        mesh_.warn(keyword.source, "not known, and ignored: " + short_list(keyword.unknown_parameters));
      include(keyword.value("INPUT"), keyword.source);
    } else {
      return true;
    }
  }
  return false;
}

InpKeyword InpLines::take_keyword() {
  File& file = open_.back();
  std::string text(file.peek().substr(1));
  file.advance();
  InpKeyword keyword;
  keyword.source = source_ = {file.index, file.line};
  while (!text.empty() && text.back() == ',') {
    while (file.position < file.text.size() && (file.peek().empty() || file.peek().substr(0, 2) == "**"))
      file.advance();
    if (!continues_keyword(file.peek())) break;
    text += file.peek();
    file.advance();
  }
  std::vector<std::string_view> fields;
  split_fields(text, fields);
  if (fields.empty()) fields.emplace_back();
  keyword.name = squeezed(fields.front());
  keyword.spelling = "*" + in_capitals(fields.front().substr(0, 40));
  const std::vector<std::string> names = full_keywords(keyword.name);
  if (names.size() > 1)
    throw mesh_.error(source_, fmt::format("{} could be any of {}; write it out", keyword.spelling, short_list(names)));
  if (names.size() == 1) keyword.name = names.front();
  for (auto field = fields.begin() + 1; field != fields.end(); ++field) {
    if (!field->empty()) add_parameter(*field, keyword);
  }
  return keyword;
}

// An unknown parameter that starts like a known one is a slip, without which the data would be misread.
void InpLines::add_parameter(std::string_view field, InpKeyword& keyword) const {
  const std::size_t equals = field.find('=');
  std::string name = squeezed(field.substr(0, equals));
  const std::string value = equals == std::string_view::npos
                                ? ""
                                : boost::erase_all_copy(std::string(trimmed(field.substr(equals + 1))), "\"");
  const std::vector<std::string>* const known = inp_parameters(keyword.name);
  if (known != nullptr) {
    const std::string label = fmt::format("the parameter {} of {}", name.substr(0, 40), keyword.spelling);
    const std::vector<std::string> names = full_names(name, *known);
    if (names.size() > 1)
      throw mesh_.error(source_, fmt::format("{} could be any of {}; write it out", label, short_list(names)));
    if (names.empty()) {
      if (const auto alike = full_names(name.substr(0, 3), *known); !alike.empty())
        throw mesh_.error(source_, fmt::format("{} is not known; did you mean {}?", label, alike.front()));
      return keyword.unknown_parameters.push_back(label);
    }
    name = names.front();
    if (keyword.has(name) && keyword.value(name) != value) throw mesh_.error(source_, label + " is given twice");
  }
  keyword.parameters[name] = value;
}

void InpLines::skip_data() {
  while (next_data()) {
  }
}

std::optional<InpKeyword> InpLines::next_keyword() {
  skip_data();
  return at_end() ? std::nullopt : std::optional(take_keyword());
}

bool InpLines::next_data() {
  if (!find_line() || open_.back().peek().front() == '*') return false;
  File& file = open_.back();
  split_fields(file.peek(), fields_);
  line_ends_in_comma_ = file.peek().back() == ',';
  file.advance();
  source_ = {file.index, file.line};
  line_was_ended_ = file.text[file.position - 1] == '\n';
  return true;
}

long InpLines::integer(std::string_view field) const {
  const std::optional<long> value = parse_integer(field);
  if (!value) throw mesh_.error(source_, fmt::format("\"{}\" is not a whole number", field.substr(0, 40)));
  return *value;
}

double InpLines::real(std::string_view field) const {
  if (field.empty()) return 0;
  if (field.front() == '<')
    throw mesh_.error(source_,
                      fmt::format("{} is a *PARAMETER, and those are not evaluated; write its value, or read the "
                                  ".pes file that Abaqus makes of this deck",
                                  field.substr(0, 40)));
  std::string text(without_plus(field));
  std::replace_if(
      text.begin(), text.end(), [](char letter) { return letter == 'd' || letter == 'D'; }, 'e');  // as Fortran writes
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !(std::abs(value) <= largest_coordinate))
    throw mesh_.error(source_,
                      fmt::format("\"{}\" is not a number of at most {:g}", field.substr(0, 40), largest_coordinate));
  return value;
}

}  // namespace crackfront
