#include "casefile/schema/schema_keys.h"

#include <algorithm>

namespace crackfront {

Key Key::of(std::vector<std::string> owners) && {
  variants = std::move(owners);
  return std::move(*this);
}

Key Key::or_else(std::string toml) && {
  fallback = std::move(toml);
  return std::move(*this).optional();
}

Key Key::optional() && {
  required = false;
  return std::move(*this);
}

Key Key::within(double low, double high) && {
  lowest = low;
  highest = high;
  return std::move(*this);
}

Key Key::positive() && { return std::move(*this).within(1e-9, highest); }

Key Key::list_of(int size) && {
  length = size;
  if (kind == Kind::number) kind = Kind::numbers;
  return std::move(*this);
}

bool Key::applies_to(const std::string& variant) const {
  return variants.empty() || std::find(variants.begin(), variants.end(), variant) != variants.end();
}

Key Key::added() && {
  is_addition = true;
  return std::move(*this);
}

namespace schema {

Key key(const char* name, Kind kind, Dimension dimension, const char* help) {
  Key result;
  result.name = name;
  result.kind = kind;
  result.dimension = dimension;
  result.help = help;
  return result;
}

Key key(const char* name, Kind kind, const char* help) { return key(name, kind, Dimension::none, help); }
Key number(const char* name, const char* help) { return key(name, Kind::number, help); }
Key position(const char* name, const char* help) { return key(name, Kind::number, Dimension::length, help); }
Key size(const char* name, const char* help) { return position(name, help).within(1e-6, 1e9); }
Key optional_size(const char* name, const char* help) {
  return position(name, help).within(0, 1e9).or_else("0").added();
}

Key stress(const char* name, const char* help) { return key(name, Kind::number, Dimension::stress, help); }

Key sheet() {
  return key("sheet", Kind::text, "the name or the number of the sheet, in a workbook with several").optional();
}

Key choice(const char* name, std::vector<std::string> choices, const char* help) {
  Key result = key(name, Kind::choice, help);
  result.choices = std::move(choices);
  return result;
}

}  // namespace schema
}  // namespace crackfront
