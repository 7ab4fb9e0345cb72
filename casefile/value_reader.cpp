#include "casefile/value_reader.h"

#include <fmt/ranges.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#include "casefile/formula.h"
#include "import/text_file.h"

namespace crackfront {
namespace {

constexpr std::size_t longest_text = 200;
constexpr std::size_t longest_path = 4000;
constexpr std::size_t longest_list = 10000;

bool is_axis(const std::string& name) { return name == "x" || name == "y" || name == "z"; }

class ValueReader {
 public:
  ValueReader(const Key& key, const Origin& origin) : key_(key), value_{&key, {}, {}, origin, true} {}

  Value read(const toml::node& node) && {
    if (key_.kind == Kind::place) {
      read_place(node);
      return std::move(value_);
    }
    const bool takes_list = key_.length > 0 || key_.kind == Kind::numbers || key_.kind == Kind::pairs ||
                            key_.kind == Kind::axes || key_.kind == Kind::faces || key_.kind == Kind::intensities ||
                            key_.kind == Kind::names || key_.kind == Kind::lines;
    const toml::array* const list = node.as_array();
    if (list == nullptr ? key_.length > 0
                        : !takes_list || list->empty() || (key_.length > 0 && count(*list) != key_.length))
      refuse_form();
    if (list == nullptr) {
      read_item(node);
    } else {
      if (list->size() > longest_list) refuse(fmt::format("the list is longer than the limit of {}", longest_list));
      for (const toml::node& item : *list) read_item(item);
    }
    return std::move(value_);
  }

 private:
  [[noreturn]] void refuse(const std::string& message) const { throw InputError(value_.origin, message); }
  [[noreturn]] void refuse_form() const { refuse("this must be " + describe_value(key_)); }

  std::string text(const toml::node& node) const {
    if (!node.is_string()) refuse_form();
    const std::string& result = node.as_string()->get();
    if (result.find(replacement_character) != std::string::npos)
      refuse("the text is not valid UTF-8; save the file as UTF-8");
    return result;
  }

  std::optional<double> quantity(const toml::node& node, Dimension dimension) const {
    std::optional<double> number;
    try {
      if (node.is_integer()) number = static_cast<double>(node.as_integer()->get());
      if (node.is_floating_point()) number = node.as_floating_point()->get();
      if (node.is_string()) number = parse_quantity(text(node), dimension);
    } catch (const std::invalid_argument& error) {
      refuse(error.what());
    }
    if (number && !std::isfinite(*number)) refuse(fmt::format("{} is not a finite number", *number));
    return number;
  }

  double number(const toml::node& node, Dimension dimension) const {
    const std::optional<double> result = quantity(node, dimension);
    if (!result) refuse_form();
    if (*result >= key_.lowest && *result <= key_.highest) return *result;
    const std::string unit = dimension == Dimension::none ? "" : " " + base_unit(dimension);
    if (*result <= 0 && key_.lowest > 0 && key_.lowest < 1e-3)
      refuse(fmt::format("{:g}{} is impossible: it must be greater than zero", *result, unit));
    refuse(fmt::format("{:g}{} is out of range: it must be from {:g} to {:g}{}", *result, unit, key_.lowest,
                       key_.highest, unit));
  }

  void read_name(const toml::node& node) {
    const bool is_numbered = node.is_integer() && (key_.name == "column" || key_.name == "sheet");
    std::string name = is_numbered ? std::to_string(node.as_integer()->get()) : text(node);
    if (key_.kind == Kind::intensities && boost::istarts_with(name, "bs7910")) boost::to_lower(name);
    const auto is_control = [](unsigned char letter) { return letter < ' ' || letter == 0x7F; };
    const std::size_t longest = key_.kind == Kind::path || key_.kind == Kind::lines ? longest_path : longest_text;
    if (name.empty() || name.size() > longest || std::any_of(name.begin(), name.end(), is_control)) {
      refuse(fmt::format("this must be one line of 1 to {} characters", longest));
    }
    value_.texts.push_back(name);
  }

  void read_choice(const toml::node& node, const std::vector<std::string>& choices) {
    const std::string name = text(node);
    const bool is_length = choices == unit_names(Dimension::length);
    const auto choice = std::find_if(choices.begin(), choices.end(), [&](const std::string& known) {
      return is_length ? name != "Mm" && unit_size(name, Dimension::length) == unit_size(known, Dimension::length)
                       : boost::iequals(name, known);
    });
    if (choice == choices.end()) refuse(fmt::format("\"{}\" is not known{}", name, suggest(name, choices)));
    value_.texts.push_back(*choice);
  }

