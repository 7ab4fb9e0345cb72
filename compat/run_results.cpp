#include "compat/run_results.h"

#include <set>
#include <variant>

#include "app/case_notes.h"
#include "casefile/case_model.h"
#include "casefile/tables/remedy_tables.h"
#include "compat/reading.h"
#include "report/run_document.h"

namespace crackfront {
namespace {

GrowthRecord record_of(const RunResults& results) {
  if (results.grown) return *results.grown;
  if (results.assessed) return *results.assessed;
  return results.life ? GrowthRecord(*results.life) : GrowthRecord();
}

Document document_of(const std::string& name, const Findings& findings) {
  const Listing& listing = findings.listing;
  Document document{name, listing.title, listing.layout, {}, {}, {}, findings.files};
  const JsonValue json = JsonValue::parse(findings.json);
  for (const auto& [key, value] : json.items()) document.store(key, value);
  for (const Listing::Row& row : listing.rows) {
    if (listing.headings.empty()) {
      document.say(row.front(), row.back());
      continue;
    }
    Record& record = document.rows.emplace_back();
    for (std::size_t column = 0; column < row.size(); ++column)
      record.push_back({{"", listing.headings[column]}, plain_text(row[column])});
  }
  const JsonValue gain =
      json.value("life", json.value("handbook_life", JsonValue::object())).value("gain", JsonValue());
  document.entries.push_back({in_column("gain"), {gain}});
  return document;
}

}  // namespace

RunResults collect_results(const Study& study, std::vector<SolvedFront> fronts) {
  const GrowthRecord record = study.life ? GrowthRecord(assess_life(study, table_of(fronts))) : GrowthRecord();
  RunResults results = compat::released_results(study, conclude(study, std::move(fronts), record));
  if (!study.life) results.warnings = describe_flags(study, results.table);
  return results;
}

RunResults answer_study(MPI_Comm communicator, Study& study, const FrontObserver& observer,
                        const std::vector<CrackSize>& stored) {
  study.model = compat::current_model(study);
  analysis::FrontSolver solver(communicator, study, observer);
  const GrowthRecord record = solve_and_grow(solver, stored);
  RunResults results = compat::released_results(study, conclude(study, solver.solved(), record));
  if (study.model->handbook.is_asked) results.handbook = tabulate_handbook(study);
  return results;
}

HandbookTable tabulate_handbook(const Study& study) {
  const Structure structure = compat::current(study);
  const HandbookK handbook = handbook_k(structure);
  if (handbook.fronts.empty()) return {"", "front,load,a,c,K,K_side\n", {}};
  const Document table = handbook_table(structure, handbook);
  return {as_text(listings_of(table)), table.files.at("handbook.csv"), handbook.limits, listings_of(table).front()};
}

std::vector<std::string> all_warnings(const Study& study, const RunResults& results) {
  std::vector<std::string> warnings = study.warnings;
  warnings.insert(warnings.end(), results.warnings.begin(), results.warnings.end());
  return warnings;
}

Repair study_repair(MPI_Comm communicator, const Study& study, const RunResults& results,
                    const SideObservers& observers) {
  const Structure structure = compat::current(study);
  const Results found = compat::results_of(study, results);
  if (!has_unrepaired_twin(structure)) return measure_repair(communicator, structure, found, nullptr);
  Study plain = prepare_study(communicator, unrepaired_case(study.input));
  analysis::FrontSolver solver(communicator, plain, observers ? observers(plain) : FrontObserver());
  return measure_repair(communicator, structure, found, &solver);
}

Findings report_repair(const Study& study, const Repair& repair) {
  const Structure structure = compat::current(study);
  const RepairFindings found = judge_repair(structure, repair, study.patch_design);
  return compat::findings_of(repair_document(structure, found), found.warnings);
}

std::vector<SolvedPanel> solve_panels(MPI_Comm communicator, const Case& input, const SideObservers& observers) {
  if (is_handbook_only(input)) return {};
  return solve_panels(read_arrest(input), [&](const SteppedPanel& panel, const std::set<double>& positions) {
    const Study study = prepare_study(communicator, panel_case(input, panel, positions));
    return solve_fronts(communicator, study, observers ? observers(study) : FrontObserver());
  });
}

Findings report_arrest(const ArrestSetup& setup, const std::vector<SolvedPanel>& solved) {
  const ArrestFindings found = judge_arrest(setup, solved);
  return compat::findings_of(arrest_document(found), found.warnings);
}

compat::Run::Run(const Study& study, const RunResults& given)
    : structure(current(study)),
      results(conclude(structure, given.fronts, record_of(given))),
      notes(notes_of(study.input)) {
  results.warnings = all_warnings(study, given);
  results.submodel_restraint = given.submodel_restraint;
  notes.totals = measure_model(structure);
  notes.ranks = given.ranks;
  notes.preparation_seconds = given.preparation_seconds;
  notes.solving_seconds = given.solving_seconds;
  document = run_document(structure, results, notes);
  for (const auto& [name, findings] : given.findings)
    document.parts.insert(document.parts.end() - 1, document_of(name, findings));
}

Findings compat::findings_of(const Document& document, std::vector<std::string> warnings) {
  const Listing listing = listings_of(document).front();
  return {"\n" + as_text(listing), json_of(document).dump(), files_of(document), std::move(warnings), listing};
}

Results compat::results_of(const Study& study, const RunResults& results) {
  return conclude(current(study), results.fronts, record_of(results));
}

RunResults compat::released_results(const Study& study, const Results& found) {
  const GrowthRecord& record = found.growth->record;
  RunResults results;
  results.fronts = found.fronts;
  results.table = found.table;
  results.warnings.assign(found.warnings.begin() + count(study.warnings), found.warnings.end());
  if (const auto* const listed = std::get_if<ListedGrowth>(&record)) results.life = *listed;
  if (const auto* const ellipse = std::get_if<EllipseGrowth>(&record)) results.assessed = *ellipse;
  if (const auto* const outline = std::get_if<OutlineGrowth>(&record)) results.grown = *outline;
  results.submodel_restraint = found.submodel_restraint;
  return results;
}

}  // namespace crackfront
