// A life that is set up in code, and the checks that it still fits its model.
#include <algorithm>
#include <cmath>

#include "analysis/model/model.h"

namespace crackfront {
namespace {

void require_positive(const Source& source, const std::vector<std::pair<const char*, double>>& values) {
  for (const auto& [key, value] : values) {
    if (!(value > 0)) throw source.error(key, "this must be greater than zero");
  }
}

void require_sound_law(const RateLaw& law, const Source& source) {
  for (const PowerStage& stage : law.stages)
    require_positive(source, {{"C", stage.law.coefficient}, {"m", stage.law.exponent}});
  if ((law.stages.empty() && !law.formula) || std::isnan(law.rate(std::min(usual_k_range, law.toughness / 2), 0.1, 0)))
    throw source.error("law", "this gives no rate; check its constants");
  const Threshold& threshold = law.threshold;
  if (threshold.values.empty() || threshold.values.size() != threshold.ratios.size() ||
      !std::all_of(threshold.values.begin(), threshold.values.end(), [](double k) { return k >= 0; }))
    throw source.error("threshold", "give a K of zero or more for each of its ratios");
}

void require_growing(const CrackFamily& crack, std::size_t least_sizes) {
  const std::vector<double>& sizes = crack.growing_sizes();
  if (sizes.size() < least_sizes ||
      std::adjacent_find(sizes.begin(), sizes.end(), std::greater_equal<>()) != sizes.end())
    throw crack.source.error(crack.size_key(), "a life through a list of fronts needs two or more sizes that increase");
}

bool has_same_sizes(const CrackFamily& left, const CrackFamily& right) {
  const auto is_same = [](const std::vector<double>& one, const std::vector<double>& other) {
    return std::equal(one.begin(), one.end(), other.begin(), other.end(),
                      [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); });
  };
  return left.shape == right.shape && is_same(left.depths, right.depths) &&
         is_same(left.half_lengths, right.half_lengths);
}

void require_sound_fracture(const GrowthProblem& problem, const FractureCheck& check, const Source& source) {
  const Strength& steel = check.strength;
  require_positive(source, {{"youngs_modulus", steel.youngs_modulus},
                            {"yield_strength", steel.yield_strength},
                            {"toughness", steel.toughness}});
  if (!(steel.tensile_strength > steel.yield_strength))
    throw source.error("tensile_strength", "this must be more than the yield strength");
  const LoadVector& residual = problem.residual_loads;
  if (check.residual_relaxes && std::find(residual.begin(), residual.end(), steel.yield_strength) == residual.end())
    throw source.error("yield_strength",
                       "the residual stress as welded follows from this; change it by an override of read_model");
}

void require_sound_assessment(const Model& model, const AssessmentSetup& setup) {
  const Source source = model.source_of("assessment");
  if (model.life || !setup.problem.rate || !setup.set_up_for || setup.crack >= count(model.cracks) ||
      setup.loads.load_cases().empty())
    throw source.error("", "a model has one life, with a growth law, a load that cycles and a crack; see life_under");
  const CrackFamily& crack = model.cracks[setup.crack];
  const CrackSize& final_size = setup.problem.final_size;
  if (setup.loads.names() != load_case_names(model.loads) || !has_same_sizes(crack, *setup.set_up_for) ||
      find_front(crack, setup.questions.initial) != 0)
    throw source.error("", "the loads or the crack's sizes have changed since this life was set up; set it up again");
  require_growing(crack, 1);
  require_sound_law(setup.problem.rate->law(), model.source_of("growth"));
  const Questions& questions = setup.questions;
  require_positive(source, {{"final_depth", final_size.depth},
                            {"final_half_length", final_size.half_length},
                            {"required_cycles", questions.required_cycles.value_or(1)},
                            {"detectable_depth", questions.detectable_depth.value_or(1)},
                            {"cycles_per_year", setup.cycles_per_year.value_or(1)}});
  if (!(setup.safety_factor >= 1)) throw source.error("safety_factor", "this must be 1 or more");
  if ((crack.shape == "through" || crack.shape == "edge") && final_size.half_length < unbounded)
    throw source.error("final_half_length", "a straight front has one size, which is final_size.depth");
  if (setup.follows_fronts && (final_size.depth > crack.growing_sizes().back() || questions.required_cycles ||
                               questions.detectable_depth.value_or(unbounded) < questions.initial.depth))
    throw source.error("",
                       "K is known only from the first front to the last; for this, let the crack grow from one size");
  if (setup.natural ? !(setup.natural->step > 0) || setup.follows_fronts : crack.shape == "spline")
    throw source.error("step", "natural growth, which a spline always has, needs a step and starts from one size");
  if (!setup.natural && crack.grows_naturally())
    throw source.error("",
                       "a surface, or an ellipse that follows a line, grows naturally from one size; a list of its "
                       "sizes gives the plain life alone, with no [assessment], [fracture] or threshold");
  if (!crack.is_plane() && !(setup.natural && setup.natural->kink))
    throw source.error("turning", "a crack that is not plane has no plane to stay in, so this must be true");
  if (setup.natural && setup.natural->kink && model.body.has_patches())
    throw source.error("turning", "this is not supported on a plate with patches");
  if (setup.problem.fracture)
    require_sound_fracture(setup.problem, *setup.problem.fracture, model.source_of("fracture"));
}

}  // namespace

AssessmentSetup life_under(const Model& model, const std::string& load, RateLaw law, std::vector<Cycle> cycles) {
  const Source source = Source::in_code("spectrum");
  const auto is_sound = [](const Cycle& cycle) {
    return cycle.range > 0 && cycle.count > 0 && std::isfinite(cycle.range + cycle.mean + cycle.count);
  };
  if (cycles.empty() || !std::all_of(cycles.begin(), cycles.end(), is_sound))
    throw source.error("", "give one or more cycles, each with a range and a count greater than zero");
  if (model.cracks.empty()) throw source.error("", "a life needs a crack");
  require_sound(model.body, model.cracks.front());
  require_sound_law(law, Source::in_code("growth"));
  AssessmentSetup setup;
  setup.safety_factor = 2;
  setup.loads = FatigueLoads(load_case_names(model.loads));
  Condition condition{{}, std::move(cycles)};
  condition.combination[setup.loads.place_of(load, source, "load")] = 1;
  setup.problem.rate = std::make_shared<const MeanRate>(std::move(law), std::vector{condition});
  setup.k_unit = model.k_unit;
  start_from(model.cracks.front(), setup);
  return setup;
}

void require_sound_life(const Model& model) {
  if (model.assessment) return require_sound_assessment(model, *model.assessment);
  if (!model.life) return;
  const LifeSetup& setup = *model.life;
  const Source source = model.source_of("growth");
  const std::vector<std::string> names = load_case_names(model.loads);
  if (setup.crack >= count(model.cracks) || setup.load >= count(names) || names[setup.load] != setup.load_name)
    throw source.error("", "the loads or the cracks have changed since this life was set up; set it up again");
  require_positive(source, {{"C", setup.law.coefficient}, {"m", setup.law.exponent}});
  require_growing(model.cracks[setup.crack], 2);
}

}  // namespace crackfront
