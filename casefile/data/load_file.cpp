#include "casefile/data/load_file.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cmath>
#include <map>

#include "casefile/formula.h"

namespace crackfront {
namespace {

constexpr double largest_elastic_strain = 0.01;
constexpr double least_telling_stress = 0.1;  // this and the next two in MPa
constexpr double largest_usual_stress = 2000;
constexpr double impossible_stress = 1e4;

double modulus_of(const Case& input) { return input.one("material").number("youngs_modulus"); }

Dimension dimension_of(const std::string& unit) {
  for (const Dimension dimension : {Dimension::stress, Dimension::force, Dimension::moment}) {
    if (unit_size(unit, dimension)) return dimension;
  }
  return strain_unit_size(unit) ? Dimension::stress : Dimension::none;
}

std::optional<double> load_unit_size(const std::string& unit, double modulus) {
  if (const std::optional<double> strain = strain_unit_size(unit)) return *strain * modulus;
  return unit_size(unit, dimension_of(unit));
}

bool speaks_of_strain(const std::string& heading) {
  return has_word(heading, {"strain", "strains", "dstrain", "eps", "epsilon", "dehnung"}) ||
         boost::contains(heading, "변형률");
}

// In a column of units, or by a word of the heading such as kgcm2.
bool may_state_unit_elsewhere(const DataTable& table, const std::string& heading) {
  const std::vector<std::string> words = words_of(heading);
  const auto is_weight = [](const std::string& word) {
    return boost::starts_with(word, "kg") || boost::starts_with(word, "lb") || boost::starts_with(word, "ton");
  };
  const auto heads_units = [](const std::string& other) { return has_word(other, {"unit", "units"}); };
  return std::any_of(words.begin(), words.end(), is_weight) ||
         std::any_of(table.headings().begin(), table.headings().end(), heads_units);
}

// Empty for a formula that varies.
std::vector<double> components_of(const Value& value) {
  if (value.key->kind != Kind::formulas) return value.numbers;
  std::vector<double> components;
  for (const std::string& text : value.texts) {
    const Formula formula(text, value.origin);
    if (!formula.is_constant()) return {};
    components.push_back(formula(Vector::Zero()));
  }
  return components;
}

// Every size by which a user may have made this a unit load: a component, a vector's length, or membrane plus bending.
std::map<Dimension, std::vector<double>> sizes_of_load_case(const Case& input, const std::string& name) {
  std::map<Dimension, std::vector<double>> sizes;
  double surface_stress = 0;
  for (const Section& load : input.all("load")) {
    if (load.text("name") != name) continue;
    surface_stress += load.optional_number("stress").value_or(0);
    for (const char* key : {"stress", "tensor", "pressure", "vector", "force", "moment"}) {
      if (!load.has(key)) continue;
      const std::vector<double> components = components_of(load.at(key));
      const Eigen::Map<const Eigen::VectorXd> vector(components.data(), count(components));
      if (vector.isZero(0)) continue;
      std::vector<double>& like = sizes[load.at(key).key->dimension];
      like.push_back(vector.cwiseAbs().maxCoeff());
      if (vector.size() == 3) like.push_back(vector.norm());
    }
  }
  if (surface_stress != 0) sizes[Dimension::stress].push_back(std::abs(surface_stress));
  return sizes;
}

bool holds_one(const std::vector<double>& sizes, double factor) {
  return std::any_of(sizes.begin(), sizes.end(), [&](double size) { return std::abs(size * factor - 1) < 1e-3; });
}

double largest_of(const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

}  // namespace

Quantity load_quantity(const Case& input, const Section& spectrum, std::vector<std::string> names) {
  return {std::move(names),
          [modulus = modulus_of(input)](const std::string& unit) { return load_unit_size(unit, modulus); },
          spectrum.has("unit"),
          R"(; to take the numbers as multiples of the load case, set spectrum.unit = "none", with spectrum.factors)"};
}

LoadFile::LoadFile(const Case& input, const Section& spectrum, const std::vector<Quantity>& expected,
                   std::vector<std::string>& warnings)
    : input_(input), spectrum_(spectrum), warnings_(warnings), table_(table_source(spectrum), expected) {
  warnings.insert(warnings.end(), table_.notes().begin(), table_.notes().end());
}

LoadColumn LoadFile::settle_unit(Column column) const {
  const std::string heading = table_.heading(column.index);
  const bool says_only_strain =
      speaks_of_strain(heading) && (!column.unit || boost::iequals(column.unit_name, "strain"));
  if (spectrum_.has("unit")) {
    const std::string& name = spectrum_.text("unit");
    if (boost::iequals(name, "none")) return {{column.index, std::nullopt}};
    const std::optional<double> size = load_unit_size(name, modulus_of(input_));
    if (!size)
      throw spectrum_.error(
          "unit", R"(name a unit of stress, strain, force or moment, such as "ksi", "microstrain" or "kN"; or "none")");
    if (column.unit && !says_only_strain &&
        (*column.unit != *size || dimension_of(column.unit_name) != dimension_of(name)))
      throw spectrum_.error("unit", fmt::format("the file's heading \"{}\" names another unit", heading));
    column = {column.index, size, name};
  } else if (says_only_strain) {
    column = {column.index, modulus_of(input_), "strain"};
  } else if ((column.unit_name == "%" || boost::iequals(column.unit_name, "percent")) && !speaks_of_strain(heading)) {
    throw table_.error(
        column, R"(per cent of what? Set spectrum.unit = "%" for a strain, or "none" for multiples of the load case)");
  }
  if (!column.unit && may_state_unit_elsewhere(table_, heading))
    warn(table_.error(column,
                      "the file seems to name a unit that is not read, so this column is taken as multiples of its "
                      "load case; set spectrum.unit"));
  return {column, dimension_of(column.unit_name), strain_unit_size(column.unit_name).has_value()};
}

void LoadFile::check_scale(const LoadColumn& read, const std::vector<double>& values, const CycledLoad& load) const {
  const auto doubt = [&](const std::string& message) { return table_.error(read.column, message); };
  const double peak = largest_of(values);
  if (read.is_strain && peak > largest_elastic_strain * modulus_of(input_))
    throw doubt(fmt::format(
        R"(read in {}, this reaches a strain of {:.3g}, which is not elastic; name the right unit, such as "microstrain" or "%", in the heading or as spectrum.unit)",
        read.column.unit_name, peak / modulus_of(input_)));

  std::map<Dimension, std::vector<double>> sizes = sizes_of_load_case(input_, load.name);
  const bool has_unit_size =
      std::any_of(sizes.begin(), sizes.end(), [](const auto& entry) { return holds_one(entry.second, 1); });
  const double stress = peak * std::abs(load.factor) * largest_of(sizes[Dimension::stress]);
  if (read.dimension == Dimension::none) {
    if (!spectrum_.has("unit") &&
        table_.warn_of_unit_in_title(read.column, load_quantity(input_, spectrum_, {}), warnings_))
      return;
    if (stress > 0 && (stress < least_telling_stress || stress > largest_usual_stress)) {
      warn(
          doubt(fmt::format("as multiples of load case \"{}\" these numbers reach {:.3g} MPa; if they are strains or "
                            "have a unit, name it in the heading or as spectrum.unit, and make the load case 1 MPa",
                            load.name, stress)));
    } else if (!spectrum_.has("unit") && has_word(table_.heading(read.column.index), {"sg", "gauge", "gage"})) {
      warn(doubt(
          R"(a gauge with no unit is read as multiples of the load case; if it is not, set spectrum.unit, such as "microstrain")"));
    }
    return;
  }

  const std::vector<double>& like = sizes[read.dimension];
  const std::string unit = base_unit(read.dimension);
  const std::string message = fmt::format(
      "the file's values have a unit and are converted to {0}, but multiply load case \"{1}\", which is {2}; make it "
      "1 {0}, or what 1 {0} causes, or set spectrum.unit = \"none\" if the numbers are multiples of it",
      unit, load.name,
      like.empty() ? "not given in " + unit : fmt::format("{:g} {} and not 1", largest_of(like), unit));
  if (!holds_one(like, 1) && !holds_one(like, std::abs(load.factor))) {
    // A size near 1 may be a stress concentration, and one of another dimension the effect of a unit load.
    const bool may_be_meant = like.empty() ? !has_unit_size : largest_of(like) > 0.1 && largest_of(like) < 10;
    if ((!may_be_meant && !spectrum_.has("factors")) || stress > impossible_stress) throw doubt(message);
    if (!like.empty() || !spectrum_.has("factors")) warn(doubt(message));
  } else if (stress > impossible_stress) {
    throw doubt(fmt::format("this reaches {:.3g} MPa, which no structure bears; check its unit", stress));
  }
}

std::string LoadFile::describe(const std::string& role, const LoadColumn& read,
                               const std::vector<double>& values) const {
  return table_.describe(role, read.column, values,
                         read.dimension == Dimension::none ? "times the load case" : base_unit(read.dimension)) +
         (read.is_strain ? fmt::format(" at E = {:g} MPa", modulus_of(input_)) : "");
}

}  // namespace crackfront
