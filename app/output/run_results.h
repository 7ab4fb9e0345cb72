// What a run found, and its forms: the result files, and the tables on the screen.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/output/assessment_report.h"
#include "app/output/csv_cells.h"
#include "app/repair/side_study.h"
#include "app/study/front_solving.h"
#include "app/study/life_assessment.h"
#include "app/study/natural_growth.h"

namespace crackfront {

constexpr int result_format = 1;

struct RunResults {
  std::vector<SolvedFront> fronts;
  SifTable table;
  std::optional<LifeAssessment> life;
  std::vector<std::string> warnings;  // those that follow from the results
  std::optional<AssessedLives> assessed;
  std::optional<HandbookTable> handbook;
  std::optional<double> submodel_restraint;
  int ranks = 1;
  double preparation_seconds = 0;
  double solving_seconds = 0;
  std::optional<GrownCrack> grown;
  std::map<std::string, Findings> findings;  // by the name of their entry in the summary, and of their subfolder
};

RunResults collect_results(const Study& study, std::vector<SolvedFront> fronts);

// Collective: solves the fronts and makes the assessment, which may add fronts to the study.
RunResults answer_study(MPI_Comm communicator, Study& study, const FrontObserver& observer,
                        const std::vector<CrackSize>& stored = {});

std::string sif_csv(const Study& study, const SifTable& table);
std::string life_csv(const Study& study, const LifeAssessment& life);
std::string life_bins_csv(const Study& study, const LifeAssessment& life);
std::string hot_spot_csv(const Study& study, const HotSpot& spot);
std::string summary_json(const Study& study, const RunResults& results);
std::string screen_report(const Study& study, const RunResults& results);

// The entry "life" of the summary; null if the case asks for none.
nlohmann::ordered_json life_json(const Study& study, const RunResults& results);
std::vector<std::string> all_warnings(const Study& study, const RunResults& results);

// The parts of the screen's report.
Listing hot_spot_listing(const Study& study, const HotSpot& spot);
Listing k_listing(const Study& study, const RunResults& results);  // by crack, then load case, then front
std::vector<Listing> life_listings(const Study& study, const RunResults& results);

}  // namespace crackfront
