// With s the stress and H the displacement gradient of the solution, and t and G those of a tip field, the mixed
// Eshelby tensor is P = (s : G) I - G^T s - H^T t. For any extension theta tangent to the crack,
//
//   integral over the front of I theta.e1 = - integral over the body of (P : grad theta + div P . theta)
//                                           + integral over the boundary and both crack faces of theta . P n,
//
// where I = 2 K1 / E', 2 K2 / E' or K3 / mu. J is the same with P = (s : H) I / 2 - H^T s. All is worked in the frame
// of the nearest front point.
//
// Under a temperature T, s is the true stress, and J's energy is that of the elastic strain. Then div P gains
// -E alpha / (1 - 2 nu) tr G grad T, and for J it gains -alpha tr s grad T.
#include "postproc/domain_integral.h"

#include <algorithm>
#include <optional>

#include "meshing/wide_vectors.h"
#include "postproc/temperature_slope.h"
#include "postproc/tip_fields.h"
#include "solver/load_sampling.h"
#include "solver/springs.h"

namespace crackfront {
namespace {

double contract(const Tensor& left, const Tensor& right) { return left.cwiseProduct(right).sum(); }

using LaneTensor = Triple<Triple<Lanes>>;  // by row and column

// A tip field is in equilibrium and compatible within its own plane. All that is left of div P comes from the frame
// turning about e2 along a curved front: this is the derivative along the front of a tensor that turns with it, at a
// unit curvature.
LaneTensor turning_rate(const LaneTensor& t) {
  return {{{-t[2][0] - t[0][2], -t[2][1], t[0][0] - t[2][2]},
           {-t[1][2], 0, t[1][0]},
           {t[0][0] - t[2][2], t[0][1], t[0][2] + t[2][0]}}};
}

LaneTensor stress_of(const Material& material, const LaneTensor& gradient) {
  const double mu = material.shear_modulus();
  const Lanes pressure = material.lame_lambda() * (gradient[0][0] + gradient[1][1] + gradient[2][2]);
  LaneTensor stress;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < i; ++j) stress[i][j] = stress[j][i] = mu * (gradient[i][j] + gradient[j][i]);
    stress[i][i] = 2 * mu * gradient[i][i] + pressure;
  }
  return stress;
}

// `axes` has a row for each axis of the frame.
template <class Components>
Triple<Lanes> in_frame(const LaneTensor& axes, const Components& vector) {
  return {dot_of(axes[0], vector), dot_of(axes[1], vector), dot_of(axes[2], vector)};
}

LaneTensor tensor_in_frame(const LaneTensor& axes, const LaneTensor& tensor) {
  const LaneTensor rows{in_frame(axes, tensor[0]), in_frame(axes, tensor[1]), in_frame(axes, tensor[2])};
  LaneTensor result;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j)
      result[i][j] = axes[i][0] * rows[0][j] + axes[i][1] * rows[1][j] + axes[i][2] * rows[2][j];
  }
  return result;
}

struct Heat {
  Lanes temperature;
  Triple<Lanes> slope;
};

// The integrand P : grad theta + div P . theta is linear in the solution's gradient for each tip field. At four points,
// this holds what does not depend on that gradient, in the frame of the front.
class Integrand {
 public:
  Integrand(const Material& material, const BasisBatch& batch, const LevelLanes& levels, const Lanes& phi,
            const Lanes& side, const Lanes& weight, const Eigen::Matrix<double, 3, 4>& thetas)
      : material_(material),
        axes_{levels.advance, levels.normal, {}},
        tips_(tip_gradients_from(material, Branches<Lanes>(levels.psi, phi, side))),
        curvature_(levels.curvature),
        shares_(batch.point) {
    for (int i = 0; i < 3; ++i)
      axes_[2][i] = axes_[0][(i + 1) % 3] * axes_[1][(i + 2) % 3] - axes_[0][(i + 2) % 3] * axes_[1][(i + 1) % 3];
    for (int mode = 0; mode < 3; ++mode) tip_stresses_[mode] = stress_of(material, tips_[mode]);
    for (int corner = 0; corner < 4; ++corner) {
      slopes_[corner] = in_frame(axes_, batch.slopes[corner]);
      thetas_[corner] = in_frame(axes_, thetas.col(corner));
      for (Lanes& component : thetas_[corner]) component *= weight;
    }
  }

