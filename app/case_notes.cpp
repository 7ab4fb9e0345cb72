#include "app/case_notes.h"

#include <fmt/format.h>

#include <filesystem>

namespace crackfront {
namespace {

Listing list_section(const Section& section, const std::string& title) {
  Listing table{title, "", {"key", "value", "meaning"}};
  for (const Key& key : section.table->keys) {
    if (!section.has(key.name) || section.at(key.name).key != &key || key.kind == Kind::lines) continue;
    const Value& value = section.at(key.name);
    const bool has_unit = key.dimension != Dimension::none && key.kind != Kind::pairs && key.kind != Kind::intensities;
    table.rows.push_back(
        {key.name,
         shown_value(value) + (has_unit ? " " + base_unit(key.dimension) : "") + (value.given ? "" : " (default)"),
         plain_help(key)});
  }
  return table;
}

}  // namespace

std::string report_title(const Case& input) {
  const Section& output = input.one("output");
  return output.has("title") ? output.text("title") : std::filesystem::path(input.file_name).stem().string();
}

RunNotes notes_of(const Case& input) {
  RunNotes notes{input.file_name, report_title(input), {}, {}, {}};
  if (input.one("output").has("assumptions")) notes.assumptions = input.one("output").at("assumptions").texts;
  for (const Table& table : case_schema()) {
    const std::vector<Section>& sections = input.all(table.name);
    for (int entry = 0; entry < count(sections) && table.name != "output"; ++entry)
      notes.inputs.push_back(
          list_section(sections[entry],
                       table.heading(sections.size()) + (sections.size() > 1 ? fmt::format(" {}", entry + 1) : "")));
  }
  return notes;
}

}  // namespace crackfront
