#include "postproc/domain_integral.h"

#include <algorithm>
#include <optional>

#include "meshing/wide_vectors.h"
#include "postproc/integrand.h"
#include "postproc/temperature_slope.h"
#include "solver/load_sampling.h"
#include "solver/springs.h"

namespace crackfront {
namespace {

using namespace integrand;

constexpr double core_over_size = 0.4;  // at a coarseness of one: the size of a cell on the front

double contract(const Tensor& left, const Tensor& right) { return left.cwiseProduct(right).sum(); }

// The forces and the sums are those of each load case.
using Forces = std::vector<std::optional<Triple<Lanes>>>;

CRACKFRONT_WIDE void add_volume_work(const Material& material, const CellSolution& field, const BasisBatch& batch,
                                     const CellCrack& crack, const Eigen::Matrix<double, 3, 4>& thetas,
                                     const CurvedLanes* curved, const Forces& forces,
                                     const std::vector<std::optional<Heat>>& heats, int t_cases, double core,
                                     Lanes* sums) {
  const Lanes phi = batch.phi(crack);
  const Lanes side = if_positive(phi, 1, -1);
  const LevelLanes levels = batch.levels_of(crack);
  Integrand integrand(material, batch, levels, phi, side, batch.weight * batch.volume, thetas, curved);
  integrand.enter_volume(levels.psi, phi, side, core);
  for (int index = 0; index < count(forces); ++index, sums += 4L * integrals) {
    const LaneTensor gradient = field.displacement_gradient(index, batch);
    integrand.add(gradient, heats[index], index < t_cases ? tip_fields : line_force, sums);
    if (const auto& force = forces[index]) integrand.add_force(gradient, *force, sums);
  }
}

CRACKFRONT_WIDE void add_face_work(const Material& material, const CellSolution& field, const BasisBatch& batch,
                                   const CellCrack& crack, double side, const Eigen::Matrix<double, 3, 4>& thetas,
                                   const CurvedLanes* curved, const Forces& tractions,
                                   const std::vector<Lanes>& temperatures, Lanes* sums) {
  const Integrand integrand(material, batch, batch.levels_of(crack), batch.phi(crack), side, side * batch.weight,
                            thetas, curved);
  for (int index = 0; index < count(tractions); ++index, sums += 4L * integrals) {
    if (const auto& traction = tractions[index])
      integrand.add_force(field.displacement_gradient(index, batch), *traction, sums);
    if (curved != nullptr) integrand.add_tilt(field.displacement_gradient(index, batch), temperatures[index], sums);
  }
}

class CellIntegrator {
 public:
  CellIntegrator(const Solution& solution, const Problem& problem, int crack, int cell,
                 const Eigen::Matrix<double, 3, 4>& thetas, int t_cases)
      : problem_(problem),
        t_cases_(t_cases),
        field_(solution, cell),
        cell_(field_.cell()),
        crack_(cell_crack(solution.space->part(), solution.space->cracks(), cell, crack)),
        degree_(solution.cubic ? 4 : 2),
        thetas_(thetas),
        work_(Eigen::MatrixX4d::Zero(static_cast<long>(integrals) * count(problem.load_cases), 4)),
        sums_(work_.size(), 0),
        gradients_(problem.load_cases.size()) {
    crack_.singular = true;
    cell_.cracks.erase(std::remove_if(cell_.cracks.begin(), cell_.cracks.end(),
                                      [&](const CellCrack& other) { return other.index == crack; }),
                       cell_.cracks.end());
    cell_.cracks.push_back(crack_);
    if (crack_.shape->curved() != nullptr) frames_.emplace(cell_.geometry, crack_);
  }

  void add_volume(BasisBatch& batch, double core) {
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
      add_volume_work(problem_.material, field_, batch, crack_, thetas_, curved_at(rule, first), forces, heats,
                      t_cases_, core, sums_.data());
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
        for (int mode = 0; mode < tip_fields; ++mode) {
          const Tensor& tip = tip_gradients_[mode];
          add_force(integrals * index + mode, point.point,
                    weight * (contract(stress, tip) * normal - tip.transpose() * traction -
                              gradient.transpose() * (problem_.material.stress(tip) * normal)));
        }
        add_force(integrals * index + j_integral, point.point,
                  weight * (energy * normal - gradient.transpose() * traction));
      }
    }
  }

