#include "growth/life_answers.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>

#include "growth/life_doubts.h"

namespace crackfront {
namespace {

constexpr int table_rows = 60;

Life life_under(const AssessmentSetup& setup, Life::Kind kind, const std::string& formula) {
  Life life;
  life.kind = kind;
  life.formula = formula;
  life.crack = setup.crack;
  life.load = setup.loads.load_cases().front();
  life.cycles_per_year = setup.cycles_per_year.value_or(absent);
  life.checks_fracture = setup.problem.fracture.has_value();
  return life;
}

void place_in_diagram(const GrowthProblem& problem, const DiagramPoint& point, LifeStep& step) {
  if (!problem.fracture) return;
  step.point = point;
  step.allowed_kr = allowed_kr(problem.fracture->strength, point.lr);
}

LifeStep step_at(const GrowthProblem& problem, const CrackFamily& crack, const CrackSize& size, double cycles) {
  LifeStep step{flaw_size(crack, size), cycles};
  const FrontModes k = modes_within_limit(problem, size);
  step.k = k[0].under(leading_load(problem)).signed_size();
  step.side_k = std::isnan(size.half_length) ? absent : k[1].under(leading_load(problem)).signed_size();
  if (problem.fracture) place_in_diagram(problem, assess_fracture(problem, *problem.fracture, size), step);
  return step;
}

Ending ending_of(const AssessmentSetup& setup, const CrackFamily& crack, const GrowthHistory& history) {
  return {
      history.end == LifeEnd::penetration && crack.shape == "through" && !setup.natural ? LifeEnd::edge : history.end,
      history.end == LifeEnd::final_size && setup.follows_fronts &&
          history.sizes.back().depth > 0.9999 * crack.growing_sizes().back()};
}

FlawSize size_if_any(const CrackFamily& crack, const std::optional<CrackSize>& size) {
  return size ? flaw_size(crack, *size) : FlawSize{};
}

Life assessed_life(const AssessmentSetup& setup, const CrackFamily& crack, const Assessment& assessment,
                   const std::string& formula) {
  const GrowthHistory& history = assessment.history;
  const Questions& questions = setup.questions;
  Life life = life_under(setup, Life::Kind::ellipse, formula);
  for (std::size_t i = 0; i < history.sizes.size(); ++i)
    life.steps.push_back(step_at(assessment.problem, crack, history.sizes[i], history.cycles[i]));
  life.cycles = history.life();
  life.error = {assessment.error(), assessment.error_from_k,
                assessment.error_from_interpolation + assessment.error_from_steps};
  life.end = ending_of(setup, crack, history);
  life.final_size = life.steps.back().size;
  life.reason = reason_for_end(assessment, {});
  life.reason_as_shown = reason_for_end(assessment, setup.k_unit);

  const double error = life.is_solved() ? assessment.error() : 0;  // that of a formula is not known
  life.has_large_error = is_large_life_error(error);
  life.arrests_in_depth_alone = arrests_by_its_shape(assessment);
  if (questions.asks_critical_size) life.critical_size = size_if_any(crack, assessment.critical_size);
  if (const std::optional<GrowthHistory>& missed = assessment.after_inspection) {
    const bool is_never_reached = life.arrests() && missed->end == LifeEnd::final_size && missed->life() == 0;
    life.inspection = judge_inspection(is_never_reached ? absent : missed->life(), setup.safety_factor);
  }
  life.distribution = assessment.distribution;
  if (!questions.required_cycles) return life;
  life.required = judge_required_life(life.cycles, error, *questions.required_cycles);
  life.tolerable_flaw = size_if_any(crack, assessment.tolerable_flaw);
  if (life.distribution) life.failure_probability = life.distribution->failure_by(*questions.required_cycles);
  return life;
}

// The fronts if the case lists them, and else points along the growth.
std::vector<std::pair<CrackSize, double>> rows_of_growth(const CrackFamily& crack, bool follows_fronts,
                                                         const GrowthHistory& history) {
  std::vector<std::pair<CrackSize, double>> rows;
  const int steps = count(history.sizes) - 1;
  if (follows_fronts) {
    for (int front = 0; front < count(crack.depths); ++front)
      rows.emplace_back(size_of_front(crack, front),
                        history.reach(crack.growing_sizes()[front]).value_or(std::pair{absent, absent}).second);
    return rows;
  }
  const auto progress = [&](int step) {
    return std::log(history.sizes[step].depth * std::fmax(history.sizes[step].half_length, 1e-9));
  };
  double next = progress(0);
  for (int step = 0; step <= steps; ++step) {
    if (progress(step) < next && step < steps) continue;
    rows.emplace_back(history.sizes[step], history.cycles[step]);
    next = progress(step) + (progress(steps) - progress(0)) / table_rows;
  }
  return rows;
}

// The handbook's whole history, before penetration and after.
Life handbook_outline_life(const AssessmentSetup& setup, const CrackFamily& crack, const OutlineGrowth& growth) {
  const Assessment& before = growth.lives.leading();
  Life life = assessed_life(setup, crack, before, growth.lives.handbook_name);
  life.kind = Life::Kind::outline;
  life.error.reset();
  life.critical_size.reset();
  for (LifeStep& step : life.steps) step.size.back_half_length = 0;
  if (const std::optional<GrowthHistory>& after = growth.handbook_leak) {
    const LifeStep last = life.steps.back();
    life.formula += ", then two lengths";
    life.penetration = last;
    for (std::size_t i = 0; i < after->sizes.size(); ++i) {
      const auto [back, front] = after->sizes[i];
      LifeStep& step =
          life.steps.emplace_back(LifeStep{{last.size.depth, front, back}, last.cycles + after->cycles[i]});
      if (i < growth.handbook_leak_path.size()) step.point = growth.handbook_leak_path[i];
    }
    life.cycles = last.cycles + after->life();
    life.end = {after->end};
  }
  life.final_size = life.steps.back().size;
  return life;
}

// The handbook's cycles at the same depth, or after penetration at the same length on the back face.
double cycles_at_shape(const std::vector<LifeStep>& steps, const FlawShape& shape) {
  const auto size = std::isnan(steps.front().size.depth) ? &FlawSize::half_length
                    : shape.is_through()                 ? &FlawSize::back_half_length
                                                         : &FlawSize::depth;
  const double wanted = FlawSize{shape.depth, shape.half_length, shape.back_half_length}.*size;
  const auto after =
      std::find_if(steps.begin(), steps.end(), [&](const LifeStep& step) { return step.size.*size >= 0.999 * wanted; });
  if (after == steps.end() || after == steps.begin()) return after == steps.end() ? absent : 0;
  const LifeStep& before = *(after - 1);
  return before.cycles + (after->cycles - before.cycles) *
                             std::min(1.0, (wanted - before.size.*size) / (after->size.*size - before.size.*size));
}

Life solved_outline_life(const AssessmentSetup& setup, const CrackFamily& crack, const OutlineGrowth& growth) {
  Life life = life_under(setup, Life::Kind::outline, "");
  if (growth.lives.handbook) {  // the answers are then those of the solved life alone
    Life compared = handbook_outline_life(setup, crack, growth);
    compared.inspection.reset();
    compared.reason = compared.reason_as_shown = "";
    life.compared = std::make_shared<const Life>(std::move(compared));
  }
  for (int front = 0; front < count(growth.states); ++front) {
    const FrontState& state = growth.states[front];
    const FlawShape& shape = state.shape;
    LifeStep& step = life.steps.emplace_back(LifeStep{{shape.depth, shape.half_length, shape.back_half_length},
                                                      state.cycles,
                                                      front,
                                                      std::max(state.largest_k, -state.least_k)});
    step.outline = state;
    place_in_diagram(setup.problem, state.margin.point, step);
    if (life.compared) step.handbook_cycles = cycles_at_shape(life.compared->steps, shape);
    for (const std::string& change : state.changes) life.events.push_back({change, front, state.cycles});
    if (&state == growth.at_penetration()) life.penetration = step;
  }
  const auto share = [&](double error) { return growth.cycles > 0 ? error / growth.cycles : 0; };
  life.table = life.steps;
  life.cycles = growth.life();
  life.error = {growth.error(), share(growth.error_from_k), share(growth.error_from_steps),
                share(growth.error_from_tearing)};
  life.end = {growth.end};
  life.final_size = life.steps.back().size;
  if (!growth.states.back().shape.is_through()) life.final_size.back_half_length = 0;
  life.reason = reason_for_end(setup.problem, growth, {});
  life.reason_as_shown = reason_for_end(setup.problem, growth, setup.k_unit);
  if (growth.end == LifeEnd::failed) life.failure = growth.failure;
  life.surface = growth.surface;

  life.has_large_error = is_large_life_error(growth.error());
  if (life.checks_fracture) life.leaks_before_break = leaks_before_break(growth.states, growth.end);
  if (const std::optional<double> missed = setup.questions.detectable_depth) {
    const auto size = crack.shape == "through" ? &FlawShape::half_length : &FlawShape::depth;
    life.inspection = judge_inspection(life_from_size(growth.states, size, *missed, life.cycles), setup.safety_factor);
  }
  return life;
}

double entry_if_any(const std::vector<double>& values, std::size_t index) {
  return index < values.size() ? values[index] : absent;
}

Life listed_life(const LifeSetup& setup, const CrackFamily& crack, const ListedCurve& curve,
                 const std::string& formula) {
  Life life;
  life.kind = Life::Kind::listed;
  life.formula = formula;
  life.crack = setup.crack;
  life.load = setup.load;
  life.cycles_per_year = setup.cycles_per_year.value_or(absent);
  for (int front = 0; front < count(curve.cycles); ++front) {
    life.table.push_back(
        {{crack.depths[front], crack.half_lengths[front]}, curve.cycles[front], front, curve.k[front]});
    if (std::isfinite(curve.cycles[front])) life.steps.push_back(life.table.back());
  }
  life.cycles = curve.life();
  life.end = std::isinf(life.cycles) ? Ending{LifeEnd::arrest} : Ending{LifeEnd::final_size, true};
  life.final_size = life.table.back().size;
  return life;
}

}  // namespace

FlawSize flaw_size(const CrackFamily& crack, const CrackSize& size) {
  return crack.shape == "through" ? FlawSize{size.half_length, size.depth} : FlawSize{size.depth, size.half_length};
}

Life life_of(const LifeSetup& setup, const CrackFamily& crack, const ListedGrowth& growth) {
  const ListedCurve handbook = growth.handbook.value_or(ListedCurve{});
  Life life = listed_life(setup, crack, growth.solved, "");
  if (growth.handbook)
    life.compared = std::make_shared<const Life>(listed_life(setup, crack, handbook, growth.handbook_name));
  for (std::size_t front = 0; front < life.table.size(); ++front) {
    life.table[front].handbook_k = entry_if_any(handbook.k, front);
    life.table[front].handbook_cycles = entry_if_any(handbook.cycles, front);
  }
  for (std::size_t bin = 0; bin < setup.bins.size(); ++bin) {
    life.bins.push_back({setup.bins[bin], entry_if_any(growth.solved.bin_cycles, bin),
                         entry_if_any(handbook.bin_cycles, bin),
                         setup.bins[bin].share * life.cycles_per_year * setup.service_years.value_or(absent)});
  }
  life.error = {growth.error(), growth.error_from_k, growth.error_from_interpolation};
  life.has_large_error = is_large_life_error(growth.error());
  if (growth.arrest_before_front) life.final_size = life.table[*growth.arrest_before_front].size;
  life.arrests_in_depth_alone = life.arrests() && crack.shape == "ellipse";
  life.warnings = growth.warnings;
  return life;
}

Life life_of(const AssessmentSetup& setup, const CrackFamily& crack, const EllipseGrowth& growth) {
  const Assessment& leading = growth.leading();
  const std::optional<Assessment>& handbook = growth.handbook;
  Life life = assessed_life(setup, crack, leading, growth.solved ? "" : growth.handbook_name);
  if (growth.solved && handbook)
    life.compared = std::make_shared<const Life>(assessed_life(setup, crack, *handbook, growth.handbook_name));
  for (const auto& [size, cycles] : rows_of_growth(crack, setup.follows_fronts, leading.history)) {
    LifeStep& row = life.table.emplace_back(step_at(leading.problem, crack, size, cycles));
    if (setup.follows_fronts) row.front = count(life.table) - 1;
    if (!handbook) continue;
    const auto reached = growth.solved ? handbook->history.reach(size.depth) : std::pair{size.half_length, cycles};
    if (!reached) continue;
    std::tie(row.handbook_half_length, row.handbook_cycles) = *reached;
    row.handbook_k = step_at(handbook->problem, crack, {size.depth, reached->first}, 0).k;
  }
  for (const SaferAnswer& answer : growth.safer_answers)
    life.safer_lives.push_back({answer.name, answer.history.life(), ending_of(setup, crack, answer.history),
                                size_if_any(crack, answer.critical_size)});
  life.assumptions = list_assumptions(setup, leading.problem);
  life.warnings = growth.warnings;
  return life;
}

Life life_of(const AssessmentSetup& setup, const CrackFamily& crack, const OutlineGrowth& growth) {
  Life life = (growth.states.empty() ? handbook_outline_life : solved_outline_life)(setup, crack, growth);
  for (std::size_t i = 0; i < life.steps.size() && !life.is_solved(); ++i)
    life.table.emplace_back(LifeStep{life.steps[i].size, life.steps[i].cycles}).handbook_cycles = life.steps[i].cycles;
  life.assumptions = list_assumptions(setup, growth.lives.handbook ? growth.lives.handbook->problem : setup.problem);
  life.warnings = growth.warnings;
  return life;
}

std::vector<double> failure_times(const LifeDistribution& distribution, int intervals) {
  const std::vector<double>& lives = distribution.lives();
  const auto first = std::upper_bound(lives.begin(), lives.end(), 0.0);
  const auto end = std::lower_bound(first, lives.end(), unbounded);
  std::vector<double> times;
  for (int step = 0; first != end && step <= intervals; ++step)
    times.push_back(*first * std::pow(*(end - 1 - (end - first) / 1000) / *first, 1.0 * step / intervals));
  return times;
}

}  // namespace crackfront
