// The steps of a run, from a prepared structure to its results.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "analysis/growing.h"
#include "analysis/remedies/arrest_study.h"
#include "analysis/remedies/patch_design.h"

namespace crackfront {

// The comparisons that a case asks for beside its own model.
struct Remedies {
  std::function<Model()> unrepaired;  // empty unless the model has a repair
  std::optional<PatchDesign> design;
  std::optional<ArrestSetup> arrest;
  std::function<Model(const SteppedPanel& panel, const std::set<double>& positions)> panel;  // pulled by 1 N
};

// Collective. All that is asked of the solver's structure, which for a body with no crack is its hot spot.
Results answer(Structure& structure, analysis::FrontSolver& solver, const Remedies& remedies = {},
               const Progress& progress = {});

// What follows from the solved fronts and the record of their growth.
Results conclude(const Structure& structure, std::vector<SolvedFront> fronts, const GrowthRecord& record);
std::vector<FrontSummary> summarise_fronts(const Structure& structure, const SifTable& table);
HandbookK handbook_k(const Structure& structure);
// The front of the crack as the model gives it. A crack that grows freely may have smaller ones solved as well.
int initial_front(const Structure& structure);

}  // namespace crackfront
