#include "casefile/tables/growth_input.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>
#include <map>
#include <stdexcept>

#include "casefile/data/rate_table.h"
#include "casefile/tables/life_tables.h"
#include "fatigue/bs7910_laws.h"

namespace crackfront {
namespace {

std::optional<GrowthUnits> read_units(const Section& growth) {
  try {
    return growth.has("units") ? std::optional(parse_growth_units(growth.text("units"))) : std::nullopt;
  } catch (const std::invalid_argument& error) {
    throw growth.error("units", error.what());
  }
}

double parse_intensity(const Section& section, const std::string& key, const std::string& text,
                       std::optional<double> unit) {
  if (const std::optional<double> k = intensity_of(text, unit)) return *k;
  throw section.error(
      key,
      R"x(write a K of zero or more with its unit, such as "63 MPa*sqrt(mm)", "2 MPa*sqrt(m)" or "1.8 ksi*sqrt(in)")x");
}

void warn_of_slipped_units(const Section& growth, const RateLaw& law, std::vector<std::string>& warnings) {
  if (has_usual_rate(law)) return;
  const char* const key = growth.has("C") ? "C" : "law";
  warnings.push_back(
      fmt::format("{}: growth.{}: at a range of 20 MPa*sqrt(m) this law gives {:.2g} mm/cycle, where structural metals "
                  "give 1e-5 to 1e-2; check C against its units",
                  growth.at(key).origin.place, key, law.rate(usual_k_range, 0, 0)));
}

bool ascends(const std::vector<double>& values) {
  return std::adjacent_find(values.begin(), values.end(), std::greater_equal<>()) == values.end();
}

std::vector<RateCurve> read_curves_from_file(const Section& growth, std::vector<std::string>& warnings,
                                             std::vector<std::string>& files_read) {
  TableSource source = table_source(growth);
  source.may_have_ratio_row = true;
  const DataTable table(source, {k_range_quantity(), rate_quantity(), ratio_quantity()});
  warnings.insert(warnings.end(), table.notes().begin(), table.notes().end());
  const RateUnits units{
      growth.has("units") ? growth.text("units") : "",
      growth.error("units", "this key is missing, and the file's headings do not name the units of both dK and da/dN")};
  const bool is_matrix = has_column_for_each_ratio(table);
  const Column range_column = is_matrix ? Column() : table.require(k_range_quantity());
  const RateTable rates = is_matrix ? read_rate_matrix(table, units)
                                    : read_rate_rows(table, range_column, table.require(rate_quantity()),
                                                     table.find(ratio_quantity()), units);
  files_read.push_back(rates.account);

  const auto error = [&](const RateReading& reading, bool at_rate, const char* message) {
    return table.error(reading.row, {at_rate ? reading.rate_column : reading.range_column, {}}, message);
  };
  std::map<double, std::map<double, RateReading>> by_ratio;  // and then by range
  for (const RateReading& reading : rates.readings) {
    if (reading.range <= 0 || reading.rate <= 0)
      throw error(reading, reading.range > 0, "this must be greater than zero");
    if (!by_ratio[std::isnan(reading.ratio) ? 0 : reading.ratio].emplace(reading.range, reading).second)
      throw error(reading, false, "this range stands twice in one curve");
  }
  std::vector<RateCurve> curves;
  for (const auto& [ratio, points] : by_ratio) {
    RateCurve& curve = curves.emplace_back(RateCurve{points.begin()->second.ratio, {}, {}});
    for (const auto& [range, reading] : points) {
      if (points.size() < 2) throw error(reading, false, "a curve needs two or more points");
      if (!curve.rates.empty() && reading.rate < curve.rates.back())
        throw error(reading, true, "the rate falls as the range rises; smooth test data with `crackfront fit` first");
      curve.ranges.push_back(range);
      curve.rates.push_back(reading.rate);
    }
  }
  return curves;
}

std::vector<RateCurve> read_curves(const Section& growth, const std::optional<GrowthUnits>& units,
                                   std::vector<std::string>& warnings, std::vector<std::string>& files_read) {
  if (growth.has("path") == growth.has("delta_K") || growth.has("delta_K") != growth.has("rates"))
    throw growth.error("path", "give either path, or delta_K and rates");
  if (growth.has("path")) return read_curves_from_file(growth, warnings, files_read);
  refuse_any(growth, {"sheet"}, "there is no path");
  if (!units) throw growth.error("units", "this key is missing: name the units of delta_K and rates");
  RateCurve curve{std::nan(""), growth.at("delta_K").numbers, growth.at("rates").numbers};
  if (curve.ranges.size() < 2 || !ascends(curve.ranges))
    throw growth.error("delta_K", "list two or more ranges that increase");
  if (curve.rates.size() != curve.ranges.size() || !ascends(curve.rates))
    throw growth.error("rates", "list rates that increase, one for each range");
  for (double& range : curve.ranges) range *= units->k;
  for (double& rate : curve.rates) rate *= units->rate;
  return {curve};
}

Environment read_environment(const Section& growth) {
  const std::vector<std::string>& names = growth.at("environment").key->choices;
  return static_cast<Environment>(std::find(names.begin(), names.end(), growth.text("environment")) - names.begin());
}

RateLaw read_standard_law(const Section& growth) {
  const auto stages = [&](bool is_high_ratio) {
    return bs7910_two_stage_law(read_environment(growth), is_high_ratio, growth.text("curve") != "mean");
  };
  if (growth.text("curve") == "simplified") return bs7910_simplified_law(read_environment(growth));
  return growth.flag("welded") ? stages(true) : split_at_half(stages(false), stages(true));
}

RateLaw read_formula(const Section& growth, const GrowthUnits& units) {
  const std::vector<double>& coefficients = growth.at("C").numbers;
  const std::vector<double>& exponents = growth.at("m").numbers;
  if (coefficients.size() != exponents.size())
    throw growth.error("m", fmt::format("this lists {} stages where C has {}", exponents.size(), coefficients.size()));
  std::vector<ParisLaw> stages;
  for (std::size_t i = 0; i < exponents.size(); ++i)
    stages.push_back(paris_law_from(coefficients[i], exponents[i], units.rate, units.k));
  const ParisLaw& power = stages.front();
  if (growth.variant() == "walker") return walker_law(power, growth.number("gamma"));
  if (!growth.has("toughness")) return multi_stage_law(stages);
  const double toughness = read_intensity(growth, "toughness", units.k);
  if (growth.variant() == "forman")
    return forman_law({power.coefficient * units.k, power.exponent}, toughness);  // its divisor is a K
  return nasgro_law({power, growth.number("p"), growth.number("q"), toughness, growth.number("alpha"),
                     growth.number("stress_ratio")});
}

Threshold read_threshold(const Section& growth, std::optional<double> unit, std::vector<std::string>& warnings) {
  const bool is_standard = growth.variant() == "bs7910";
  const std::string name = growth.has("threshold") ? growth.text("threshold") : "";
  if (name.empty() || name == "bs7910-welded" || name == "bs7910-unwelded") {
    refuse_any(growth, {"threshold_ratios", "threshold_exponent"}, "threshold gives no K");
    if (name.empty() && !is_standard) return {};
    return bs7910_threshold(is_standard ? read_environment(growth) : Environment::air,
                            name.empty() ? growth.flag("welded") : name == "bs7910-welded");
  }
  Threshold threshold{growth.has("threshold_ratios") ? growth.at("threshold_ratios").numbers : std::vector{0.0},
                      {},
                      growth.optional_number("threshold_exponent").value_or(0)};
  for (const std::string& text : growth.at("threshold").texts)
    threshold.values.push_back(parse_intensity(growth, "threshold", text, unit));
  if (threshold.values.size() != threshold.ratios.size() || !ascends(threshold.ratios))
    throw growth.error("threshold_ratios", "list values of R that increase, one for each threshold");
  const double largest = *std::max_element(threshold.values.begin(), threshold.values.end());
  if (largest > 700 || (largest > 0 && largest < 15)) {
    warnings.push_back(fmt::format(
        "{}: growth.threshold: this is {:.3g} MPa*sqrt(mm), where structural metals have 15 to 700; check its unit",
        growth.at("threshold").origin.place, largest));
  }
  return threshold;
}

}  // namespace

std::optional<double> intensity_of(const std::string& text, std::optional<double> unit) {
  double value = -1;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size()) unit = k_unit_size(end);
  if (error != std::errc() || !unit || value < 0 || !std::isfinite(value)) return std::nullopt;
  return value * *unit;
}

