// A case file after validation: every key known and in range, units converted, defaults filled in.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "casefile/schema/schema.h"
#include "meshing/geometry.h"
#include "meshing/input_error.h"

namespace crackfront {

// Flags and integers are numbers. A choice of faces has one text each: a name; an axis, with its coordinate as the
// number; or "near" or "box", with the index of its first point as the number.
struct Value {
  const Key* key = nullptr;
  std::vector<double> numbers;
  std::vector<std::string> texts;
  Origin origin;
  bool given = true;  // not a default
  std::vector<Vector> points = {};

  bool is_default() const;  // whether given or not
};

struct Section {
  const Table* table = nullptr;
  Origin origin;
  std::map<std::string, Value> values;
  bool is_implied = false;  // by a file that the case names, so it is not written out

  bool has(const std::string& key) const { return values.count(key) > 0; }
  const Value& at(const std::string& key) const { return values.at(key); }
  const std::string& variant() const { return text(table->keys.front().name); }
  const std::string& text(const std::string& key) const { return at(key).texts.front(); }
  double number(const std::string& key) const { return at(key).numbers.front(); }
  bool flag(const std::string& key) const { return number(key) != 0; }
  Vector vector(const std::string& key) const { return Vector(at(key).numbers.data()); }
  std::optional<double> optional_number(const std::string& key) const {
    return has(key) ? std::optional(number(key)) : std::nullopt;
  }

  bool gives(const std::string& key) const { return has(key) && at(key).given; }

  operator Source() const {
    Source source{origin};
    for (const auto& [key, value] : values) source.keys[key] = value.origin;
    return source;
  }
  InputError error(const std::string& key, const std::string& message) const {
    return Source(*this).error(key, message);
  }
};

struct Case {
  std::string file_name;
  std::map<std::string, std::vector<Section>> sections;  // an entry for every table of the schema

  bool has(const std::string& table) const { return !all(table).empty(); }
  const std::vector<Section>& all(const std::string& table) const { return sections.at(table); }
  const Section& one(const std::string& table) const { return all(table).front(); }
};

// `overrides` are KEY=VALUE, with KEY such as model.thickness, crack.depth, crack.2.depth or load.tension.stress.
Case parse_case(const std::string& text, const std::string& file_name, const std::vector<std::string>& overrides = {});

// The same with one more assignment, whose origin is "--sweep KEY=VALUE".
Case parse_swept_case(const std::string& text, const std::string& file_name, const std::vector<std::string>& overrides,
                      const std::string& assignment);

// A case that is still being written, and may lack any table but [model].
Case parse_draft(const std::string& text, const std::string& file_name, const std::vector<std::string>& overrides);
void require_complete(const Case& input);
bool takes_deck_conditions(const Case& input);  // so it needs no [material] and no [[load]]

// One table from its own text, with its defaults filled in.
Section default_section(const std::string& table, const std::string& keys = "");

// The case as TOML with every default written out. Reading it gives the same case.
std::string resolved_toml(const Case& input);

// For a reader: a value with no quotes around its text, and a key's help with no Markdown.
std::string shown_value(const Value& value);
std::string plain_help(const Key& key);

// The text of a case with a comment on each key that has none: its unit and its meaning.
std::string annotated_case(const std::string& text, const std::string& file_name);

// The reference page of the case file, in Markdown.
std::string case_file_reference();

}  // namespace crackfront
