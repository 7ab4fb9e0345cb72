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

#include "postproc/tip_fields.h"
#include "solver/crack_surface_rule.h"

namespace crackfront {
namespace {

// A tip field is in equilibrium and compatible within its own plane. All that is left of div P comes from the frame
// turning about e2 along a curved front: this is the derivative of a tensor that turns with it, per unit angle.
inline Tensor turning_rate(const Tensor& t) {
  Tensor rate;
  rate << -t(2, 0) - t(0, 2), -t(2, 1), t(0, 0) - t(2, 2),  //
      -t(1, 2), 0, t(1, 0),                                 //
      t(0, 0) - t(2, 2), t(0, 1), t(0, 2) + t(2, 0);
  return rate;
}

double contract(const Tensor& left, const Tensor& right) { return left.cwiseProduct(right).sum(); }

class CellIntegrator {
 public:
  CellIntegrator(const Solution& solution, const Problem& problem, int crack, int cell,
                 const Eigen::Matrix<double, 3, 4>& thetas)
      : problem_(problem),
        field_(solution, cell),
        cell_(field_.cell()),
        crack_(cell_crack(solution.space->part(), solution.space->cracks(), cell, crack)),
        thetas_(thetas),
        work_(Eigen::Matrix4Xd::Zero(4, static_cast<long>(integrals_per_case) * count(problem.load_cases))) {
    crack_.singular = true;
    cell_.cracks.erase(std::remove_if(cell_.cracks.begin(), cell_.cracks.end(),
                                      [&](const CellCrack& other) { return other.index == crack; }),
                       cell_.cracks.end());
    cell_.cracks.push_back(crack_);
  }

  void add_volume() {
    for (const QuadraturePoint& point : volume_quadrature(cell_, 2)) {
      move_to(point.point, point.point);
      const double weight = point.weight * field_.mapped().volume;
      const Eigen::Matrix<double, 4, 3> slopes = field_.mapped().gradients.transpose() * frame_;
      const Eigen::Matrix<double, 4, 3> thetas = weight * local_thetas_.transpose();
      const Barycentric& shares = point.point;
      const auto add = [&](int row, const Tensor& eshelby, const Vector& divergence) {
        const Eigen::Matrix<double, 4, 3> forces = slopes * eshelby.transpose() + shares * divergence.transpose();
        work_.col(row) -= thetas.cwiseProduct(forces).rowwise().sum();
      };
      for (int index = 0; index < count(problem_.load_cases); ++index) {
        const Tensor gradient = local_gradient(index);
        const Tensor stress = problem_.material.stress(gradient);
        const Vector force = frame_.transpose() * problem_.load_cases[index].body_force(field_.mapped().position);
        for (int mode = 0; mode < 3; ++mode) {
          const Tensor& tip = tip_gradients_[mode];
          const Tensor tip_stress = problem_.material.stress(tip);
          const Tensor tip_rate = turning_rate(tip);
          Tensor eshelby = -tip.transpose() * stress - gradient.transpose() * tip_stress;
          eshelby.diagonal().array() += contract(stress, tip);
          const Vector turning = contract(stress, tip_rate) * Vector::UnitZ() - tip_rate.transpose() * stress.col(2) -
                                 gradient.transpose() * turning_rate(tip_stress).col(2);
          add(integrals_per_case * index + mode, eshelby, curvature_ * turning + tip.transpose() * force);
        }
        Tensor eshelby = -gradient.transpose() * stress;
        eshelby.diagonal().array() += contract(stress, gradient) / 2;
        add(integrals_per_case * index + 3, eshelby, gradient.transpose() * force);
      }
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
        const Tensor gradient = local_gradient(index);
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
          add_force(integrals_per_case * index + 3, point.point, -local_gradient(index).transpose() * force);
        }
      }
    }
  }

  const Eigen::Matrix4Xd& work() const { return work_; }

 private:
  void move_to(const Barycentric& point, const Barycentric& probe) {
    field_.evaluate(point, probe);
    const LevelSets levels = field_.level_sets(crack_);
    frame_ = front_frame(levels.advance, levels.normal);
    curvature_ = levels.curvature;
    local_thetas_ = frame_.transpose() * thetas_;
    tip_gradients_ =
        tip_field_gradients(problem_.material, levels.psi, crack_.phi.dot(point), side_of(crack_, point, probe));
  }

  Tensor local_gradient(int load_case) const {
    return frame_.transpose() * field_.displacement_gradient(load_case) * frame_;
  }

  void add_force(int row, const Barycentric& point, const Vector& force) {
    work_.col(row) += (local_thetas_.transpose() * force).cwiseProduct(point);
  }

  const Problem& problem_;
  CellSolution field_;
  CutCell cell_;
  CellCrack crack_;
  Eigen::Matrix<double, 3, 4> thetas_;
  Eigen::Matrix4Xd work_;

  // At the current point.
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
    for (int i = 0; i < 4; ++i) work.col(cell.vertices[i]) += integrator.work().row(i).transpose();
  }
  return work;
}

}  // namespace crackfront