  // `sums` has four corners for each integral.
  void add(const LaneTensor& global_gradient, const std::optional<Heat>& heat, Lanes* sums) const {
    const LaneTensor gradient = tensor_in_frame(axes_, global_gradient);
    LaneTensor stress = stress_of(material_, gradient);
    for (int i = 0; i < 3 && heat; ++i) stress[i][i] -= material_.thermal_modulus() * heat->temperature;
    for (int mode = 0; mode < 3; ++mode) {
      const LaneTensor& tip = tips_[mode];
      const LaneTensor rate = turning_rate(tip);
      const LaneTensor stress_rate = turning_rate(tip_stresses_[mode]);
      LaneTensor eshelby{};
      Triple<Lanes> divergence{};
      Lanes energy = 0;
      for (int k = 0; k < 3; ++k) {
        for (int i = 0; i < 3; ++i) {
          for (int j = 0; j < 3; ++j) eshelby[i][j] -= gradient[k][i] * tip_stresses_[mode][k][j];
          divergence[2] += stress[k][i] * rate[k][i];
          divergence[i] -= stress[k][2] * rate[k][i] + gradient[k][i] * stress_rate[k][2];
        }
      }
      for (Lanes& component : divergence) component *= curvature_;
      for (int k = 0; k < 3; ++k) {
        for (int i = 0; i < 2; ++i) {  // a tip field is constant along the front
          for (int j = 0; j < 3; ++j) eshelby[i][j] -= stress[k][j] * tip[k][i];
          energy += stress[k][i] * tip[k][i];
        }
      }
      add_to_corners(energy, eshelby, divergence, sums + 4L * mode);
    }
    LaneTensor eshelby{};
    for (int k = 0; k < 3; ++k) {
      for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j) eshelby[i][j] -= stress[k][j] * gradient[k][i];
      }
    }
    add_to_corners(-0.5 * (eshelby[0][0] + eshelby[1][1] + eshelby[2][2]), eshelby, {0, 0, 0}, sums + 4L * 3);
    if (heat) add_heat(*heat, stress[0][0] + stress[1][1] + stress[2][2], sums);
  }

  // What a body force adds to div P, or a traction on a crack's face to -P n.
  void add_force(const LaneTensor& global_gradient, const Triple<Lanes>& global_force, Lanes* sums) const {
    const Triple<Lanes> force = in_frame(axes_, global_force);
    for (int integral = 0; integral < integrals_per_case; ++integral) {
      const LaneTensor gradient = integral < 3 ? tips_[integral] : tensor_in_frame(axes_, global_gradient);
      Triple<Lanes> pull;
      for (int i = 0; i < 3; ++i)
        pull[i] = force[0] * gradient[0][i] + force[1] * gradient[1][i] + force[2] * gradient[2][i];
      for (int corner = 0; corner < 4; ++corner)
        sums[4 * integral + corner] += shares_[corner] * dot_of(thetas_[corner], pull);
    }
  }

 private:
  void add_heat(const Heat& heat, const Lanes& stress_trace, Lanes* sums) const {
    const Triple<Lanes> slope = in_frame(axes_, heat.slope);
    for (int integral = 0; integral < integrals_per_case; ++integral) {
      const bool is_j = integral == 3;
      const Lanes factor = is_j ? -material_.thermal_expansion * stress_trace
                                : -material_.thermal_modulus() * (tips_[integral][0][0] + tips_[integral][1][1]);
      add_to_corners(is_j ? 0.5 * factor * heat.temperature : Lanes(0), {},
                     {factor * slope[0], factor * slope[1], factor * slope[2]}, sums + 4L * integral);
    }
  }

  void add_to_corners(const Lanes& energy, LaneTensor eshelby, const Triple<Lanes>& divergence, Lanes* sums) const {
    for (int i = 0; i < 3; ++i) eshelby[i][i] += energy;
    for (int corner = 0; corner < 4; ++corner) {
      Triple<Lanes> force;
      for (int i = 0; i < 3; ++i) force[i] = dot_of(eshelby[i], slopes_[corner]) + shares_[corner] * divergence[i];
      sums[corner] += dot_of(thetas_[corner], force);
    }
  }

  const Material& material_;
  LaneTensor axes_;
  Triple<LaneTensor> tips_;  // this and the next by mode
  Triple<LaneTensor> tip_stresses_;
  Lanes curvature_;
  std::array<Lanes, 4> shares_;  // this and the next two by corner
  std::array<Triple<Lanes>, 4> slopes_;
  std::array<Triple<Lanes>, 4> thetas_;  // times the weight
};

