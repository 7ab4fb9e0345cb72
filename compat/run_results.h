// Release 0.2.0: the results of a run, and those of its repair and arrest studies.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/remedies/arrest_study.h"
#include "analysis/remedies/repair_study.h"
#include "compat/study.h"
#include "report/run_document.h"

namespace crackfront {

// The handbook K of the case's own fronts, for a case with a [handbook] table.
struct HandbookTable {
  std::string text;
  std::string csv;
  std::vector<std::string> warnings;
  Listing listing = {};  // the same as `text`
};

// Gives the observer for a study that is solved for comparison, or is empty. The study outlives the observer.
using SideObservers = std::function<FrontObserver(const Study&)>;

// Text, summary entries and files, as a part of a run adds them to its results.
struct Findings {
  std::string text;
  std::string json;  // an object
  std::map<std::string, std::string> files;
  std::vector<std::string> warnings;
  Listing listing = {};  // the same as `text`
};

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

HandbookTable tabulate_handbook(const Study& study);
std::vector<std::string> all_warnings(const Study& study, const RunResults& results);

using LifeCurves = RepairHistories;
Repair study_repair(MPI_Comm communicator, const Study& study, const RunResults& results,
                    const SideObservers& observers);
Findings report_repair(const Study& study, const Repair& repair);
std::vector<SolvedPanel> solve_panels(MPI_Comm communicator, const Case& input, const SideObservers& observers);
Findings report_arrest(const ArrestSetup& setup, const std::vector<SolvedPanel>& solved);

namespace compat {

// The released results in today's types.
struct Run {
  Run(const Study& study, const RunResults& given);

  Structure structure;
  Results results;
  RunNotes notes;
  Document document;
};

Results results_of(const Study& study, const RunResults& results);
RunResults released_results(const Study& study, const Results& found);
Findings findings_of(const Document& document, std::vector<std::string> warnings);

}  // namespace compat

}  // namespace crackfront
