// What a submodel's cut faces do to its answer. All of it is collective.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/fronts/front_solving.h"
#include "analysis/results.h"

namespace crackfront {

// Adds to the error of each front the most by which the cut faces can hold its K down.
class RestraintCounter {
 public:
  // It does nothing for a structure that is no submodel.
  void add_to(MPI_Comm communicator, const Structure& structure, int front, SolvedFront& solved);
  std::optional<double> largest() const { return largest_; }

 private:
  std::vector<double> solved_sizes_;  // of the last front for which that was solved
  double solved_restraint_ = 0;
  std::optional<double> largest_;
};

// Compares the forces on the cut with those of the global model, where that has a mesh, and words the warnings.
void judge_submodel(MPI_Comm communicator, const Structure& structure, std::optional<double> restraint,
                    Results& results);

}  // namespace crackfront
