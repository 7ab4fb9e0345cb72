#include "postproc/far_field_error.h"

#include <algorithm>
#include <cmath>

#include "meshing/parallel.h"
#include "solver/cut_quadrature.h"

namespace crackfront {
namespace {

// Three points on a face, in an order that the cells on both sides agree on.
std::array<Barycentric, 3> face_points(const Cell& cell, int face) {
  std::array<int, 3> corners = face_vertices[face];
  std::sort(corners.begin(), corners.end(), [&](int i, int j) { return cell.vertices[i] < cell.vertices[j]; });
  const Barycentric sum = cell_face(face).rowwise().sum();
  const auto point = [&](int i) -> Barycentric { return sum / 6 + Barycentric::Unit(corners[i]) / 2; };
  return {point(0), point(1), point(2)};
}

// The outward traction at those points of every face of every local cell: one column a face, nine rows a load case.
Eigen::MatrixXd face_tractions(const Solution& solution, const Problem& problem) {
  const Mesh& mesh = solution.space->mesh();
  Eigen::MatrixXd tractions(9 * solution.load_cases(), 4 * count(mesh.cells));
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    CellSolution field(solution, cell);
    for (int face = 0; face < 4; ++face) {
      const auto points = face_points(mesh.cells[cell], face);
      for (int i = 0; i < 3; ++i) {
        field.evaluate(points[i]);
        const Vector normal = area_vector(field.mapped(), face).normalized();
        for (int index = 0; index < solution.load_cases(); ++index) {
          tractions.col(4 * cell + face).segment<3>(9 * index + 3 * i) = field.stress(problem, index) * normal;
        }
      }
    }
  }
  return tractions;
}

}  // namespace

LoadCase influence_load_case(int cracks) {
  LoadCase load_case;
  for (int crack = 0; crack < cracks; ++crack) {
    load_case.crack_face_loads.push_back(
        {crack, [](const Vector& /*position*/, const Vector& normal) { return normal; }});
  }
  return load_case;
}

std::vector<double> far_field_errors(const Solution& solution, const Problem& problem,
                                     const std::vector<double>& largest_k, int cells) {
  const EnrichedSpace& space = *solution.space;
  const MeshPart& part = space.part();
  const Eigen::MatrixXd tractions = face_tractions(solution, problem);
  const auto neighbours = face_neighbours(part.mesh);
  // The work of the loads on the influence case goes as K times the integral of size^(3/2) along the fronts.
  double influence_scale = 0;
  for (const PlacedCrack& crack : space.cracks()) {
    for (const FrontSegment& segment : crack.segments) {
      for (std::size_t i = 1; i < segment.samples.size(); ++i) {
        influence_scale += 1.5 * (segment.samples[i].arc_length - segment.samples[i - 1].arc_length) *
                           std::pow(segment.samples[i].local_size, 1.5);
      }
    }
  }

  std::vector<double> errors(cells, 0);
  for (int cell = 0; cell < part.owned_cells; ++cell) {
    const auto& vertices = part.mesh.cells[cell].vertices;
    const bool in_tip_zone = std::any_of(part.cuts.begin(), part.cuts.end(), [&](const CrackCut& cut) {
      return std::any_of(vertices.begin(), vertices.end(), [&](int vertex) { return cut.tip_zone[vertex]; });
    });
    if (in_tip_zone) continue;
    // The jump in traction across a face, squared and times a volume, measures the energy of the error there.
    Eigen::ArrayXd energies = Eigen::ArrayXd::Zero(solution.load_cases());
    for (int face = 0; face < 4; ++face) {
      const CellFace other = neighbours[cell][face];
      if (other.cell < 0) continue;
      const Eigen::VectorXd jump = tractions.col(4 * cell + face) + tractions.col(4 * other.cell + other.face);
      energies += jump.reshaped(9, solution.load_cases()).colwise().squaredNorm().transpose().array() / 3;
    }
    energies *= CellGeometry(part.mesh, part.mesh.cells[cell]).volume();
    double worst = 0;
    for (int index = 0; index + 1 < solution.load_cases(); ++index) {
      if (largest_k[index] > 0) worst = std::max(worst, std::sqrt(energies[index]) / largest_k[index]);
    }
    errors[part.global_cells[cell]] = worst * std::sqrt(energies.tail<1>()[0]) / influence_scale;
  }
  sum_over_ranks(space.communicator(), errors.data(), cells);
  return errors;
}

}  // namespace crackfront
