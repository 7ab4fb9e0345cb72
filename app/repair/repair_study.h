// What patches and stop holes gain.
#pragma once

#include "app/output/run_results.h"
#include "app/repair/patch_stresses.h"
#include "app/repair/side_study.h"

namespace crackfront {

struct RepairedFront {
  KSpread k;
  double unrepaired_k = 0;  // the largest, for a crack of the same size
  double spring_ratio = 0;  // NaN where that model does not apply

  double ratio() const { return k.largest / unrepaired_k; }
};

// Size against cycles; empty where that source gives no life.
struct LifeCurves {
  GrowthHistory solved;
  GrowthHistory handbook;
};

// K and stresses are those of the leading load case.
struct Repair {
  std::vector<RepairedFront> fronts;  // none in natural growth, whose two cracks differ in shape
  std::vector<double> ranges;  // of each front: the largest range of K under the spectra, or with none the largest K
  LifeCurves repaired;
  LifeCurves unrepaired;
  std::vector<std::pair<int, PatchStresses>> stresses;  // at the first front and the last
  std::optional<HotSpot> notch;                         // of a stop hole with no new crack
  std::vector<std::string> warnings;
};

// Collective. Solves the same case without its repair, and compares.
Repair study_repair(MPI_Comm communicator, const Study& study, const RunResults& results,
                    const SideObservers& observers);

Findings report_repair(const Study& study, const Repair& repair);

}  // namespace crackfront
