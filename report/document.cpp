#include "report/document.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "report/listing.h"

namespace crackfront {
namespace {

Listing own_listing(const Document& document) {
  Listing listing{document.title, document.layout};
  for (const auto& [names, datum] : document.entries) {
    if (!names.label.empty()) listing.add(names.label, datum.text);
  }
  for (const Record& record : document.rows) {
    Listing::Row& row = listing.rows.emplace_back();
    for (const auto& [names, datum] : record) {
      if (names.label.empty()) continue;
      if (listing.rows.size() == 1) listing.headings.push_back(names.label);
      row.push_back(datum.text);
    }
  }
  return listing;
}

}  // namespace

std::string Datum::cell() const {
  if (value.is_boolean()) return value.dump();
  if (!value.is_string()) return cells({number()});
  return is_own_text ? value.get<std::string>() : csv_text(value.get<std::string>());
}

Datum quantity(double value, const std::string& unit) {
  return {value, four_digits(value) + (unit.empty() || std::isnan(value) ? "" : " " + unit)};
}

Datum plain_text(const std::string& text) { return {text, text}; }

JsonValue json_of(const Vector& vector) { return {vector.x(), vector.y(), vector.z()}; }

const Entry* find_column(const Record& record, const std::string& column) {
  const auto found =
      std::find_if(record.begin(), record.end(), [&](const Entry& entry) { return entry.names.column == column; });
  return found == record.end() ? nullptr : &*found;
}

void Document::add_to_csv(const std::string& file, const Record& row) {
  std::string& text = files[file];
  const auto add_line = [&](const auto& text_of) {
    for (const Entry& entry : row) {
      if (!entry.names.column.empty()) text.append(text_of(entry)).push_back(',');
    }
    text.back() = '\n';
  };
  if (text.empty()) add_line([](const Entry& entry) { return entry.names.column; });
  add_line([](const Entry& entry) { return entry.datum.cell(); });
}

const Document& Document::part(const std::string& name) const {
  static const Document none;
  const auto found = std::find_if(parts.begin(), parts.end(), [&](const Document& one) { return one.key == name; });
  return found == parts.end() ? none : *found;
}

std::vector<Listing> listings_of(const Document& document) {
  std::vector<Listing> listings;
  if (!document.title.empty()) listings.push_back(own_listing(document));
  for (const Document& part : document.parts) {
    for (Listing& listing : listings_of(part)) listings.push_back(std::move(listing));
  }
  return listings;
}

JsonValue json_of(const Record& record) {
  JsonValue json = JsonValue::object();
  for (const auto& [names, datum] : record) {
    if (!names.key.empty()) json[names.key] = datum.value;
  }
  return json;
}

JsonValue json_of(const Document& document) {
  JsonValue json = json_of(document.entries);
  for (const Document& part : document.parts)
    json.update(part.key.empty() ? json_of(part) : JsonValue{{part.key, json_of(part)}});
  return json;
}

std::string json_text(const JsonValue& value) {
  return value.dump(2, ' ', false, JsonValue::error_handler_t::replace) + "\n";
}

std::map<std::string, std::string> files_of(const Document& document) {
  std::map<std::string, std::string> files = document.files;
  for (const Document& part : document.parts) files.merge(files_of(part));
  return files;
}

Record sweep_cells(const Document& document) {
  Record record;
  if (document.is_comparison) return record;
  std::copy_if(document.entries.begin(), document.entries.end(), std::back_inserter(record),
               [](const Entry& entry) { return !entry.names.column.empty(); });
  for (const Document& part : document.parts) {
    for (Entry& entry : sweep_cells(part)) record.push_back(std::move(entry));
  }
  return record;
}

}  // namespace crackfront