// The forces and the sums are those of each load case.
using Forces = std::vector<std::optional<Triple<Lanes>>>;

CRACKFRONT_WIDE void add_volume_work(const Material& material, const CellSolution& field, const BasisBatch& batch,
                                     const CellCrack& crack, const Eigen::Matrix<double, 3, 4>& thetas,
                                     const Forces& forces, const std::vector<std::optional<Heat>>& heats, Lanes* sums) {
  const Lanes phi = batch.phi(crack);
  const Integrand integrand(material, batch, batch.levels_of(crack), phi, if_positive(phi, 1, -1),
                            batch.weight * batch.volume, thetas);
  for (int index = 0; index < count(forces); ++index, sums += 4L * integrals_per_case) {
    const LaneTensor gradient = field.displacement_gradient(index, batch);
    integrand.add(gradient, heats[index], sums);
    if (const auto& force = forces[index]) integrand.add_force(gradient, *force, sums);
  }
}

CRACKFRONT_WIDE void add_face_work(const Material& material, const CellSolution& field, const BasisBatch& batch,
                                   const CellCrack& crack, double side, const Eigen::Matrix<double, 3, 4>& thetas,
                                   const Forces& tractions, Lanes* sums) {
  const Integrand integrand(material, batch, batch.levels_of(crack), batch.phi(crack), side, side * batch.weight,
                            thetas);
  for (int index = 0; index < count(tractions); ++index, sums += 4L * integrals_per_case) {
    if (const auto& traction = tractions[index])
      integrand.add_force(field.displacement_gradient(index, batch), *traction, sums);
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
        sums_(work_.size(), 0),
        gradients_(problem.load_cases.size()) {
    crack_.singular = true;
    cell_.cracks.erase(std::remove_if(cell_.cracks.begin(), cell_.cracks.end(),
                                      [&](const CellCrack& other) { return other.index == crack; }),
                       cell_.cracks.end());
    cell_.cracks.push_back(crack_);
  }

  void add_volume(BasisBatch& batch) {
    const Quadrature rule = volume_quadrature(cell_, degree_);
    Forces forces(problem_.load_cases.size());
    std::vector<std::optional<Heat>> heats(forces.size());
    for (const LoadCase& load_case : problem_.load_cases) require_continuous_temperature(cell_.geometry, load_case);
    for (int first = 0; first < count(rule); first += Lanes::size) {
      field_.evaluate(rule, first, batch);
      for (int index = 0; index < count(forces); ++index) {
        const LoadCase& load_case = problem_.load_cases[index];
        if (!load_case.body_forces.empty())
          forces[index] = in_lanes([&](int lane) { return load_case.body_force(in_lane(batch.position, lane)); });
        if (!load_case.temperatures.empty()) heats[index] = heat_at(load_case, rule, first);
      }
      add_volume_work(problem_.material, field_, batch, crack_, thetas_, forces, heats, sums_.data());
    }
  }

  // The traction is the applied one, which is exact, except in the directions that a support holds.
  void add_boundary(int face, int boundary, bool has_springs) {
    const std::array<bool, 3> fixed = has_springs ? std::array{true, true, true} : problem_.fixed_on(boundary);
    for (const QuadraturePoint& point : face_quadrature(cell_, cell_face(face))) {
      move_to(point.point, point.point);
      const Vector area = area_vector(field_.mapped(), face);
      const Vector normal = frame_.transpose() * area.normalized();
      const double weight = point.weight * area.norm();
      for (int index = 0; index < count(problem_.load_cases); ++index) {
        const Tensor& gradient = gradients_[index];
        const double temperature = problem_.load_cases[index].temperature(field_.mapped().position);
        const Tensor stress = problem_.material.stress(gradient, temperature);
        const double energy =
            (contract(stress, gradient) - problem_.material.thermal_expansion * temperature * stress.trace()) / 2;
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
                  weight * (energy * normal - gradient.transpose() * traction));
      }
    }
  }

  // On the crack faces theta.n and the tip fields' traction vanish, which leaves the applied traction's term.
  void add_crack_faces(BasisBatch& batch) {
    const Quadrature rule = loaded_crack_quadrature(cell_, crack_, problem_.load_cases);
    Forces tractions(problem_.load_cases.size());
    for (int first = 0; first < count(rule); first += Lanes::size) {
      for (const double side : {1.0, -1.0}) {
        field_.evaluate(rule, first, batch, {crack_.index, side});
        for (int index = 0; index < count(tractions) && side > 0; ++index) {
          const LoadCase& load_case = problem_.load_cases[index];
          if (!load_case.crack_face_loads.empty())
            tractions[index] = crack_face_tractions(load_case, crack_.index, batch, batch.levels_of(crack_));
        }
        add_face_work(problem_.material, field_, batch, crack_, side, thetas_, tractions, sums_.data());
      }
    }
  }

  Eigen::MatrixX4d work() const {
    Eigen::MatrixX4d work = work_;
    for (int entry = 0; entry < count(sums_); ++entry) work(entry / 4, entry % 4) -= sums_[entry].sum();
    return work;
  }

 private:
  Heat heat_at(const LoadCase& load_case, const Quadrature& rule, int first) const {
    std::array<TemperatureSlope, Lanes::size> points;
    for (int lane = 0; lane < Lanes::size; ++lane)
      points[lane] = temperature_slope(cell_.geometry, load_case, rule[std::min(first + lane, count(rule) - 1)].point);
    return {in_lanes([&](int lane) -> Vector { return points[lane].temperature * Vector::UnitX(); })[0],
            in_lanes([&](int lane) { return points[lane].slope; })};
  }

  void move_to(const Barycentric& point, const Barycentric& probe) {
    field_.evaluate(point, probe);
    const LevelSets levels = field_.level_sets(crack_);
    frame_ = front_frame(levels.advance, levels.normal);
    field_.displacement_gradients(frame_, gradients_);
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
  Eigen::MatrixX4d work_;    // of the boundary
  std::vector<Lanes> sums_;  // to be taken from that, row by row

  // At the current point.
  std::vector<Tensor> gradients_;
  Tensor frame_;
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
  const Springs springs(problem);
  BasisBatch batch{};
  for (int index = 0; index < part.owned_cells; ++index) {
    const Cell& cell = part.mesh.cells[index];
    Eigen::Matrix<double, 3, 4> thetas;
    for (int i = 0; i < 4; ++i) thetas.col(i) = extension[cell.vertices[i]].theta;
    if (thetas.isZero(0)) continue;

    CellIntegrator integrator(solution, problem, crack, index, thetas);
    integrator.add_volume(batch);
    for (int face = 0; face < 4; ++face) {
      const int boundary = cell.boundary[face];
      if (boundary != interior_face) integrator.add_boundary(face, boundary, springs.hold(boundary));
    }
    if (faces_loaded) integrator.add_crack_faces(batch);
    work(Eigen::indexing::all, cell.vertices) += integrator.work();
  }
  return work;
}

}  // namespace crackfront
