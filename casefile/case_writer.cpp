// From a Case back to text, and from the schema to comments and its reference page.
#include <fmt/ranges.h>

#include <boost/algorithm/string.hpp>
#include <cmath>
#include <sstream>

#include "casefile/case.h"
#include "casefile/value_reader.h"

namespace crackfront {
namespace {

std::string quote(const std::string& text) {
  std::ostringstream stream;
  stream << toml::toml_formatter(toml::value<std::string>(text), toml::format_flags::allow_unicode_strings);
  return stream.str();
}

// A plane, a point near the faces, or a box around them.
std::string format_faces(const Value& value, std::size_t item) {
  const std::string& way = value.texts[item];
  const auto point = [&](std::size_t offset) {
    const Vector& place = value.points[static_cast<std::size_t>(value.numbers[item]) + offset];
    return fmt::format("[{}, {}, {}]", place.x(), place.y(), place.z());
  };
  if (way == "near") return fmt::format("{{ near = {} }}", point(0));
  if (way == "box") return fmt::format("{{ box = [{}, {}] }}", point(0), point(1));
  return fmt::format("{{ {} = {} }}", way, value.numbers[item]);
}

std::string format_value(const Value& value, bool quotes_text = true) {
  const Key& key = *value.key;
  std::vector<std::string> items;
  if (key.kind == Kind::flag) return value.numbers.front() != 0 ? "true" : "false";
  for (std::size_t i = 0; i < value.texts.size(); ++i) {
    const std::string& text = value.texts[i];
    if (key.kind == Kind::faces && !std::isnan(value.numbers[i])) {
      items.push_back(format_faces(value, i));
    } else {
      items.push_back(
          !quotes_text || (key.kind == Kind::formulas && parse_quantity(text, key.dimension)) ? text : quote(text));
    }
  }
  for (std::size_t i = 0; i < value.numbers.size() && value.texts.empty(); ++i) {
    if (key.kind != Kind::pairs) items.push_back(fmt::format("{}", value.numbers[i]));
    if (key.kind == Kind::pairs && i % 2 == 1)
      items.push_back(fmt::format("[{}, {}]", value.numbers[i - 1], value.numbers[i]));
  }
  const bool as_list = items.size() > 1 || key.kind == Kind::pairs || key.kind == Kind::axes;
  return as_list ? fmt::format("[{}]", fmt::join(items, ", ")) : items.front();
}

}  // namespace

std::string resolved_toml(const Case& input) {
  std::string text = fmt::format(
      "# The case as it was run, with every default filled in. Numbers are in mm, N and MPa.\nformat = {}\n",
      case_format);
  for (const Table& table : case_schema()) {
    for (const Section& section : input.all(table.name)) {
      if (section.is_implied) continue;
      text += fmt::format("\n{}\n", table.heading(input.all(table.name).size()));
      for (const Key& key : table.keys) {
        if (section.has(key.name) && section.at(key.name).key == &key)
          text += fmt::format("{} = {}\n", key.name, format_value(section.at(key.name)));
      }
    }
  }
  return text;
}

std::string shown_value(const Value& value) { return format_value(value, false); }

std::string plain_help(const Key& key) {
  std::string text = boost::erase_all_copy(key.help, "`");
  for (std::size_t end = text.find("]("); end != std::string::npos; end = text.find("](")) {  // [words](page)
    text.erase(end, text.find(')', end) + 1 - end);
    text.erase(text.rfind('[', end - 1), 1);
  }
  return text;
}

std::string annotated_case(const std::string& text, const std::string& file_name) {
  constexpr std::size_t comment_column = 28;
  std::map<std::string, std::string> comments;  // by the place of the key
  const Case input = parse_case(text, file_name);
  for (const auto& [table, sections] : input.sections) {
    for (const Section& section : sections) {
      for (const auto& [name, value] : section.values) {
        const Key& key = *value.key;
        const bool is_bare = key.dimension != Dimension::none && key.kind != Kind::pairs;
        if (!value.given) continue;
        comments[value.origin.place] = key.kind == Kind::choice
                                           ? "one of " + boost::join(key.choices, ", ")
                                           : plain_help(key) + (is_bare ? " (" + base_unit(key.dimension) + ")" : "");
      }
    }
  }
  std::istringstream lines(text);
  std::string annotated;
  int number = 0;
  for (std::string line; std::getline(lines, line);) {
    const auto comment = comments.find(fmt::format("{}:{}", file_name, ++number));
    const std::size_t own = line.find('#');
    if (comment != comments.end()) {
      line = fmt::format("{:<{}} # {}", boost::trim_right_copy(line.substr(0, own)), comment_column,
                         own == std::string::npos ? comment->second : boost::trim_copy(line.substr(own + 1)));
    }
    annotated += line + "\n";
  }
  return annotated;
}

std::string case_file_reference() {
  std::string text;
  for (const Table& table : case_schema()) {
    text += fmt::format("\n## `{}`{}\n\n", table.heading(),
                        table.presence == Table::Presence::required ? "" : " (optional)");
    if (!table.help.empty()) text += table.help + "\n\n";
    text += "| Key | For | Takes | Default | Meaning |\n|---|---|---|---|---|\n";
    for (const Key& key : table.keys) {
      const std::string fallback =
          key.fallback.empty() ? std::string(key.required ? "required" : "") : "`" + key.fallback + "`";
      text += fmt::format("| `{}` | {} | {} | {} | {} |\n", key.name, fmt::join(key.variants, ", "),
                          describe_value(key), fallback, boost::replace_all_copy(key.help, "*", "\\*"));
    }
  }
  return text;
}

}  // namespace crackfront
