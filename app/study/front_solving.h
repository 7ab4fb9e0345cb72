#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "app/study/sif_table.h"
#include "postproc/mouth_opening.h"

namespace crackfront {

struct SolvedFront {
  SifTable rows;
  std::vector<Resolution> resolutions;
  bool reused = false;                         // from an earlier run
  std::vector<MouthAreas> opening_areas = {};  // by load case, if the one crack is a spline
};

// Any may be empty. `recall` is asked on rank 0 alone, and the others are called on every rank of the group that solves
// the front.
struct FrontObserver {
  std::function<void(MPI_Comm group, int front, const Resolution&)> on_resolution;
  std::function<void(MPI_Comm group, int front, const FrontAnalysis&, const SolvedFront&)> on_front;
  std::function<std::optional<SolvedFront>(int front)> recall;
  std::function<void(const std::string& progress)> on_growth = {};
};

// Collective. The ranks split into groups that share out the fronts not recalled; every rank gets all results. Fronts
// before `first` are left empty.
std::vector<SolvedFront> solve_fronts(MPI_Comm communicator, const Study& study, const FrontObserver& observer,
                                      int first = 0);

}  // namespace crackfront
