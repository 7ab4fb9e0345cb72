// The documents of a run.
#pragma once

#include <string>
#include <vector>

#include "analysis/remedies/arrest_study.h"
#include "analysis/remedies/repair_verdicts.h"
#include "analysis/results.h"
#include "analysis/structure/model_totals.h"
#include "analysis/structure/structure.h"
#include "growth/life.h"
#include "report/document.h"

namespace crackfront {

// What the files of a run state beside its results.
struct RunNotes {
  std::string file_name;
  std::string title;
  std::vector<std::string> assumptions;  // the user's own
  std::vector<Listing> inputs;           // every key, as it was understood
  ModelTotals totals;
  int ranks = 1;
  double preparation_seconds = 0;
  double solving_seconds = 0;
};

// All of summary.json, the screen, and the CSV files and plots.
Document run_document(const Structure& structure, const Results& results, const RunNotes& notes);

Document hot_spot_document(const Structure& structure, const HotSpot& spot);
Document k_table(const Structure& structure, const Results& results, bool with_handbook);
Document handbook_table(const Structure& structure, const HandbookK& handbook);
Document sif_file(const Structure& structure, const SifTable& table);

// The entry "life" of the summary, its tables on the screen, and its files.
Document life_document(const Structure& structure, const Life& life);

// Its parts in life_tables.cpp.
void add_life_files(const Structure& structure, const Life& life, Document& document);
Document outline_table(const Life& life,
                       const KUnit& unit);  // the first and last fronts, each event, and a few between
Document bin_table(const Life& life, const LifeSetup& setup);

// The entries "repair" and "arrest" of the summary, each with the files of the subfolder of that name.
Document repair_document(const Structure& structure, const RepairFindings& found);
Document arrest_document(const ArrestFindings& found);

}  // namespace crackfront
