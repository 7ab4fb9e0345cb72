#include "compat/writers.h"

#include "analysis/answering.h"
#include "app/case_notes.h"
#include "growth/life_answers.h"
#include "postproc/vtk_grid.h"
#include "report/growth_plots.h"
#include "report/life_words.h"
#include "report/page/html.h"
#include "report/page/report.h"
#include "report/run_document.h"

namespace crackfront {
namespace {

Document document_of(const Study& study, const AssessmentSetup& setup, const GrowthRecord& record) {
  Structure structure = compat::current(study);
  structure.life.reset();
  structure.assessment = setup;
  return life_document(structure, life_of(structure, record).value());
}

std::string plain_life_file(const Study& study, const LifeAssessment& life, const std::string& name) {
  return files_of(life_document(study, life_of(study, life).value())).at(name);
}

}  // namespace

std::string sif_csv(const Study& study, const SifTable& table) {
  return table.empty() ? "crack,front,load,a,c,s,x,y,z,phi_deg,J,K1,K2,K3,error,flag,segment,kink_deg,T\n"
                       : sif_file(study, table).files.at("sif.csv");
}
std::string life_csv(const Study& study, const LifeAssessment& life) {
  return plain_life_file(study, life, "life.csv");
}
std::string life_bins_csv(const Study& study, const LifeAssessment& life) {
  return plain_life_file(study, life, "life_bins.csv");
}
std::string hot_spot_csv(const Study& study, const HotSpot& spot) {
  return hot_spot_document(study, spot).files.at("hot_spot.csv");
}
Listing hot_spot_listing(const Study& study, const HotSpot& spot) {
  return listings_of(hot_spot_document(study, spot)).front();
}

std::string summary_json(const Study& study, const RunResults& results) {
  return json_text(json_of(compat::Run(study, results).document));
}

std::string screen_report(const Study& study, const RunResults& results) {
  RunResults own = results;
  own.findings.clear();
  return as_text(listings_of(compat::Run(study, own).document));
}

nlohmann::ordered_json life_json(const Study& study, const RunResults& results) {
  return json_of(compat::Run(study, results).document).value("life", JsonValue());
}

Listing k_listing(const Study& study, const RunResults& results) {
  const Structure structure = compat::current(study);
  Results found;
  if (!results.fronts.empty()) found.k = summarise_fronts(structure, results.table);
  return listings_of(k_table(structure, found, false)).front();
}

std::vector<Listing> life_listings(const Study& study, const RunResults& results) {
  return listings_of(compat::Run(study, results).document.part("life"));
}

std::vector<Listing> assessment_listings(const Study& study, const AssessmentSetup& setup, const AssessedLives& lives) {
  return listings_of(document_of(study, setup, lives));
}

std::string assessment_text(const Study& study, const AssessmentSetup& setup, const AssessedLives& lives) {
  return (study.fronts.empty() ? "" : "\n") + as_text(assessment_listings(study, setup, lives));
}

nlohmann::ordered_json assessment_json(const Study& study, const AssessmentSetup& setup, const AssessedLives& lives) {
  return json_of(document_of(study, setup, lives));
}

std::map<std::string, std::string> assessment_tables(const Study& study, const AssessmentSetup& setup,
                                                     const AssessedLives& lives) {
  return files_of(document_of(study, setup, lives));
}

std::array<double, 2> depth_and_half_length(const CrackFamily& crack, const CrackSize& size) {
  return {flaw_size(crack, size).depth, flaw_size(crack, size).half_length};
}

std::vector<Listing> growth_listings(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown) {
  return listings_of(document_of(study, setup, grown));
}

std::string growth_text(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown) {
  return as_text(growth_listings(study, setup, grown));
}

nlohmann::ordered_json growth_json(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown) {
  return json_of(document_of(study, setup, grown));
}

void write_growth_files(const std::filesystem::path& folder, const Study& study, const AssessmentSetup& setup,
                        const GrownCrack& grown) {
  for (const auto& [name, text] : files_of(document_of(study, setup, grown))) write_text_file(folder / name, text);
  if (!grown.states.empty())
    write_beach_marks(folder / "beach_marks", study, life_of(setup, study.cracks_as_placed().front(), grown));
}

Plot beach_mark_plot(const Study& study, const GrownCrack& grown) {
  return beach_mark_plot(study, life_of(study, grown).value());
}

std::string phrase_of_end(const std::string& name) {
  for (int end = 0; end <= static_cast<int>(LifeEnd::failed); ++end) {
    if (const EndWords words = words_of(static_cast<LifeEnd>(end)); name == words.name) return words.phrase;
  }
  return last_front_words.phrase;
}

std::string inspection_interval_text(double cycles, double cycles_per_year, double safety_factor) {
  return inspection_interval_text({cycles, safety_factor, judge_inspection(cycles, 1).verdict}, cycles_per_year);
}

std::string report_html(const Study& study, const RunResults& results) {
  const compat::Run now(study, results);
  return report_html(now.structure, now.results, now.notes, now.document);
}

std::string report::answer(const Study& study, const RunResults& results) {
  const compat::Run now(study, results);
  return answer(now.structure, now.results, now.document);
}

std::string report::model(const Study& study, const RunResults& results) {
  const compat::Run now(study, results);
  return model(now.structure, now.results);
}

std::string report::k_along_fronts(const Study& study, const RunResults& results) {
  const compat::Run now(study, results);
  return k_along_fronts(now.structure, now.results);
}

std::string report::growth(const Study& study, const RunResults& results) {
  const compat::Run now(study, results);
  return now.results.life ? growth(*now.results.life, now.document.part("life")) : "";
}

std::string report::assessment_diagram(const Study& study, const RunResults& results) {
  const compat::Run now(study, results);
  return now.results.life ? assessment_diagram(now.structure, *now.results.life) : "";
}

std::string report::scatter(const Study& study, const RunResults& results) {
  const compat::Run now(study, results);
  return now.results.life ? scatter(*now.results.life) : "";
}

std::string report::assumptions(const Study& study, const RunResults& results) {
  const compat::Run now(study, results);
  return assumptions(now.structure, now.results, now.notes.assumptions);
}

std::string report::inputs(const Case& input) { return html::tables(notes_of(input).inputs); }

}  // namespace crackfront
