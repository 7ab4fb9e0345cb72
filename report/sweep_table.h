// The results of a sweep as one table: on the screen, in sweep.csv and in its report.
#pragma once

#include <string>
#include <vector>

#include "report/run_document.h"

namespace crackfront {

struct SweptRun {
  std::string value;  // with any unit converted
  double number = absent;
  std::vector<Record> rows = {};  // none if it was refused
  bool names_load = false;        // on the screen, as the case has several
  std::vector<std::string> warnings = {};
  std::string failure = {};
};

// Collective: gives every rank all that `root` knows of the run beyond its value.
void broadcast_outcome(MPI_Comm communicator, int root, SweptRun& run);

struct SweepTable {
  std::string key;
  std::string unit;
  std::vector<SweptRun> runs;
  KUnit k_unit = {};
};

// A case that gives a life has one row, with K of the crack as given. Any other has a row for each crack, load case and
// front, or with no crack for each load case.
std::vector<FrontSummary> swept_fronts(const Structure& structure, const Results& results);
Record front_cells(const FrontSummary& front, const std::string& load);
// Each row also takes every value of the run's document that names a column.
std::vector<Record> swept_rows(const Structure& structure, const Results& results, const Document& document);

std::string sweep_subfolder(int run);
Document sweep_document(
    const SweepTable& sweep);  // sweep.csv, and for the screen its chief columns that have any value
std::string sweep_html(const SweepTable& sweep, const RunNotes& first);  // that gave results

}  // namespace crackfront
