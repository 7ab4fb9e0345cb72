#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <set>
#include <variant>

#include "growth/life_answers.h"
#include "report/growth_plots.h"
#include "report/run_document.h"

namespace crackfront {
namespace {

constexpr int screen_outlines = 8;
constexpr int probability_rows = 60;

Entry own_text(const std::string& column, const std::string& text) {
  return {in_column(column), {text, text, {}, true}};
}

Record step_record(const Life& life, const LifeStep& step) {
  const FlawSize& size = step.size;
  const double per_year = life.cycles_per_year;
  const auto solved = [&](auto value_of) { return step.outline ? value_of(*step.outline) : absent; };
  return {cell("front", step.front ? *step.front + 1 : absent),
          cell("a", size.depth),
          cell("c", size.half_length),
          cell("K", step.k),
          cell("cycles", step.cycles),
          cell("years", step.cycles / per_year),
          cell("handbook_K", step.handbook_k),
          cell("handbook_cycles", step.handbook_cycles),
          cell("handbook_years", step.handbook_cycles / per_year),
          cell("K_side", step.side_k),
          cell("handbook_c", step.handbook_half_length),
          cell("Lr", step.point.lr),
          cell("Kr", step.point.kr),
          cell("allowed_Kr", step.allowed_kr),
          cell("c_front", step.outline ? step.outline->shape.front_half_length : size.half_length),
          cell("c_back", size.back_half_length),
          cell("area", solved([](const FrontState& state) { return state.shape.area; })),
          cell("opening_area", solved(std::mem_fn(&FrontState::opening_area))),
          cell("reserve_factor", solved([](const FrontState& state) { return state.margin.reserve; })),
          cell("kink_deg", solved(std::mem_fn(&FrontState::kink))),
          cell("cracks", solved([](const FrontState& state) { return count(state.shape.flaws); })),
          own_text("kind", step.outline ? step.outline->shape.flaws.front().kind() : ""),
          own_text("event", step.outline ? fmt::format("{}", fmt::join(step.outline->changes, ";")) : ""),
          cell("wall_depth", step.in_curved_wall.depth),
          cell("surface_length", step.in_curved_wall.length)};
}

// The three layouts of life.csv. A new column goes after the others.
std::vector<std::string> life_columns(Life::Kind kind) {
  std::vector<std::string> columns{"front",         "a", "c", "K", "cycles", "years", "handbook_K", "handbook_cycles",
                                   "handbook_years"};
  if (kind == Life::Kind::ellipse) columns.insert(columns.end(), {"K_side", "handbook_c", "Lr", "Kr", "allowed_Kr"});
  if (kind != Life::Kind::outline) return columns;
  return {
      "front",    "a",      "c",          "K",       "cycles",     "years",         "handbook_cycles", "handbook_years",
      "Lr",       "Kr",     "allowed_Kr", "c_front", "c_back",     "area",          "opening_area",    "reserve_factor",
      "kink_deg", "cracks", "kind",       "event",   "wall_depth", "surface_length"};
}

void add_spectrum_file(const AssessmentSetup& setup, Document& document) {
  const std::vector<Condition>& conditions = setup.problem.rate->conditions();
  for (int index = 0; index < count(conditions); ++index) {
    const auto* const cycles = std::get_if<std::vector<Cycle>>(&conditions[index].cycles);
    if (cycles == nullptr) continue;
    const double total = std::accumulate(cycles->begin(), cycles->end(), 0.0,
                                         [](double sum, const Cycle& cycle) { return sum + cycle.count; });
    for (const Cycle& cycle : *cycles) {
      document.add_to_csv("spectrum.csv", {cell("condition", index + 1), cell("range", cycle.range),
                                           cell("mean", cycle.mean), cell("cycles", cycle.count),
                                           cell("share_of_all", conditions[index].share * cycle.count / total)});
    }
  }
}

void add_failure_file(const Life& life, const LifeDistribution& distribution, Document& document) {
  std::set<double> times{0, life.required ? life.required->cycles : 0};
  for (const double cycles : failure_times(distribution, probability_rows)) times.insert(cycles);
  const Life* const handbook = life.by_handbook();
  for (const double cycles : times) {
    const Probability failure = distribution.failure_by(cycles);
    document.add_to_csv(
        "failure.csv",
        {cell("cycles", cycles), cell("years", cycles / life.cycles_per_year), cell("probability", failure.value),
         cell("standard_error", failure.standard_error), cell("low", failure.low), cell("high", failure.high),
         cell("handbook_probability", handbook != nullptr && handbook->distribution
                                          ? handbook->distribution->failure_by(cycles).value
                                          : absent)});
  }
}

}  // namespace

void add_life_files(const Structure& structure, const Life& life, Document& document) {
  const std::vector<std::string> columns = life_columns(life.kind);
  for (const LifeStep& step : life.table) {
    const Record all = step_record(life, step);
    Record row(columns.size());
    std::transform(columns.begin(), columns.end(), row.begin(),
                   [&](const std::string& column) { return *find_column(all, column); });
    document.add_to_csv("life.csv", row);
  }
  if (life.kind == Life::Kind::ellipse && structure.assessment) add_spectrum_file(*structure.assessment, document);
  if (life.distribution) add_failure_file(life, *life.distribution, document);
  if (life.kind != Life::Kind::outline) return;
  document.files["growth.svg"] = svg(growth_plot(life));
  if (life.is_solved()) document.files["beach_marks.svg"] = svg(beach_mark_plot(structure, life));
}

Document outline_table(const Life& life, const KUnit& unit) {
  const bool is_curved = std::any_of(life.steps.begin(), life.steps.end(),
                                     [](const LifeStep& step) { return !std::isnan(step.in_curved_wall.depth); });
  Document table{
      "",
      fmt::format(
          "Natural growth; sizes in mm, K in {} for one unit of the load that cycles{}", unit.name,
          is_curved ? "; depth and length are measured on the curved wall, a and c along the crack's axes" : ""),
      fmt::format("{}{}{}\n", "{:>5} {:>10}  {:<8}", is_curved ? " {:>7} {:>7}" : "", " {:>7} {:>7} {:>7} {:>9}  {}")};
  const int fronts = count(life.steps);
  for (int front = 0; front < fronts; ++front) {
    const LifeStep& step = life.steps[front];
    if (!step.outline ||
        (front % (fronts / screen_outlines + 1) != 0 && front + 1 < fronts && step.outline->changes.empty()))
      continue;
    table.rows.push_back(
        {{{"", "front"}, quantity(front + 1)},
         {{"", "cycles"}, plain_text(fmt::format("{:.3e}", step.cycles))},
         {{"", "kind"}, plain_text(step.outline->shape.flaws.front().kind())},
         {{"", is_curved ? "depth" : ""}, quantity(step.in_curved_wall.depth)},
         {{"", is_curved ? "length" : ""}, quantity(step.in_curved_wall.length)},
         {{"", "a"}, quantity(step.size.depth)},
         {{"", "c"}, quantity(step.size.half_length)},
         {{"", "c back"}, quantity(step.size.back_half_length > 0 ? step.size.back_half_length : absent)},
         {{"", "largest K"}, quantity(step.k / unit.size)},
         {{"", "event"}, plain_text(fmt::format("{}", fmt::join(step.outline->changes, ", ")))}});
  }
  return table;
}

Document bin_table(const Life& life, const LifeSetup& setup) {
  const bool has_service = setup.cycles_per_year.value_or(0) * setup.service_years.value_or(0) > 0;
  Document table{
      "",
      life.bins.size() > 1 && !life.arrests()
          ? "Each bin's own life in cycles, with K/sqrt(a) held over each step (damage adds; these lives do not)"
          : "",
      fmt::format("{}{}{}\n", "{:>9} {:>7} {:>10}", life.compared ? " {:>10}" : "", has_service ? "  {}" : "")};
  const auto shown = [](const char* format, double value) {
    return Datum{value, fmt::vformat(format, fmt::make_format_args(value))};
  };
  for (const BinLife& bin : life.bins) {
    table.rows.push_back(
        {cell("bin", count(table.rows) + 1),
         {in_column("range", "range"), quantity(bin.block.range)},
         {in_column("share", "share"), shown("{:.3f}", bin.block.share)},
         {in_column("cycles", "3D"), shown("{:.2e}", bin.cycles)},
         {in_column("handbook_cycles", life.compared ? "handbook" : ""), shown("{:.2e}", bin.handbook_cycles)},
         cell("service_cycles", bin.service_cycles),
         {in_column("damage", has_service ? fmt::format("damage in {:g} years", setup.service_years.value_or(0)) : ""),
          shown("{:.3f}", bin.damage())}});
    table.add_to_csv("life_bins.csv", table.rows.back());
  }
  return table;
}

}  // namespace crackfront
