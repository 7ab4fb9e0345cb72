#include "compat/headlines.h"

#include <cmath>
#include <memory>

#include "analysis/answering.h"
#include "app/case_notes.h"
#include "compat/reading.h"
#include "growth/life_answers.h"
#include "report/growth_plots.h"
#include "report/life_words.h"
#include "report/sweep_table.h"

namespace crackfront {
namespace {

GrowthCurve curve_of(const Life* life) {
  if (life == nullptr) return {};
  GrowthCurve curve{{},
                    life->arrests(),
                    life->kind == Life::Kind::listed || (life->kind == Life::Kind::outline && life->is_solved())};
  for (const LifeStep& step : life->steps)
    curve.points.push_back(
        {step.cycles, step.size.depth, step.size.half_length, std::fmax(step.size.back_half_length, 0)});
  return curve;
}

GrowthCurves curves_of(const Life& life) {
  return {curve_of(life.is_solved() ? &life : nullptr), curve_of(life.by_handbook())};
}

Life life_along(const GrowthCurve& curve, const std::string& formula) {
  Life life;
  life.kind = curve.is_at_fronts ? Life::Kind::listed : Life::Kind::ellipse;
  life.formula = formula;
  life.end = {curve.arrests ? LifeEnd::arrest : LifeEnd::final_size};
  for (const GrowthPoint& point : curve.points)
    life.steps.push_back({{point.depth, point.half_length, point.back_half_length}, point.cycles});
  return life;
}

Record record_of(const SweepRun& run, const SweepRow& row) {
  const LifeHeadline life = run.life.value_or(LifeHeadline{});
  const double per_year = life.cycles_per_year;
  Record record = front_cells(row.front, row.load);
  record.insert(record.end(), {cell("membrane", row.membrane),
                               cell("bending", row.bending),
                               cell("surface", row.surface),
                               cell("cycles", life.cycles),
                               cell("years", life.cycles / per_year),
                               cell("life_error", life.error),
                               {in_column("end"), {life.end}},
                               cell("handbook_cycles", life.handbook_cycles),
                               cell("handbook_years", life.handbook_cycles / per_year),
                               cell("inspection_cycles", life.inspection_cycles),
                               cell("inspection_years", life.inspection_cycles / per_year),
                               cell("critical_size", life.critical_size),
                               cell("tolerable_size", life.tolerable_size),
                               cell("probability", life.failure_probability),
                               cell("probability_high", life.largest_probability),
                               cell("gain", run.remedy.gain),
                               cell("design", run.remedy.design),
                               cell("arrest_load", run.remedy.arrest_load),
                               cell("least_thickness_ratio", run.remedy.least_thickness_ratio)});
  return record;
}

SweepTable table_of(const SweepResults& sweep) {
  SweepTable table{sweep.key, sweep.unit, {}};
  for (const SweepRun& run : sweep.runs) {
    SweptRun& swept =
        table.runs.emplace_back(SweptRun{run.value, run.number, {}, run.names_load, run.warnings, run.failure});
    for (const SweepRow& row : run.rows) swept.rows.push_back(record_of(run, row));
  }
  return table;
}

}  // namespace

std::optional<LifeHeadline> life_headline(const Study& study, const RunResults& results) {
  const std::optional<Life> life = compat::results_of(study, results).life;
  if (!life) return std::nullopt;
  const Probability failure = life->failure_probability.value_or(Probability{absent, absent, absent, absent});
  return LifeHeadline{life->cycles,
                      life->cycles_per_year,
                      life->is_solved() && life->error ? life->error->total : absent,
                      words_of(life->end).name,
                      life->final_size.depth,
                      life->final_size.half_length,
                      life->final_size.back_half_length,
                      life->by_handbook() != nullptr ? life->by_handbook()->cycles : absent,
                      life->inspection ? life->inspection->cycles : absent,
                      life->critical_size.value_or(FlawSize{}).growing(),
                      life->tolerable_flaw.value_or(FlawSize{}).growing(),
                      failure.value,
                      failure.low,
                      failure.high};
}

// Findings hold nothing but their text.
RemedyHeadline remedy_headline(const Study& study, const RunResults& results) {
  JsonValue json = JsonValue::object();
  for (const auto& [name, findings] : results.findings) json[name] = JsonValue::parse(findings.json);
  const auto number_at = [&](const std::string& path) {
    return Datum{json.value(JsonValue::json_pointer(path), JsonValue())}.number();
  };
  const bool is_solved = !is_handbook_only(study.input);
  const std::string suffix = is_solved ? "_3d" : "";
  return {number_at(is_solved ? "/repair/life/gain" : "/repair/handbook_life/gain"), number_at("/repair/design/value"),
          number_at("/arrest/ratios/0/load_range" + suffix),
          number_at("/arrest/ratios/0/least_thickness_ratio" + suffix)};
}

std::vector<FrontHeadline> front_headlines(const Study& study, const RunResults& results) {
  return summarise_fronts(compat::current(study), results.table);
}

std::vector<HandbookPoint> handbook_points(const Study& study, const GrownCrack& grown) {
  return curves_of(study, grown).handbook.points;
}

GrowthCurves curves_of(const Study& study, const GrownCrack& grown) {
  if (grown.states.empty() && !grown.lives.handbook) return {};
  return curves_of(life_of(study.assessment.value(), study.cracks_as_placed().front(), grown));
}

GrowthCurves curves_of(const CrackFamily& crack, const AssessedLives& lives) {
  const auto curve = [&](const std::optional<Assessment>& assessment) {
    const GrowthHistory history = assessment ? assessment->history : GrowthHistory{{}, {}, LifeEnd::final_size};
    GrowthCurve own{{}, history.end == LifeEnd::arrest};
    for (std::size_t i = 0; i < history.sizes.size(); ++i) {
      const FlawSize size = flaw_size(crack, history.sizes[i]);
      own.points.push_back({history.cycles[i], size.depth, size.half_length});
    }
    return own;
  };
  return {curve(lives.solved), curve(lives.handbook)};
}

GrowthCurves curves_of(const CrackFamily& crack, const LifeAssessment& life) {
  return curves_of(life_of(LifeSetup{}, crack, life));
}

Plot growth_plot(const GrowthCurves& curves, double cycles_per_year) {
  Life life = life_along(curves.solved, "");
  life.cycles_per_year = cycles_per_year;
  life.compared = std::make_shared<const Life>(life_along(curves.handbook, "handbook"));
  return growth_plot(life);
}

void record_run(const Study& study, const RunResults& results, SweepRun& run) {
  run.life = life_headline(study, results);
  run.remedy = remedy_headline(study, results);
  run.names_load = study.load_names.size() > 1;
  run.warnings = all_warnings(study, results);
  for (const FrontSummary& front : swept_fronts(study, compat::results_of(study, results))) {
    SweepRow& row = run.rows.emplace_back(SweepRow{front, study.load_names[front.load]});
    if (!study.hot_spot) continue;
    const LinearisedStress& stress = study.hot_spot->stresses[front.load];
    row = {front, row.load, stress.membrane, stress.bending, study.hot_spot->on_notch ? absent : stress.surface};
  }
}

std::string sweep_csv(const SweepResults& sweep) { return sweep_document(table_of(sweep)).files.at("sweep.csv"); }
Listing sweep_listing(const SweepResults& sweep) { return listings_of(sweep_document(table_of(sweep))).front(); }
std::string sweep_html(const SweepResults& sweep, const Case& first) {
  return sweep_html(table_of(sweep), notes_of(first));
}

}  // namespace crackfront