  // On the crack faces theta.n and the tip fields' traction vanish, which leaves the applied traction's term,
  // and on a curved crack what the cells miss of its slope.
  void add_crack_faces(BasisBatch& batch) {
    const Quadrature rule = loaded_crack_quadrature(cell_, crack_, problem_.load_cases);
    Forces tractions(problem_.load_cases.size());
    std::vector<Lanes> temperatures(tractions.size(), 0);
    for (int first = 0; first < count(rule); first += Lanes::size) {
      for (const double side : {1.0, -1.0}) {
        field_.evaluate(rule, first, batch, {crack_.index, side});
        for (int index = 0; index < count(tractions) && side > 0; ++index) {
          const LoadCase& load_case = problem_.load_cases[index];
          for (int lane = 0; lane < Lanes::size && frames_; ++lane)
            temperatures[index].at[lane] = load_case.temperature(in_lane(batch.position, lane));
          if (!load_case.crack_face_loads.empty())
            tractions[index] = crack_face_tractions(load_case, crack_.index, batch, batch.face_levels_of(crack_));
        }
        add_face_work(problem_.material, field_, batch, crack_, side, thetas_, curved_at(rule, first), tractions,
                      temperatures, sums_.data());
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

  // Null for a plane crack.
  const CurvedLanes* curved_at(const Quadrature& rule, int first) {
    if (!frames_) return nullptr;
    std::array<CurvedFrame, Lanes::size> at;
    for (int lane = 0; lane < Lanes::size; ++lane)
      at[lane] = frames_->at(rule[std::min(first + lane, count(rule) - 1)].point);
    for (int i = 0; i < 3; ++i) {
      curved_.axes[i] = in_lanes([&](int lane) -> Vector { return at[lane].axes.col(i); });
      curved_.spins[i] = in_lanes([&](int lane) -> Vector { return at[lane].spins.col(i); });
    }
    curved_.excesses = {in_lanes([&](int lane) { return at[lane].psi_excess; }),
                        in_lanes([&](int lane) { return at[lane].phi_excess; })};
    return &curved_;
  }

  void move_to(const Barycentric& point, const Barycentric& probe) {
    field_.evaluate(point, probe);
    const LevelSets levels = field_.level_sets(crack_);
    frame_ = frames_ ? frames_->at(point).axes : front_frame(levels.advance, levels.normal);
    field_.displacement_gradients(frame_, gradients_);
    local_thetas_ = frames_ ? thetas_ : Eigen::Matrix<double, 3, 4>(frame_.transpose() * thetas_);
    const double phi = crack_.phi.dot(point);
    std::copy_n(tip_field_gradients(problem_.material, levels.psi, phi, side_of(crack_, point, probe)).begin(), 3,
                tip_gradients_.begin());
    const auto of_force = line_force_gradient(problem_.material, levels.psi, phi);
    for (int i = 0; i < 3; ++i) tip_gradients_[line_force].row(i) = Vector(of_force[i].data());
  }

  void add_force(int row, const Barycentric& point, const Vector& force) {
    work_.row(row) += (local_thetas_.transpose() * force).cwiseProduct(point).transpose();
  }

  const Problem& problem_;
  int t_cases_;
  CellSolution field_;
  CutCell cell_;
  CellCrack crack_;
  std::optional<CellFrames> frames_;
  CurvedLanes curved_{};
  int degree_;
  Eigen::Matrix<double, 3, 4> thetas_;
  Eigen::MatrixX4d work_;    // of the boundary
  std::vector<Lanes> sums_;  // to be taken from that, row by row

  // At the current point.
  std::vector<Tensor> gradients_;
  Tensor frame_;
  Eigen::Matrix<double, 3, 4> local_thetas_;
  std::array<Tensor, tip_fields> tip_gradients_;
};

}  // namespace

Eigen::MatrixXd configurational_work(const Solution& solution, const Problem& problem, int crack,
                                     const std::vector<VertexExtension>& extension) {
  return configurational_work(solution, problem, crack, extension, 0, 1);
}

Eigen::MatrixXd configurational_work(const Solution& solution, const Problem& problem, int crack,
                                     const std::vector<VertexExtension>& extension, int t_cases, double coarseness) {
  const bool is_curved = solution.space->cracks()[crack].shape->curved() != nullptr;
  std::vector<int> rows;  // of a cell's work
  for (int index = 0; index < count(problem.load_cases); ++index) {
    for (const int integral : {0, 1, 2, j_integral}) rows.push_back(integrals * index + integral);
  }
  for (int index = 0; index < t_cases; ++index) rows.push_back(integrals * index + line_force);
  const MeshPart& part = solution.space->part();
  const bool faces_loaded = problem.has_crack_face_loads();
  Eigen::MatrixXd work = Eigen::MatrixXd::Zero(count(rows), count(extension));
  const Springs springs(problem);
  BasisBatch batch{};
  for (int index = 0; index < part.owned_cells; ++index) {
    const Cell& cell = part.mesh.cells[index];
    Eigen::Matrix<double, 3, 4> thetas;
    for (int i = 0; i < 4; ++i)
      thetas.col(i) = is_curved ? extension[cell.vertices[i]].in_frame : extension[cell.vertices[i]].theta;
    if (thetas.isZero(0)) continue;

    CellIntegrator integrator(solution, problem, crack, index, thetas, t_cases);
    const PlacedCrack& placed = solution.space->cracks()[crack];
    double core = 0;
    for (const int vertex : cell.vertices)
      core += core_over_size * coarseness / 4 *
              placed.segments[extension[vertex].segment].sample_at(extension[vertex].parameter).detail_size;
    integrator.add_volume(batch, core);
    for (int face = 0; face < 4; ++face) {
      const int boundary = cell.boundary[face];
      if (boundary != interior_face) integrator.add_boundary(face, boundary, springs.hold(boundary));
    }
    if (faces_loaded || is_curved) integrator.add_crack_faces(batch);
    work(Eigen::indexing::all, cell.vertices) += integrator.work()(rows, Eigen::indexing::all);
  }
  return work;
}

}  // namespace crackfront
