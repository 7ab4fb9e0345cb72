#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "meshing/mesh_piece.h"
#include "solver/solution.h"
#include "solver/surroundings.h"

namespace crackfront {

class CubicCorrection;
class Substructure;
template <class Real>
class FrontalFactor;

// The problem on a piece of its mesh, which keeps the pins that it has vertices for.
Problem problem_on(const MeshPiece& piece, Problem problem);

// An uncracked part of a body, reduced exactly to its border with the rest. It is one rank's alone.
class CondensedPart {
 public:
  // `border` holds the edges of the faces between the two pieces, by their vertices in the whole mesh. This only orders
  // the unknowns, which tells what the rest would cost.
  CondensedPart(const MeshPiece& piece, const MeshPiece& rest, const std::vector<std::array<int, 2>>& border);
  ~CondensedPart();

  long border_unknowns() const { return 3L * count(surroundings_.nodes); }
  long factor_bytes() const;
  long unknowns() const { return space_->unknowns(); }

  void condense(const Problem& whole_problem);
  const Surroundings& surroundings() const { return surroundings_; }

  // `border` has a column of displacements for each load case, and then for influence cases that have no load here.
  // Sets the surroundings' load corrections, and returns the cells' shares for each influence, as
  // ElasticSystem::error_shares does. It can be called once.
  std::vector<Eigen::MatrixXd> correct(const Eigen::MatrixXd& border);

  // The displacements throughout the part, from a column for each of the first load cases.
  Solution expand(const Eigen::MatrixXd& border) const;

 private:
  Eigen::MatrixXd reduce(const Eigen::MatrixXd& forces) const;
  Eigen::MatrixXd complete(Eigen::MatrixXd reduced, const Eigen::MatrixXd& border) const;
  Eigen::MatrixXd displacements(const Eigen::MatrixXd& border) const;

  MeshPiece piece_;  // without its mesh, which the space holds
  std::shared_ptr<const EnrichedSpace> space_;
  std::unique_ptr<Substructure> matrix_;
  std::unique_ptr<FrontalFactor<double>> factor_;
  std::unique_ptr<const CubicSpace> cubic_;
  std::unique_ptr<CubicCorrection> correction_;
  Eigen::VectorXd scale_;
  Eigen::MatrixXd prescribed_;  // this and the next in the matrix's order, a column a load case
  Eigen::MatrixXd reduced_loads_;
  Eigen::MatrixXd cubic_loads_;
  Surroundings surroundings_;
};

// Collective: the displacements of a solution at the nodes of its surroundings, a column a load case.
Eigen::MatrixXd border_displacements(const Solution& solution, const Surroundings& surroundings);

}  // namespace crackfront
