// With s the stress and H the displacement gradient of the solution, and t and G those of a tip field, the mixed
// Eshelby tensor is P = (s : G) I - G^T s - H^T t. For any extension theta tangent to the crack,
//
//   integral over the front of I theta.e1 = - integral over the body of (P : grad theta + div P . theta)
//                                           + integral over the boundary and both crack faces of theta . P n,
//
// where I = 2 K1 / E', 2 K2 / E' or K3 / mu. J is the same with P = (s : H) I / 2 - H^T s. All is worked in the frame
// of the nearest front point.
#include "postproc/domain_integral.h"

#include <algorithm>

#include "meshing/wide_vectors.h"
#include "postproc/tip_fields.h"
#include "solver/crack_surface_rule.h"

namespace crackfront {
namespace {

double contract(const Tensor& left, const Tensor& right) { return left.cwiseProduct(right).sum(); }

// The four integrals side by side: a tip field in each of the first three lanes. With half the solution itself in the
// last, the same formula gives J.
using Lanes = double __attribute__((vector_size(32), aligned(8)));

// Row i and column j of a tensor are entry 3 i + j.
struct LaneTensor {
  Lanes at[9] = {};  // NOLINT(modernize-avoid-c-arrays): a template would drop the alignment

  Lanes& operator()(int i, int j) { return at[3 * i + j]; }
  const Lanes& operator()(int i, int j) const { return at[3 * i + j]; }
};

// A tip field is in equilibrium and compatible within its own plane. All that is left of div P comes from the frame
// turning about e2 along a curved front: this is the derivative along the front of a tensor that turns with it.
LaneTensor turning_rate(const LaneTensor& t, double curvature) {
  LaneTensor rate{{-t(2, 0) - t(0, 2), -t(2, 1), t(0, 0) - t(2, 2),  //
                   -t(1, 2), Lanes{}, t(1, 0),                       //
                   t(0, 0) - t(2, 2), t(0, 1), t(0, 2) + t(2, 0)}};
  for (Lanes& entry : rate.at) entry *= curvature;
  return rate;
}

LaneTensor stress_of(const Material& material, const LaneTensor& gradient) {
  const double mu = material.shear_modulus();
  const Lanes pressure = material.lame_lambda() * (gradient(0, 0) + gradient(1, 1) + gradient(2, 2));
  LaneTensor stress;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) stress(i, j) = mu * (gradient(i, j) + gradient(j, i));
    stress(i, i) += pressure;
  }
  return stress;
}

// All that the integrand needs at a point, in the frame of the front.
struct VolumePoint {
  const std::array<Tensor, 3>& tip_gradients;
  double curvature = 0;
  Eigen::Matrix<double, 3, 4> thetas;  // times the point's weight
  Eigen::Matrix<double, 3, 4> slopes;  // of the corners' shares
  Barycentric shares;
};

