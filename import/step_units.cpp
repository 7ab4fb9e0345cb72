#include "import/cad_text.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <string_view>

#include "meshing/model_error.h"

namespace crackfront {
namespace {

constexpr int deepest_conversion = 20;

const std::map<std::string, double> si_prefixes{{"", 1},         {"KILO", 1e3},   {"HECTO", 1e2},
                                                {"DECA", 10},    {"DECI", 0.1},   {"CENTI", 1e-2},
                                                {"MILLI", 1e-3}, {"MICRO", 1e-6}, {"NANO", 1e-9}};

// In mm.
std::optional<double> size_by_name(const std::string& written) {
  static const std::map<std::string, double> sizes{{"INCH", 25.4},
                                                   {"INCHES", 25.4},
                                                   {"IN", 25.4},
                                                   {"FOOT", 304.8},
                                                   {"FEET", 304.8},
                                                   {"FT", 304.8},
                                                   {"YARD", 914.4},
                                                   {"MILE", 1609344},
                                                   {"MIL", 0.0254},
                                                   {"THOU", 0.0254},
                                                   {"MICROINCH", 25.4e-6},
                                                   {"MICRON", 1e-3},
                                                   {"UM", 1e-3},
                                                   {"MM", 1},
                                                   {"CM", 10},
                                                   {"M", 1e3},
                                                   {"KM", 1e6}};
  const std::string name = boost::to_upper_copy(boost::trim_copy(written));
  for (const auto& [prefix, factor] : si_prefixes) {
    if (name == prefix + "METRE" || name == prefix + "METER") return 1e3 * factor;
  }
  return sizes.count(name) > 0 ? std::optional(sizes.at(name)) : std::nullopt;
}

struct Record {
  std::size_t begin = 0;  // after its "="
  std::size_t end = 0;    // at its ";"
  std::string code;       // with no blanks, and with empty strings

  bool has(const char* part) const { return code.find(part) != std::string::npos; }

  // What is within the brackets after the first `type`, or a type that ends so, that has any arguments.
  std::string arguments(const std::string& type) const {
    for (std::size_t at = code.find(type + '('); at != std::string::npos; at = code.find(type + '(', at + 1)) {
      const std::size_t first = at + type.size() + 1;
      std::size_t last = first;
      for (int depth = 0; last < code.size() && (code[last] != ')' || depth > 0); ++last)
        depth += code[last] == '(' ? 1 : code[last] == ')' ? -1 : 0;
      if (last > first) return code.substr(first, last - first);
    }
    return "";
  }
};

template <typename Number>
Number number_at(std::string_view text, std::size_t at) {
  Number number = 0;
  if (at < text.size())
    std::from_chars(text.data() + at + (text[at] == '+' ? 1 : 0), text.data() + text.size(), number);
  return number;
}

std::vector<long> references(const std::string& code) {
  std::vector<long> numbers;
  for (std::size_t at = code.find('#'); at != std::string::npos; at = code.find('#', at + 1))
    numbers.push_back(number_at<long>(code, at + 1));
  return numbers;
}

long last_reference(const std::string& code) {
  return code.find('#') == std::string::npos ? 0 : references(code).back();
}

struct Length {
  double size = 0;  // in mm
  bool is_si = false;
  bool is_plain = false;
};

class UnitReader {
 public:
  UnitReader(const std::string& file_name, std::string& text) : file_name_(file_name), text_(text) {
    const std::string code = step_code(text);
    for (std::size_t start = 0, end = 0; (end = code.find(';', start)) != std::string::npos; start = end + 1) {
      const std::string_view statement = std::string_view(code).substr(start, end - start);
      const std::size_t equals = statement.find('=');
      const std::size_t hash = statement.find('#');
      if (equals == std::string::npos || hash > equals) continue;
      const int number = number_at<int>(statement, hash + 1);
      last_number_ = std::max<long>(last_number_, number);
      if (!boost::contains(statement, "UNIT") && !boost::contains(statement, "SHAPE_REPRESENTATION")) continue;
      Record& record = records_[number] = {start + equals + 1, end, ""};
      for (const char letter : statement.substr(equals + 1)) {
        if (static_cast<unsigned char>(letter) > ' ') record.code += letter;
      }
    }
  }

