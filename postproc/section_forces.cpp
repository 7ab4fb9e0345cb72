#include "postproc/section_forces.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "meshing/cell_locator.h"
#include "meshing/containers.h"
#include "meshing/parallel.h"
#include "meshing/surface_features.h"
#include "meshing/surface_patches.h"
#include "solver/load_sampling.h"
#include "solver/resultant.h"
#include "solver/rigid_motions.h"
#include "solver/solution.h"

namespace crackfront {
namespace {

std::vector<FaceSet> sections_of(const Mesh& base, const FaceSet& cut) {
  boost::disjoint_sets_with_storage<> joined(cut.size());
  for (const FaceJoint& joint : face_joints(base)) {
    if (cut[joint.first] && cut[joint.second] && joint.kink < pi / 8) joined.union_set(joint.first, joint.second);
  }
  std::map<std::size_t, FaceSet> pieces;
  for (std::size_t face = 0; face < cut.size(); ++face) {
    if (cut[face]) pieces.try_emplace(joined.find_set(face), cut.size(), false).first->second[face] = true;
  }
  std::vector<FaceSet> sections;
  sections.reserve(pieces.size());
  for (auto& [root, faces] : pieces) sections.push_back(std::move(faces));
  return sections;
}

// Visits points of the faces about `spacing` apart, each with its outward area.
void visit_areas(const Mesh& base, const FaceSet& faces, double spacing, const ForceVisitor& visit) {
  visit_forces(
      base,
      {faces, [](const Vector& /*position*/, const Vector& normal) { return normal; }, Sampling{3 * spacing, infinity}},
      visit);
}

// How far the global model's material reaches beyond a point of the rim; negative if it ends before.
double overhang(const GlobalSection& global, const Vector& rim, const Vector& outward, double wall) {
  double inside = -0.45 * wall;
  double outside = wall;
  if (global.has_material(rim)) {
    inside = 0;
  } else {
    outside = 0;
  }
  for (int step = 0; step < 8; ++step) {
    const double middle = (inside + outside) / 2;
    (global.has_material(rim + middle * outward) ? inside : outside) = middle;
  }
  return (inside + outside) / 2;
}

// The global model's walls may be thicker or thinner than the cut, which a strip along its free rim makes up for.
CutSection global_forces(const Mesh& base, const Problem& problem, const FaceSet& faces, const DrivenCut& cut,
                         double wall) {
  CutSection section{cut.load_case, Vector::Zero(), 0, Vector::Zero(), Vector::Zero(), Vector::Zero(), Vector::Zero()};
  const auto add = [&](const Vector& position, const Vector& normal, double area) {
    const Tensor stress = cut.global.stress(position).value_or(Tensor::Zero());
    const Vector force = stress.allFinite() ? Vector(area * stress * normal) : Vector::Zero();
    section.global_force += force;
    section.global_moment += position.cross(force);
    section.global_area += area;
  };
  visit_areas(base, faces, wall / 2, [&](int /*face*/, const Vector& position, const Vector& area) {
    section.area += area.norm();
    section.centroid += area.norm() * position;
    add(position - 0.01 * wall * area.normalized(), area.normalized(), area.norm());
  });
  section.centroid /= section.area;
  const std::vector<CellFace> all = boundary_faces(base);
  for (const FaceJoint& joint : face_joints(base)) {
    const auto [own, other] =
        faces[joint.first] ? std::pair{joint.first, joint.second} : std::pair{joint.second, joint.first};
    if (!faces[own] || problem.fixed_on(other) != std::array<bool, 3>{}) continue;
    std::array<Vector, 3> corners = face_corners(base, all[own]);
    std::partition(corners.begin(), corners.end(), [&, beside = face_corners(base, all[other])](const Vector& corner) {
      return holds(beside, corner);
    });
    const Vector normal = outward_normal(base, all[own]);
    const Vector edge = corners[1] - corners[0];
    const Vector outward = edge.cross(edge.cross(corners[2] - corners[0])).normalized();
    const int steps = static_cast<int>(std::ceil(2 * edge.norm() / wall));
    for (int step = 0; step < steps; ++step) {
      const Vector rim = corners[0] + (step + 0.5) / steps * edge - 0.01 * wall * normal;
      const double width = overhang(cut.global, rim, outward, wall);
      add(rim + width / 2 * outward, normal, width * edge.norm() / steps);
    }
  }
  section.global_moment -= section.centroid.cross(section.global_force);
  return section;
}

Solution solve_uncracked(MPI_Comm communicator, const Mesh& base, const Problem& problem, double wall,
                         Accuracy accuracy) {
  accuracy.target = std::max(accuracy.target, 0.02);
  const SizeRule rule = [wall](const Vector& /*position*/) { return CellSize{4 * wall, 4 * wall}; };
  const RefinedMesh mesh = refine_for_loads(base, problem, rule, accuracy, cell_limit(accuracy));
  return ElasticSystem(communicator, {mesh.mesh(), {}}, {}, problem, {true, nullptr})
      .corrected(count(problem.load_cases));
}

void add_own_forces(const Solution& solution, const Problem& problem, const FaceSet& faces, CutSection& section) {
  const MeshPart& part = solution.space->part();
  Eigen::Matrix<double, 3, 2> sums = Eigen::Matrix<double, 3, 2>::Zero();
  for (int cell = 0; cell < part.owned_cells; ++cell) {
    for (int face = 0; face < 4; ++face) {
      const int boundary = part.mesh.cells[cell].boundary[face];
      if (boundary == interior_face || !faces[boundary]) continue;
      CellSolution field(solution, cell);
      for (const QuadraturePoint& point : face_quadrature(field.cell(), cell_face(face))) {
        field.evaluate(point.point);
        const Vector force =
            point.weight * field.stress(problem, section.load_case) * area_vector(field.mapped(), face);
        sums.col(0) += force;
        sums.col(1) += (field.mapped().position - section.centroid).cross(force);
      }
    }
  }
  sum_over_ranks(solution.space->communicator(), sums.data(), sums.size());
  section.force = sums.col(0);
  section.moment = sums.col(1);
}

// The root mean square of the least traction that has this resultant.
double beam_stress(const Mesh& base, const FaceSet& faces, const Vector& force, const Vector& moment) {
  const Traction traction = spread_resultant(base, faces, {force, moment, std::nullopt}, false).traction;
  double sum = 0;
  double area = 0;
  visit_areas(base, faces, infinity, [&](int /*face*/, const Vector& position, const Vector& part) {
    sum += part.norm() * traction(position, part.normalized()).squaredNorm();
    area += part.norm();
  });
  return std::sqrt(sum / area);
}

// A place on the free faces, if enough of them meet the test. That gets a point, and a wall's length outward from it.
std::optional<Vector> find_on_free_faces(const Mesh& base, const Problem& problem,
                                         const std::function<bool(const Vector&, const Vector&)>& is_sought) {
  const double wall = 1.2 * wall_thickness(base);
  FaceSet free(boundary_faces(base).size());
  for (int face = 0; face < count(free); ++face) free[face] = problem.fixed_on(face) == std::array<bool, 3>{};
  double found = 0;
  std::optional<Vector> place;
  visit_areas(base, free, wall, [&](int /*face*/, const Vector& position, const Vector& area) {
    if (!is_sought(position, wall * area.normalized())) return;
    found += area.norm();
    place = position;
  });
  return found > 3 * wall * wall ? place : std::nullopt;
}

}  // namespace

std::vector<CutSection> compare_cut_sections(MPI_Comm communicator, const Mesh& base, const Problem& problem,
                                             const std::vector<DrivenCut>& cuts, const Accuracy& accuracy) {
  const double wall = 1.2 * wall_thickness(base);
  const Solution solution = solve_uncracked(communicator, base, problem, wall, accuracy);
  std::vector<CutSection> sections;
  for (const DrivenCut& cut : cuts) {
    const std::size_t first = sections.size();
    double largest = 1e-9 * problem.material.youngs_modulus;
    for (const FaceSet& faces : sections_of(base, cut.faces)) {
      CutSection& section = sections.emplace_back(global_forces(base, problem, faces, cut, wall));
      add_own_forces(solution, problem, faces, section);
      section.mismatch =
          beam_stress(base, faces, section.force - section.global_force, section.moment - section.global_moment);
      largest = std::max({largest, beam_stress(base, faces, section.global_force, section.global_moment),
                          beam_stress(base, faces, section.force, section.moment)});
    }
    for (std::size_t index = first; index < sections.size(); ++index) sections[index].mismatch /= largest;
  }
  return sections;
}

// The rounding is about a third of the last digit. That of a position across a wall changes the wall's thickness.
double rounding_share(const Mesh& base, const Problem& problem, const DrivenCut& cut) {
  const auto last_digit = [](double size, int digits) {
    return std::pow(10, std::floor(std::log10(size)) + 1 - digits) / 3;
  };
  const RigidMotions motions(base, problem);
  std::vector<std::pair<Vector, Vector>> samples;
  Eigen::Matrix<double, 6, 6> inertia = Eigen::Matrix<double, 6, 6>::Zero();
  Wrench momentum = Wrench::Zero();
  visit_areas(base, cut.faces, infinity, [&](int face, const Vector& position, const Vector& /*area*/) {
    Vector sum = Vector::Zero();
    for (const PrescribedDisplacement& load : problem.load_cases[cut.load_case].displacements)
      sum += load.support.faces[face] ? load.displacement(position) : Vector::Zero();
    samples.emplace_back(position, sum);
    inertia += motions.at(position).transpose() * motions.at(position);
    momentum += motions.wrench(position, sum);
  });
  const Wrench rigid = inertia.ldlt().solve(momentum);
  double largest = 1e-300;
  double deformation = 0;
  for (const auto& [position, displacement] : samples) {
    largest = std::max(largest, displacement.cwiseAbs().maxCoeff());
    deformation = std::max(deformation, (displacement - motions.at(position) * rigid).norm());
  }
  const double farthest = cut.global.origin.cwiseAbs().maxCoeff() + motions.center().norm() + motions.radius();
  return std::max(last_digit(largest, cut.global.digits) / std::max(deformation, 1e-300),
                  last_digit(farthest, cut.global.position_digits) / wall_thickness(base) / 2);
}

std::optional<Vector> find_undriven_cut(const Mesh& base, const Problem& problem, const DrivenCut& cut) {
  const CellLocator locator(base);
  return find_on_free_faces(base, problem, [&](const Vector& position, const Vector& wall) {
    const auto is_cut_off = [&](const Vector& beyond) {
      return cut.global.has_material(beyond) && !locator.find(beyond);
    };
    return is_cut_off(position + 1.5 * wall) && is_cut_off(position + 0.75 * wall);
  });
}

std::optional<Vector> find_added_material(const Mesh& base, const Problem& problem, const DrivenCut& cut) {
  return find_on_free_faces(base, problem, [&](const Vector& position, const Vector& wall) {
    return !cut.global.has_material(position - 0.1 * wall);
  });
}

}  // namespace crackfront
