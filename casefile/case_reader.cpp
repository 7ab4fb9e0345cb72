// From TOML text to a validated Case.
#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>

#include <filesystem>
#include <regex>

#include "casefile/case.h"
#include "casefile/value_reader.h"

namespace crackfront {
namespace {

// Values set on the command line carry the option as their source, and have no line.
Origin origin_of(const toml::source_region& source, const std::string& file_name, const std::string& key) {
  if (!source.path) return {"--set", key};
  return {*source.path == file_name ? fmt::format("{}:{}", file_name, source.begin.line) : *source.path, key};
}

toml::table parse_toml(const std::string& text, const std::string& file_name) {
  try {
    return toml::parse(text, file_name);
  } catch (const toml::parse_error& error) {
    std::vector<std::string> lines;
    boost::split(lines, text, boost::is_any_of("\n"));
    const std::string& line = lines[std::clamp<std::size_t>(error.source().begin.line, 1, lines.size()) - 1];
    const std::size_t equals = line.find('=');
    std::string hint;
    if (boost::contains(line, "“") || boost::contains(line, "”")) hint = "; use straight quotes";
    if (boost::contains(line, "−")) hint = "; use the keyboard's minus sign";
    if (hint.empty() && equals != std::string::npos)
      hint = R"(; write a number as 0.25, and text or a number with a unit in quotes, as "0.25 in")";
    throw InputError(
        {fmt::format("{}:{}", file_name, error.source().begin.line),
         equals == std::string::npos ? "" : boost::trim_copy(line.substr(0, std::min<std::size_t>(equals, 60)))},
        fmt::format("this is not valid TOML ({}){}", error.description(), hint));
  }
}

// An entry of a repeated table, by its number from 1 or by its name; the only one if `which` is empty.
toml::table& select_entry(toml::array& entries, const std::string& which, const Origin& origin) {
  std::vector<toml::table*> matches;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    toml::table* const entry = entries[i].as_table();
    if (entry != nullptr &&
        (which.empty() || which == std::to_string(i + 1) || (*entry)["name"].value<std::string>() == which))
      matches.push_back(entry);
  }
  if (matches.size() != 1) {
    throw InputError(origin,
                     fmt::format("this matches {} of the {} entries; pick one by its number, as in crack.1.depth",
                                 matches.size(), entries.size()));
  }
  return *matches.front();
}

void apply_override(toml::table& root, const std::string& option, const std::string& assignment) {
  const std::string source = option + " " + assignment;
  const std::size_t equals = assignment.find('=');
  const std::string path = boost::trim_copy(assignment.substr(0, equals));
  const std::size_t first_dot = path.find('.');
  const std::size_t last_dot = path.rfind('.');
  if (equals == std::string::npos || first_dot == std::string::npos)
    throw InputError({source, ""}, "write TABLE.KEY=VALUE, such as model.thickness=8");
  const std::string table_name = path.substr(0, first_dot);
  const std::string which = first_dot == last_dot ? "" : path.substr(first_dot + 1, last_dot - first_dot - 1);

  toml::node& holder = root.emplace<toml::table>(table_name).first->second;
  toml::table* const table =
      holder.is_array() ? &select_entry(*holder.as_array(), which, {source, path}) : holder.as_table();
  if (table == nullptr || (!holder.is_array() && !which.empty()))
    throw InputError({source, path}, "there is no such entry");

  const std::string text = assignment.substr(equals + 1);
  toml::table parsed;
  try {
    parsed = toml::parse("value = " + text, source);
  } catch (const toml::parse_error&) {  // a shell has usually taken the quotes off a string
    parsed = toml::parse("value = ''", source);
    *parsed["value"].as_string() = boost::trim_copy(text);
  }
  parsed["value"].visit([&](auto& value) { table->insert_or_assign(path.substr(last_dot + 1), std::move(value)); });
}

// Absolute, so that the resolved case runs from any folder. A path typed on Windows has backslashes.
std::string locate_file(const std::string& path, const std::string& case_file) {
  const std::filesystem::path folder = std::filesystem::absolute(case_file).parent_path();
  std::error_code ignored;
  return (folder / (std::filesystem::exists(folder / path, ignored) ? path : boost::replace_all_copy(path, "\\", "/")))
      .string();
}

// For a key under the wrong heading: "; it belongs in [solver]". Empty if no table has it.
std::string homes_of(const std::string& name) {
  std::vector<std::string> headings;
  for (const Table& table : case_schema()) {
    if (std::any_of(table.keys.begin(), table.keys.end(), [&](const Key& key) { return key.name == name; }))
      headings.push_back(table.heading());
  }
  return headings.empty() ? "" : "; it belongs in " + boost::join(headings, " or ");
}

// No formula ends in a point and letters.
bool names_file(const toml::node* node) {
  static const std::regex ending(R"(\.[A-Za-z][A-Za-z0-9]*)");
  const std::string extension =
      std::filesystem::path(node == nullptr ? "" : node->value_or(std::string())).extension().string();
  return extension.size() < 10 && std::regex_match(extension, ending) &&
         !std::regex_match(extension, std::regex("\\.[eE][0-9]+"));
}

class SectionReader {
 public:
  SectionReader(const Table& table, const toml::table& entries, const Origin& origin, const std::string& file_name)
      : entries_(entries), file_name_(file_name), section_{&table, origin, {}} {}

