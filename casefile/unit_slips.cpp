#include "casefile/unit_slips.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "casefile/formula.h"

namespace crackfront {
namespace {

struct Usual {
  std::vector<std::string> tables;
  std::vector<std::string> keys;
  double least;  // of the largest magnitude that the key holds, unless that is zero
  double most;
  const char* hint;
};

const std::vector<Usual>& usual_sizes() {
  const char* const in_mm = R"(a bare length is in mm, so write "0.012 m" for metres)";
  const char* const in_mpa = R"(a bare stress is in MPa, so name any other unit, as in "50 ksi" or "3.55e8 Pa")";
  static const std::vector<Usual> sizes{
      {{"material", "region", "patch"}, {"youngs_modulus"}, 1000, 1.2e6, R"(steel has 206000 MPa, or "206 GPa")"},
      {{"material", "region"}, {"thermal_expansion"}, 1e-8, 5e-4, "steel has 1.2e-5 per kelvin"},
      {{"fracture", "stop_hole", "arrest"}, {"yield_strength", "tensile_strength"}, 100, 3000, in_mpa},
      {{"fracture"}, {"membrane_stress", "bending_stress"}, 0, 3000, in_mpa},
      {{"assessment"}, {"residual_stress"}, 0, 3000, in_mpa},
      {{"load"}, {"stress", "tensor", "pressure"}, 0, 1e4, in_mpa},
      {{"model", "patch"},
       {"thickness", "size", "width", "length", "flange_thickness", "web_thickness", "bracket_thickness",
        "attachment_thickness", "weld_leg", "cap_width", "hole_diameter"},
       0.2,
       1e6,
       in_mm},
      {{"stop_hole", "handbook"}, {"diameter", "footprint"}, 0.2, 1e4, in_mm},
      {{"crack"}, {"depth", "half_length"}, 0.02, 1e5, in_mm},
      {{"assessment"},
       {"final_depth", "final_half_length", "final_back_half_length", "detectable_depth"},
       0.05,
       1e5,
       in_mm},
      {{"model"}, {"flank_angle"}, 2, 180, "a bare angle is in degrees"},
      {{"spectrum"}, {"cycles_per_year"}, 1, 1e11, "a year has 3.2e7 seconds"},
      {{"spectrum", "assessment", "patch_design"},
       {"service_years", "required_years"},
       0,
       500,
       "it counts years, not cycles or hours"}};
  return sizes;
}

double largest_magnitude(const Value& value) {
  double largest = 0;
  if (value.key->kind != Kind::formulas) {
    for (const double number : value.numbers) largest = std::max(largest, std::abs(number));
    return largest;
  }
  for (const std::string& text : value.texts) {
    const Formula formula(text, value.origin);
    if (formula.is_constant()) largest = std::max(largest, std::abs(formula(Vector::Zero())));
  }
  return largest;
}

void check(const Section& section, const Usual& usual, std::vector<std::string>& warnings) {
  for (const std::string& key : usual.keys) {
    const double size = section.gives(key) ? largest_magnitude(section.at(key)) : 0;
    if (size == 0 || (size >= usual.least && size <= usual.most)) continue;
    const std::string unit = base_unit(section.at(key).key->dimension);
    warnings.emplace_back(
        section
            .error(key, fmt::format("{:g}{}{} is unusually {}; check its unit: {}", size, unit.empty() ? "" : " ", unit,
                                    size < usual.least ? "small" : "large", usual.hint))
            .what());
    return;  // the other keys would repeat it
  }
}

}  // namespace

std::vector<std::string> find_unit_slips(const Case& input) {
  std::vector<std::string> warnings;
  for (const Usual& usual : usual_sizes()) {
    for (const std::string& table : usual.tables) {
      for (const Section& section : input.all(table)) check(section, usual, warnings);
    }
  }
  for (const Section& load : input.all("load")) {
    if (load.variant() == "traction" || load.variant() == "crack-traction")
      check(load, {{}, {"vector"}, 0, 1e4, "a traction is a stress in MPa; give a force as a \"resultant\" load"},
            warnings);
    if (load.variant() == "body-force")
      check(load, {{}, {"vector"}, 0, 50, R"(steel weighs 7.7e-5 N/mm^3, or "77 kN/m^3")"}, warnings);
  }
  return warnings;
}

}  // namespace crackfront
