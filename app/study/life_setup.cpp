#include "app/study/life_setup.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "fatigue/ship_loading.h"

namespace crackfront {
namespace {

double required(const Section& section, const std::string& key, const std::string& reason) {
  if (!section.has(key)) throw section.error(key, "this key is missing: " + reason);
  return section.number(key);
}

// A key that would have no effect is more likely a misunderstanding than harmless.
void refuse_any(const Section& section, const std::vector<std::string>& keys, const std::string& reason) {
  for (const std::string& key : keys) {
    if (section.has(key)) throw section.error(key, "this would have no effect: " + reason);
  }
}

ParisLaw read_growth_law(const Section& growth, std::vector<std::string>& warnings) {
  GrowthUnits units;
  try {
    units = parse_growth_units(growth.text("units"));
  } catch (const std::invalid_argument& error) {
    throw growth.error("units", error.what());
  }
  const ParisLaw law = paris_law_from(growth.number("C"), growth.number("m"), units.rate, units.k);
  const double rate = law.coefficient * std::pow(20 * std::sqrt(1000.0), law.exponent);
  if (rate < 1e-5 || rate > 1e-2) {
    warnings.push_back(
        fmt::format("{}: growth.C: at a range of 20 MPa*sqrt(m) this law gives {:.2g} mm/cycle, where structural "
                    "metals give 1e-5 to 1e-2; check C against its units",
                    growth.at("C").origin.place, rate));
  }
  return law;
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
  const auto is_on_crack = [](const Section& load) { return load.variant().rfind("crack-", 0) == 0; };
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

int read_growing_crack(const Case& input, const std::vector<CrackFamily>& cracks) {
  const Section& growth = input.one("growth");
  const auto grows = [](const CrackFamily& crack) {
    return crack.growing_sizes().back() != crack.growing_sizes().front();
  };
  if (!growth.has("crack") && std::count_if(cracks.begin(), cracks.end(), grows) > 1) {
    throw growth.error("crack", "several cracks grow; give the number of the one whose life is wanted");
  }
  const int first_growing =
      static_cast<int>(std::find_if(cracks.begin(), cracks.end(), grows) - cracks.begin()) % count(cracks);
  const int crack = static_cast<int>(growth.optional_number("crack").value_or(first_growing + 1)) - 1;
  if (crack >= count(cracks))
    throw growth.error("crack", fmt::format("there is no crack {}; the case has {}", crack + 1, cracks.size()));
  const std::vector<double>& sizes = cracks[crack].growing_sizes();
  if (sizes.size() < 2 || std::adjacent_find(sizes.begin(), sizes.end(), std::greater_equal<>()) != sizes.end()) {
    const Section& section = input.all("crack")[crack];
    throw section.error(size_key(section),
                        "a life needs a list of two or more sizes that increase, such as [0.6, 1.2, 1.8]");
  }
  return crack;
}

}  // namespace

std::optional<LifeSetup> read_life_setup(const Case& input, const std::vector<CrackFamily>& cracks,
                                         const std::vector<std::string>& load_names,
                                         std::vector<std::string>& warnings) {
  if (!input.has("growth") && !input.has("spectrum")) return std::nullopt;
  if (!input.has("spectrum")) throw input.one("growth").error("", "a life needs a [spectrum] table as well");
  if (!input.has("growth")) throw input.one("spectrum").error("", "a life needs a [growth] table as well");
  if (cracks.empty()) throw input.one("growth").error("", "a life needs a [[crack]] as well");
  const Section& spectrum = input.one("spectrum");
  LifeSetup setup;
  setup.law = read_growth_law(input.one("growth"), warnings);
  setup.crack = read_growing_crack(input, cracks);
  setup.load = read_cycling_load(spectrum, load_names);
  refuse_unnamed_residual_stress(input, load_names[setup.load]);
  if (spectrum.variant() == "weibull") {
    const WeibullRanges ranges = read_weibull(spectrum);
    setup.spectrum = ranges;
    setup.bins = bin_ranges(ranges, spectrum.optional_number("bin_width").value_or(ranges.scale),
                            static_cast<int>(spectrum.number("bins")));
  } else {
    setup.spectrum = setup.bins = read_blocks(spectrum);
  }
  setup.cycles_per_year = read_cycles_per_year(spectrum);
  setup.service_years = spectrum.optional_number("service_years");
  return setup;
}

void require_growth_point(const Case& input, const LifeSetup& setup, const std::vector<PlacedCracks>& fronts) {
  const Section& crack = input.all("crack")[setup.crack];
  for (int front = 0; front < count(fronts) && crack.variant() == "ellipse"; ++front) {
    const std::vector<FrontSegment>& segments = fronts[front][setup.crack].segments;
    const auto reaches_deepest = [](const FrontSegment& segment) {
      return std::abs(std::remainder(pi / 2 - (segment.first + segment.last) / 2, pi)) <=
             (segment.last - segment.first) / 2 + 1e-3;
    };
    if (std::any_of(segments.begin(), segments.end(), reaches_deepest)) continue;
    throw crack.error(
        "depth",
        fmt::format("the life follows the deepest point, but that of front {} lies outside the body", front + 1));
  }
}

}  // namespace crackfront