  Section read() && {
    const std::vector<Key>& keys = section_.table->keys;
    const bool has_variants = keys.front().kind == Kind::choice;
    if (has_variants && entries_.contains(keys.front().name)) read_key(keys.front());
    const std::string variant = section_.has(keys.front().name) ? section_.variant() : "";
    // A mistyped key comes before the missing one that it was meant to be.
    std::vector<std::string> names;
    for (const Key& key : keys) {
      if (variant.empty() || key.applies_to(variant)) names.push_back(key.name);
    }
    for (const auto& [name, node] : entries_) {
      if (std::find(names.begin(), names.end(), name.str()) == names.end())
        refuse_unknown(std::string(name.str()), node, variant, names);
    }
    for (const Key& key : keys) {
      if (key.applies_to(variant)) read_key(key);
    }
    // A crack at a point takes its plane from the stress, unless it is given one.
    if (section_.has("at") && section_.at("at").texts.empty() && !section_.gives("normal"))
      section_.values.erase("normal");
    return std::move(section_);
  }

 private:
  Origin origin_of_key(const std::string& name, const toml::node& node) const {
    return origin_of(node.source(), file_name_, section_.origin.key + "." + name);
  }

  [[noreturn]] void refuse_unknown(const std::string& name, const toml::node& node, const std::string& variant,
                                   const std::vector<std::string>& names) const {
    const std::vector<Key>& keys = section_.table->keys;
    const bool of_other_variant =
        std::any_of(keys.begin(), keys.end(), [&](const Key& key) { return key.name == name; });
    throw InputError(origin_of_key(name, node),
                     (of_other_variant ? fmt::format("unknown key for {} = \"{}\"", keys.front().name, variant)
                                       : "unknown key" + homes_of(name)) +
                         suggest(name, names));
  }

  void read_key(const Key& key) {
    const bool is_named_as_temperature = !entries_.contains("path") && names_file(entries_.get("temperature"));
    if (key.name == "temperature" && is_named_as_temperature) return;
    if (const toml::node* const node =
            entries_.get(key.name == "path" && is_named_as_temperature ? "temperature" : key.name)) {
      Value& value = section_.values[key.name] = read_value(*node, key, origin_of_key(key.name, *node));
      if (key.kind == Kind::path) value.texts.front() = locate_file(value.texts.front(), file_name_);
    } else if (!key.fallback.empty()) {
      const toml::table fallback = toml::parse("value = " + key.fallback);
      section_.values[key.name] =
          read_value(*fallback.get("value"), key, {section_.origin.place, section_.origin.key + "." + key.name});
      section_.values[key.name].given = false;
    } else if (key.required) {
      throw section_.error(key.name,
                           fmt::format("this key is missing; it takes {}: {}", describe_value(key), key.help));
    }
  }

