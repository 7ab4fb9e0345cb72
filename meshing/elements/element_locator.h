// Points within the elements of another program's mesh, and the elements' shape functions there.
#pragma once

#include <optional>
#include <vector>

#include "meshing/box_tree.h"
#include "meshing/elements/element_mesh.h"

namespace crackfront {

using NodeWeights = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, 20, 1>;
using NodeGradients = Eigen::Matrix<double, 3, Eigen::Dynamic, 0, 3, 20>;

// Local coordinates run from 0 to 1 across a triangle or a tetrahedron, and otherwise from -1 to 1.
NodeWeights shape_values(ElementShape shape, bool is_quadratic, const Vector& local);
NodeGradients shape_derivatives(ElementShape shape, bool is_quadratic, const Vector& local);

// The point of an element that is nearest a position, or nearly so.
struct ElementPoint {
  int element = 0;
  Vector local;
  NodeWeights weights;
  Tensor inverse;  // the gradients of the local coordinates, by row; the last is the unit normal of a flat element
  Vector offset;   // from here to the position
};

class ElementLocator {
 public:
  // The mesh must outlive this. An element is sought within its reach, and not at all if that is negative.
  ElementLocator(const ElementMesh& mesh, std::vector<double> reaches);

  std::vector<int> candidates(const Vector& position) const;
  ElementPoint project(int element, const Vector& position) const;
  Box box_of(int element) const;

  // It is quickest for one position after another in the same element.
  std::optional<ElementPoint> nearest(const Vector& position) const;

 private:
  NodeGradients positions_of(const Element& element) const;
  std::vector<Box> boxes() const;
  bool follow(const Vector& position) const;

  const ElementMesh& mesh_;
  std::vector<double> reaches_;
  BoxTree tree_;
  mutable std::optional<ElementPoint> last_;
};

double shortest_edge(const ElementMesh& mesh, const Element& element);

// The sum over an element's nodes of a weight times a value.
template <class Value>
Value weighted_sum(const ElementMesh& mesh, const ElementPoint& point, const std::vector<Value>& values) {
  const Element& element = mesh.elements[point.element];
  Value sum = point.weights[0] * values[mesh.node(element, 0)];
  for (int place = 1; place < point.weights.size(); ++place)
    sum += point.weights[place] * values[mesh.node(element, place)];
  return sum;
}

}  // namespace crackfront
