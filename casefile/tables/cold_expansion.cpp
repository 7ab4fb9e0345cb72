#include "casefile/tables/remedy_tables.h"

#include "casefile/tables/model_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace crackfront {

namespace {

// A hole in a wide, thin sheet of elastic, perfectly plastic metal that yields by Tresca's rule, expanded and let go.
// In plane stress the pressure cannot pass the yield strength, so the plastic zone ends by sqrt(e) radii, and the
// sheet springs back elastically.
std::string expansion_formula(const Section& hole, const Material& material, const std::string& distance) {
  const double yield = hole.number("yield_strength");
  const double zone_squared = std::min(
      2 * material.youngs_modulus * hole.number("expansion") / ((1 + material.poissons_ratio) * yield), std::exp(1.0));
  if (zone_squared <= 1)
    throw hole.error("expansion", "so small an expansion stays elastic, and leaves no residual stress");
  const double pressure = (1 + std::log(zone_squared)) / 2;  // over the yield strength
  const std::string r = fmt::format("(1 + {} / {:.10g})", distance, hole.number("diameter") / 2);
  return fmt::format(
      "{1:.10g} * (({0}^2 < {2:.10g} ? 1 + ln({0}) - {3:.10g} : {2:.10g} / 2 / {0}^2) - {3:.10g} / {0}^2)", r, yield,
      zone_squared, pressure);
}

// A sum of ramps, which holds the last value beyond the table.
std::string table_formula(const Section& hole, const std::string& distance) {
  const std::vector<double>& rows = hole.at("residual_stress").numbers;
  if (rows.size() < 4 || rows.size() > 200 || rows.front() != 0)
    throw hole.error("residual_stress", "the table needs 2 to 100 rows, and must start at a distance of 0");
  if (rows.back() < 0)
    throw hole.error(
        "residual_stress",
        "the last stress holds beyond the table, so it cannot be a compression; go on to where it is zero or more");
  std::string formula = fmt::format("({:.10g})", rows[1]);
  for (std::size_t i = 2; i < rows.size(); i += 2) {
    const double span = rows[i] - rows[i - 2];
    if (span <= 0) throw hole.error("residual_stress", "the distances must increase");
    formula += fmt::format(" + ({:.10g}) * min(max({} - {:.10g}, 0), {:.10g})", (rows[i + 1] - rows[i - 1]) / span,
                           distance, rows[i - 2], span);
  }
  return formula;
}

}  // namespace

void remove_cold_expansion(Case& input) {
  std::vector<Section>& loads = input.sections.at("load");
  loads.erase(std::remove_if(loads.begin(), loads.end(),
                             [](const Section& load) { return load.text("name") == cold_expansion_name; }),
              loads.end());
}

bool has_cold_expansion(const Case& input) {
  return input.has("stop_hole") &&
         (input.one("stop_hole").has("expansion") || input.one("stop_hole").has("residual_stress"));
}

void add_cold_expansion(Case& input) {
  if (!input.has("stop_hole")) return;
  const Section& hole = input.one("stop_hole");
  if (hole.has("expansion") != hole.has("yield_strength"))
    throw hole.error(hole.has("expansion") ? "yield_strength" : "expansion",
                     "this key is missing: give expansion and yield_strength together");
  if (hole.has("expansion") && hole.has("residual_stress"))
    throw hole.error("residual_stress", "give this or expansion, not both");
  if (!has_cold_expansion(input) || !input.has("crack") || !input.has("load") || !input.has("material")) return;
  const std::string distance = fmt::format("max(sqrt((abs(x) - {:.10g})^2 + z^2) - {:.10g}, 0)",
                                           hole.number("half_length"), hole.number("diameter") / 2);
  const std::string formula = hole.has("expansion")
                                  ? expansion_formula(hole, read_material(input.one("material")), distance)
                                  : table_formula(hole, distance);
  remove_cold_expansion(input);  // a resolved case has it already
  input.sections.at("load").push_back(default_section(
      "load", fmt::format("type = 'crack-pressure'\nname = '{}'\npressure = '{}'", cold_expansion_name, formula)));
}

}  // namespace crackfront
