#pragma once

#include <vector>

#include "solver/cubic_space.h"
#include "solver/cut_quadrature.h"
#include "solver/enriched_space.h"
#include "solver/problem.h"

namespace crackfront {

// A point of a cell, or four in lanes.
template <class Real>
struct BasisPlace {
  std::array<Real, 4> point;
  std::array<Triple<Real>, 4> slopes;  // the gradients of those coordinates
};

// A cell's functions at four points of a rule.
struct BasisBatch : BasisPlace<Lanes> {
  Lanes weight;  // zero in lanes past the end of the rule
  Lanes volume;  // as in MappedPoint
  Triple<Lanes> position;
  std::vector<Lanes> values;
  std::vector<Lanes> gradients;  // three a function
  LevelLanes levels;             // of the last crack whose tip field was evaluated
  int crack_of_levels = -1;

  Lanes phi(const CellCrack& crack) const {
    return crack.phi[0] * point[0] + crack.phi[1] * point[1] + crack.phi[2] * point[2] + crack.phi[3] * point[3];
  }
  LevelLanes levels_of(const CellCrack& crack) const {
    return crack.index == crack_of_levels ? levels : crack.shape->level_lanes(position);
  }

  // For points on the crack: with the normal of a curved one as the cell has it.
  LevelLanes face_levels_of(const CellCrack& crack) const {
    LevelLanes own = levels_of(crack);
    if (crack.shape->curved() == nullptr) return own;
    for (int axis = 0; axis < 3; ++axis) {
      own.normal[axis] = 0;
      for (int i = 0; i < 4; ++i) own.normal[axis] += crack.phi[i] * slopes[i][axis];
    }
    const Lanes length = square_root(dot_of(own.normal, own.normal));
    for (Lanes& component : own.normal) component /= length;
    return own;
  }
};

inline Triple<Lanes> crack_face_tractions(const LoadCase& load_case, int crack, const BasisBatch& batch,
                                          const LevelLanes& levels) {
  return in_lanes([&](int lane) {
    return load_case.crack_face_traction(crack, in_lane(batch.position, lane), in_lane(levels.normal, lane));
  });
}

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
  void evaluate_on_front(const Barycentric& point, int crack);  // the gradients then hold along that front alone

  // At the points of a rule from `first` on. If they lie on a crack, `face` says on which side.
  struct Face {
    int crack;
    double side;
  };
  void evaluate(const Quadrature& rule, int first, BasisBatch& batch, Face face = {-1, 0}) const;

  // In a straight cell with one crack, the gradients of all but the branch functions are quadratic on either side, and
  // so are known from the nodes: a row for each, and three columns a function, which are zero for a branch function.
  Eigen::Matrix<double, 10, Eigen::Dynamic> polynomial_gradients(double side, BasisBatch& work) const;
  std::vector<int> branch_places() const;
  void evaluate_branches(const Quadrature& rule, int first, BasisBatch& batch) const;  // leaves the others unset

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
  // `side` and `front` take a crack of the cell, and give its side, and its level sets.
  template <class Real, class Side>
  void write_polynomials(const BasisPlace<Real>& place, const Side& side, Real* values, Real* gradients) const;
  template <class Real, class Side, class Front>
  void write_branches(const BasisPlace<Real>& place, const Side& side, const Front& front, Real* values,
                      Real* gradients) const;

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