  Vector point(const toml::node& node) const {
    const toml::array* const list = node.as_array();
    if (list == nullptr || list->size() != 3) refuse_form();
    const auto coordinate = [&](int axis) { return number((*list)[axis], Dimension::length); };
    return {coordinate(0), coordinate(1), coordinate(2)};
  }

  void read_place(const toml::node& node) {
    if (node.is_string()) return read_choice(node, key_.choices);
    const Vector place = point(node);
    value_.numbers.assign(place.begin(), place.end());
  }

  void read_faces(const toml::node& node) {
    const toml::table* const plane = node.as_table();
    if (plane == nullptr) {
      read_name(node);
      value_.numbers.push_back(std::numeric_limits<double>::quiet_NaN());
      return;
    }
    if (plane->size() != 1) refuse_form();
    for (const auto& [word, content] : *plane) {
      const std::string& way = value_.texts.emplace_back(boost::to_lower_copy(std::string(word.str())));
      value_.numbers.push_back(is_axis(way) ? number(content, Dimension::length) : count(value_.points));
      if (way == "near") {
        value_.points.push_back(point(content));
      } else if (way == "box" && content.is_array() && content.as_array()->size() == 2) {
        for (const toml::node& corner : *content.as_array()) value_.points.push_back(point(corner));
      } else if (!is_axis(way)) {
        refuse_form();
      }
    }
  }

  void read_item(const toml::node& node) {
    switch (key_.kind) {
      case Kind::text:
      case Kind::path:
      case Kind::names:
      case Kind::lines:
        return read_name(node);
      case Kind::intensities:
        if (node.is_string()) return read_name(node);
        return value_.texts.push_back(fmt::format("{}", number(node, Dimension::none)));
      case Kind::choice:
        return read_choice(node, key_.choices);
      case Kind::axes:
        return read_choice(node, {"x", "y", "z"});
      case Kind::faces:
        return read_faces(node);
      case Kind::flag:
        if (!node.is_boolean()) refuse_form();
        return value_.numbers.push_back(node.as_boolean()->get() ? 1 : 0);
      case Kind::formulas:
        value_.texts.push_back(quantity(node, key_.dimension) ? fmt::format("{}", number(node, key_.dimension))
                                                              : text(node));
        static_cast<void>(Formula(value_.texts.back(), value_.origin));
        return;
      case Kind::pairs:
        if (!node.is_array() || node.as_array()->size() != 2) refuse_form();
        value_.numbers.push_back(number((*node.as_array())[0], Dimension::length));
        return value_.numbers.push_back(number((*node.as_array())[1], key_.dimension));
      default:
        value_.numbers.push_back(number(node, key_.dimension));
        if (key_.kind == Kind::integer && value_.numbers.back() != std::round(value_.numbers.back())) refuse_form();
    }
  }

  const Key& key_;
  Value value_;
};

}  // namespace

Value read_value(const toml::node& node, const Key& key, const Origin& origin) {
  return ValueReader(key, origin).read(node);
}

std::string describe_value(const Key& key) {
  const std::string unit = key.dimension == Dimension::none ? "" : " (" + base_unit(key.dimension) + ")";
  switch (key.kind) {
    case Kind::text:
      return "text";
    case Kind::path:
      return "a file's path";
    case Kind::names:
      return "a name or a list of names";
    case Kind::lines:
      return "a line of text, or a list of lines";
    case Kind::intensities:
      return R"x(a K such as "63 MPa*sqrt(mm)")x";
    case Kind::choice:
      return fmt::format("\"{}\"", fmt::join(key.choices, key.choices.size() == 2 ? "\" or \"" : "\", \""));
    case Kind::flag:
      return "true or false";
    case Kind::integer:
      return "a whole number";
    case Kind::numbers:
      return key.length > 0 ? fmt::format("a list of {} numbers{}", key.length, unit) : "a number or a list" + unit;
    case Kind::formulas:
      return key.length > 0 ? fmt::format("a list of {} numbers or formulas{}", key.length, unit)
                            : "a number or a formula" + unit;
    case Kind::pairs:
      return fmt::format("a list of pairs (mm, {})", base_unit(key.dimension));
    case Kind::axes:
      return R"(a list from "x", "y", "z")";
    case Kind::faces:
      return "a plane such as { z = 50 }, a name, { near = [x, y, z] }, { box = [[x, y, z], [x, y, z]] }, or a list of "
             "those";
    case Kind::place:
      return fmt::format("\"{}\" or a point [x, y, z] (mm)", fmt::join(key.choices, "\", \""));
    default:
      return "a number" + unit;
  }
}

}  // namespace crackfront