  StepUnits restate() {
    StepUnits units;
    std::set<long> with_unit;
    std::map<std::size_t, std::pair<long, double>> to_restate;  // by place in the text
    for (const auto& [number, context] : records_) {
      std::optional<double> size;
      for (const long unit : references(context.arguments("GLOBAL_UNIT_ASSIGNED_CONTEXT"))) {
        const std::optional<Length> length = length_of(unit, 0);
        if (!length) continue;
        if (size && std::abs(length->size / *size - 1) > 1e-9) refuse(unit, "is the second one of its part");
        size = length->size;
        with_unit.insert(number);
        if (!length->is_plain) to_restate[records_.at(unit).begin] = {unit, length->size};
      }
    }
    units.is_stated = !with_unit.empty();
    for (const auto& [number, shape] : records_) {
      const std::string type = shape.code.substr(0, shape.code.find('('));
      if (boost::ends_with(type, "SHAPE_REPRESENTATION") && !boost::starts_with(type, "CONTEXT_DEPENDENT") &&
          with_unit.count(last_reference(shape.code)) == 0)
        units.without_unit.push_back(fmt::format("#{}", number));
    }
    for (auto entry = to_restate.rbegin(); entry != to_restate.rend(); ++entry) {
      const auto& [unit, size] = entry->second;
      units.restated.push_back(label(unit));
      const Record& record = records_.at(unit);
      text_.replace(record.begin, record.end - record.begin, plain_unit(size));
    }
    return units;
  }

 private:
  std::string name_of(long unit) const {
    if (records_.count(unit) == 0) return "";
    const Record& record = records_.at(unit);
    const std::string written = text_.substr(record.begin, record.end - record.begin);
    const std::size_t open = written.find('\'');
    return open == std::string::npos ? "" : written.substr(open + 1, written.rfind('\'') - open - 1);
  }

  std::string label(long unit) const {
    return name_of(unit).empty() ? fmt::format("#{}", unit) : fmt::format("\"{}\" (#{})", name_of(unit), unit);
  }

  [[noreturn]] void refuse(long unit, const std::string& fault) const {
    throw ModelError(ModelError::Subject::body, 0, "path",
                     fmt::format("the unit of {} is unclear, as its length unit {} {}; export it again, in mm",
                                 file_name_, label(unit), fault));
  }

  // Empty for a unit of something else.
  std::optional<Length> length_of(long unit, int depth) const {
    if (records_.count(unit) == 0 || depth > deepest_conversion) return std::nullopt;
    const Record& record = records_.at(unit);
    const std::optional<double> named = size_by_name(name_of(unit));
    std::optional<Length> length;
    if (record.has("SI_UNIT(")) {
      length = si_length(record);
    } else if (record.has("CONVERSION_BASED_UNIT(")) {
      length = converted_length(record, depth);
    } else if (named && record.has("LENGTH_UNIT(")) {
      length = Length{*named};
    }
    if (!length && !record.has("LENGTH_UNIT(")) return std::nullopt;
    if (!length || !std::isfinite(length->size) || length->size <= 0) refuse(unit, "has no size that can be read");
    if (named && std::abs(length->size / *named - 1) > 1e-4)
      refuse(unit, fmt::format("is defined as {:g} mm", length->size));
    return length;
  }

  static std::optional<Length> si_length(const Record& record) {
    for (const auto& [prefix, factor] : si_prefixes) {
      const std::string arguments = (prefix.empty() ? "$" : '.' + prefix + '.') + ",.METRE.";
      if (boost::ends_with(record.arguments("SI_UNIT"), arguments))
        return Length{1e3 * factor, true, record.has("LENGTH_UNIT(") && record.has("NAMED_UNIT(")};
    }
    return std::nullopt;
  }

  std::optional<Length> converted_length(const Record& record, int depth) const {
    const auto measure = records_.find(last_reference(record.arguments("CONVERSION_BASED_UNIT")));
    if (measure == records_.end()) return std::nullopt;
    const std::string arguments = measure->second.arguments("MEASURE_WITH_UNIT");
    const std::optional<Length> base = length_of(last_reference(arguments), depth + 1);
    if (!base) return std::nullopt;
    const std::size_t bracket = arguments.find('(');
    const auto factor = number_at<double>(arguments, bracket == std::string::npos ? 0 : bracket + 1);
    return Length{factor * base->size, false,
                  base->is_si && base->is_plain && measure->second.code.front() != '(' && record.has("LENGTH_UNIT(") &&
                      record.has("NAMED_UNIT(")};
  }

  // It takes the place of a record, and adds three more.
  std::string plain_unit(double size) {
    last_number_ += 3;
    return fmt::format(
        "(CONVERSION_BASED_UNIT('',#{0})LENGTH_UNIT()NAMED_UNIT(#{1}));"
        "#{0}=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({3:.16E}),#{2});"
        "#{1}=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);"
        "#{2}=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
        last_number_ - 2, last_number_ - 1, last_number_, size);
  }

  const std::string& file_name_;
  std::string& text_;
  std::map<long, Record> records_;  // only those that bear on units
  long last_number_ = 0;
};

}  // namespace

StepUnits restate_step_units(const std::string& file_name, std::string& text) {
  return UnitReader(file_name, text).restate();
}

}  // namespace crackfront
