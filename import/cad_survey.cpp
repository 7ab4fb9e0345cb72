#include "import/cad_sizes.h"

#include <gmsh.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "import/cad_entities.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

constexpr int samples_across = 7;

std::vector<Vector> as_vectors(const std::vector<double>& coordinates) {
  std::vector<Vector> vectors;
  for (std::size_t i = 0; i + 2 < coordinates.size(); i += 3) vectors.emplace_back(&coordinates[i]);
  return vectors;
}

std::vector<Vector> positions_at(int dimension, int tag, const std::vector<double>& parameters) {
  std::vector<double> coordinates;
  gmsh::model::getValue(dimension, tag, parameters, coordinates);
  return as_vectors(coordinates);
}

// A lattice over the parameters. A face is a trimmed part of that range, and may be so slender that none lies in it.
std::vector<double> sample_parameters(int dimension, int tag) {
  std::vector<double> low;
  std::vector<double> high;
  gmsh::model::getParametrizationBounds(dimension, tag, low, high);
  const auto at = [&](int axis, int step) {
    return low[axis] + (high[axis] - low[axis]) * (step + 0.5) / samples_across;
  };
  std::vector<double> all;
  std::vector<double> inside;
  for (int i = 0; i < samples_across; ++i) {
    if (dimension == 1) all.push_back(at(0, i));
    for (int j = 0; dimension == 2 && j < samples_across; ++j) {
      const std::vector<double> point{at(0, i), at(1, j)};
      all.insert(all.end(), point.begin(), point.end());
      if (gmsh::model::isInside(2, tag, point) > 0) inside.insert(inside.end(), point.begin(), point.end());
    }
  }
  return inside.empty() ? all : inside;
}

// Many programs write every face as a spline, so the curvatures tell its kind better than its type does.
std::string kind_by_curvature(const std::vector<double>& larger, const std::vector<double>& smaller) {
  const auto [least, most] = std::minmax_element(larger.begin(), larger.end());
  const double tolerance = 0.01 * *most;
  const auto [least_across, most_across] = std::minmax_element(smaller.begin(), smaller.end());
  if (*most - *least > tolerance) return "curved";
  if (*most_across < 0.1 * tolerance) return "cylinder";
  return *most - *least_across < tolerance ? "sphere" : "torus";
}

SurveyedFace survey_face(int tag) {
  SurveyedFace face;
  face.kind = {"plane", infinity};
  std::string type;
  gmsh::model::getType(2, tag, type);
  if (type == "Plane") return face;
  face.kind.name = "curved";
  if (type == "Discrete surface") return face;

  const std::vector<double> parameters = sample_parameters(2, tag);
  std::vector<double> larger;
  std::vector<double> smaller;
  std::vector<double> directions;
  std::vector<double> other_directions;
  gmsh::model::getPrincipalCurvatures(tag, parameters, larger, smaller, directions, other_directions);
  const std::vector<Vector> positions = positions_at(2, tag, parameters);
  if (positions.empty() || larger.size() != positions.size()) return face;
  Box box;
  for (std::size_t i = 0; i < larger.size(); ++i) {
    box.extend(positions[i]);
    const double first = std::isfinite(larger[i]) ? std::abs(larger[i]) : 0;
    const double second = std::isfinite(smaller[i]) ? std::abs(smaller[i]) : 0;
    larger[i] = std::max(first, second);
    smaller[i] = std::min(first, second);
  }
  const double most = *std::max_element(larger.begin(), larger.end());
  if (most * box.diagonal().norm() < 1e-6 && (positions.size() > 1 || most == 0)) {
    face.kind.name = "plane";
    return face;
  }
  const std::map<std::string, std::string> names{
      {"Cylinder", "cylinder"}, {"Cone", "cone"}, {"Sphere", "sphere"}, {"Torus", "torus"}};
  face.kind = {names.count(type) > 0 ? names.at(type) : kind_by_curvature(larger, smaller), 1 / most};
  face.samples = {positions, larger};

  std::vector<double> components;
  gmsh::model::getNormal(tag, parameters, components);
  const std::vector<Vector> normals = as_vectors(components);
  for (const Vector& normal : normals) {
    face.wraps = face.wraps || std::any_of(normals.begin(), normals.end(),
                                           [&](const Vector& other) { return normal.dot(other) < -0.1; });
  }
  return face;
}

CurvatureSamples survey_edge(int tag) {
  std::string type;
  gmsh::model::getType(1, tag, type);
  if (type == "Line" || type == "Discrete curve") return {};
  const std::vector<double> parameters = sample_parameters(1, tag);
  CurvatureSamples samples{positions_at(1, tag, parameters), {}};
  // An edge at a pole has no length, and no curvature that could be asked for.
  if (samples.positions.empty() || samples.positions.front() == samples.positions.back()) return {};
  gmsh::model::getCurvature(1, tag, parameters, samples.curvatures);
  for (double& curvature : samples.curvatures) curvature = std::isfinite(curvature) ? std::abs(curvature) : 0;
  return samples;
}

}  // namespace

// Shepard's weights.
double CurvatureSamples::at(const Vector& position) const {
  double sum = 0;
  double weights = 0;
  for (std::size_t i = 0; i < curvatures.size(); ++i) {
    const double squared = (positions[i] - position).squaredNorm() + 1e-30;
    const double weight = 1 / (squared * squared);
    sum += weight * curvatures[i];
    weights += weight;
  }
  return weights > 0 ? sum / weights : 0;
}

CadSurvey survey_cad_model() {
  CadSurvey survey;
  for (const Entity& face : model_entities(2)) {
    survey.faces[face.second] = survey_face(face.second);
    for (const Entity& edge : boundary_of({face})) survey.edges[std::abs(edge.second)].faces.push_back(face.second);
  }
  for (auto& [tag, edge] : survey.edges) edge.samples = survey_edge(tag);
  for (const auto& face : occ_entities(2)) {
    const double area = mass_of(face);
    survey.area += area;
    if (survey.faces.count(face.second) > 0) survey.faces[face.second].area = area;
  }
  for (const auto& solid : occ_entities(3)) survey.volume += mass_of(solid);
  return survey;
}

}  // namespace crackfront
