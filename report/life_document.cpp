#include "report/run_document.h"

#include <fmt/format.h>

#include <cmath>
#include <variant>

#include "report/life_words.h"

namespace crackfront {
namespace {

JsonValue size_json(const FlawSize& size) {
  if (std::isnan(size.growing())) return nullptr;
  JsonValue json{{"a", size.depth}, {"c", size.half_length}};
  if (!std::isnan(size.back_half_length)) json["c_back"] = size.back_half_length;
  return json;
}

Datum size_datum(const FlawSize& size, const std::string& if_none) {
  return {size_json(size), std::isnan(size.growing()) ? if_none : size_text(size), size.growing()};
}

JsonValue outline_json(const FrontState& state) {
  return {{"kind", state.shape.flaws.front().kind()},
          {"a", state.shape.depth},
          {"c", state.shape.half_length},
          {"c_front", state.shape.front_half_length},
          {"c_back", state.shape.back_half_length},
          {"opening_area", state.opening_area},
          {"reserve_factor", state.margin.reserve}};
}

std::string reserve_text(const LifeStep& step) {
  if (!step.outline || std::isinf(step.outline->margin.reserve)) return "";
  return fmt::format(" and a load factor of {:.2f} to failure", step.outline->margin.reserve);
}

std::string life_text(const Life& life) {
  if (life.arrests() && life.kind == Life::Kind::listed)
    return fmt::format("arrests by {:g} mm, where K reaches zero", life.final_size.growing());
  if (life.arrests()) return "arrests at " + size_text(life.final_size);
  return (life.end.cause == LifeEnd::failed ? "more than " : "") + duration_text(life.cycles, life.cycles_per_year) +
         (life.is_solved() && life.error ? ", numerical error " + percent_text(life.error->total, 1) : "");
}

void add_life_and_end(const Life& life, Document& document) {
  const bool is_listed = life.kind == Life::Kind::listed;
  document.add({"cycles", is_listed ? "3D" : "life"}, {life.cycles, life_text(life)});
  document.add({"years"}, {life.years()});
  if (is_listed && !life.is_solved()) return;
  if (const std::optional<LifeError>& error = life.error) {
    document.add({"error", "", life.is_solved() ? "life_error" : ""}, {error->total});
    document.store("error_from_K", error->from_k);
    document.store("error_from_interpolation", error->from_interpolation);
    if (error->from_tearing) document.store("error_from_tearing", *error->from_tearing);
  }
  const EndWords end = words_of(life.end);
  document.add({"end", life.arrests() || is_listed ? "" : "ends"},
               {end.name, fmt::format("{}, {} {}", end.phrase, life.end.cause == LifeEnd::severed ? "from" : "with",
                                      size_text(life.final_size))});
  const std::optional<FrontState> last = life.steps.empty() ? std::nullopt : life.steps.back().outline;
  document.store("final_size", last ? outline_json(*last) : size_json(life.final_size));
  if (!life.reason.empty()) document.add({"reason", "because", ""}, {life.reason, life.reason_as_shown});
  if (life.end.cause == LifeEnd::failed) document.store("failure", life.failure);
  if (!last) return;
  JsonValue events = JsonValue::array();
  for (const auto& [name, front, cycles] : life.events)
    events.emplace_back(JsonValue{{"event", name}, {"front", front + 1}})
        .update(duration_json(cycles, life.cycles_per_year));
  document.store("events", events);
}

void add_leak(const Life& life, const LifeStep& leak, Document& document) {
  const double per_year = life.cycles_per_year;
  const LifeStep& last = life.steps.back();
  JsonValue json = duration_json(leak.cycles, per_year);
  json.update(leak.outline ? outline_json(*leak.outline) : JsonValue{{"c", leak.size.half_length}});
  document.add({"penetration", "penetration", ""},
               {json, fmt::format("after {}, with c = {:.3g} mm{}", duration_text(leak.cycles, per_year),
                                  leak.size.half_length, reserve_text(leak))});
  document.store("leaking", duration_json(life.cycles - leak.cycles, per_year));
  if (!last.outline) return;
  document.say("leaking",
               fmt::format("for {}, through {:.3g} mm^2 at last{}", duration_text(life.cycles - leak.cycles, per_year),
                           last.outline->opening_area, reserve_text(last)));
}

Document scatter_part(const Life& life, const LifeDistribution& distribution, Document& lines) {
  Document scatter{"scatter"};
  scatter.store("samples", distribution.lives().size());
  for (const auto& [key, percent] : {std::pair{"lower_bound", 2.3}, {"median", 50.0}}) {
    const double cycles = distribution.quantile(percent / 100);
    scatter.store(key, duration_json(cycles, life.cycles_per_year));
    lines.say(fmt::format("{:g} % have failed", percent), std::isinf(cycles)
                                                              ? "never: more of the cracks arrest"
                                                              : "by " + duration_text(cycles, life.cycles_per_year));
  }
  if (const std::optional<Probability>& failure = life.failure_probability) {
    scatter.add({"probability"}, {failure->value});
    scatter.store("standard_error", failure->standard_error);
    scatter.store("low", failure->low);
    scatter.add({"high", "", "probability_high"}, {failure->high});
    lines.say("failure probability", fmt::format("{:.3g} in the required life; {:.3g} to {:.3g} at 95 % confidence",
                                                 failure->value, failure->low, failure->high));
  }
  return scatter;
}

// The answers from one source of K. A new result of a life takes one line here.
Document answers_of(const Structure& structure, const Life& life) {
  const std::size_t fronts = structure.fronts.size();
  const double per_year = life.cycles_per_year;
  Document document{"", life.is_solved() ? fmt::format("With K from {} front{} in 3D", fronts, fronts > 1 ? "s" : "")
                                         : fmt::format("With K from the handbook ({})", life.formula)};
  add_life_and_end(life, document);
  if (life.penetration) add_leak(life, *life.penetration, document);
  if (const std::optional<bool> leaks = life.leaks_before_break)
    document.add({"leak_before_break", "leak before break", ""}, {*leaks, *leaks ? "yes" : "NO"});
  if (life.critical_size)
    document.add({"critical_size", "critical size"},
                 size_datum(*life.critical_size, "none before the crack breaks out of the body"));
  if (life.required && life.tolerable_flaw && structure.assessment) {
    JsonValue json = duration_json(life.required->cycles, per_year);
    json["verdict"] = words_of(life.required->verdict).name;
    document.add({"required_life", "required life", ""}, {json, words_of(life.required->verdict).phrase});
    Datum flaw = size_datum(*life.tolerable_flaw,
                            fmt::format("none of {:g} mm or more", structure.assessment->questions.least_depth));
    flaw.text += ", for " + duration_text(life.required->cycles, per_year);
    document.add({"tolerable_flaw", "tolerable flaw", "tolerable_size"}, flaw);
  }
  if (const std::optional<InspectionInterval>& interval = life.inspection) {
    JsonValue json = duration_json(interval->cycles, per_year);
    json["verdict"] = words_of(interval->verdict).name;
    document.add({"inspection_interval", "inspection interval", "inspection_cycles"},
                 {json, inspection_interval_text(*interval, per_year), interval->cycles});
    document.entries.push_back(cell("inspection_years", interval->cycles / per_year));
  }
  if (life.distribution) document.add_part(scatter_part(life, *life.distribution, document));
  return document;
}

// The plain life has one short table for both sources.
void shorten_to_plain_life(const Life& life, const LifeSetup& setup, Document& answers) {
  answers.title = fmt::format("Remaining life from {:g} to {:g} mm, over the whole spectrum",
                              life.table.front().size.growing(), life.table.back().size.growing());
  answers.layout = "  {:<17} {}\n";
  if (life.compared) answers.say(life.compared->formula, duration_text(life.compared->cycles, life.cycles_per_year));
  answers.store("equivalent_range", equivalent_range(setup.spectrum, setup.law.exponent));
  if (const auto* const weibull = std::get_if<WeibullRanges>(&setup.spectrum))
    answers.store("weibull", {{"shape", weibull->shape}, {"scale", weibull->scale}});
}

void add_basis(const Structure& structure, const Life& life, Document& document) {
  document.store("source", life.is_solved() ? "3d" : "handbook");
  if (life.kind == Life::Kind::outline && !life.is_solved()) document.store("method", life.formula);
  document.store("crack", life.crack + 1);
  document.store("load", structure.load_names[life.load]);
  document.store("cycles_per_year", life.cycles_per_year);
  document.store("checks_fracture", life.checks_fracture);
  document.store("has_large_error", life.has_large_error);
  if (life.arrests()) document.store("arrests_in_depth_alone", life.arrests_in_depth_alone);
  JsonValue safer;
  for (const SaferLife& one : life.safer_lives) {
    safer[one.name] = duration_json(one.cycles, life.cycles_per_year);
    safer[one.name].update({{"end", words_of(one.end).name}, {"critical_size", size_json(one.critical_size)}});
  }
  if (!safer.is_null()) document.store("conservative", safer);
}

}  // namespace

Document life_document(const Structure& structure, const Life& life) {
  Document document{"life"};
  Document answers = answers_of(structure, life);
  Document assumed{life.assumptions.empty() ? "" : "assumptions", life.assumptions.empty() ? "" : "Assumed"};
  for (const auto& [label, statement] : life.assumptions) assumed.add({label, label, ""}, plain_text(statement));
  if (life.kind == Life::Kind::ellipse)
    assumed.title = "Assessment of a flaw with " + size_text(life.steps.front().size);
  if (life.kind == Life::Kind::outline)
    document.add_part(life.is_solved() ? outline_table(life, structure.model->k_unit)
                                       : Document{"", "Growth of the flaw"});
  if (life.kind == Life::Kind::listed && structure.life) {
    document.add_part(bin_table(life, *structure.life));
    shorten_to_plain_life(life, *structure.life, answers);
  }
  add_basis(structure, life, answers);
  document.add_part(std::move(assumed));
  document.add_part(std::move(answers));
  if (const Life* const handbook = life.by_handbook()) {
    Document& beside = document.add_part(answers_of(structure, *handbook));
    beside.key = "handbook";
    beside.is_comparison = true;
    beside.store("method", handbook->formula);
    if (handbook == &life || life.kind == Life::Kind::listed) beside.title.clear();  // it is shown already
    document.entries = {cell("handbook_cycles", handbook->cycles), cell("handbook_years", handbook->years())};
  }
  add_life_files(structure, life, document);
  return document;
}

}  // namespace crackfront
