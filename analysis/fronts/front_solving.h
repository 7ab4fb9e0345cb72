#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/fronts/far_field_plan.h"
#include "analysis/fronts/sif_table.h"
#include "postproc/mouth_opening.h"

namespace crackfront {

struct SolvedFront {
  SifTable rows;
  std::vector<Resolution> resolutions;
  bool reused = false;                         // from an earlier run
  std::vector<MouthAreas> opening_areas = {};  // by load case, if the one crack is a spline
  MeshHints hints = {};
};

// Any may be empty. `recall` is asked on rank 0 alone, and the others are called on every rank of the group that solves
// the front.
struct FrontObserver {
  std::function<void(MPI_Comm group, int front, const Resolution&)> on_resolution;
  std::function<void(MPI_Comm group, int front, const FrontAnalysis&, const SolvedFront&)> on_front;
  std::function<std::optional<SolvedFront>(int front)> recall;
  std::function<void(const std::string& progress)> on_growth = {};
  std::function<void(double share)> on_advance = {};  // of all the solving that the run will need, roughly
};

// Collective. The ranks split into groups that share out the fronts not recalled; every rank gets all results. Fronts
// before `first` are left empty.
std::vector<SolvedFront> solve_fronts(MPI_Comm communicator, const Structure& structure, const FrontObserver& observer,
                                      int first = 0);

// The same with a plan that has served the fronts before `first`, and with hints for the first mesh of each.
std::vector<SolvedFront> solve_fronts(MPI_Comm communicator, const Structure& structure, const FrontObserver& observer,
                                      int first, FarFieldPlan& plan, const MeshHints& hints);

SifTable table_of(const std::vector<SolvedFront>& fronts);

// K1 along the fronts of one size, away from free surfaces.
struct KSpread {
  double largest = 0;  // in magnitude
  double least = 0;
};
KSpread spread_of(const SolvedFront& solved, int load);

// A ratio of 3D to formula above which the formula counts as unsafe, being past the errors of both.
constexpr double unsafe_ratio = 1.03;

}  // namespace crackfront
