#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "growth/crack_family.h"
#include "report/listing.h"

namespace crackfront {

constexpr int result_format = 1;

using JsonValue = nlohmann::ordered_json;  // writes NaN and infinity as null

// Where a value appears. An empty name keeps it out of that form.
struct Names {
  std::string key;           // in summary.json
  std::string label = {};    // on the screen and in the report
  std::string column = key;  // in its table's CSV file, or for a single value in that of a sweep
};
inline Names in_column(const std::string& column, const std::string& label = "") { return {"", label, column}; }

struct Datum {  // NOLINT(bugprone-exception-escape): the check misreads the destructor of a JSON value
  JsonValue value;
  std::string text = {};                        // for a reader
  std::optional<double> figure = std::nullopt;  // stands in a column for a value of several parts
  bool is_own_text = false;                     // and no user's, so a spreadsheet needs no guard against it

  double number() const { return figure.value_or(value.is_number() ? value.get<double>() : absent); }
  std::string cell() const;
};
Datum quantity(double value, const std::string& unit = "");
Datum plain_text(const std::string& text);
JsonValue json_of(const Vector& vector);

struct Entry {
  Names names;
  Datum datum;
};
using Record = std::vector<Entry>;
inline Entry cell(const std::string& column, double value) { return {in_column(column), {value}}; }
const Entry* find_column(const Record& record, const std::string& column);

// Results with their keys, labels and units, before they take a form. It holds single values, or the rows of one
// table, and further documents. It computes nothing.
struct Document {
  std::string key = {};    // of its object in summary.json; empty to join that of its parent
  std::string title = {};  // empty to keep its own values off the screen and the report
  std::string layout = Listing().layout;
  Record entries = {};
  std::vector<Record> rows = {};
  std::vector<Document> parts = {};
  std::map<std::string, std::string> files = {};  // by their paths in the result folder
  bool is_comparison = false;                     // so a sweep takes none of its values

  // One line for one result: add({"key", "label"}, quantity(value, "mm")) shows it in all four forms.
  void add(Names names, Datum datum) { entries.push_back({std::move(names), std::move(datum)}); }
  void store(const std::string& name, JsonValue value) { add({name, "", ""}, {std::move(value)}); }
  void say(const std::string& label, const std::string& text) { add({"", label}, plain_text(text)); }
  void add_to_csv(const std::string& file, const Record& row);  // the first row gives the headings
  Document& add_part(Document part) { return parts.emplace_back(std::move(part)); }
  const Document& part(const std::string& name) const;  // an empty one if none has this key
};

// Its forms.
std::vector<Listing> listings_of(const Document& document);  // for the screen and the report
JsonValue json_of(const Record& record);
JsonValue json_of(const Document& document);
std::string json_text(const JsonValue& value);
std::map<std::string, std::string> files_of(const Document& document);
Record sweep_cells(const Document& document);

}  // namespace crackfront
