// A refined mesh is never aligned with a crack by chance, so these meshes are built to be, and then held fixed.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>

#include "benchmarks/verify/verifier.h"
#include "meshing/elliptical_crack.h"
#include "meshing/parallel.h"
#include "meshing/placement.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

constexpr double coarseness = 0.47;  // that of the last mesh at standard accuracy

PlacedCracks place_penny(const Mesh& mesh, const Vector& center, double radius) {
  const CrackPlane plane{center, Vector::UnitZ(), Vector::UnitY()};
  return place_cracks(mesh, {std::make_shared<EllipticalCrack>(plane, radius, radius)},
                      FaceSet(boundary_faces(mesh).size(), false));
}

// A block refined around the unit penny, made of a half and its mirror image, so that z = 0 consists of faces.
Mesh mirrored_block() {
  constexpr double half_size = 20;
  Mesh whole;
  Mesh half;
  fail_together(MPI_COMM_WORLD, [&] {
    if (rank_of(MPI_COMM_WORLD) != 0) return;
    whole = mesh_box({Vector::Constant(-half_size), Vector::Constant(half_size)});
    half = mesh_box({Vector(-half_size, -half_size, 0), Vector::Constant(half_size)});
  });
  broadcast_mesh(MPI_COMM_WORLD, whole);
  broadcast_mesh(MPI_COMM_WORLD, half);
  const SizeField sizes(place_penny(whole, Vector::Zero(), 1), coarseness);
  RefinedMesh refined(half, {});
  if (!refined.refine([&](const Vector& position) { return sizes.at(position); }, 100000))
    throw SharedFailure("the aligned mesh is too large");

  Mesh mesh = refined.mesh();
  std::vector<int> images;
  for (const Vector& vertex : refined.mesh().vertices) {
    const bool shared = std::abs(vertex.z()) < 1e-9;
    if (shared) mesh.vertices[images.size()].z() = 0;
    images.push_back(shared ? count(images) : count(mesh.vertices));
    if (!shared) mesh.vertices.emplace_back(vertex.x(), vertex.y(), -vertex.z());
  }
  for (Cell cell : refined.mesh().cells) {
    for (int& vertex : cell.vertices) vertex = images[vertex];
    mesh.cells.push_back(cell);
  }
  finish_base_mesh(mesh);
  return mesh;
}

// The vertex or mid-edge node nearest the unit circle, among those in the plane z = 0 or those off it.
Vector node_nearest_front(const Mesh& mesh, bool mid_edge, bool in_plane) {
  const auto distance = [](const Vector& node) { return std::hypot(node.head<2>().norm() - 1, node.z()); };
  Vector nearest = Vector::Zero();
  for (const Cell& cell : mesh.cells) {
    for (int node = mid_edge ? 4 : 0; node < (mid_edge ? 10 : 4); ++node) {
      const Vector position = CellGeometry(mesh, cell).position(node_location(node));
      if ((position.z() == 0) == in_plane && distance(position) < distance(nearest)) nearest = position;
    }
  }
  return nearest;
}

struct Outcome {
  Eigen::VectorXd relative_k;  // K1 over its exact value, at every station
  int iterations = 0;
};

Outcome solve_penny(const Mesh& mesh, const Problem& problem, const Vector& center, double radius) {
  const PlacedCracks cracks = place_penny(mesh, center, radius);
  const Solution solution =
      solve(MPI_COMM_WORLD, cut_mesh(mesh, cracks, SizeField(cracks, coarseness)), cracks, problem);
  const Eigen::Matrix3Xd k = stress_intensity(solution, problem, place_stations(cracks), coarseness).front().k;
  if (!k.allFinite()) throw SharedFailure("an aligned crack gave a K that is not finite");
  return {k.row(0) / (2 * std::sqrt(radius / pi)), solution.iterations};
}

}  // namespace

void verify_mesh_alignment(Verifier& verifier) {
  const Mesh mesh = mirrored_block();
  const Traction tension = [](const Vector& /*position*/, const Vector& normal) { return Vector(0, 0, normal.z()); };
  Problem problem{
      {206000, 0.3}, {}, {LoadCase{{{FaceSet(boundary_faces(mesh).size(), true), tension}}, {}, {}, {}}}, {}};
  problem.pins = pin_rigid_motions(mesh, problem);
  problem.method = SolverMethod::direct;
  Problem iterative = problem;
  iterative.method = SolverMethod::iterative;
  const double cell = SizeField(place_penny(mesh, Vector::Zero(), 1), coarseness).at(Vector::UnitX()).across;

  for (const auto& [name, mid_edge, in_plane] : {std::tuple{"on faces, front through a vertex", false, true},
                                                 {"on faces, front through a mid-edge node", true, true},
                                                 {"across cells, front through a mid-edge node", true, false}}) {
    const Vector node = node_nearest_front(mesh, mid_edge, in_plane);
    const Vector center(0, 0, node.z());
    const Eigen::VectorXd aligned = solve_penny(mesh, problem, center, node.head<2>().norm()).relative_k;
    std::vector<int> iterations;
    double largest_move = 0;
    for (const double offset : {1e-12, -1e-9, 1e-6, -3e-5, 1e-2}) {
      const Outcome moved =
          solve_penny(mesh, iterative, center + offset * cell * Vector(0.6, 0, 0.8), node.head<2>().norm());
      largest_move = std::max(largest_move, (moved.relative_k - aligned).cwiseAbs().maxCoeff());
      iterations.push_back(moved.iterations);
    }
    verifier.at_most(fmt::format("{}: error", name), 100 * (aligned.array() - 1).abs().maxCoeff(), 0.5);
    verifier.at_most("  change when moved by 1e-12 to 1e-2 of a cell", 100 * largest_move, 0.3);
    verifier.at_most("  most iterations with slivers, over those at 1e-2",
                     100.0 * *std::max_element(iterations.begin(), iterations.end()) / iterations.back(), 125);
  }
}

}  // namespace crackfront