  const toml::table& entries_;
  const std::string& file_name_;
  Section section_;
};

std::vector<Section> read_sections(const Table& table, const toml::node* node, const std::string& file_name) {
  std::vector<Section> sections;
  if (node == nullptr) {
    const Origin origin{file_name + ":1", table.name};
    if (table.presence == Table::Presence::defaulted)
      sections.push_back(SectionReader(table, toml::table(), origin, file_name).read());
    return sections;
  }
  const auto add = [&](const toml::node& entry) {
    const Origin origin = origin_of(entry.source(), file_name, table.name);
    if (!entry.is_table()) throw InputError(origin, fmt::format("this must be a table, headed {}", table.heading()));
    sections.push_back(SectionReader(table, *entry.as_table(), origin, file_name).read());
  };
  if (table.repeated && node->is_array() && !node->as_array()->empty()) {
    std::for_each(node->as_array()->begin(), node->as_array()->end(), add);
  } else {
    add(*node);
  }
  return sections;
}

toml::table overridden(const std::string& text, const std::string& file_name,
                       const std::vector<std::string>& overrides) {
  toml::table root = parse_toml(text, file_name);
  for (const std::string& assignment : overrides) apply_override(root, "--set", assignment);
  return root;
}

Case read_case(const toml::table& root, const std::string& file_name) {
  if (const toml::node* const format = root.get("format");
      format != nullptr && format->value_exact<std::int64_t>() != case_format) {
    throw InputError(origin_of(format->source(), file_name, "format"),
                     fmt::format("this release reads case files of format {} only", case_format));
  }
  std::vector<std::string> names{"format"};
  for (const Table& table : case_schema()) names.push_back(table.name);
  for (const auto& [key, node] : root) {
    const std::string name(key.str());
    if (std::find(names.begin(), names.end(), name) == names.end())
      throw InputError(origin_of(node.source(), file_name, name),
                       "unknown table or key" + (node.is_value() ? homes_of(name) : "") + suggest(name, names));
  }
  Case input{file_name, {}};
  for (const Table& table : case_schema())
    input.sections[table.name] = read_sections(table, root.get(table.name), file_name);
  if (!input.has("model")) require_complete(input);
  return input;
}

}  // namespace

Case parse_case(const std::string& text, const std::string& file_name, const std::vector<std::string>& overrides) {
  Case input = parse_draft(text, file_name, overrides);
  require_complete(input);
  return input;
}

Section default_section(const std::string& table, const std::string& keys) {
  const std::vector<Table>& tables = case_schema();
  const Table& declared =
      *std::find_if(tables.begin(), tables.end(), [&](const Table& known) { return known.name == table; });
  const std::string source = "default";
  return SectionReader(declared, toml::parse(keys, source), {source, table}, source).read();
}

bool takes_deck_conditions(const Case& input) {
  return input.has("model") && input.one("model").has("conditions") && input.one("model").text("conditions") == "deck";
}

void require_complete(const Case& input) {
  for (const Table& table : case_schema()) {
    if (takes_deck_conditions(input) && (table.name == "material" || table.name == "load")) continue;
    if (table.presence == Table::Presence::required && !input.has(table.name))
      throw InputError({input.file_name + ":1", table.name}, fmt::format("the case needs a {} table", table.heading()));
  }
}

bool Value::is_default() const {
  if (key->fallback.empty()) return false;
  const Value fallback = read_value(*toml::parse("value = " + key->fallback).get("value"), *key, origin);
  return fallback.numbers == numbers && fallback.texts == texts;
}

Case parse_draft(const std::string& text, const std::string& file_name, const std::vector<std::string>& overrides) {
  return read_case(overridden(text, file_name, overrides), file_name);
}

Case parse_swept_case(const std::string& text, const std::string& file_name, const std::vector<std::string>& overrides,
                      const std::string& assignment) {
  toml::table root = overridden(text, file_name, overrides);
  apply_override(root, "--sweep", assignment);
  Case input = read_case(root, file_name);
  require_complete(input);
  return input;
}

}  // namespace crackfront
