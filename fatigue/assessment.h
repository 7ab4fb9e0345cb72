// Every answer of a fatigue assessment, from one source of K.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "fatigue/front_table.h"
#include "fatigue/scatter.h"

namespace crackfront {

struct Questions {
  CrackSize initial;
  std::optional<double> required_cycles;
  std::optional<double> detectable_depth;
  std::optional<Scatter> scatter;
  bool asks_critical_size = false;
  double least_depth = 0.01;  // of a tolerable flaw
};

struct Assessment {
  GrowthProblem problem;
  GrowthHistory history;
  double error_from_steps = 0;  // this and the next two: fractions of the life
  double error_from_k = 0;
  double error_from_interpolation = 0;
  std::optional<CrackSize> critical_size;
  std::optional<CrackSize> tolerable_flaw;
  std::optional<GrowthHistory> after_inspection;
  std::optional<LifeDistribution> distribution;
  bool is_converged = true;

  double error() const { return error_from_steps + error_from_k + error_from_interpolation; }
};

Assessment assess(const GrowthProblem& problem, const Questions& questions);

// Solves a front at or near the size asked for.
using FrontSolver = std::function<SolvedSize(const CrackSize&)>;

// The same with K from solved fronts, and with the errors that this brings. Unless `solve` is empty, fronts are added
// where they matter most until the interpolation moves the life by under 1 %. The problem's source gives the angles
// alone.
Assessment assess_with_fronts(GrowthProblem problem, const Questions& questions, std::vector<SolvedSize> fronts,
                              const FrontSolver& solve);

}  // namespace crackfront