// Takes P : grad theta + div P . theta from `work`, which has a column a corner and a row an integral. The gradients
// and the body forces are those of each load case.
CRACKFRONT_WIDE void subtract_volume_work(const Material& material, const VolumePoint& point,
                                          const std::vector<Tensor>& gradients, const std::vector<Vector>& forces,
                                          Eigen::MatrixX4d& work) {
  LaneTensor tips;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 2; ++j)
      tips(i, j) = Lanes{point.tip_gradients[0](i, j), point.tip_gradients[1](i, j), point.tip_gradients[2](i, j), 0};
  }
  const LaneTensor tip_stresses = stress_of(material, tips);
  const LaneTensor rates = turning_rate(tips, point.curvature);
  const LaneTensor stress_rates = turning_rate(tip_stresses, point.curvature);
  const Lanes half_in_last{0, 0, 0, 0.5};
  for (int index = 0; index < count(gradients); ++index) {
    const Tensor& gradient = gradients[index];
    const Tensor stress = material.stress(gradient);
    LaneTensor other;
    LaneTensor other_stress;
    Lanes energy{};
    Lanes energy_rate{};
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j < 3; ++j) {
        other(i, j) = tips(i, j) + gradient(i, j) * half_in_last;
        other_stress(i, j) = tip_stresses(i, j) + stress(i, j) * half_in_last;
        energy += stress(i, j) * other(i, j);
        energy_rate += stress(i, j) * rates(i, j);
      }
    }
    LaneTensor eshelby;
    LaneTensor divergence;  // its first row
    divergence(0, 2) = energy_rate;
    for (int i = 0; i < 3; ++i) {
      eshelby(i, i) = energy;
      for (int k = 0; k < 3; ++k) {
        for (int j = 0; j < 3; ++j) eshelby(i, j) -= stress(k, j) * other(k, i) + gradient(k, i) * other_stress(k, j);
        divergence(0, i) += forces[index][k] * (other(k, i) + gradient(k, i) * half_in_last) -
                            stress(k, 2) * rates(k, i) - gradient(k, i) * stress_rates(k, 2);
      }
    }
    for (int corner = 0; corner < 4; ++corner) {
      Lanes sum{};
      for (int i = 0; i < 3; ++i) {
        sum += point.thetas(i, corner) *
               (point.slopes(0, corner) * eshelby(i, 0) + point.slopes(1, corner) * eshelby(i, 1) +
                point.slopes(2, corner) * eshelby(i, 2) + point.shares[corner] * divergence(0, i));
      }
      for (int lane = 0; lane < integrals_per_case; ++lane)
        work(integrals_per_case * index + lane, corner) -= sum[lane];
    }
  }
}

class CellIntegrator {
 public:
  CellIntegrator(const Solution& solution, const Problem& problem, int crack, int cell,
                 const Eigen::Matrix<double, 3, 4>& thetas)
      : problem_(problem),
        field_(solution, cell),
        cell_(field_.cell()),
        crack_(cell_crack(solution.space->part(), solution.space->cracks(), cell, crack)),
        degree_(solution.cubic ? 4 : 2),
        thetas_(thetas),
        work_(Eigen::MatrixX4d::Zero(static_cast<long>(integrals_per_case) * count(problem.load_cases), 4)),
        gradients_(problem.load_cases.size()) {
    crack_.singular = true;
    cell_.cracks.erase(std::remove_if(cell_.cracks.begin(), cell_.cracks.end(),
                                      [&](const CellCrack& other) { return other.index == crack; }),
                       cell_.cracks.end());
    cell_.cracks.push_back(crack_);
  }

  void add_volume() {
    std::vector<Vector> forces(problem_.load_cases.size(), Vector::Zero());
    for (const QuadraturePoint& point : volume_quadrature(cell_, degree_)) {
      move_to(point.point, point.point);
      const MappedPoint& mapped = field_.mapped();
      for (int index = 0; index < count(forces); ++index) {
        if (!problem_.load_cases[index].body_forces.empty())
          forces[index] = frame_.transpose() * problem_.load_cases[index].body_force(mapped.position);
      }
      subtract_volume_work(problem_.material,
                           {tip_gradients_, curvature_, point.weight * mapped.volume * local_thetas_,
                            frame_.transpose() * mapped.gradients, point.point},
                           gradients_, forces, work_);
    }
  }

  // The traction is the applied one, which is exact, except in the directions that a support holds.
  void add_boundary(int face, int boundary) {
    const std::array<bool, 3> fixed = problem_.fixed_on(boundary);
    for (const QuadraturePoint& point : face_quadrature(cell_, cell_face(face))) {
      move_to(point.point, point.point);
      const Vector area = area_vector(field_.mapped(), face);
      const Vector normal = frame_.transpose() * area.normalized();
      const double weight = point.weight * area.norm();
      for (int index = 0; index < count(problem_.load_cases); ++index) {
        const Tensor& gradient = gradients_[index];
        const Tensor stress = problem_.material.stress(gradient);
        Vector traction = problem_.load_cases[index].traction(boundary, field_.mapped().position, area.normalized());
        for (int axis = 0; axis < 3; ++axis) {
          if (fixed[axis]) traction[axis] = frame_.row(axis).dot(stress * normal);
        }
        traction = (frame_.transpose() * traction).eval();
        for (int mode = 0; mode < 3; ++mode) {
          const Tensor& tip = tip_gradients_[mode];
          add_force(integrals_per_case * index + mode, point.point,
                    weight * (contract(stress, tip) * normal - tip.transpose() * traction -
                              gradient.transpose() * (problem_.material.stress(tip) * normal)));
        }
        add_force(integrals_per_case * index + 3, point.point,
                  weight * (contract(stress, gradient) / 2 * normal - gradient.transpose() * traction));
      }
    }
  }

