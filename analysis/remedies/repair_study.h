// What patches and stop holes gain.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/fronts/front_solver.h"
#include "analysis/fronts/front_solving.h"
#include "analysis/remedies/patch_stresses.h"

namespace crackfront {

struct RepairedFront {
  KSpread k;
  double unrepaired_k = 0;  // the largest, for a crack of the same size
  double spring_ratio = 0;  // NaN where that model does not apply

  double ratio() const { return k.largest / unrepaired_k; }
};

// Size against cycles; empty where that source gives no life.
struct RepairHistories {
  GrowthHistory solved;
  GrowthHistory handbook;
};

// K and stresses are those of the leading load case.
struct Repair {
  std::vector<RepairedFront> fronts;  // none in natural growth, whose two cracks differ in shape
  std::vector<double> ranges;  // of each front: the largest range of K under the spectra, or with none the largest K
  RepairHistories repaired;
  RepairHistories unrepaired;
  std::vector<std::pair<int, PatchStresses>> stresses;  // at the first front and the last
  std::optional<HotSpot> notch;                         // of a stop hole with no new crack
  std::vector<std::string> warnings;
};

// At a stop hole, only the one centred through crack that it is drilled for has a twin.
bool has_unrepaired_twin(const Structure& structure);
// Collective. `unrepaired` is the solver of that twin, with nothing solved yet, or else null.
Repair measure_repair(MPI_Comm communicator, const Structure& structure, const Results& results,
                      analysis::FrontSolver* unrepaired);

}  // namespace crackfront
