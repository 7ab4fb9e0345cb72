#include "casefile/tables/life_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <variant>

#include "casefile/tables/growth_input.h"
#include "casefile/tables/remedy_tables.h"

namespace crackfront {
namespace {

constexpr const char* residual_name = "unit residual stress";
constexpr const char* needs_one_size = "this needs a crack that grows from one size, not a list of fronts";

bool is_as_welded(const Case& input) { return input.has("fracture") && input.one("fracture").flag("as_welded"); }
bool has_uniform_residual(const Case& input) {
  return is_as_welded(input) || (input.has("assessment") && input.one("assessment").has("residual_stress"));
}

int choose_crack(const Case& input, const std::vector<CrackFamily>& cracks) {
  const Section& growth = input.one("growth");
  if (front_count(cracks) > 1) return read_growing_crack(input, cracks);
  if (!growth.has("crack") && cracks.size() > 1)
    throw growth.error("crack", "give the number of the crack that grows; the others keep their size");
  const int crack = static_cast<int>(growth.optional_number("crack").value_or(1));
  if (crack > count(cracks))
    throw growth.error("crack", fmt::format("there is no crack {}; the case has {}", crack, cracks.size()));
  return crack - 1;
}

void read_path(const Section& section, const CrackFamily& crack, AssessmentSetup& setup) {
  GrowthProblem& problem = setup.problem;
  const CrackSize initial = size_of_front(crack, 0);
  const bool is_ellipse = crack.shape == "ellipse" || crack.grows_naturally();
  if (!is_ellipse && !setup.natural)
    refuse_any(section, {"shape"}, R"(a straight front keeps its shape, unless this is "natural")");
  if (crack.shape == "edge") refuse_any(section, {"final_half_length"}, "an edge crack has a depth alone");
  if (crack.shape == "through" && section.has("final_half_length"))
    refuse_any(section, {"final_depth"}, "a through crack has one size");
  for (const char* key : {"final_depth", "final_half_length"}) {
    const bool is_length = is_ellipse && key == std::string("final_half_length");
    const double start = crack.shape == "spline" || crack.shape == "surface" ? 0
                         : is_length                                         ? initial.half_length
                                     : initial.depth;  // a spline is measured in the body
    if (!section.has(key)) continue;
    if (section.number(key) <= start)
      throw section.error(key, fmt::format("this must be more than the crack's own {:g} mm", start));
    (is_length ? problem.final_size.half_length : problem.final_size.depth) = section.number(key);
  }

  const std::string shape = section.has("shape") ? section.text("shape") : "free";
  if (setup.follows_fronts) {
    for (const char* key : {"shape", "required_cycles", "required_years"}) {
      if (section.has(key)) throw section.error(key, needs_one_size);
    }
  }
  start_from(crack, setup);
  setup.premises.held_shape = shape;
  if (!problem.half_length && shape != "free" && !setup.natural) {
    problem.half_length = [initial, keeps_aspect = shape == "fixed-aspect"](double depth) {
      return initial.half_length * (keeps_aspect ? depth / initial.depth : 1);
    };
  }
}

bool asks_natural_growth(const Case& input, const Section& section, const std::vector<CrackFamily>& cracks) {
  if (section.has("shape") && section.text("shape") == "natural") return true;
  if (section.has("turning") && section.flag("turning")) {
    refuse_any(section, {"shape"}, R"(a crack that turns always has the shape "natural")");
    return true;
  }
  const bool is_choice_left = !input.one("growth").has("crack") && front_count(cracks) == 1;
  const auto is_spline = [](const CrackFamily& crack) {
    return crack.shape == "spline" || (crack.grows_naturally() && count(crack.depths) == 1);
  };
  if (!(is_choice_left ? std::any_of(cracks.begin(), cracks.end(), is_spline)
                       : is_spline(cracks[choose_crack(input, cracks)])))
    return false;
  refuse_any(section, {"shape"},
             R"(the shape of a spline, a surface or an ellipse that follows a line is always "natural")");
  return true;
}

NaturalSetup read_natural(const Case& input, const Section& section, const std::vector<CrackFamily>& cracks) {
  if (front_count(cracks) > 1)
    throw section.error("shape", "natural growth starts from one size of each crack, not from a list of fronts");
  if (cracks.size() > 1) refuse_any(input.one("growth"), {"crack"}, "in natural growth all the cracks grow");
  for (const char* key : {"required_cycles", "required_years"}) {
    if (section.has(key)) throw section.error(key, R"(this needs many lives, and so an ellipse with shape = "free")");
  }
  if (input.has("scatter"))
    throw input.one("scatter").error("", R"(this needs many lives, and so an ellipse with assessment.shape = "free")");

  const std::map<std::string, double> steps{{"draft", 0.3}, {"standard", 0.15}, {"fine", 0.08}};
  const auto final = [&](const char* key) { return section.optional_number(key).value_or(unbounded); };
  NaturalSetup natural{section.optional_number("step").value_or(steps.at(input.one("solver").text("accuracy"))),
                       final("final_depth"), final("final_half_length"), final("final_back_half_length")};
  if (cracks.front().shape == "through" && section.has("final_depth"))
    std::swap(natural.final_depth, natural.final_half_length);
  const bool is_plane = std::all_of(cracks.begin(), cracks.end(), std::mem_fn(&CrackFamily::is_plane));
  if (section.has("turning") ? section.flag("turning") : !is_plane) {
    const std::map<std::string, KinkCriterion> criteria{{"hoop-stress", KinkCriterion::hoop_stress},
                                                        {"richard", KinkCriterion::richard},
                                                        {"schoellmann", KinkCriterion::schoellmann}};
    natural.kink = criteria.at(section.has("kink") ? section.text("kink") : "hoop-stress");
  }
  return natural;
}

// A spectrum need not name its load case if all the others are steady.
Case with_cycling_load_named(const Case& input, const Section& section, const std::vector<std::string>& load_names) {
  Case named = input;
  std::vector<std::string> cycling = load_names;
  std::vector<std::string> steady{residual_name};
  if (has_cold_expansion(input)) steady.emplace_back(cold_expansion_name);
  for (const char* key : {"static_loads", "residual_loads"}) {
    if (section.has(key)) steady.insert(steady.end(), section.at(key).texts.begin(), section.at(key).texts.end());
  }
  for (const std::string& name : steady)
    cycling.erase(std::remove(cycling.begin(), cycling.end(), name), cycling.end());
  for (Section& spectrum : named.sections.at("spectrum")) {
    if (cycling.size() == 1 && !spectrum.has("loads"))
      spectrum.values.try_emplace("load", Value{nullptr, {}, cycling, spectrum.origin});
  }
  return named;
}

void read_steady_loads(const Case& input, const Section& section, AssessmentSetup& setup) {
  for (const auto& [key, factors] :
       {std::pair{"static_loads", &setup.problem.static_loads}, {"residual_loads", &setup.problem.residual_loads}}) {
    for (const std::string& name : section.has(key) ? section.at(key).texts : std::vector<std::string>{})
      (*factors)[setup.loads.place_of(name, section, key)] += 1;
  }
  if (is_as_welded(input))
    refuse_any(section, {"residual_stress", "residual_loads"}, "fracture.as_welded gives the residual stress");
  if (has_cold_expansion(input))
    setup.problem.residual_loads[setup.loads.place_of(cold_expansion_name, section, "residual_loads")] = 1;
  if (!has_uniform_residual(input)) return;
  setup.problem.residual_loads[setup.loads.place_of(residual_name, section, "residual_stress")] =
      is_as_welded(input) ? input.one("fracture").number("yield_strength") : section.number("residual_stress");
}

void warn_of_odd_toughness(const Section& section, double toughness, std::vector<std::string>& warnings) {
  if (toughness >= 300 && toughness <= 2e4) return;
  const std::string doubt =
      fmt::format("this is {:.3g} MPa*sqrt(m), where structural metals have 10 to 600; check its unit",
                  toughness / std::sqrt(1000.0));
  warnings.emplace_back(section.error("toughness", doubt).what());
}

FractureCheck read_fracture(const Case& input, const Condition& first, std::vector<std::string>& warnings) {
  const Section& fracture = input.one("fracture");
  FractureCheck check;
  check.strength = {input.one("material").number("youngs_modulus"), fracture.number("yield_strength"),
                    fracture.number("tensile_strength"), read_intensity(fracture, "toughness", std::nullopt)};
  if (check.strength.tensile_strength <= check.strength.yield_strength)
    throw fracture.error("tensile_strength", "this must be more than the yield strength");
  warn_of_odd_toughness(fracture, check.strength.toughness, warnings);
  check.strength.has_yield_plateau = fracture.optional_number("yield_plateau").value_or(0) != 0;
  if (check.strength.has_yield_plateau && check.strength.yield_strength > 946)
    warnings.emplace_back(
        fracture
            .error("yield_plateau",
                   "the length of the plateau is known only for a yield strength up to 946 MPa, and is taken as short")
            .what());
  check.residual_relaxes = fracture.flag("as_welded");
  if (fracture.has("max_load")) {
    if (std::holds_alternative<LoadHistories>(first.cycles))
      throw fracture.error(
          "max_load",
          "histories of several load cases have no one load to multiply; leave this out, and their own peak counts");
    for (double& factor : check.peak_load.emplace(first.combination)) factor *= fracture.number("max_load");
  }
  if (fracture.has("membrane_stress")) {
    check.peak_stress = {fracture.number("membrane_stress"), fracture.optional_number("bending_stress").value_or(0)};
  } else {
    refuse_any(fracture, {"bending_stress"}, "membrane_stress is not given");
  }
  return check;
}

Scatter read_scatter(const Case& input, const AssessmentSetup& setup, std::vector<std::string>& warnings) {
  const Section& section = input.one("scatter");
  const auto refuse_if = [&](bool is_idle, const char* key, const char* reason) {
    if (is_idle && section.number(key) > 0) throw section.error(key, reason);
  };
  const std::vector<double>& thresholds = setup.problem.rate->law().threshold.values;
  refuse_if(setup.follows_fronts, "depth_cov", needs_one_size);
  refuse_if(setup.problem.half_length != nullptr, "aspect_cov", "this needs an ellipse with a free shape");
  refuse_if(*std::max_element(thresholds.begin(), thresholds.end()) == 0, "threshold_cov",
            "the growth law has no threshold");
  refuse_if(!setup.problem.fracture, "toughness_cov", "this needs a [fracture] table");
  const Section& growth = input.one("growth");
  if (growth.has("curve") && growth.text("curve") != "mean" && section.number("log_C_sd") > 0)
    warnings.emplace_back(
        R"(the scatter of C is drawn about a curve that is an upper bound already; for a true probability set growth.curve = "mean")");
  return {std::lround(section.number("samples")),
          static_cast<unsigned long>(section.number("seed")),
          section.number("depth_cov"),
          section.number("aspect_cov"),
          section.number("log_C_sd"),
          section.number("threshold_cov"),
          section.number("load_cov"),
          section.number("K_cov"),
          section.number("toughness_cov")};
}

void read_premises(const Case& input, const Section& section, Premises& premises) {
  const Section& growth = input.one("growth");
  premises.is_at_weld = (growth.has("welded") && growth.flag("welded")) ||
                        (growth.has("threshold") && growth.text("threshold") == "bs7910-welded");
  premises.residual_stress = section.optional_number("residual_stress");
  for (const Section& fracture : input.all("fracture")) {
    premises.states_plateau = fracture.has("yield_plateau");
    premises.peak_factor = fracture.optional_number("max_load");
    if (fracture.has("pinned")) premises.is_pinned = fracture.flag("pinned");
  }
  for (const Section& spectrum : input.all("spectrum")) {
    if (!spectrum.has("mean") && !spectrum.has("ratio") && !spectrum.has("path")) premises.lacks_mean = true;
    const double named = spectrum.has("peak_cycles") ? 0 : spectrum.optional_number("max_range_cycles").value_or(0);
    if (named > peak_cycles_of(spectrum)) premises.rarest_named_cycles = std::max(premises.rarest_named_cycles, named);
  }
}

void read_questions(const Section& section, AssessmentSetup& setup) {
  Questions& questions = setup.questions;
  questions.asks_critical_size = !setup.follows_fronts && can_fail(setup.problem);
  questions.required_cycles = section.optional_number("required_cycles");
  if (section.has("required_years")) {
    refuse_any(section, {"required_cycles"}, "required_years is given");
    if (!setup.cycles_per_year) throw section.error("required_years", "the spectrum gives no cycles per year");
    questions.required_cycles = section.number("required_years") * *setup.cycles_per_year;
  }

  questions.detectable_depth = section.optional_number("detectable_depth");
  if ((setup.follows_fronts || setup.natural) &&
      questions.detectable_depth.value_or(unbounded) < questions.initial.depth)
    throw section.error("detectable_depth", "this is less than the first front, where K is not known");
  setup.safety_factor = section.number("safety_factor");
}

}  // namespace

void add_residual_load_case(Case& input) {
  std::vector<Section>& loads = input.sections.at("load");
  const bool is_there =
      std::any_of(loads.begin(), loads.end(), [](const Section& load) { return load.text("name") == residual_name; });
  if (has_uniform_residual(input) && !is_there && (!loads.empty() || takes_deck_conditions(input)) &&
      input.has("crack"))
    loads.push_back(
        default_section("load", fmt::format("type = 'crack-pressure'\nname = '{}'\npressure = 1", residual_name)));
}

AssessmentSetup read_assessment_setup(const Case& input, const std::vector<CrackFamily>& cracks,
                                      const std::vector<std::string>& load_names, std::vector<std::string>& warnings) {
  const Section section = input.has("assessment") ? input.one("assessment") : default_section("assessment");
  AssessmentSetup setup;
  if (asks_natural_growth(input, section, cracks)) {
    setup.natural = read_natural(input, section, cracks);
  } else {
    refuse_any(section, {"step", "final_back_half_length"}, R"(shape is not "natural")");
    setup.crack = choose_crack(input, cracks);
  }
  if (!setup.natural || !setup.natural->kink) refuse_any(section, {"kink"}, "turning is not true");
  setup.follows_fronts = front_count(cracks) > 1;
  setup.loads = FatigueLoads(load_names);
  read_path(section, cracks[setup.crack], setup);

  RateLaw law = read_rate_law(input.one("growth"), warnings, setup.files_read);
  if (has_cold_expansion(input) && !law.depends_on_ratio())
    warnings.emplace_back(
        "cold expansion changes the ratio R alone, which this growth law does not feel, so it adds nothing to the "
        "life");
  if (const double modulus = input.one("material").number("youngs_modulus");
      input.one("growth").variant() == "bs7910" && (modulus < 1.7e5 || modulus > 2.3e5))
    warnings.push_back(
        fmt::format("the growth laws of BS 7910 are for steel, but Young's modulus is {:g} MPa; cracks grow far faster "
                    "in a softer metal",
                    modulus));
  if (law.toughness < unbounded) warn_of_odd_toughness(input.one("growth"), law.toughness, warnings);
  const bool feels_mean = law.depends_on_ratio() || input.has("fracture");
  Usage usage =
      read_usage(with_cycling_load_named(input, section, load_names), setup.loads,
                 law.depends_on_ratio() || (input.has("fracture") && !input.one("fracture").has("max_load")), warnings);
  setup.cycles_per_year = usage.cycles_per_year;
  setup.files_read.insert(setup.files_read.end(), usage.files_read.begin(), usage.files_read.end());
  if (input.has("fracture")) setup.problem.fracture = read_fracture(input, usage.conditions.front(), warnings);
  setup.problem.rate = std::make_shared<const MeanRate>(std::move(law), std::move(usage.conditions));
  read_steady_loads(input, section, setup);
  read_questions(section, setup);
  read_premises(input, section, setup.premises);
  setup.k_unit = k_unit_of(input);
  const double yield = setup.problem.fracture ? setup.problem.fracture->strength.yield_strength : 700;
  if (section.optional_number("residual_stress").value_or(0) < -yield)
    warnings.emplace_back(
        section
            .error("residual_stress", "no metal keeps a compression beyond its yield strength, so the life is too long")
            .what());
  if (input.has("scatter")) setup.questions.scatter = read_scatter(input, setup, warnings);

  const std::vector<int>& used = setup.loads.load_cases();
  for (int index = 0; index < count(load_names) && feels_mean; ++index) {
    if (std::find(used.begin(), used.end(), index) != used.end()) continue;
    warnings.push_back(
        fmt::format("load case \"{}\" takes no part in the life; if it acts steadily, list it in "
                    "assessment.static_loads or residual_loads",
                    load_names[index]));
  }
  return setup;
}

}  // namespace crackfront