  // On the crack faces theta.n and the tip fields' traction vanish, which leaves the applied traction's term.
  void add_crack_faces() {
    for (const QuadraturePoint& point : crack_surface_quadrature(cell_, crack_)) {
      for (const double side : {1.0, -1.0}) {
        move_to(point.point, probe_on_side(crack_, side));
        for (int index = 0; index < count(problem_.load_cases); ++index) {
          const Vector force =
              side * point.weight * frame_.transpose() *
              problem_.load_cases[index].crack_face_traction(crack_.index, field_.mapped().position, frame_.col(1));
          for (int mode = 0; mode < 3; ++mode)
            add_force(integrals_per_case * index + mode, point.point, -tip_gradients_[mode].transpose() * force);
          add_force(integrals_per_case * index + 3, point.point, -gradients_[index].transpose() * force);
        }
      }
    }
  }

  const Eigen::MatrixX4d& work() const { return work_; }

 private:
  void move_to(const Barycentric& point, const Barycentric& probe) {
    field_.evaluate(point, probe);
    const LevelSets levels = field_.level_sets(crack_);
    frame_ = front_frame(levels.advance, levels.normal);
    field_.displacement_gradients(frame_, gradients_);
    curvature_ = levels.curvature;
    local_thetas_ = frame_.transpose() * thetas_;
    tip_gradients_ =
        tip_field_gradients(problem_.material, levels.psi, crack_.phi.dot(point), side_of(crack_, point, probe));
  }

  void add_force(int row, const Barycentric& point, const Vector& force) {
    work_.row(row) += (local_thetas_.transpose() * force).cwiseProduct(point).transpose();
  }

  const Problem& problem_;
  CellSolution field_;
  CutCell cell_;
  CellCrack crack_;
  int degree_;
  Eigen::Matrix<double, 3, 4> thetas_;
  Eigen::MatrixX4d work_;

  // At the current point.
  std::vector<Tensor> gradients_;
  Tensor frame_;
  double curvature_ = 0;
  Eigen::Matrix<double, 3, 4> local_thetas_;
  std::array<Tensor, 3> tip_gradients_;
};

}  // namespace

Eigen::MatrixXd configurational_work(const Solution& solution, const Problem& problem, int crack,
                                     const std::vector<VertexExtension>& extension) {
  const MeshPart& part = solution.space->part();
  const bool faces_loaded = problem.has_crack_face_loads();
  Eigen::MatrixXd work =
      Eigen::MatrixXd::Zero(static_cast<long>(integrals_per_case) * count(problem.load_cases), count(extension));
  for (int index = 0; index < part.owned_cells; ++index) {
    const Cell& cell = part.mesh.cells[index];
    Eigen::Matrix<double, 3, 4> thetas;
    for (int i = 0; i < 4; ++i) thetas.col(i) = extension[cell.vertices[i]].theta;
    if (thetas.isZero(0)) continue;

    CellIntegrator integrator(solution, problem, crack, index, thetas);
    integrator.add_volume();
    for (int face = 0; face < 4; ++face) {
      if (cell.boundary[face] != interior_face) integrator.add_boundary(face, cell.boundary[face]);
    }
    if (faces_loaded) integrator.add_crack_faces();
    for (int i = 0; i < 4; ++i) work.col(cell.vertices[i]) += integrator.work().col(i);
  }
  return work;
}

}  // namespace crackfront
