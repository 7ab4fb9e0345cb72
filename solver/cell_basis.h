#pragma once

#include <vector>

#include "solver/cubic_space.h"
#include "solver/cut_cell.h"
#include "solver/enriched_space.h"

namespace crackfront {

// The scalar functions of one cell, node by node in the order of the space. Enriched functions are shifted to vanish
// at their own node: N (H - H at the node) on the quadratic shape functions, l (F - F at the vertex) on the linear
// ones. Any cubic functions come last, and are numbered on from the space's.
class CellBasis {
 public:
  // Only a rank's own cells have cubic functions.
  CellBasis(const EnrichedSpace& space, int cell, const CubicSpace* cubic = nullptr);

  int index() const { return index_; }
  const CutCell& cell() const { return cell_; }
  int size() const { return count(functions_); }
  const std::vector<int>& functions() const { return functions_; }  // local numbers in the space

  // Where `point` lies on a crack, the face is the one on the side of `probe`.
  void evaluate(const Barycentric& point, const Barycentric& probe);
  void evaluate(const Barycentric& point) { evaluate(point, point); }

  const MappedPoint& mapped() const { return mapped_; }
  LevelSets level_sets(const CellCrack& crack) const;
  const Eigen::VectorXd& values() const { return values_; }
  const Eigen::Matrix3Xd& gradients() const { return gradients_; }

 private:
  struct Enrichment {
    FunctionKind kind = FunctionKind::heaviside;
    int crack = 0;   // its place in the cell's cracks
    int node = 0;    // of the cell
    int column = 0;  // of its first function
    Eigen::Vector4d at_node;
  };

  struct Cubic {
    int column = 0;  // of its first function
    int crack_count = 0;
    std::array<int, 2> cracks{};  // their places in the cell's cracks
    double sign = 1;              // an edge runs from its lower vertex in the whole mesh
  };

  int place_of_crack(const EnrichedSpace& space, int cell, int crack);
  void add_cubic_functions(const EnrichedSpace& space, const CubicSpace& cubic);
  void evaluate_cubic(const Barycentric& point, const Barycentric& probe);

  int index_;
  CutCell cell_;
  std::vector<int> functions_;
  std::array<int, 10> standard_columns_{};
  std::vector<Enrichment> enrichments_;
  std::vector<Cubic> cubics_;  // none, or one for each edge and then each face
  MappedPoint mapped_;
  LevelSets levels_;  // of the last crack whose tip field was evaluated
  int crack_of_levels_ = -1;
  Eigen::VectorXd values_;
  Eigen::Matrix3Xd gradients_;
};

// +1 or -1: the side of the crack that a point lies on, or where it lies on the crack, that of `probe`.
inline double side_of(const CellCrack& crack, const Barycentric& point, const Barycentric& probe) {
  return crack.phi.dot(point + 1e-4 * probe) > 0 ? 1 : -1;
}

}  // namespace crackfront
