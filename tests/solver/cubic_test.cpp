// The cubic correction, and a part of the body that is condensed.
#include <gtest/gtest.h>

#include <cmath>

#include "meshing/containers.h"
#include "meshing/parallel.h"
#include "postproc/stress_intensity.h"
#include "solver/condensed_part.h"
#include "tests/fixtures.h"

namespace crackfront {
namespace {

Vector cubic_field(const Vector& at) { return 1e-3 * Vector(at.y() * at.y() * at.y(), 0, 0); }

// The loads for which that field is exact, with the face y = 0 held.
Problem sheared_by_cubic_field(const Mesh& mesh) {
  const double mu = steel.shear_modulus();
  LoadCase loads;
  loads.surface_loads.push_back({all_faces(mesh), [mu](const Vector& at, const Vector& normal) {
                                   return Vector(3e-3 * mu * at.y() * at.y() * Vector(normal.y(), normal.x(), 0));
                                 }});
  loads.body_forces.emplace_back([mu](const Vector& at) { return Vector(-6e-3 * mu * at.y(), 0, 0); });
  return {steel, {{faces_in_plane(mesh, 1, 0), {true, true, true}}}, {loads}, {}};
}

double largest_miss(const Solution& solution) {
  double largest = 0;
  for (int cell = 0; cell < solution.space->part().owned_cells; ++cell) {
    CellSolution field(solution, cell);
    field.evaluate(Barycentric(0.1, 0.2, 0.6, 0.1));
    largest = std::max(largest, (field.displacement(0) - cubic_field(field.mapped().position)).norm());
  }
  return largest;
}

TEST(ParallelCubicCorrection, RemovesMostOfTheErrorInACubicField) {
  const Mesh cube = brick_mesh({Vector::Zero(), Vector::Ones()}, {2, 2, 2});
  ElasticSystem system(MPI_COMM_WORLD, {cube, {}}, {}, sheared_by_cubic_field(cube), {true});
  const double quadratic = largest_miss(system.solve(1));
  EXPECT_GT(quadratic, 2e-6);
  EXPECT_LT(largest_miss(system.corrected(1)), quadratic / 5);
}

TEST(CubicCorrection, TakesTheBiasOutOfThePennysK) {
  const Mesh body = brick_mesh({Vector::Constant(-20), Vector::Constant(20)}, {1, 1, 1});
  const PlacedCracks cracks = place_ellipse(body, default_plane, 1, 1);
  const Problem problem = uniform_stress_problem(body, Vector::UnitZ() * Vector::UnitZ().transpose());
  ElasticSystem system(MPI_COMM_SELF, refine_and_cut(body, cracks, 0.85), cracks, problem, {true});
  const auto bias = [&](const Solution& solution) {
    return stress_intensity(solution, problem, place_stations(cracks), 0.85)[0].k.row(0).mean() * std::sqrt(pi) / 2 - 1;
  };
  const double quadratic = bias(system.solve(1));
  EXPECT_LT(quadratic, -0.005);
  EXPECT_LT(std::abs(bias(system.corrected(1))), -quadratic / 4);
}

// On the coarsest meshes no vertex may lie near enough to the front, and then there must be no K at all.
TEST(CoarseMesh, NeverGivesAWildK) {
  const Mesh body = brick_mesh({Vector::Constant(-20), Vector::Constant(20)}, {1, 1, 1});
  const Problem problem = uniform_stress_problem(body, Vector::UnitZ() * Vector::UnitZ().transpose());
  for (const double coarseness : {1.25, 1.6, 2.0}) {
    for (const double shift : {0.0, 0.37, 1.9}) {
      const PlacedCracks cracks =
          place_ellipse(body, {Vector::Constant(shift), Vector::UnitZ(), Vector::UnitY()}, 1, 1);
      ElasticSystem system(MPI_COMM_SELF, refine_and_cut(body, cracks, coarseness), cracks, problem, {true});
      try {
        const auto values = stress_intensity(system.corrected(1), problem, place_stations(cracks), coarseness);
        EXPECT_LT((values[0].k.row(0).array() * std::sqrt(pi) / 2 - 1).abs().maxCoeff(), 0.15) << coarseness;
      } catch (const SharedFailure&) {
        EXPECT_GT(coarseness, 1.5);
      }
    }
  }
}

Vector displacement_at_centroid(const Solution& solution, int cell, int load_case) {
  CellSolution field(solution, cell);
  field.evaluate(Barycentric::Constant(0.25));
  return field.displacement(load_case);
}

// The far part has a support that is moved, loads, and an edge of that support on the border.
TEST(ParallelCondensedPart, GivesTheDisplacementsOfTheWholeMesh) {
  const Mesh beam = brick_mesh({Vector::Zero(), Vector(8, 1, 2)}, {8, 1, 2});
  const std::vector<bool> is_near = transformed(beam.cells, [&](const Cell& cell) {
    const Vector middle = centroid(beam, cell);
    return middle.x() < 3 && (middle.x() > 1 || middle.z() > 1);
  });
  std::vector<bool> is_far = is_near;
  is_far.flip();
  const Support moved{faces_in_plane(beam, 0, 8), {false, true, true}};
  FaceSet foot = faces_in_plane(beam, 0, 0);
  const std::vector<CellFace> faces = boundary_faces(beam);
  for (int face = 0; face < count(faces); ++face) foot[face] = foot[face] && is_far[faces[face].cell];
  Problem problem{steel, {{foot, {true, true, true}}, moved}, {{}, {}}, {}};
  problem.load_cases[0].body_forces.emplace_back([](const Vector& at) { return Vector(1, at.x(), -2); });
  problem.load_cases[1].displacements.push_back(
      {moved, [](const Vector& at) { return Vector(0, 0.01 * at.z(), 0.02); }});

  const MeshPiece near = piece_of(beam, is_near);
  const MeshPiece far = piece_of(beam, is_far);
  CondensedPart part(far, near, edges_around(beam, is_near));
  part.condense(problem);
  ElasticSystem system(MPI_COMM_WORLD, {near.mesh, {}}, {}, problem_on(near, problem), {false, &part.surroundings()});
  const Solution& inside = system.solve(2);
  const Solution outside = part.expand(border_displacements(inside, part.surroundings()));
  const Solution whole = solve(MPI_COMM_SELF, {beam, {}}, {}, problem);
  for (int index = 0; index < 2; ++index) {
    const double tolerance = 1e-7 * whole.coefficients.middleRows<3>(3L * index).cwiseAbs().maxCoeff();
    const auto expect_same = [&](const Solution& solution, const MeshPiece& piece) {
      const MeshPart& own = solution.space->part();
      for (int cell = 0; cell < own.owned_cells; ++cell) {
        EXPECT_LT((displacement_at_centroid(solution, cell, index) -
                   displacement_at_centroid(whole, piece.cells[own.global_cells[cell]], index))
                      .norm(),
                  tolerance);
      }
    };
    expect_same(inside, near);
    expect_same(outside, far);
  }
}

}  // namespace
}  // namespace crackfront
