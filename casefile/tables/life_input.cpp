#include "casefile/tables/life_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <functional>

#include "casefile/tables/growth_input.h"
#include "casefile/tables/model_tables.h"

namespace crackfront {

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

void require_life_tables(const Case& input) {
  for (const char* given : {"growth", "spectrum", "assessment", "fracture", "scatter"}) {
    for (const char* needed : {"[growth]", "[spectrum]", "[[crack]]"}) {
      if (input.has(given) && !input.has(boost::trim_copy_if(std::string(needed), boost::is_any_of("[]"))))
        throw input.one(given).error("", fmt::format("a life needs a {} table as well", needed));
    }
  }
}

bool asks_plain_life(const Case& input, const std::vector<CrackFamily>& cracks) {
  if (!input.has("growth") || input.all("spectrum").size() != 1 || front_count(cracks) < 2) return false;
  const auto has_any = [](const auto& holder, const std::vector<std::string>& names) {
    return std::any_of(names.begin(), names.end(), [&](const std::string& name) { return holder.has(name); });
  };
  return input.one("growth").variant() == "paris" &&
         !has_any(input, {"assessment", "fracture", "scatter", "handbook", "patch", "stop_hole"}) &&
         !has_any(input.one("growth"), {"threshold", "threshold_ratios", "threshold_exponent"}) &&
         !has_any(input.one("spectrum"), {"loads", "factors", "share", "mean", "ratio", "path"});
}

std::optional<LifeSetup> read_life_setup(const Case& input, const std::vector<CrackFamily>& cracks,
                                         const std::vector<std::string>& load_names,
                                         std::vector<std::string>& warnings) {
  if (!input.has("growth") && !input.has("spectrum")) return std::nullopt;
  require_life_tables(input);
  const Section& spectrum = input.one("spectrum");
  LifeSetup setup;
  setup.law = read_paris_law(input.one("growth"), warnings);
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
  setup.load_name = load_names[setup.load];
  setup.k_unit = k_unit_of(input);
  return setup;
}

KUnit k_unit_of(const Case& input) {
  if (!input.has("output") || !input.one("output").has("k_unit")) return {};
  const Section& output = input.one("output");
  const std::optional<double> size = k_unit_size(output.text("k_unit"));
  if (!size) throw output.error("k_unit", R"x(name a unit of K, such as "MPa*sqrt(m)", "ksi*sqrt(in)" or "N/mm^1.5")x");
  return {*size, output.text("k_unit")};
}

}  // namespace crackfront
