#include "casefile/tables/life_tables.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "fatigue/ship_loading.h"

namespace crackfront {
namespace {

double required(const Section& section, const std::string& key, const std::string& reason) {
  if (!section.has(key)) throw section.error(key, "this key is missing: " + reason);
  return section.number(key);
}

double read_weibull_shape(const Section& spectrum) {
  if (spectrum.has("shape")) {
    refuse_any(spectrum, {"location", "draught", "ship_depth", "height"}, "shape is given");
    return spectrum.number("shape");
  }
  if (!spectrum.has("location"))
    throw spectrum.error("shape", "this key is missing: give shape, or ship_length and location");
  HullPoint point;
  point.ship_length = required(spectrum, "ship_length", "the shape follows from it");
  if (spectrum.text("location") != "side") refuse_any(spectrum, {"ship_depth", "height"}, "it is for the side only");
  if (spectrum.text("location") == "deck") return weibull_shape(point);
  point.location = HullLocation::bottom;
  point.draught = required(spectrum, "draught", "the shape below the deck depends on it");
  if (spectrum.text("location") == "bottom") return weibull_shape(point);
  point.location = HullLocation::side;
  point.ship_depth = required(spectrum, "ship_depth", "the shape on the side depends on it");
  point.height = required(spectrum, "height", "the shape on the side depends on it");
  if (point.ship_depth <= point.draught) throw spectrum.error("ship_depth", "this must be more than the draught");
  if (point.height > 0 && point.height < 100)
    throw spectrum.error("height", R"(a bare number is in mm; for metres write "3 m")");
  if (point.height > point.ship_depth) throw spectrum.error("height", "this must be at most ship_depth");
  return weibull_shape(point);
}

}  // namespace

void refuse_any(const Section& section, const std::vector<std::string>& keys, const std::string& reason) {
  for (const std::string& key : keys) {
    if (section.has(key)) throw section.error(key, "this would have no effect: " + reason);
  }
}

WeibullRanges read_weibull(const Section& spectrum) {
  const double shape = read_weibull_shape(spectrum);
  if (spectrum.has("scale")) {
    refuse_any(spectrum, {"max_range", "max_range_cycles"}, "scale is given");
    return {shape, spectrum.number("scale")};
  }
  if (!spectrum.has("max_range"))
    throw spectrum.error("scale", "this key is missing: give scale, or max_range and max_range_cycles");
  return {shape, weibull_scale(shape, spectrum.number("max_range"),
                               required(spectrum, "max_range_cycles", "max_range is exceeded once in so many cycles"))};
}

double peak_cycles_of(const Section& spectrum) { return spectrum.optional_number("peak_cycles").value_or(1e8); }

RangeBlocks read_blocks(const Section& spectrum) {
  if (spectrum.variant() == "constant") return {{spectrum.number("range"), 1}};
  const std::vector<double>& ranges = spectrum.at("ranges").numbers;
  const std::vector<double>& cycles = spectrum.at("cycles").numbers;
  if (ranges.size() != cycles.size())
    throw spectrum.error("cycles",
                         fmt::format("this lists {} blocks where ranges has {}", cycles.size(), ranges.size()));
  const double total = std::accumulate(cycles.begin(), cycles.end(), 0.0);
  if (total <= 0) throw spectrum.error("cycles", "at least one block must have cycles");
  RangeBlocks blocks;
  for (std::size_t i = 0; i < ranges.size(); ++i) blocks.push_back({ranges[i], cycles[i] / total});
  return blocks;
}

std::optional<double> read_cycles_per_year(const Section& spectrum) {
  if (spectrum.has("cycles_per_year")) {
    refuse_any(spectrum, {"time_at_sea"}, "cycles_per_year is given");
    return spectrum.number("cycles_per_year");
  }
  if (spectrum.has("time_at_sea"))
    return wave_cycles_per_year(required(spectrum, "ship_length", "the wave period follows from it"),
                                spectrum.number("time_at_sea"));
  refuse_any(spectrum, {"service_years"}, "neither cycles_per_year nor time_at_sea is given");
  return std::nullopt;
}

int read_cycling_load(const Section& spectrum, const std::vector<std::string>& names) {
  const auto found =
      std::find(names.begin(), names.end(), spectrum.has("load") ? spectrum.text("load") : names.front());
  if (found == names.end() || (!spectrum.has("load") && names.size() > 1)) {
    throw spectrum.error("load",
                         fmt::format("name the load case that cycles: one of \"{}\"", fmt::join(names, "\", \"")));
  }
  return static_cast<int>(found - names.begin());
}

// Residual stress is given as a load on the crack's faces, and must not slip into the range for want of a name.
void refuse_unnamed_residual_stress(const Case& input, const std::string& cycling) {
  const std::vector<Section>& loads = input.all("load");
  const auto is_on_crack = [](const Section& load) {
    return load.variant().rfind("crack-", 0) == 0 || load.variant() == "stress-field";
  };
  if (std::none_of(loads.begin(), loads.end(),
                   [&](const Section& load) { return load.text("name") == cycling && !is_on_crack(load); }))
    return;
  for (const Section& load : loads) {
    if (!is_on_crack(load) || load.text("name") != cycling || load.at("name").given) continue;
    throw load.error("name",
                     "with no name, this load would cycle with the others; give residual stress a name of its own, or "
                     "name this load like the others if it does cycle");
  }
}

}  // namespace crackfront
