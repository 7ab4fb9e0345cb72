// What the heading of a column says: its quantity and its unit.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "casefile/units.h"

namespace crackfront {

// What a reader looks for in a table's headings.
struct Quantity {
  std::vector<std::string> names;  // the usual one first; case, blanks and underscores do not count
  std::function<std::optional<double>(const std::string&)> unit_size;
  bool allows_unknown_unit = false;  // which is then as none
  std::string unknown_unit_advice = {};

  static Quantity of(std::vector<std::string> names, Dimension dimension);
  static Quantity plain(std::vector<std::string> names);  // a count or a ratio
};

// A heading names a quantity if a unit of it, something in brackets, or nothing follows the name. This is that text.
std::optional<std::string> unit_named(const std::string& heading, const Quantity& quantity);

// Whatever the name: the unit of the quantity that the heading holds, else what it has in brackets, else nothing.
std::string unit_within(const std::string& heading, const Quantity& quantity);

// The first word of a title that is a unit of the quantity other than the base unit; empty if there is none.
std::string unit_mentioned(const std::string& title, const Quantity& quantity);

// Signs that belong to names and units are spelt out. Other letters beyond ASCII are notes, and are dropped.
std::string without_notes(std::string text);
std::string without_brackets(const std::string& text);
std::vector<std::string> words_of(const std::string& text);  // in lower case, parted by all but letters
bool has_word(const std::string& heading, const std::vector<std::string>& wanted);

std::optional<double> strain_unit_size(const std::string& name);
bool is_unit(const std::string& cell);  // of anything that a logger records

}  // namespace crackfront
