#include "report/sweep_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <map>
#include <set>

#include "analysis/answering.h"
#include "report/page/html.h"
#include "report/svg_plot.h"

namespace crackfront {
namespace {

// The released columns, which every sweep has. Any other follows them.
std::vector<std::string> sweep_columns(const SweepTable& sweep) {
  std::vector<std::string> columns{"run",
                                   "key",
                                   "value",
                                   "crack",
                                   "front",
                                   "load",
                                   "a",
                                   "c",
                                   "K1",
                                   "largest_K",
                                   "handbook_K",
                                   "membrane",
                                   "bending",
                                   "surface",
                                   "error",
                                   "cycles",
                                   "years",
                                   "life_error",
                                   "end",
                                   "handbook_cycles",
                                   "handbook_years",
                                   "inspection_cycles",
                                   "inspection_years",
                                   "critical_size",
                                   "tolerable_size",
                                   "probability",
                                   "probability_high",
                                   "gain",
                                   "design",
                                   "arrest_load",
                                   "least_thickness_ratio",
                                   "warnings",
                                   "failure"};
  for (const SweptRun& run : sweep.runs) {
    for (const Entry& entry : run.rows.empty() ? Record() : run.rows.front()) {
      if (std::find(columns.begin(), columns.end(), entry.names.column) == columns.end())
        columns.push_back(entry.names.column);
    }
  }
  return columns;
}

double number_in(const Record& row, const std::string& column) {
  const Entry* const entry = find_column(row, column);
  return entry == nullptr ? absent : entry->datum.number();
}

// Empty to stay off the screen, which has room for the chief columns alone.
std::string screen_text(const SweepTable& sweep, const SweptRun& run, const Record& row, const Entry& entry) {
  const std::string& column = entry.names.column;
  const auto has = [&](const char* other) { return !std::isnan(number_in(row, other)); };
  const auto is_among = [&](const std::set<std::string>& columns) { return columns.count(column) > 0; };
  if (is_among({"key", "front", "handbook_cycles", "handbook_years"}) ||
      (has("cycles") && is_among({"a", "c", "largest_K"})) || (column == "handbook_K" && has("cycles") && has("K1")) ||
      (column == "inspection_cycles" && has("years")) ||
      (column == "crack" && !(number_in(run.rows.empty() ? row : run.rows.back(), "crack") > 1)) ||
      (column == "load" && !run.names_load) || (column == "warnings" && run.warnings.empty()))
    return "";
  if (column == "value") return run.value;
  if (column == "failure") return run.failure.empty() ? "" : "FAILED";
  const double number = entry.datum.number();
  if (!std::isfinite(number))
    return entry.datum.value.is_string() ? entry.datum.value.get<std::string>() : entry.datum.cell();
  if (is_among({"error", "life_error"})) return percent_text(number, 2);
  return four_digits(is_among({"K1", "largest_K", "handbook_K"}) ? number / sweep.k_unit.size : number);
}

// A run that was refused has one row, with no results.
std::vector<Record> sweep_records(const SweepTable& sweep) {
  const std::vector<std::string> columns = sweep_columns(sweep);
  std::vector<Record> records;
  for (int index = 0; index < count(sweep.runs); ++index) {
    const SweptRun& run = sweep.runs[index];
    for (Record row : run.rows.empty() ? std::vector<Record>(1) : run.rows) {
      row.insert(row.end(), {cell("run", index + 1),
                             {in_column("key"), {sweep.key}},
                             {in_column("value"), std::isnan(run.number) ? Datum{run.value} : Datum{run.number}},
                             cell("warnings", count(run.warnings)),
                             {in_column("failure"), {run.failure}}});
      Record& record = records.emplace_back();
      for (const std::string& column : columns) {
        const Entry* const found = find_column(row, column);
        Entry& entry = record.emplace_back(Entry{in_column(column), found != nullptr ? found->datum : Datum{}});
        entry.datum.text = screen_text(sweep, run, row, entry);
      }
    }
  }
  return records;
}

// The life, or else the first row's K or stress, against a value that is a number.
std::string sweep_figure(const SweepTable& sweep) {
  std::map<double, const SweptRun*> runs;
  for (const SweptRun& run : sweep.runs) {
    if (std::isfinite(run.number) && run.failure.empty()) runs[run.number] = &run;
  }
  if (runs.size() < 2) return "";
  Plot plot{"", sweep.key + (sweep.unit.empty() ? "" : ", " + sweep.unit), "", false, {}};
  plot.y_includes = {0};
  Series solved{"3D", 0, Series::Style::line_and_markers, {}, {}};
  Series handbook{"handbook", 1, Series::Style::rings, {}, {}};
  for (const auto& [number, run] : runs) {
    const auto at = [&row = run->rows.front()](const char* column) { return number_in(row, column); };
    std::array<double, 3> values{at("K1"), at("error") * at("largest_K"), at("handbook_K")};
    for (double& value : values) value /= sweep.k_unit.size;
    plot.y_label = "K1 of the first front and load case, " + sweep.k_unit.typeset();
    if (!std::isnan(at("cycles"))) {
      const bool has_years = !std::isnan(at("years"));
      const double life = at(has_years ? "years" : "cycles");
      values = {std::isnan(at("life_error")) ? absent : life, at("life_error") * life,
                at(has_years ? "handbook_years" : "handbook_cycles")};
      plot.y_label = has_years ? "life, years" : "life, cycles";
    } else if (!std::isnan(at("membrane")) && std::isnan(at("K1")) && std::isnan(at("handbook_K"))) {
      values = {at("membrane") + at("bending"), at("error") * (std::abs(at("membrane")) + std::abs(at("bending"))),
                absent};
      plot.y_label = "membrane plus bending stress, MPa";
    }
    if (std::isfinite(values[2])) handbook.add(number, values[2]);
    if (!std::isfinite(values[0])) continue;
    solved.add(number, values[0]);
    solved.low.push_back(values[0] - values[1]);
    solved.high.push_back(values[0] + values[1]);
  }
  for (const Series& series : {solved, handbook}) {
    if (!series.x.empty()) plot.series.push_back(series);
  }
  return plot.series.empty() ? "" : html::figure(svg(plot), solved.x.empty() ? "" : "The band is the numerical error.");
}

}  // namespace

std::vector<FrontSummary> swept_fronts(const Structure& structure, const Results& results) {
  const std::optional<Life>& life = results.life;
  std::vector<FrontSummary> fronts;
  std::copy_if(results.k.begin(), results.k.end(), std::back_inserter(fronts), [&](const FrontSummary& front) {
    return !life || (front.crack == life->crack && front.load == life->load && front.front == initial_front(structure));
  });
  for (int load = 0; load < count(structure.load_names) && structure.cracks.empty() && results.hot_spot; ++load)
    fronts.push_back({0, 0, load, absent, absent, absent, absent, results.hot_spot->errors[load]});
  return fronts;
}

Record front_cells(const FrontSummary& front, const std::string& load) {
  const bool is_cracked = !std::isnan(std::fmax(front.depth, front.half_length));
  return {cell("crack", is_cracked ? front.crack + 1 : absent),
          cell("front", is_cracked ? front.front + 1 : absent),
          {in_column("load"), {load}},
          cell("a", front.depth),
          cell("c", front.half_length),
          cell("K1", front.k),
          cell("largest_K", front.largest_k),
          cell("handbook_K", front.comparable_handbook_k()),
          cell("error", front.error)};
}

std::vector<Record> swept_rows(const Structure& structure, const Results& results, const Document& document) {
  const Record shared = sweep_cells(document);
  std::vector<Record> rows;
  for (const FrontSummary& front : swept_fronts(structure, results)) {
    Record& row = rows.emplace_back(front_cells(front, structure.load_names[front.load]));
    row.insert(row.end(), shared.begin(), shared.end());
    if (!results.hot_spot) continue;
    for (const char* column : {"membrane", "bending", "surface"})
      row.push_back(*find_column(document.part("hot_spot").rows[front.load], column));
  }
  return rows;
}

std::string sweep_subfolder(int run) { return fmt::format("sweep/{:03}", run + 1); }

Document sweep_document(const SweepTable& sweep) {
  Document document{"",
                    fmt::format("Sweep of {}{}; sizes in mm, stress in MPa, K in {}", sweep.key,
                                sweep.unit.empty() ? "" : " in " + sweep.unit, sweep.k_unit.name),
                    "",
                    {},
                    sweep_records(sweep)};
  for (const Record& row : document.rows) document.add_to_csv("sweep.csv", row);
  for (std::size_t column = 0; column < document.rows.front().size(); ++column) {
    std::size_t width = 0;
    for (const Record& row : document.rows) width = std::max(width, row[column].datum.text.size());
    if (width == 0) continue;
    document.layout += fmt::format("  {{:>{}}}", std::max(width, document.rows.front()[column].names.column.size()));
    for (Record& row : document.rows) {
      auto& [names, datum] = row[column];
      names.label = names.column;
      if (datum.text.empty()) datum.text = "-";
    }
  }
  document.layout += "\n";
  return document;
}

std::string sweep_html(const SweepTable& sweep, const RunNotes& first) {
  std::vector<std::string> warnings;
  std::string links;
  for (int index = 0; index < count(sweep.runs); ++index) {
    const SweptRun& run = sweep.runs[index];
    if (!run.failure.empty()) warnings.push_back(fmt::format("run {} FAILED: {}", index + 1, run.failure));
    for (const std::string& warning : run.warnings) warnings.push_back(fmt::format("run {}: {}", index + 1, warning));
    if (!run.rows.empty())
      links += fmt::format("<li><a href=\"{0}/report.html\">{0}</a>: {1}</li>\n", sweep_subfolder(index),
                           escaped(sweep.key + " = " + run.value));
  }
  return html::page(
      first.title, first.file_name,
      html::section("answer", "Answer",
                    html::tables(listings_of(sweep_document(sweep))) + sweep_figure(sweep) + html::warnings(warnings)) +
          html::section("runs", "The report of each run", "<ul>\n" + links + "</ul>\n") +
          html::section("inputs", "Inputs of the first run that gave results", html::tables(first.inputs)));
}

}  // namespace crackfront
