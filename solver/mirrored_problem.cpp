#include "solver/mirrored_problem.h"

#include <algorithm>
#include <utility>

namespace crackfront {
namespace {

void add_images_of_springs(const Reflection& reflection, const MirroredMesh& whole, Problem& problem) {
  if (problem.springs.empty()) return;
  const std::vector<CellFace> faces = boundary_faces(whole.mesh);
  std::array<std::multimap<int, int>, 2> new_faces;  // by their sources: in the half, and in its image
  for (int face = 0; face < count(faces); ++face)
    new_faces[2 * faces[face].cell < count(whole.mesh.cells) ? 0 : 1].emplace(whole.source_faces[face], face);
  const int springs = count(problem.springs);
  for (int index = 0; index < springs; ++index) {
    Spring image = problem.springs[index];
    for (Vector& point : image.points) point = reflection.of_point(point);
    problem.springs.push_back(std::move(image));
    for (LoadCase& load_case : problem.load_cases) {
      std::map<int, VectorField>& moves = load_case.spring_displacements;
      if (moves.count(index) > 0) moves[springs + index] = moves.at(index);
    }
  }
  for (int index = 0; index < 2 * springs; ++index) {
    for (const int source : std::exchange(problem.springs[index].faces, {})) {
      for (auto [face, end] = new_faces[index / springs].equal_range(source); face != end; ++face)
        problem.springs[index].faces.push_back(face->second);
    }
  }
}

}  // namespace

Problem with_mirror_image(Problem half, const Reflection& reflection, const MirroredMesh& whole) {
  const auto extend_faces = [&](FaceSet& faces) {
    FaceSet extended;
    for (const int source : whole.source_faces) extended.push_back(faces[source]);
    faces = std::move(extended);
  };
  const auto is_image = [reflection, side = whole.side](const Vector& position) {
    return side * (position[reflection.axis] - reflection.coordinate) < 0;
  };
  const auto extend_field = [&](VectorField& field) {
    field = [field, reflection, is_image](const Vector& position) {
      return is_image(position) ? reflection.of_direction(field(reflection.of_point(position))) : field(position);
    };
  };
  const auto is_empty = [](const FaceSet& faces) { return std::find(faces.begin(), faces.end(), true) == faces.end(); };

  for (Support& support : half.supports) extend_faces(support.faces);
  half.supports.erase(std::remove_if(half.supports.begin(), half.supports.end(),
                                     [&](const Support& support) { return is_empty(support.faces); }),
                      half.supports.end());
  for (LoadCase& load_case : half.load_cases) {
    for (SurfaceLoad& load : load_case.surface_loads) {
      extend_faces(load.faces);
      load.traction = [traction = load.traction, reflection, is_image](const Vector& position, const Vector& normal) {
        if (!is_image(position)) return traction(position, normal);
        return reflection.of_direction(traction(reflection.of_point(position), reflection.of_direction(normal)));
      };
    }
    for (VectorField& force : load_case.body_forces) extend_field(force);
    for (auto& [spring, displacement] : load_case.spring_displacements) extend_field(displacement);
    for (ScalarField& field : load_case.temperatures) {
      field = [field, reflection, is_image](const Vector& position) {
        return field(is_image(position) ? reflection.of_point(position) : position);
      };
    }
    for (PrescribedDisplacement& load : load_case.displacements) {
      extend_faces(load.support.faces);
      extend_field(load.displacement);
    }
  }
  for (FaceSet* const faces : {&half.kept_faces, &half.rough_faces}) {
    if (!faces->empty()) extend_faces(*faces);
  }
  for (Spring& spring : half.springs) extend_field(spring.direction);
  add_images_of_springs(reflection, whole, half);
  half.pins.clear();
  return half;
}

}  // namespace crackfront
