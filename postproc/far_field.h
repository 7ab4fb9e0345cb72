// The part of a large body that is far from its cracks. It is solved once, and then acts on every mesh of every front
// through the stiffness and the loads at its border.
#pragma once

#include <memory>
#include <vector>

#include "meshing/front.h"
#include "postproc/body_cells.h"
#include "postproc/load_refinement.h"
#include "solver/condensed_part.h"

namespace crackfront {

struct SolvedMesh;

struct Ball {
  Vector center = Vector::Zero();
  double radius = 0;

  bool holds(const Ball& other) const { return (other.center - center).norm() + other.radius <= 1.001 * radius; }
};

// Around the faces of all those cracks.
Ball ball_around(const Mesh& base, const std::vector<const PlacedCracks*>& fronts);

class FarField {
 public:
  // For any cracks within `cracked`. The `pilot` is the largest of them, and shows where the far field must be finer.
  // Null if the body has too little far field to pay for this, or too much to factorise. It does not communicate.
  static std::shared_ptr<const FarField> around(const Ball& cracked, const PlacedCracks& pilot, const Mesh& base,
                                                const Problem& problem, const Accuracy& accuracy);

  const RefinedMesh& near_mesh() const { return near_mesh_; }
  const Problem& near_problem() const { return near_problem_; }
  const CondensedPart& part() const { return *part_; }

  // What its cells leave in K under this sum of load cases, for a front that was solved within it.
  double error(const SolvedMesh& solved, const std::vector<double>& factors, double largest_k) const;

  FarField(RefinedMesh near_mesh, Problem near_problem, std::unique_ptr<CondensedPart> part);

 private:
  // Solves the pilot. Returns each cell's error, as a fraction of its K.
  Eigen::VectorXd try_out(const PlacedCracks& pilot, const std::vector<CellKind>& kinds, const Accuracy& accuracy);

  RefinedMesh near_mesh_;
  Problem near_problem_;
  std::unique_ptr<CondensedPart> part_;
  std::vector<double> stress_errors_;  // across the cracks, by load case
  double pilot_share_ = 0;             // of the energy of the pilot's opening that lies in the far field
};

}  // namespace crackfront
