// Release 0.2.0: a function for each piece of text, where there is now one Document.
#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "compat/run_results.h"
#include "report/svg_plot.h"

namespace crackfront {

std::string sif_csv(const Study& study, const SifTable& table);
std::string life_csv(const Study& study, const LifeAssessment& life);
std::string life_bins_csv(const Study& study, const LifeAssessment& life);
std::string hot_spot_csv(const Study& study, const HotSpot& spot);
std::string summary_json(const Study& study, const RunResults& results);
std::string screen_report(const Study& study, const RunResults& results);
// The entry "life" of the summary; null if the case asks for none.
nlohmann::ordered_json life_json(const Study& study, const RunResults& results);
// The parts of the screen's report.
Listing hot_spot_listing(const Study& study, const HotSpot& spot);
Listing k_listing(const Study& study, const RunResults& results);  // by crack, then load case, then front
std::vector<Listing> life_listings(const Study& study, const RunResults& results);

std::vector<Listing> assessment_listings(const Study& study, const AssessmentSetup& setup, const AssessedLives& lives);
std::string assessment_text(const Study& study, const AssessmentSetup& setup, const AssessedLives& lives);
nlohmann::ordered_json assessment_json(const Study& study, const AssessmentSetup& setup, const AssessedLives& lives);
// By file name: life.csv, and where they apply spectrum.csv and failure.csv.
std::map<std::string, std::string> assessment_tables(const Study& study, const AssessmentSetup& setup,
                                                     const AssessedLives& lives);

std::array<double, 2> depth_and_half_length(const CrackFamily& crack, const CrackSize& size);

std::vector<Listing> growth_listings(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown);
std::string growth_text(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown);
nlohmann::ordered_json growth_json(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown);
// life.csv, growth.svg, beach_marks.svg and the folder beach_marks.
void write_growth_files(const std::filesystem::path& folder, const Study& study, const AssessmentSetup& setup,
                        const GrownCrack& grown);
Plot beach_mark_plot(const Study& study, const GrownCrack& grown);

std::string phrase_of_end(const std::string& name);
std::string inspection_interval_text(double cycles, double cycles_per_year, double safety_factor);

std::string report_html(const Study& study, const RunResults& results);

namespace report {

std::string answer(const Study& study, const RunResults& results);
std::string model(const Study& study, const RunResults& results);
std::string k_along_fronts(const Study& study, const RunResults& results);
std::string growth(const Study& study, const RunResults& results);
std::string assessment_diagram(const Study& study, const RunResults& results);
std::string scatter(const Study& study, const RunResults& results);
std::string inputs(const Case& input);
std::string assumptions(const Study& study, const RunResults& results);

}  // namespace report

}  // namespace crackfront
