// Gives each way of growing its K: from the front solver, and from the handbook where that applies.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "analysis/fronts/front_solver.h"
#include "growth/listed_fronts.h"
#include "growth/outline/outline_growth.h"

namespace crackfront {

using GrowthRecord = std::variant<std::monostate, ListedGrowth, EllipseGrowth, OutlineGrowth>;

struct GrowthDetails {
  GrowthRecord record;
};

// Collective. Solves the listed fronts, and grows the crack in the way that the model asks for, if any. An ellipse
// prefers the `stored` sizes.
GrowthRecord solve_and_grow(analysis::FrontSolver& solver, const std::vector<CrackSize>& stored);
std::optional<Life> life_of(const Structure& structure, const GrowthRecord& record);

// The three ways. The first two start from solved fronts, which the second adds to and leaves in order of size.
ListedGrowth listed_growth(const Structure& structure, const LifeSetup& setup, const SifTable& table);
EllipseGrowth ellipse_growth(analysis::FrontSolver& solver, const AssessmentSetup& setup,
                             std::vector<CrackSize> stored);
OutlineGrowth outline_growth(analysis::FrontSolver& solver, const AssessmentSetup& setup);

}  // namespace crackfront
