#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <random>

#include "benchmarks/verify/verifier.h"
#include "meshing/placement.h"
#include "report/embedded_files.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

// A change of description that leaves the physical problem as it was, up to scale.
struct Restatement {
  std::string name;
  Tensor rotation = Tensor::Identity();
  double scale = 1;
  Vector shift = Vector::Zero();
  bool renumbered = false;
  bool normal_flipped = false;
};

void renumber(Mesh& mesh) {
  std::mt19937 random(1);
  std::vector<int> numbers(mesh.vertices.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::shuffle(numbers.begin(), numbers.end(), random);
  const std::vector<Vector> vertices = mesh.vertices;
  for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex) mesh.vertices[numbers[vertex]] = vertices[vertex];
  std::shuffle(mesh.cells.begin(), mesh.cells.end(), random);
  for (Cell& cell : mesh.cells) {
    for (int& vertex : cell.vertices) vertex = numbers[vertex];
    std::shuffle(cell.vertices.begin(), cell.vertices.end(), random);
  }
  finish_base_mesh(mesh);
}

// The structure has one crack, and one load over the whole boundary that depends on the normal alone.
Structure restated(Structure structure, const Restatement& change) {
  const Tensor& rotation = change.rotation;
  transform(structure.base, change.scale * rotation, change.shift);
  if (change.renumbered) renumber(structure.base);
  Traction& traction = structure.problem.load_cases[0].surface_loads[0].traction;
  traction = [rotation, original = traction](const Vector& position, const Vector& normal) -> Vector {
    return rotation * original(position, rotation.transpose() * normal);
  };
  structure.problem.pins = pin_rigid_motions(structure.base, structure.problem);

  CrackFamily& crack = structure.cracks[0];
  crack.plane = {change.scale * rotation * crack.plane.center + change.shift,
                 (change.normal_flipped ? -1 : 1) * rotation * crack.plane.normal,
                 rotation * crack.plane.depth_direction};
  crack.depths[0] *= change.scale;
  crack.half_lengths[0] *= change.scale;
  structure.fronts = {place_cracks(structure.base, {crack.at(0)}, mirror_faces(structure.base, structure.problem))};
  return structure;
}

// K goes as the root of the scale. Flipping the normal turns e2 and e3 round, which changes the sign of K2 alone.
SifTable as_originally_stated(SifTable rows, const Restatement& change) {
  for (SifRow& row : rows) {
    row.position = change.rotation.transpose() * (row.position - change.shift) / change.scale;
    row.k /= std::sqrt(change.scale);
    if (change.normal_flipped) row.k[1] = -row.k[1];
  }
  return rows;
}

}  // namespace

void verify_invariance(Verifier& verifier) {
  const SolvedModel original = solve_case(R"(
    model = { type = "plate", thickness = 6, width = 25, length = 40 }
    material = { youngs_modulus = 206000, poissons_ratio = 0.3 }
    load = [{ type = "stress", tensor = [0, 0, 1, 0, 0, 0] }]
    crack = [{ shape = "ellipse", depth = 2.5, half_length = 3, center = [1, 0, 0], normal = [1, 0, 2] }]
  )");
  const Tensor turn = Eigen::AngleAxisd(1, Vector(1, 2, 3).normalized()).toRotationMatrix();
  const Tensor none = Tensor::Identity();
  const std::vector<Restatement> changes{{"rotated", turn},
                                         {"moved 1e5 mm away", none, 1, Vector(1e5, -1e5, 1e5)},
                                         {"scaled by 1e-3", none, 1e-3},
                                         {"scaled by 1e3", none, 1e3},
                                         {"renumbered", none, 1, Vector::Zero(), true},
                                         {"normal flipped", none, 1, Vector::Zero(), false, true}};
  for (const Restatement& change : changes) {
    const SifTable rows = as_originally_stated(solve_case(restated(original.structure, change)).rows(), change);
    const Comparison comparison = compare(rows, same_points_of(original.rows()));
    verifier.at_most(change.name + ", against its own estimate", 100 * comparison.largest(),
                     100 * comparison.largest_estimate);
  }
}

void verify_extremes(Verifier& verifier) {
  const std::string plate = embedded_file("inputs/plate.toml");
  const std::string neighbour = "[[crack]]\nshape = 'ellipse'\ndepth = 2\nhalf_length = 2.5\ncenter = [2.7, 0, 0]\n";
  struct Extreme {
    std::string name;
    std::string text;
    std::vector<std::string> overrides;
  };
  const std::vector<Extreme> extremes{
      {"a/c = 0.05", plate, {"crack.depth=0.3", "model.symmetry=true"}},
      {"a/c = 2", plate, {"crack.depth=4", "crack.half_length=2", "model.symmetry=true"}},
      {"a/t = 0.95", plate, {"crack.depth=5.7", "model.symmetry=true"}},
      {"Poisson's ratio 0", plate, {"crack.depth=3", "material.poissons_ratio=0", "model.symmetry=true"}},
      {"Poisson's ratio 0.45", plate, {"crack.depth=3", "material.poissons_ratio=0.45", "model.symmetry=true"}},
      {"two coplanar cracks a fifth of their depth apart",
       plate + neighbour,
       {"crack.1.depth=2", "crack.1.half_length=2.5", "crack.1.center=[-2.7, 0, 0]"}}};
  for (const auto& [name, text, overrides] : extremes) {
    const SolvedModel standard = solve_case(text, overrides);
    std::vector<std::string> finer = overrides;
    finer.emplace_back("solver.accuracy=fine");
    const SolvedModel fine = solve_case(text, finer);
    Comparison comparison;
    for (int crack = 0; crack < count(standard.structure.cracks); ++crack) {
      for (const int load : {0, 1})
        comparison += compare(standard.rows(0, load, crack), same_points_of(fine.rows(0, load, crack)));
    }
    verifier.at_most(fmt::format("{} (estimate {:.2f} %)", name, 100 * comparison.largest_estimate),
                     100 * comparison.largest(), 0.5);
    verifier.at_least(fmt::format("  points covered by the estimate (that of fine is {:.2f} %)",
                                  100 * largest_error(fine.results.table)),
                      100.0 * comparison.covered / comparison.points, 90);
  }
}

}  // namespace crackfront
