// Loads that jump, the stiffness of enriched cells, and the domain integrals under a rigid rotation.
#include <gtest/gtest.h>

#include <cmath>

#include "postproc/solved_mesh.h"
#include "solver/cell_stiffness.h"
#include "solver/load_sampling.h"
#include "tests/fixtures.h"

namespace crackfront {
namespace {

TEST(SampledLoads, AreExactAcrossAPlaneJump) {
  const Mesh cube = brick_mesh({Vector::Zero(), Vector::Ones()}, {1, 1, 1});
  const auto step = [](const Vector& at) { return Vector(at.sum() < 0.77 ? 1 : 0, 0, 0); };
  double sum = 0;
  const auto add = [&](int /*face*/, const Vector& /*position*/, const Vector& force) { sum += force.x(); };
  visit_forces(
      cube, {faces_in_plane(cube, 2, 0), [&](const Vector& at, const Vector&) { return step(at); }, Sampling{0.3, 1}},
      add);
  EXPECT_NEAR(sum, 0.77 * 0.77 / 2, 1e-8);
  sum = 0;
  visit_body_forces(cube, {{}, {}, {step}, {}, Sampling{0.3, 1}}, add);
  EXPECT_NEAR(sum, 0.77 * 0.77 * 0.77 / 6, 1e-6);
}

// The second load case adds a ripple on one end that has no resultant, and that the sampling is too coarse for.
TEST(SampledLoads, PutTheirErrorIntoTheEstimate) {
  const Mesh body = brick_mesh({Vector(-8, -8, -60), Vector(8, 8, 60)}, {1, 1, 6});
  const PlacedCracks cracks = place_ellipse(body, {Vector(0, 4, 0), Vector::UnitZ(), Vector::UnitY()}, 1, 1);
  const SizeField sizes(cracks, 0.85);
  const Mesh mesh = refine_and_cut(body, cracks, 0.85).mesh;
  const std::vector<Station> stations = place_stations(cracks);
  Problem problem = uniform_stress_problem(body, Vector::UnitZ() * Vector::UnitZ().transpose());
  problem.load_cases.push_back(problem.load_cases.front());
  const auto ripple = [](const Vector& at, const Vector& /*normal*/) {
    return Vector(0, 0, std::sin(pi * at.x() / 2) * std::cos(pi * at.y()));
  };
  problem.load_cases.back().surface_loads.push_back({faces_in_plane(body, 2, 60), ripple, Sampling{12, infinity}});
  const SolvedMesh solved = solve_mesh(MPI_COMM_SELF, mesh, cracks, sizes, problem, stations, nullptr);
  EXPECT_EQ(error_of(solved, stations, {1, 0}).of_sampling.maxCoeff(), 0);
  const LoadError of_ripple = error_of(solved, stations, {-1, 1});  // its true K is nil, so far away
  EXPECT_GT(of_ripple.k.cwiseAbs().maxCoeff(), 5e-4);
  EXPECT_GT(of_ripple.of_sampling.maxCoeff(), of_ripple.k.cwiseAbs().maxCoeff());
}

TEST(CellStiffness, IsTheIntegralOfTheStrainEnergyPointByPoint) {
  const Mesh body = brick_mesh({Vector::Constant(-20), Vector::Constant(20)}, {1, 1, 1});
  const PlacedCracks cracks = place_ellipse(body, {Vector::Constant(0.3), Vector::UnitZ(), Vector::UnitY()}, 1, 1.5);
  const CutMesh mesh = refine_and_cut(body, cracks, 1.2);
  const EnrichedSpace space(MPI_COMM_SELF, extract_part(mesh, std::vector<int>(mesh.mesh.cells.size(), 0), 0), cracks);
  const CubicSpace cubic(space, {steel, {}, {}, {}});
  CellStiffness stiffness;
  for (int cell = 0; cell < count(mesh.mesh.cells); cell += 3) {
    CellBasis basis(space, cell, &cubic);
    const Eigen::Matrix3Xd field =
        Eigen::ArrayXd::LinSpaced(3L * basis.size(), 1, 999).square().sin().reshaped(3, basis.size());
    double energy = 0;
    for (const auto& [point, weight] : volume_quadrature(basis.cell(), 4)) {
      basis.evaluate(point);
      const Tensor gradient = field * basis.gradients().transpose();
      energy += weight * basis.mapped().volume * steel.stress(gradient).cwiseProduct(gradient).sum();
    }
    EXPECT_NEAR(field.reshaped().dot(stiffness.of(basis, steel, 4) * field.reshaped()) / energy, 1, 1e-7) << cell;
  }
}

TEST(DomainIntegrals, GiveNoKUnderARigidRotation) {
  const Mesh body = brick_mesh({Vector(-9, 0, -9), Vector(9, 5, 9)}, {1, 1, 1});
  const PlacedCracks cracks = place_ellipse(body, default_plane, 1, 2);
  const Tensor turn = (Tensor() << 0, 1, -2, -1, 0, 3, 2, -3, 0).finished() / steel.youngs_modulus;
  const Support everywhere{all_faces(body), {true, true, true}};
  const LoadCase turning{{}, {}, {}, {{everywhere, [&](const Vector& at) -> Vector { return 1000 * turn * at; }}}};
  const Problem problem{steel, {everywhere}, {turning}, {}};
  const Solution solution = solve(MPI_COMM_SELF, refine_and_cut(body, cracks, 0.85), cracks, problem);
  // A strain as large as this rotation would give a K of some thousands.
  EXPECT_LT(stress_intensity(solution, problem, place_stations(cracks), 0.85)[0].k.cwiseAbs().maxCoeff(), 0.05);
}

}  // namespace
}  // namespace crackfront
