// The one declaration of the case file. It drives validation, the resolved case and the reference page.
#pragma once

#include <string>
#include <vector>

#include "casefile/units.h"

namespace crackfront {

constexpr int case_format = 1;

enum class Kind {
  text,
  path,  // relative to the case file
  names,
  choice,
  intensities,  // one K or a list, each with its unit or in those of its table, or a name; kept as text
  flag,
  integer,
  number,
  numbers,   // a list of `length`, or if that is zero, one number or a list of any length
  formulas,  // one formula, or a list of `length`
  pairs,     // rows of a length and a number
  axes,      // a list of "x", "y" and "z"
  faces,     // a name, a plane, a point near them, a box around them, or a list of those
  lines,     // one line of text, or a list
  place      // one of `choices`, or the three numbers of a point
};

struct Key {
  std::string name;
  Kind kind = Kind::number;
  Dimension dimension = Dimension::none;
  std::string help;
  int length = 0;
  std::vector<std::string> choices;
  std::vector<std::string> variants;  // the values of the table's first key that it belongs to; empty for all
  std::string fallback;               // in TOML
  bool required = true;
  bool is_addition = false;  // to the first release: at its default, it leaves the stored fronts of that release valid
  double lowest = -1e15;
  double highest = 1e15;

  Key of(std::vector<std::string> owners) &&;
  Key or_else(std::string toml) &&;
  Key optional() &&;
  Key added() &&;
  Key within(double low, double high) &&;
  Key positive() &&;
  Key list_of(int size) &&;

  bool applies_to(const std::string& variant) const;
};

struct Table {
  std::string name;
  bool repeated = false;
  enum class Presence { required, optional, defaulted } presence = Presence::required;
  std::string help;
  std::vector<Key> keys;           // if the first is a choice, it selects among the variants of the rest
  bool is_usually_single = false;  // so one entry of a repeated table is headed as a plain table

  std::string heading(std::size_t entries = 1) const {
    return repeated && (entries > 1 || !is_usually_single) ? "[[" + name + "]]" : "[" + name + "]";
  }
};

const std::vector<Table>& case_schema();

}  // namespace crackfront