double read_intensity(const Section& section, const std::string& key, std::optional<double> unit) {
  const double value = parse_intensity(section, key, section.text(key), unit);
  if (section.at(key).texts.size() > 1 || value == 0) throw section.error(key, "this must be one K greater than zero");
  return value;
}

std::vector<double> read_intensities(const Section& section, const std::string& key) {
  std::vector<double> values;
  for (const std::string& text : section.at(key).texts) {
    if (values.emplace_back(parse_intensity(section, key, text, std::nullopt)) == 0)
      throw section.error(key, "each K must be greater than zero");
  }
  return values;
}

RateLaw read_rate_law(const Section& growth, std::vector<std::string>& warnings) {
  std::vector<std::string> files_read;
  return read_rate_law(growth, warnings, files_read);
}

RateLaw read_rate_law(const Section& growth, std::vector<std::string>& warnings, std::vector<std::string>& files_read) {
  const std::optional<GrowthUnits> units = read_units(growth);
  RateLaw law;
  try {
    if (growth.variant() == "bs7910") {
      law = read_standard_law(growth);
    } else {
      law = growth.variant() == "table" || !units ? tabulated_law(read_curves(growth, units, warnings, files_read))
                                                  : read_formula(growth, *units);
      warn_of_slipped_units(growth, law, warnings);
    }
  } catch (const std::invalid_argument& error) {
    throw growth.error(growth.has("m") ? "m" : "law", error.what());
  }
  law.threshold = read_threshold(growth, units ? std::optional(units->k) : std::nullopt, warnings);
  return law;
}

ParisLaw read_paris_law(const Section& growth, std::vector<std::string>& warnings) {
  return read_rate_law(growth, warnings).stages.front().law;
}

Quantity k_range_quantity() { return {{"dK", "delta K", "K range", "range of K"}, k_unit_size}; }
Quantity rate_quantity() { return {{"da/dN", "rate", "growth rate", "crack growth rate"}, rate_unit_size}; }
Quantity ratio_quantity() { return Quantity::plain({"R", "ratio", "stress ratio", "load ratio"}); }

}  // namespace crackfront
