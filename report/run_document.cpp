#include "report/run_document.h"

#include <algorithm>

#include "report/submodel_report.h"
#include "report/totals_report.h"
#include "report/versions.h"

namespace crackfront {
namespace {

JsonValue front_json(const Structure& structure, const Results& results, int front) {
  JsonValue resolutions = JsonValue::array();
  for (const Resolution& resolution : results.fronts[front].resolutions) {
    resolutions.push_back({{"cells", resolution.cells},
                           {"unknowns", resolution.unknowns},
                           {"iterations", resolution.iterations},
                           {"error", resolution.error},
                           {"seconds", resolution.seconds}});
  }
  JsonValue values = JsonValue::array();
  for (std::size_t index = front; index < results.k.size(); index += results.fronts.size()) {
    const FrontSummary& k = results.k[index];
    values.push_back({{"crack", k.crack + 1},
                      {"load", structure.load_names[k.load]},
                      {"a", k.depth},
                      {"c", k.half_length},
                      {"K1", k.modes[0]},
                      {"K2", k.modes[1]},
                      {"K3", k.modes[2]},
                      {"largest_K", k.largest_k},
                      {"error", k.error}});
    const std::vector<MouthAreas>& areas = results.fronts[front].opening_areas;
    if (!areas.empty()) values.back()["opening_area"] = {{"front", areas[k.load][0]}, {"back", areas[k.load][1]}};
  }
  const Resolution& finest = results.fronts[front].resolutions.back();
  return {{"front", front + 1},          {"reused", results.fronts[front].reused},
          {"unknowns", finest.unknowns}, {"error", finest.error},
          {"results", values},           {"resolutions", resolutions}};
}

Document run_facts(const Structure& structure, const Results& results, const RunNotes& notes) {
  long unknowns = results.hot_spot && results.fronts.empty() ? results.hot_spot->resolutions.back().unknowns : 0;
  for (const SolvedFront& front : results.fronts) unknowns = std::max(unknowns, front.resolutions.back().unknowns);
  JsonValue versions;
  for (const auto& [name, version] : library_versions()) versions[name] = version;
  Document facts;
  facts.store("format", result_format);
  facts.store("versions", versions);
  facts.store("case", notes.file_name);
  facts.store("ranks", notes.ranks);
  facts.store("unknowns", unknowns);
  JsonValue timings{{"preparation", notes.preparation_seconds},
                    {"solving", notes.solving_seconds},
                    {"total", notes.preparation_seconds + notes.solving_seconds}};
  if (results.hot_spot) {  // a part of the preparation
    double seconds = 0;
    for (const Resolution& resolution : results.hot_spot->resolutions) seconds += resolution.seconds;
    timings["hot_spot"] = seconds;
  }
  facts.store("timings", timings);
  facts.store(
      "accuracy",
      {{"target", results.accuracy.target}, {"error", results.accuracy.error}, {"met", results.accuracy.is_met}});
  if (const JsonValue model = totals_json(structure, notes.totals); !model.is_null()) facts.store("model", model);
  return facts;
}

}  // namespace

Document run_document(const Structure& structure, const Results& results, const RunNotes& notes) {
  Document document = run_facts(structure, results, notes);
  if (results.hot_spot) document.add_part(hot_spot_document(structure, *results.hot_spot));
  if (!results.fronts.empty() && structure.starts.empty()) document.add_part(k_table(structure, results, false));
  document.add_part(sif_file(structure, results.table));
  if (results.submodel_restraint || !results.cut_sections.empty()) document.add_part(submodel_document(results));
  if (results.life) document.add_part(life_document(structure, *results.life));
  if (structure.model->handbook.is_asked) {
    Document& table = document.add_part(handbook_table(structure, results.handbook));
    if (results.life) table.title.clear();
  }
  if (results.arrest) document.add_part(arrest_document(*results.arrest));
  if (results.repair) document.add_part(repair_document(structure, *results.repair));

  JsonValue fronts = JsonValue::array();
  for (int front = 0; front < count(results.fronts); ++front) fronts.push_back(front_json(structure, results, front));
  Document& lists = document.add_part(Document{});
  lists.store("files_read", structure.files_read);
  lists.store("warnings", results.warnings);
  lists.store("fronts", fronts);
  return document;
}

}  // namespace crackfront
