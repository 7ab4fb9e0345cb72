#include "meshing/elements/element_locator.h"

#include <algorithm>
#include <array>

#include "meshing/containers.h"

namespace crackfront {
namespace {

// Each shape is a triangle or a tetrahedron in its first so many coordinates, times lines in the rest.
int simplex_dimensions(ElementShape shape) {
  return shape == ElementShape::tetrahedron                                ? 3
         : shape == ElementShape::triangle || shape == ElementShape::wedge ? 2
                                                                           : 0;
}

// A corner's linear function is the product of three factors.
Vector corner_factors(ElementShape shape, int corner, const Vector& local) {
  const int simplex = simplex_dimensions(shape);
  const bool is_flat = shape < ElementShape::tetrahedron;
  const auto line = [&](int axis, bool is_far) { return (1 + (is_far ? local[axis] : -local[axis])) / 2; };
  if (simplex == 0 && shape == ElementShape::pyramid && corner == 4) return {1, 1, line(2, true)};
  if (simplex == 0) return {line(0, (corner + 1) % 4 > 1), line(1, corner % 4 > 1), is_flat ? 1 : line(2, corner > 3)};
  const int vertex = corner % (simplex + 1);
  const double share = vertex == 0 ? 1 - local.head(simplex).sum() : local[vertex - 1];
  return {share, 1, shape == ElementShape::wedge ? line(2, corner > 2) : 1};
}

// The factor in which an edge's two corners differ.
int axis_of_edge(ElementShape shape, int first, int second) {
  if (shape == ElementShape::wedge) return first / 3 == second / 3 ? 0 : 2;
  if (simplex_dimensions(shape) > 0) return 0;
  return first / 4 != second / 4 ? 2 : first % 2;
}

Vector clamped(ElementShape shape, Vector local) {
  const int simplex = simplex_dimensions(shape);
  for (int axis = 0; axis < 3; ++axis)
    local[axis] = std::clamp(local[axis], axis < simplex ? 0.0 : -1.0, axis < simplex ? infinity : 1.0);
  for (int step = 0; step < simplex && local.head(simplex).sum() > 1; ++step) {
    const double excess =
        (local.head(simplex).sum() - 1) / static_cast<double>((local.head(simplex).array() > 0).count());
    local.head(simplex) = (local.head(simplex).array() - excess).max(0);
  }
  if (shape < ElementShape::tetrahedron) local.z() = 0;
  if (shape == ElementShape::pyramid) local.z() = std::min(local.z(), 1 - 1e-7);
  return local;
}

}  // namespace

// The function of a mid-side node takes half of itself from each corner of its edge.
NodeWeights shape_values(ElementShape shape, bool is_quadratic, const Vector& local) {
  const Topology& parts = topology(shape);
  NodeWeights values(parts.corners + (is_quadratic ? count(parts.edges) : 0));
  std::array<Vector, 8> factors;
  for (int corner = 0; corner < parts.corners; ++corner) {
    factors[corner] = corner_factors(shape, corner, local);
    values[corner] = factors[corner].prod();
  }
  for (int edge = 0; edge < count(parts.edges) && is_quadratic; ++edge) {
    const auto [first, second] = parts.edges[edge];
    const double value = 4 * factors[first].prod() * factors[second][axis_of_edge(shape, first, second)];
    values[parts.corners + edge] = value;
    values[first] -= value / 2;
    values[second] -= value / 2;
  }
  return values;
}

// A central difference is exact, as no function is more than quadratic in any one coordinate.
NodeGradients shape_derivatives(ElementShape shape, bool is_quadratic, const Vector& local) {
  const Topology& parts = topology(shape);
  NodeGradients derivatives(3, parts.corners + (is_quadratic ? count(parts.edges) : 0));
  for (int axis = 0; axis < 3; ++axis) {
    const Vector step = Vector::Unit(axis) / 2;
    derivatives.row(axis) =
        shape_values(shape, is_quadratic, local + step) - shape_values(shape, is_quadratic, local - step);
  }
  return derivatives;
}

double shortest_edge(const ElementMesh& mesh, const Element& element) {
  double shortest = infinity;
  for (const auto& [first, second] : topology(element.shape).edges) {
    const double length = (mesh.nodes[mesh.node(element, first)] - mesh.nodes[mesh.node(element, second)]).norm();
    if (length > 0) shortest = std::min(shortest, length);
  }
  return shortest < infinity ? shortest : 0;
}

ElementLocator::ElementLocator(const ElementMesh& mesh, std::vector<double> reaches)
    : mesh_(mesh), reaches_(std::move(reaches)), tree_(boxes()) {}

std::vector<Box> ElementLocator::boxes() const {
  return transformed(consecutive(0, count(mesh_.elements)),
                     [&](int element) { return widened(box_of(element), std::max(reaches_[element], 0.0)); });
}

// A curved edge lies within the hull of its Bezier points.
Box ElementLocator::box_of(int element) const {
  const Topology& parts = topology(mesh_.elements[element].shape);
  const NodeGradients positions = positions_of(mesh_.elements[element]);
  Box box(positions.rowwise().minCoeff(), positions.rowwise().maxCoeff());
  for (int edge = 0; parts.corners + edge < positions.cols(); ++edge)
    box.extend(2 * positions.col(parts.corners + edge) -
               (positions.col(parts.edges[edge][0]) + positions.col(parts.edges[edge][1])) / 2);
  return box;
}

NodeGradients ElementLocator::positions_of(const Element& element) const {
  NodeGradients positions(3, element.node_count());
  for (int place = 0; place < positions.cols(); ++place) positions.col(place) = mesh_.nodes[mesh_.node(element, place)];
  return positions;
}

std::vector<int> ElementLocator::candidates(const Vector& position) const {
  std::vector<int> found = filtered(tree_.meeting(Box(position)), [&](int element) { return reaches_[element] >= 0; });
  std::sort(found.begin(), found.end());
  return found;
}

// Newton's method, with each step kept within the element. Outside, the last steps slide along the sides that hold it
// back, toward the nearest point.
ElementPoint ElementLocator::project(int element, const Vector& position) const {
  const Element& own = mesh_.elements[element];
  const NodeGradients positions = positions_of(own).colwise() - position;
  ElementPoint point{element, Vector::Zero(), {}, {}, {}};
  point.local.head(simplex_dimensions(own.shape)).setConstant(0.25);
  Tensor jacobian;
  for (int step = 0;; ++step) {
    point.weights = shape_values(own.shape, own.is_quadratic, point.local);
    point.offset = -positions.lazyProduct(point.weights);
    jacobian = positions.lazyProduct(shape_derivatives(own.shape, own.is_quadratic, point.local).transpose());
    if (!own.is_solid()) jacobian.col(2) = jacobian.col(0).cross(jacobian.col(1)).normalized();
    point.inverse = jacobian.inverse();
    const Vector free = point.local + point.inverse * point.offset;
    Vector next = clamped(own.shape, free);
    for (int sweep = 0; sweep < 3 && (next - free).head(own.is_solid() ? 3 : 2).norm() > 1e-9; ++sweep) {
      for (int axis = 0; axis < (own.is_solid() ? 3 : 2); ++axis) {
        Vector slid = next;
        slid[axis] += jacobian.col(axis).dot(jacobian * (free - next)) / jacobian.col(axis).squaredNorm();
        slid = clamped(own.shape, slid);
        if ((jacobian * (free - slid)).norm() < (jacobian * (free - next)).norm()) next = slid;
      }
    }
    if (!((next - point.local).norm() > 1e-12) || step == 12) return point;
    point.local = next;
  }
}

// From the last point, with its Jacobian.
bool ElementLocator::follow(const Vector& position) const {
  if (!last_) return false;
  ElementPoint& point = *last_;
  const Element& element = mesh_.elements[point.element];
  const NodeGradients positions = positions_of(element).colwise() - position;
  for (int step = 0; step < 8; ++step) {
    point.offset = -positions.lazyProduct(point.weights);
    const Vector change = point.inverse * point.offset;
    const Vector next = clamped(element.shape, point.local + change);
    if (change.head(element.is_solid() ? 3 : 2).norm() < 1e-12)
      return element.is_solid() || point.offset.norm() * point.inverse.row(0).norm() < 1e-6;
    if ((next - point.local - change).head(element.is_solid() ? 3 : 2).norm() > 1e-12) return false;
    point.local = next;
    point.weights = shape_values(element.shape, element.is_quadratic, next);
  }
  return false;
}

std::optional<ElementPoint> ElementLocator::nearest(const Vector& position) const {
  if (follow(position)) return last_;
  std::vector<std::pair<double, int>> order = transformed(candidates(position), [&](int element) {
    return std::pair{box_of(element).exteriorDistance(position), element};
  });
  std::sort(order.begin(), order.end());
  last_.reset();
  double least = infinity;
  for (const auto& [distance, element] : order) {
    if (distance >= least || least < 1e-9 * reaches_[element]) break;
    const ElementPoint point = project(element, position);
    if (!(point.offset.norm() < std::min(least, reaches_[element]))) continue;
    least = point.offset.norm();
    last_ = point;
  }
  return last_;
}

}  // namespace crackfront
