#include "growth/assumptions.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <variant>

#include "fatigue/flaw_tolerance.h"

namespace crackfront {
namespace {

constexpr double notable_change = 0.01;
constexpr double usual_yield_strength = 355;  // of a welded steel, where the case gives none

// In which its peak range is exceeded once.
double peak_cycles(const WeibullCycles& weibull) {
  return std::exp(std::pow(weibull.peak_range / weibull.ranges.scale, weibull.ranges.shape));
}

std::string describe_peak(const Premises& premises, const GrowthProblem& problem) {
  if (premises.peak_factor)
    return fmt::format("{:g} times the load {}, either way, as given", *premises.peak_factor,
                       problem.rate->conditions().size() > 1 ? "of the first spectrum alone" : "that cycles");
  std::vector<std::string> peaks;
  const std::vector<Condition>& conditions = problem.rate->conditions();
  for (std::size_t index = 0; index < conditions.size(); ++index) {
    const LoadVector& combination = conditions[index].combination;
    if (dot(combination, combination) == 0) {
      peaks.emplace_back("the extremes of the histories' sum");
      continue;
    }
    const MeanRate::Extremes own =
        problem.rate->extremes(ModalK{combination}.times(1 / dot(combination, combination)).opening, index);
    peaks.push_back(fmt::format("{:.4g} to {:.4g} times the load that cycles",
                                std::abs(own.least) < 1e-9 * own.range ? 0 : own.least, own.largest));
    if (const auto* const weibull = std::get_if<WeibullCycles>(&conditions[index].cycles))
      peaks.back() += fmt::format(", exceeded once in {:g} cycles", peak_cycles(*weibull));
  }
  return fmt::format("{}; no extreme load beyond the spectrum", fmt::join(peaks, "; "));
}

std::string describe_residual(const Premises& premises, const GrowthProblem& problem) {
  if (problem.fracture && problem.fracture->residual_relaxes)
    return "as welded: uniform, at yield, and relaxed by a high load";
  if (premises.residual_stress) return fmt::format("{:g} MPa, uniform", *premises.residual_stress);
  return dot(problem.residual_loads, problem.residual_loads) > 0 ? "that of its load cases" : "none";
}

std::string describe_section(const CrackedSection& section, const CrackSize& size) {
  if (section.kind == FlawKind::through) return "the net section of a flat plate";
  if (section.kind == FlawKind::embedded) {
    return fmt::format("an embedded flaw under a cover of {:.3g} mm, in a flat wall of {:.3g} mm",
                       section.cover(section.upright(size).depth), section.thickness);
  }
  return fmt::format("a flat wall of {:.3g} mm that is {}", section.thickness,
                     section.is_pinned ? "free to bend" : "held against bending");
}

// One more load case, with the handbook's K of a uniform stress on the crack's faces.
GrowthProblem as_welded(GrowthProblem problem, int place, const HandbookCase& joint) {
  HandbookCase wall;
  wall.section = joint.section;
  wall.center_depth = joint.center_depth;
  wall.loads = {{{0, 0}, 1}};
  const auto with_residual = [place, section = wall.section, limit = wall.limit(), plain = handbook_source(wall),
                              given = problem](bool at_peak) {
    return [=](const CrackSize& size) {
      FrontModes k = modes_within_limit(given, size, at_peak);
      const auto [depth, half_length] = section.upright(size);
      const FrontK unit =
          plain.k({std::min(depth, 0.999 * limit.depth), std::min(half_length, 0.999 * limit.half_length)});
      for (const int point : {0, 1}) k[point].opening[place] = unit[section.is_turned ? 1 - point : point][0];
      return k;
    };
  };
  problem.source.modes = with_residual(false);
  problem.source.peak_modes = with_residual(true);
  problem.residual_loads[place] = problem.fracture ? problem.fracture->strength.yield_strength : usual_yield_strength;
  if (problem.fracture) problem.fracture->residual_relaxes = true;
  return problem;
}

// With the peak of every Weibull law exceeded once in no fewer cycles than these.
GrowthProblem with_rarer_peak(GrowthProblem problem, double cycles) {
  std::vector<Condition> conditions = problem.rate->conditions();
  for (Condition& condition : conditions) {
    if (auto* weibull = std::get_if<WeibullCycles>(&condition.cycles)) {
      weibull->peak_range =
          std::max(weibull->peak_range, weibull->ranges.scale * std::pow(std::log(cycles), 1 / weibull->ranges.shape));
    }
  }
  problem.rate = std::make_shared<const MeanRate>(problem.rate->law(), std::move(conditions));
  return problem;
}

struct Change {
  std::string name;
  std::string premise;
  std::string remedy;
  std::function<GrowthProblem(GrowthProblem)> apply;
};

void add_peak_changes(const AssessmentSetup& setup, const Assessment& assessment, std::vector<Change>& changes) {
  const GrowthProblem& problem = assessment.problem;
  if (problem.fracture && problem.fracture->peak_load) {
    changes.push_back({"spectrum_peak", "under the spectrum's own peak, which is above fracture.max_load",
                       "raise that key, or leave it out", [](GrowthProblem changed) {
                         if (changed.fracture) changed.fracture->peak_load.reset();
                         return changed;
                       }});
    return;
  }
  // A crack must withstand the range that it meets once while it lasts, and one that the case itself names.
  const double required = setup.questions.required_cycles.value_or(0);
  const double lasts = std::max(std::isinf(assessment.history.life()) ? 0 : assessment.history.life(), required);
  double cycles = setup.premises.rarest_named_cycles;
  for (const Condition& condition : problem.rate->conditions()) {
    const auto* const weibull = std::get_if<WeibullCycles>(&condition.cycles);
    if (weibull != nullptr && lasts > (1 + 1e-9) * peak_cycles(*weibull)) cycles = std::max(cycles, lasts);
  }
  if (cycles == 0) return;
  changes.push_back({"rarer_peak", fmt::format("under the range that is exceeded once in {:.2g} cycles", cycles),
                     "set spectrum.peak_cycles to that",
                     [cycles](const GrowthProblem& changed) { return with_rarer_peak(changed, cycles); }});
}

std::vector<Change> open_assumptions(const AssessmentSetup& setup, const Assessment& assessment,
                                     const HandbookCase& wall) {
  std::vector<Change> changes;
  const int free_place = count(setup.loads.load_cases());
  if (omits_residual_stress(setup) && free_place < most_fatigue_loads) {
    changes.push_back(
        {"as_welded", "with the residual stress of a weld that is not stress-relieved", residual_remedy,
         [free_place, &wall](const GrowthProblem& changed) { return as_welded(changed, free_place, wall); }});
  }
  if (assessment.problem.fracture && !setup.premises.states_plateau) {
    changes.push_back({"yield_plateau", "if the steel has a yield plateau, as most structural steels do",
                       "set fracture.yield_plateau to true or false", [](GrowthProblem changed) {
                         if (changed.fracture) changed.fracture->strength.has_yield_plateau = true;
                         return changed;
                       }});
  }
  if (can_fail(assessment.problem)) add_peak_changes(setup, assessment, changes);
  return changes;
}

}  // namespace

bool omits_residual_stress(const AssessmentSetup& setup) {
  if (!setup.premises.is_at_weld) return false;
  const GrowthProblem& problem = setup.problem;
  const bool is_given = dot(problem.residual_loads, problem.residual_loads) > 0 || setup.premises.residual_stress;
  return !is_given && (problem.fracture || problem.rate->law().depends_on_ratio());
}

Assumptions list_assumptions(const AssessmentSetup& setup, const GrowthProblem& problem) {
  Assumptions lines;
  if (can_fail(problem)) lines.emplace_back("peak load", describe_peak(setup.premises, problem));
  if (problem.fracture || problem.rate->law().depends_on_ratio())
    lines.emplace_back("residual stress", describe_residual(setup.premises, problem));
  if (!problem.fracture) return lines;
  const FractureCheck& check = *problem.fracture;
  lines.emplace_back("steel", check.strength.has_yield_plateau ? "with a yield plateau" : "with no yield plateau");
  if (check.section.thickness > 0)
    lines.emplace_back("collapse of", describe_section(check.section, setup.questions.initial));
  return lines;
}

std::vector<SaferAnswer> find_safer_answers(const AssessmentSetup& setup, const Assessment& assessment,
                                            const HandbookCase& wall) {
  const auto answer = [&](const Change& change, const GrowthProblem& problem) {
    SaferAnswer safer{change.name, change.premise, change.remedy, grow(problem, assessment.history.sizes.front()), {}};
    if (setup.questions.asks_critical_size) safer.critical_size = critical_size(problem, safer.history);
    return safer;
  };
  const auto is_worse = [](const SaferAnswer& safer, double life, const std::optional<CrackSize>& size) {
    return safer.history.life() < (1 - notable_change) * life ||
           (safer.critical_size && (!size || safer.critical_size->depth < (1 - notable_change) * size->depth));
  };
  std::vector<SaferAnswer> answers;
  const std::vector<Change> changes = open_assumptions(setup, assessment, wall);
  GrowthProblem with_all = assessment.problem;
  std::vector<std::string> premises;
  for (const Change& change : changes) {
    SaferAnswer safer = answer(change, change.apply(assessment.problem));
    const bool counts = is_worse(safer, assessment.history.life(), assessment.critical_size);
    if (counts) answers.push_back(std::move(safer));
    if (!counts && change.name == "spectrum_peak") continue;  // that peak is the lower one
    with_all = change.apply(with_all);
    premises.push_back(change.premise);
  }
  if (premises.size() < 2) return answers;
  SaferAnswer together = answer(
      {"all", fmt::format("{}", fmt::join(premises, ", and ")), "settle each of these in the case", {}}, with_all);
  const auto adds_to = [&](const SaferAnswer& one) {
    return is_worse(together, one.history.life(), one.critical_size);
  };
  if (is_worse(together, assessment.history.life(), assessment.critical_size) &&
      std::all_of(answers.begin(), answers.end(), adds_to))
    answers.push_back(std::move(together));
  return answers;
}

std::string describe(const SaferAnswer& answer, const AssessmentSetup& setup) {
  const double life = answer.history.life();
  const double per_year = setup.cycles_per_year.value_or(0);
  std::string outcome = "the crack is unacceptable now";
  if (std::isinf(life)) outcome = "the crack still arrests";
  if (life > 0 && !std::isinf(life))
    outcome = fmt::format("the life is {:.3g} cycles{}", life,
                          per_year > 0 ? fmt::format(" = {:.3g} years", life / per_year) : "");
  if (answer.critical_size && answer.critical_size->depth > 0)
    outcome += fmt::format(", and its critical size is {:.3g} mm", answer.critical_size->depth);
  return fmt::format("the answer may be UNSAFE: {}, {}; {}", answer.premise, outcome, answer.remedy);
}

void warn_of_given_stress(const GrowthProblem& problem, std::vector<std::string>& warnings) {
  if (!problem.fracture || !problem.fracture->peak_stress) return;
  const double nominal = primary_peak(problem, problem.fracture->membrane);
  const double given = std::abs(problem.fracture->peak_stress->membrane);
  if (given < 0.95 * nominal) {
    warnings.push_back(fmt::format(
        "fracture.membrane_stress is {:g} MPa, but the loads reach {:.4g} MPa in that section, so Lr is too low", given,
        nominal));
  }
}

}  // namespace crackfront
