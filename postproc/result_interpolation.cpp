// A shell's nodes move by U and turn by R. At the height z along its normal n, the wall moves by
//
//   u = U + z R x n - nu / (1 - nu) n (integral from the middle to z of the trace of the strain in its plane),
//
// where the last term is the change of thickness in plane stress, without which a cut face would be pinched. A thermal
// strain e adds (1 + nu) / (1 - nu) e to the strain through the wall.
#include "postproc/result_interpolation.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "meshing/containers.h"

namespace crackfront {
namespace {

constexpr double weld_reach = 1.5;    // in walls
constexpr double facet_reach = 0.25;  // in edges; two meshes follow one curved face differently
constexpr double blend_width = 0.2;   // in walls; plates overlap where they meet, and each has its own motion there

// CalculiX expands a shell to one of these.
bool may_be_wall(const Element& element) {
  return element.shape != ElementShape::tetrahedron && element.shape != ElementShape::pyramid;
}

Tensor plane_stress_of(const Tensor& gradient, const Vector& normal, const Material& material) {
  const Tensor plane = Tensor::Identity() - normal * normal.transpose();
  const Tensor strain = plane * (gradient + gradient.transpose()) / 2 * plane;
  const double nu = material.poissons_ratio;
  return 2 * material.shear_modulus() * (strain + nu / (1 - nu) * strain.trace() * plane);
}

}  // namespace

ResultInterpolation::ResultInterpolation(NodalResult result, ResultQuantity quantity, const Material& material)
    : result_(std::move(result)), material_(material), reaches_(reaches(quantity)), locator_(result_.mesh, reaches_) {}

double ResultInterpolation::wall_of(int element) const {
  const Element& own = result_.mesh.elements[element];
  return own.is_solid() ? shortest_edge(result_.mesh, own) : result_.sections[element].thickness;
}

std::vector<double> ResultInterpolation::reaches(ResultQuantity quantity) const {
  return transformed(consecutive(0, count(result_.mesh.elements)), [&](int index) {
    const Element& element = result_.mesh.elements[index];
    const double wall = wall_of(index);
    const bool is_motion = quantity == ResultQuantity::displacement;
    if (element.is_solid()) return (is_motion && may_be_wall(element) ? weld_reach : facet_reach) * wall;
    if (quantity == ResultQuantity::stress || !(wall > 0)) return -1.0;
    return std::abs(result_.sections[index].offset) + (0.5 + weld_reach) * wall;
  });
}

Material ResultInterpolation::material_of(int element) const {
  const ElementSection section = result_.sections.empty() ? ElementSection{} : result_.sections[element];
  const bool is_known = section.youngs_modulus > 0 && section.poissons_ratio > -1 && section.poissons_ratio < 0.5;
  return is_known ? Material{section.youngs_modulus, section.poissons_ratio} : material_;
}

// The nearest first, and those within so many of its walls of being as near. A solid that holds the point goes before
// any shell, which may be only a skin on it.
std::vector<ResultInterpolation::Nearness> ResultInterpolation::elements_at(const Vector& position,
                                                                            double blend) const {
  const ElementMesh& mesh = result_.mesh;
  std::vector<std::pair<double, int>> order = transformed(locator_.candidates(position), [&](int element) {
    const double beyond_nodes =
        mesh.elements[element].is_solid() ? 0 : reaches_[element] - weld_reach * wall_of(element);
    return std::pair{std::max(locator_.box_of(element).exteriorDistance(position) - beyond_nodes, 0.0), element};
  });
  std::sort(order.begin(), order.end());
  std::vector<Nearness> found;
  double limit = infinity;
  bool is_in_solid = false;
  for (const auto& [least, index] : order) {
    if (least > limit) break;
    const Element& element = mesh.elements[index];
    Nearness near{locator_.project(index, position), 0, wall_of(index)};
    near.distance = near.point.offset.norm();
    if (!element.is_solid()) {
      const Vector normal = near.point.inverse.row(2);
      const double middle = result_.sections[index].offset;
      const double height = std::clamp(normal.dot(near.point.offset), middle - near.wall / 2, middle + near.wall / 2);
      near.distance = (near.point.offset - height * normal).norm();
    }
    if (!(near.distance < std::min(reaches_[index], weld_reach * near.wall))) continue;
    const bool is_within = element.is_solid() && near.distance < 1e-6 * near.wall;
    if (is_within && !may_be_wall(element)) return {near};
    is_in_solid = is_in_solid || is_within;
    limit = std::min(limit, near.distance + blend * near.wall);
    found.push_back(near);
  }
  found = filtered(found, [&](const Nearness& near) {
    return near.distance <= limit && (!is_in_solid || mesh.elements[near.point.element].is_solid());
  });
  std::stable_sort(found.begin(), found.end(),
                   [](const Nearness& left, const Nearness& right) { return left.distance < right.distance; });
  return found;
}

void ResultInterpolation::refuse_missing(const ElementPoint& point, const char* what) const {
  throw std::invalid_argument(
      fmt::format("the file lacks the {} of a node of element {}; it may be cut short, or list only some of the nodes",
                  what, result_.mesh.elements[point.element].number));
}

// Along the surface alone for a shell.
Tensor ResultInterpolation::gradient_of(const ElementPoint& point, const std::vector<Vector>& values) const {
  const Element& element = result_.mesh.elements[point.element];
  const NodeGradients derivatives = shape_derivatives(element.shape, element.is_quadratic, point.local);
  Tensor sum = Tensor::Zero();
  for (int place = 0; place < derivatives.cols(); ++place)
    sum += values[result_.mesh.node(element, place)] * derivatives.col(place).transpose();
  return sum * point.inverse;
}

Tensor ResultInterpolation::shell_gradient(const ElementPoint& point, double height) const {
  const Vector normal = point.inverse.row(2);
  return gradient_of(point, result_.translations) +
         height * gradient_of(point, result_.rotations).colwise().cross(normal);
}

// Over the shells that lie in one plane at the node.
Tensor ResultInterpolation::mean_gradient_at(int node, const Vector& normal) const {
  const ElementMesh& mesh = result_.mesh;
  Tensor sum = Tensor::Zero();
  int shells = 0;
  for (const int index : locator_.candidates(mesh.nodes[node])) {
    const Element& element = mesh.elements[index];
    const auto first = mesh.connectivity.begin() + element.first_node;
    if (element.is_solid() || std::count(first, first + element.node_count(), node) == 0) continue;
    const ElementPoint point = locator_.project(index, mesh.nodes[node]);
    const Tensor gradient = gradient_of(point, result_.translations);
    if (std::abs(normal.dot(point.inverse.row(2))) < 0.95 || !gradient.allFinite()) continue;
    sum += gradient;
    ++shells;
  }
  return sum / std::max(shells, 1);
}

// A linear shell's edges stay straight, so a wall that followed them would be sheared where it should bend. Each edge
// is bowed by an eighth of the difference of its end slopes: across the shell from the rotations, and within its plane
// from the shells around its ends.
Vector ResultInterpolation::bowing(const ElementPoint& point) const {
  const ElementMesh& mesh = result_.mesh;
  const Element& element = mesh.elements[point.element];
  if (element.is_quadratic) return Vector::Zero();
  const Topology& shape = topology(element.shape);
  std::vector<Vector>& bows = bows_[point.element];
  while (bows.size() < shape.edges.size()) {
    const int from = mesh.node(element, shape.edges[bows.size()][0]);
    const int to = mesh.node(element, shape.edges[bows.size()][1]);
    const Vector edge = mesh.nodes[to] - mesh.nodes[from];
    const Vector normal = locator_.project(point.element, mesh.nodes[from] + edge / 2).inverse.row(2);
    const Vector across = normal.cross(edge).normalized();
    bows.emplace_back((normal * normal.dot((result_.rotations[from] - result_.rotations[to]).cross(edge)) +
                       across * across.dot((mean_gradient_at(from, normal) - mean_gradient_at(to, normal)) * edge)) /
                      8);
  }
  const NodeWeights weights = shape_values(element.shape, true, point.local);
  Vector sum = Vector::Zero();
  for (int edge = 0; edge < count(bows); ++edge) sum += weights[shape.corners + edge] * bows[edge];
  return sum;
}

Vector ResultInterpolation::shell_displacement(const ElementPoint& point, const Vector& position) const {
  const Vector normal = point.inverse.row(2);
  const double height = normal.dot(point.offset);
  const double middle = result_.sections[point.element].offset;
  const double nu = material_of(point.element).poissons_ratio;
  const double swelling = (1 + nu) * free_strain_(position - (height - middle) / 2 * normal);
  const double thinning =
      (height - middle) / (1 - nu) * (nu * shell_gradient(point, (height + middle) / 2).trace() - swelling);
  return weighted_sum(result_.mesh, point, result_.translations) + bowing(point) +
         shell_gradient(point, height) * point.offset +
         weighted_sum(result_.mesh, point, result_.rotations).cross(height * normal) - thinning * normal;
}

std::optional<Vector> ResultInterpolation::displacement(const Vector& position) const {
  const std::vector<Nearness> found = elements_at(position, blend_width);
  if (found.empty()) return std::nullopt;
  double width = infinity;
  for (const Nearness& near : found)
    width = std::min(width, near.distance + blend_width * near.wall - found.front().distance);
  Vector sum = Vector::Zero();
  double total = 0;
  for (const auto& [point, distance, wall] : found) {
    const Vector value = result_.mesh.elements[point.element].is_solid()
                             ? weighted_sum(result_.mesh, point, result_.translations) +
                                   gradient_of(point, result_.translations) * point.offset
                             : shell_displacement(point, position);
    const double weight = std::pow(1 - (distance - found.front().distance) / width, 2);
    if (!value.allFinite()) continue;
    sum += weight * value;
    total += weight;
  }
  const ElementPoint& nearest = found.front().point;
  if (total < 0.9) {
    const bool has_translations = weighted_sum(result_.mesh, nearest, result_.translations).allFinite();
    refuse_missing(nearest, has_translations ? "rotation" : "displacement");
  }
  return sum / total;
}

std::optional<Tensor> ResultInterpolation::stress(const Vector& position) const {
  const std::optional<ElementPoint> point = locator_.nearest(position);
  if (!point) return std::nullopt;
  const StressComponents value = weighted_sum(result_.mesh, *point, result_.stresses);
  if (!value.allFinite()) refuse_missing(*point, "stress");
  return tensor_of(value);
}

std::optional<double> ResultInterpolation::temperature(const Vector& position) const {
  const std::optional<ElementPoint> point = locator_.nearest(position);
  if (!point) return std::nullopt;
  const double value = weighted_sum(result_.mesh, *point, result_.temperatures);
  if (!std::isfinite(value)) refuse_missing(*point, "temperature");
  return value;
}

// A flat linear brick cannot thin as it bends, so its strain counts as that of a shell.
std::optional<Tensor> ResultInterpolation::section_stress(const Vector& position) const {
  const std::vector<Nearness> found = elements_at(position, 0);
  if (found.empty()) return std::nullopt;
  const ElementPoint& point = found.front().point;
  const Element& element = result_.mesh.elements[point.element];
  const Material material = material_of(point.element);
  const Vector across = point.inverse.row(2);
  const Tensor expansion = free_strain_(position) * Tensor::Identity();
  if (!element.is_solid())
    return plane_stress_of(shell_gradient(point, across.dot(point.offset)) - expansion, across, material);
  if (!result_.stresses.empty()) {
    const StressComponents value = weighted_sum(result_.mesh, point, result_.stresses);
    if (value.allFinite()) return tensor_of(value);
  }
  const Tensor gradient = gradient_of(point, result_.translations) - expansion;
  const bool is_wall =
      may_be_wall(element) && across.norm() > 1.5 * point.inverse.topRows<2>().rowwise().norm().maxCoeff();
  if (is_wall) return plane_stress_of(gradient, across.normalized(), material);
  if (element.is_quadratic || element.shape != ElementShape::hexahedron) return material.stress(gradient);
  // What changes along an axis of any linear brick is bending, in which its nodes show a shear that is not there.
  ElementPoint moved = point;
  moved.local.setZero();
  const Tensor middle = gradient_of(moved, result_.translations);
  Tensor sum = material.stress(middle - expansion);
  for (int axis = 0; axis < 3; ++axis) {
    moved.local = point.local[axis] * Vector::Unit(axis);
    sum += plane_stress_of(gradient_of(moved, result_.translations) - middle, point.inverse.row(axis).normalized(),
                           material);
  }
  return sum;
}

bool ResultInterpolation::has_material(const Vector& position) const {
  const std::vector<Nearness> found = elements_at(position, 0);
  return !found.empty() && found.front().distance < 1e-3 * found.front().wall;
}

double ResultInterpolation::element_size(const Vector& position) const {
  const std::vector<Nearness> found = elements_at(position, 0);
  return found.empty() ? 0 : found.front().wall;
}

}  // namespace crackfront
