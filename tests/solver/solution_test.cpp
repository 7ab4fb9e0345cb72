#include "solver/solution.h"

#include <gtest/gtest.h>

#include "meshing/model_error.h"
#include "meshing/parallel.h"
#include "meshing/straight_crack.h"
#include "postproc/stress_intensity.h"
#include "solver/rigid_body.h"
#include "tests/fixtures.h"

namespace crackfront {
namespace {

const Barycentric middle = Barycentric::Constant(0.25);

// A crack with no front, which placement would refuse, cuts a cube in two. One end is held and the other moved.
TEST(ParallelSolution, OpensAFullyCutBodyRigidly) {
  const Mesh cube = brick_mesh({Vector::Constant(-1), Vector::Constant(1)}, {4, 4, 4});
  for (const Vector& normal : {Vector(Vector(0.2, 0.1, 1).normalized()), Vector(Vector::UnitZ())}) {
    const PlacedCracks cracks{
        {std::make_shared<StraightCrack>(StraightCrack::edge({Vector::Zero(), normal, normal.unitOrthogonal()}, 100)),
         {}}};
    CutMesh mesh{cube, {CrackCut{{}, std::vector<bool>(cube.vertices.size(), false), {}}}};
    for (const Vector& vertex : cube.vertices) mesh.cuts[0].phi.push_back(vertex.dot(normal) + 1e-5);
    for (const Cell& cell : cube.cells) {
      const auto above = std::count_if(cell.vertices.begin(), cell.vertices.end(),
                                       [&](int vertex) { return mesh.cuts[0].phi[vertex] > 0; });
      mesh.cuts[0].cells.push_back(above % 4 == 0 ? Cut::none : Cut::through);
    }
    const VectorField motion = [](const Vector& at) -> Vector {
      return Vector(0.1, -0.2, 0.3) + Vector(0.03, 0.01, -0.02).cross(at);
    };
    const Support top{faces_in_plane(cube, 2, 1), {true, true, true}};
    const Problem problem{
        steel, {top, {faces_in_plane(cube, 2, -1), {true, true, true}}}, {LoadCase{{}, {}, {}, {{top, motion}}}}, {}};

    const Solution solution = solve(MPI_COMM_WORLD, mesh, cracks, problem);
    for (int cell = 0; cell < count(solution.space->mesh().cells); ++cell) {
      CellSolution field(solution, cell);
      for (int corner = 0; corner < 4; ++corner) {
        field.evaluate(0.4 * middle + 0.6 * Barycentric::Unit(corner));
        const Vector& at = field.mapped().position;
        EXPECT_LT((field.displacement(0) - (at.dot(normal) > -1e-5 ? motion(at) : Vector::Zero())).norm(), 1e-7);
      }
    }
  }
}

// A stress with no traction on the crack's plane passes it undisturbed, through all the enriched cells.
TEST(ParallelSolution, PassesThePatchTestWithEnrichment) {
  const Mesh base = brick_mesh({Vector(-4, 0, -4), Vector(4, 3, 4)}, {2, 1, 2});
  const PlacedCracks cracks = place_ellipse(base, {Vector(0.1, 0, 0.2), Vector::UnitZ(), Vector::UnitY()}, 1, 1.5);
  const Tensor stress = (Tensor() << 1, 0.5, 0, 0.5, -0.7, 0, 0, 0, 0).finished();
  const Problem problem = uniform_stress_problem(base, stress);
  const Solution solution = solve(MPI_COMM_WORLD, refine_and_cut(base, cracks, 0.7), cracks, problem);
  double squared_error = 0;
  for (int cell = 0; cell < solution.space->part().owned_cells; ++cell) {
    CellSolution field(solution, cell);
    field.evaluate(middle);
    const double error = (steel.stress(field.displacement_gradient(0)) - stress).norm();
    EXPECT_LT(error, 0.05);  // only the quadrature of the branch functions is inexact
    squared_error += error * error * field.mapped().volume;
  }
  EXPECT_LT(std::sqrt(sum_over_ranks(MPI_COMM_WORLD, squared_error) / volume_of(base)), 5e-4);
  const std::vector<Station> stations = place_stations(cracks);
  const Eigen::Matrix3Xd k = stress_intensity(solution, problem, stations, 0.7)[0].k;
  for (int i = 0; i < count(stations); ++i) EXPECT_LT(k.col(i).norm(), stations[i].in_surface_layer ? 0.02 : 3e-3);
}

// The crack is at one end of a long bar whose mesh is fine throughout, so on three ranks one has no cracked cell.
TEST(ParallelSolution, GivesTheSameKOnAnyRanksByEitherMethod) {
  const Mesh base = brick_mesh({Vector(-2, 0, -3), Vector(2, 2, 197)}, {4, 2, 200});
  const PlacedCracks cracks = place_ellipse(base, {Vector(0, 0, 0.3), Vector(0.6, 0, 0.8), Vector::UnitY()}, 1, 1);
  Problem problem = uniform_stress_problem(base, Vector::UnitZ() * Vector::UnitZ().transpose());
  const CutMesh mesh = refine_and_cut(base, cracks, 0.9);
  const auto k_of = [&](const Solution& solution) {
    return stress_intensity(solution, problem, place_stations(cracks), 0.9)[0].k;
  };
  problem.method = SolverMethod::direct;
  const Eigen::Matrix3Xd serial = k_of(solve(MPI_COMM_SELF, mesh, cracks, problem));
  for (const SolverMethod method : {SolverMethod::direct, SolverMethod::iterative}) {
    problem.method = method;
    const Solution solution = solve(MPI_COMM_WORLD, mesh, cracks, problem);
    EXPECT_LT((k_of(solution) - serial).cwiseAbs().maxCoeff(), 1e-6 * serial.maxCoeff());
    const bool uncracked = solution.space->local_functions() == solution.space->nodes().local();
    EXPECT_EQ(sum_over_ranks(MPI_COMM_WORLD, uncracked ? 1 : 0) > 0, size_of(MPI_COMM_WORLD) > 1);
  }
}

TEST(ParallelSolution, SharesALargePatchAmongTheRanksAtLittleCostInIterations) {
  const Mesh base = brick_mesh({Vector::Constant(-20), Vector::Constant(20)}, {2, 2, 2});
  const PlacedCracks cracks = place_ellipse(base, {Vector(0.1, 0.2, 0.3), Vector::UnitZ(), Vector::UnitY()}, 1, 1);
  Problem problem = uniform_stress_problem(base, Vector::UnitZ() * Vector::UnitZ().transpose());
  problem.method = SolverMethod::iterative;
  const Solution solution = solve(MPI_COMM_WORLD, refine_and_cut(base, cracks, 0.27), cracks, problem);

  const double enriched = solution.space->owned_functions() - solution.space->nodes().owned();
  EXPECT_GT(enriched, 0.5 * sum_over_ranks(MPI_COMM_WORLD, enriched) / size_of(MPI_COMM_WORLD));
  EXPECT_LE(solution.iterations, 20);
  const Eigen::Matrix3Xd k = stress_intensity(solution, problem, place_stations(cracks), 0.27)[0].k;
  EXPECT_LT((k.row(0).array() * std::sqrt(pi) / 2 - 1).abs().maxCoeff(), 3e-3);
}

// Quadratic cells hold pure bending exactly. Single precision cannot resolve the longer beam, which falls back to
// double.
TEST(DirectSolution, BendsABeamExactlyHoweverSlender) {
  for (const int length : {4, 1000}) {
    const Mesh beam = brick_mesh({Vector(-1, -1, 0), Vector(1, 1, length)}, {1, 1, length / 4});
    const Traction moment = [](const Vector& at, const Vector&) { return Vector(0, 0, at.y()); };
    const Problem problem{{1000, 0},
                          {{faces_in_plane(beam, 2, 0), {true, true, true}}},
                          {LoadCase{{{faces_in_plane(beam, 2, length), moment}}, {}, {}, {}}},
                          {}};
    const Solution solution = solve(MPI_COMM_SELF, {beam, {}}, {}, problem);
    EXPECT_NEAR(solution.coefficients.row(1).minCoeff() / (-0.5e-3 * length * length), 1, 1e-4);
    EXPECT_LE(solution.iterations, length == 4 ? 4 : 60);
  }
}

TEST(ParallelFailure, OnOneRankReachesAll) {
  const auto fail_on_last_rank = [] {
    if (rank_of(MPI_COMM_WORLD) + 1 == size_of(MPI_COMM_WORLD))
      throw ModelError(ModelError::Subject::crack, 4, "depth", "too deep");
  };
  try {
    fail_together(MPI_COMM_WORLD, fail_on_last_rank);
    ADD_FAILURE();
  } catch (const ModelError& error) {
    EXPECT_STREQ(error.what(), "too deep");
    EXPECT_EQ(error.index(), 4);
  }
}

TEST(RigidBody, PinsOnlyWhatTheSupportsLeaveFreeAndRefusesLoadsThatDriveIt) {
  const Mesh cube = brick_mesh({Vector::Zero(), Vector::Ones()}, {1, 1, 1});
  const auto pins = [&](const std::vector<Support>& supports, const Vector& force) {
    const Traction traction = [=](const Vector&, const Vector&) { return force; };
    return pin_rigid_motions(cube,
                             {steel, supports, {LoadCase{{{faces_in_plane(cube, 2, 1), traction}}, {}, {}, {}}}, {}})
        .size();
  };
  const Support roller{faces_in_plane(cube, 2, 0), {false, false, true}};
  EXPECT_EQ(pins({}, Vector::Zero()), 6);
  EXPECT_EQ(pins({roller}, Vector::UnitZ()), 3);
  EXPECT_EQ(pins({{roller.faces, {true, true, true}}}, Vector::UnitX()), 0);
  EXPECT_THROW(pins({}, Vector::UnitZ()), ModelError);
  EXPECT_THROW(pins({roller}, Vector(1e-4, 0, 1)), ModelError);
}

}  // namespace
}  // namespace crackfront
