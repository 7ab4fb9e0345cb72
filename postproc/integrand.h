// With s the stress and H the displacement gradient of the solution, and t and G those of a tip field, the mixed
// Eshelby tensor is P = (s : G) I - G^T s - H^T t. For any extension theta tangent to the crack,
//
//   integral over the front of I theta.e1 = - integral over the body of (P : grad theta + div P . theta)
//                                           + integral over the boundary and both crack faces of theta . P n,
//
// where I = 2 K1 / E', 2 K2 / E' or K3 / mu. For the field of a force on the front, I gives the T-stress: see
// t_stress.h. J is the same with P = (s : H) I / 2 - H^T s. All is worked in the frame of the nearest front point.
//
// A tip field is in equilibrium and compatible within its own plane. With D_j G the rest of its derivative along axis
// j,
//
//   (div P)_i = s_kj (D_i G_kj - D_j G_ki) - H_ki D_j t_kj.
//
// Under a temperature T, s is the true stress, and J's energy is that of the elastic strain. Then div P gains
// -E alpha / (1 - 2 nu) tr G grad T, and for J it gains -alpha tr s grad T.
#pragma once

#include <optional>

#include "postproc/curved_frame.h"
#include "postproc/tip_fields.h"
#include "solver/cell_basis.h"

namespace crackfront::integrand {

using LaneTensor = Triple<Triple<Lanes>>;  // by row and column

// The three modes and the force on the front, and then J.
constexpr int tip_fields = 4;
constexpr int line_force = 3;
constexpr int j_integral = 4;
constexpr int integrals = 5;

// The change of a tensor that turns at a unit rate about e2, as the frame does along a front of unit curvature.
inline LaneTensor turning_rate(const LaneTensor& t) {
  return {{{-t[2][0] - t[0][2], -t[2][1], t[0][0] - t[2][2]},
           {-t[1][2], 0, t[1][0]},
           {t[0][0] - t[2][2], t[0][1], t[0][2] + t[2][0]}}};
}

inline Triple<Lanes> cross_of(const Triple<Lanes>& left, const Triple<Lanes>& right) {
  return {left[1] * right[2] - left[2] * right[1], left[2] * right[0] - left[0] * right[2],
          left[0] * right[1] - left[1] * right[0]};
}

inline LaneTensor stress_of(const Material& material, const LaneTensor& gradient) {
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

inline LaneTensor tensor_in_frame(const LaneTensor& axes, const LaneTensor& tensor) {
  const LaneTensor rows{in_frame(axes, tensor[0]), in_frame(axes, tensor[1]), in_frame(axes, tensor[2])};
  LaneTensor result;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j)
      result[i][j] = axes[i][0] * rows[0][j] + axes[i][1] * rows[1][j] + axes[i][2] * rows[2][j];
  }
  return result;
}

using TipFields = std::array<LaneTensor, tip_fields>;

inline TipFields tip_fields_at(const Material& material, const Lanes& psi, const Lanes& phi, const Lanes& side) {
  const Triple<LaneTensor> modes = tip_gradients_from(material, Branches<Lanes>(psi, phi, side));
  return {modes[0], modes[1], modes[2], line_force_gradient(material, psi, phi)};
}

struct Heat {
  Lanes temperature;
  Triple<Lanes> slope;
};

// A CurvedFrame at four points. The tensors have a row for each of its columns.
struct CurvedLanes {
  LaneTensor axes;
  LaneTensor spins;
  std::array<Triple<Lanes>, 2> excesses;  // of psi and of phi
};

// What div P has from one tip field around a curved crack.
struct CurvedTerms {
  Triple<LaneTensor> curls;  // by i, k and j
  Triple<Lanes> imbalance;   // D_j t_kj
};

// D_j G comes from the frame's spin, and from the excess of the gradients of psi and phi. The derivatives by those two
// are differences.
inline std::array<CurvedTerms, tip_fields> curved_terms(const Material& material, const CurvedLanes& frame,
                                                        const TipFields& tips, const Lanes& psi, const Lanes& phi,
                                                        const Lanes& side, const Lanes& core_weight) {
  const Lanes step = 1e-7 * square_root(psi * psi + phi * phi) + 1e-300;
  const std::array<TipFields, 2> moved{tip_fields_at(material, psi + step, phi, side),
                                       tip_fields_at(material, psi, phi + step, side)};
  std::array<CurvedTerms, tip_fields> terms{};
  for (int field = 0; field < tip_fields; ++field) {
    const LaneTensor& tip = tips[field];
    Triple<LaneTensor> rates;
    for (int along = 0; along < 3; ++along) {
      const Lanes by_psi = frame.excesses[0][along] / step;
      const Lanes by_phi = core_weight * frame.excesses[1][along] / step;
      LaneTensor& rate = rates[along];
      for (int k = 0; k < 3; ++k) rate[k] = cross_of(frame.spins[along], tip[k]);
      for (int j = 0; j < 3; ++j) {
        const Triple<Lanes> column = cross_of(frame.spins[along], {tip[0][j], tip[1][j], tip[2][j]});
        for (int k = 0; k < 3; ++k)
          rate[k][j] +=
              column[k] + by_psi * (moved[0][field][k][j] - tip[k][j]) + by_phi * (moved[1][field][k][j] - tip[k][j]);
      }
      const LaneTensor stress_rate = stress_of(material, rate);
      for (int k = 0; k < 3; ++k) terms[field].imbalance[k] += stress_rate[k][along];
    }
    for (int i = 0; i < 3; ++i) {
      for (int entry = 0; entry < 9; ++entry)
        terms[field].curls[i][entry / 3][entry % 3] = rates[i][entry / 3][entry % 3] - rates[entry % 3][entry / 3][i];
    }
  }
  return terms;
}

// The integrand P : grad theta + div P . theta is linear in the solution's gradient for each tip field. At four points,
// this holds what does not depend on that gradient, in the frame of the front.
class Integrand {
 public:
  // Around a curved crack, which has a frame that is not null, the thetas are given in that frame.
  Integrand(const Material& material, const BasisBatch& batch, const LevelLanes& levels, const Lanes& phi,
            const Lanes& side, const Lanes& weight, const Eigen::Matrix<double, 3, 4>& thetas,
            const CurvedLanes* curved)
      : material_(material),
        curved_(curved),
        axes_(curved != nullptr ? curved->axes
                                : LaneTensor{levels.advance, levels.normal, cross_of(levels.advance, levels.normal)}),
        tips_(tip_fields_at(material, levels.psi, phi, side)),
        curvature_(levels.curvature),
        shares_(batch.point) {
    for (int field = 0; field < tip_fields; ++field) tip_stresses_[field] = stress_of(material, tips_[field]);
    for (int corner = 0; corner < 4; ++corner) {
      slopes_[corner] = in_frame(axes_, batch.slopes[corner]);
      const auto theta = thetas.col(corner);
      thetas_[corner] = curved != nullptr ? Triple<Lanes>{theta[0], theta[1], theta[2]} : in_frame(axes_, theta);
      for (Lanes& component : thetas_[corner]) component *= weight;
    }
  }

  // For points within the body. No rule integrates a power of -3/2 or less well beside a curved front: that of the
  // force's field, or of any field times the excess of phi. Within `core` these get a weight that vanishes at the
  // front, and leaves the integral of r^-3/2 over a disc as it is.
  void enter_volume(const Lanes& psi, const Lanes& phi, const Lanes& side, double core) {
    constexpr double of_t = 0.17;  // of the core, for the force's field
    const auto weight_within = [distance = square_root(psi * psi + phi * phi)](double radius) {
      const Lanes inner = larger_of(1 - distance * (1 / radius), 0);
      return 1 - inner * inner * (7 * inner - 6);
    };
    if (curved_ != nullptr) terms_ = curved_terms(material_, *curved_, tips_, psi, phi, side, weight_within(core));
    const Lanes weight = weight_within(of_t * core);
    const auto scale = [&](LaneTensor& tensor) {
      for (int entry = 0; entry < 9; ++entry) tensor[entry / 3][entry % 3] *= weight;
    };
    scale(tips_[line_force]);
    scale(tip_stresses_[line_force]);
    for (int i = 0; i < 3 && curved_ != nullptr; ++i) {
      scale(terms_[line_force].curls[i]);
      terms_[line_force].imbalance[i] *= weight;
    }
  }

  // On the faces of a curved crack, -P n for the part of the cell's own normal that is not along e2.
  void add_tilt(const LaneTensor& global_gradient, const Lanes& temperature, Lanes* sums) const {
    const LaneTensor gradient = tensor_in_frame(axes_, global_gradient);
    LaneTensor stress = stress_of(material_, gradient);
    for (int i = 0; i < 3; ++i) stress[i][i] -= material_.thermal_modulus() * temperature;
    const Triple<Lanes>& excess = curved_->excesses[1];
    const Triple<Lanes> tilt{excess[0] / (1 + excess[1]), 0, excess[2] / (1 + excess[1])};
    for (int integral = 0; integral < integrals; ++integral) {
      const bool is_j = integral == j_integral;
      Lanes energy = 0;
      Triple<Lanes> force{};
      for (int k = 0; k < 3; ++k) {
        energy +=
            is_j ? 0.5 * (dot_of(stress[k], gradient[k]) - material_.thermal_expansion * temperature * stress[k][k])
                 : dot_of(stress[k], tips_[integral][k]);
        for (int i = 0; i < 3 && !is_j; ++i) force[i] -= gradient[k][i] * dot_of(tip_stresses_[integral][k], tilt);
      }
      for (int corner = 0; corner < 4; ++corner)
        sums[4 * integral + corner] +=
            shares_[corner] * (energy * dot_of(thetas_[corner], tilt) + dot_of(thetas_[corner], force));
    }
  }

  // `sums` has four corners for each integral. The first so many tip fields are taken.
  void add(const LaneTensor& global_gradient, const std::optional<Heat>& heat, int fields, Lanes* sums) const {
    const LaneTensor gradient = tensor_in_frame(axes_, global_gradient);
    LaneTensor stress = stress_of(material_, gradient);
    for (int i = 0; i < 3 && heat; ++i) stress[i][i] -= material_.thermal_modulus() * heat->temperature;
    for (int field = 0; field < fields; ++field) {
      const LaneTensor& tip = tips_[field];
      LaneTensor eshelby{};
      Lanes energy = 0;
      for (int k = 0; k < 3; ++k) {
        for (int i = 0; i < 3; ++i) {
          for (int j = 0; j < 3; ++j) eshelby[i][j] -= gradient[k][i] * tip_stresses_[field][k][j];
        }
        for (int i = 0; i < 2; ++i) {  // a tip field is constant along the front
          for (int j = 0; j < 3; ++j) eshelby[i][j] -= stress[k][j] * tip[k][i];
          energy += stress[k][i] * tip[k][i];
        }
      }
      add_to_corners(
          energy, eshelby,
          curved_ != nullptr ? curved_divergence(field, gradient, stress) : plane_divergence(field, gradient, stress),
          sums + 4L * field);
    }
    LaneTensor eshelby{};
    for (int k = 0; k < 3; ++k) {
      for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j) eshelby[i][j] -= stress[k][j] * gradient[k][i];
      }
    }
    add_to_corners(-0.5 * (eshelby[0][0] + eshelby[1][1] + eshelby[2][2]), eshelby, {0, 0, 0}, sums + 4L * j_integral);
    if (heat) add_heat(*heat, stress[0][0] + stress[1][1] + stress[2][2], sums);
  }

  // What a body force adds to div P, or a traction on a crack's face to -P n.
  void add_force(const LaneTensor& global_gradient, const Triple<Lanes>& global_force, Lanes* sums) const {
    const Triple<Lanes> force = in_frame(axes_, global_force);
    for (int integral = 0; integral < integrals; ++integral) {
      const LaneTensor gradient = integral < tip_fields ? tips_[integral] : tensor_in_frame(axes_, global_gradient);
      Triple<Lanes> pull;
      for (int i = 0; i < 3; ++i)
        pull[i] = force[0] * gradient[0][i] + force[1] * gradient[1][i] + force[2] * gradient[2][i];
      for (int corner = 0; corner < 4; ++corner)
        sums[4 * integral + corner] += shares_[corner] * dot_of(thetas_[corner], pull);
    }
  }

 private:
  // The frame only turns about e2, along the front.
  Triple<Lanes> plane_divergence(int field, const LaneTensor& gradient, const LaneTensor& stress) const {
    const LaneTensor rate = turning_rate(tips_[field]);
    const LaneTensor stress_rate = turning_rate(tip_stresses_[field]);
    Triple<Lanes> divergence{};
    for (int k = 0; k < 3; ++k) {
      for (int i = 0; i < 3; ++i) {
        divergence[2] += stress[k][i] * rate[k][i];
        divergence[i] -= stress[k][2] * rate[k][i] + gradient[k][i] * stress_rate[k][2];
      }
    }
    for (Lanes& component : divergence) component *= curvature_;
    return divergence;
  }

  Triple<Lanes> curved_divergence(int field, const LaneTensor& gradient, const LaneTensor& stress) const {
    Triple<Lanes> divergence{};
    for (int i = 0; i < 3; ++i) {
      for (int k = 0; k < 3; ++k)
        divergence[i] += dot_of(stress[k], terms_[field].curls[i][k]) - gradient[k][i] * terms_[field].imbalance[k];
    }
    return divergence;
  }

  void add_heat(const Heat& heat, const Lanes& stress_trace, Lanes* sums) const {
    const Triple<Lanes> slope = in_frame(axes_, heat.slope);
    for (int integral = 0; integral < integrals; ++integral) {
      const bool is_j = integral == j_integral;
      const Lanes factor = is_j ? -material_.thermal_expansion * stress_trace
                                : -material_.thermal_modulus() * (tips_[integral][0][0] + tips_[integral][1][1]);
      add_to_corners(is_j ? 0.5 * factor * heat.temperature : Lanes(0), {},
                     {factor * slope[0], factor * slope[1], factor * slope[2]}, sums + 4L * integral);
    }
  }

  // Where theta turns with the frame, its gradient along axis j gains spin_j x theta.
  void add_to_corners(const Lanes& energy, LaneTensor eshelby, Triple<Lanes> divergence, Lanes* sums) const {
    for (int i = 0; i < 3; ++i) eshelby[i][i] += energy;
    for (int j = 0; j < 3 && curved_ != nullptr; ++j) {
      const Triple<Lanes> turned = cross_of({eshelby[0][j], eshelby[1][j], eshelby[2][j]}, curved_->spins[j]);
      for (int i = 0; i < 3; ++i) divergence[i] += turned[i];
    }
    for (int corner = 0; corner < 4; ++corner) {
      Triple<Lanes> force;
      for (int i = 0; i < 3; ++i) force[i] = dot_of(eshelby[i], slopes_[corner]) + shares_[corner] * divergence[i];
      sums[corner] += dot_of(thetas_[corner], force);
    }
  }

  const Material& material_;
  const CurvedLanes* curved_;
  LaneTensor axes_;
  TipFields tips_;
  TipFields tip_stresses_;
  Lanes curvature_;
  std::array<Lanes, 4> shares_;  // this and the next two by corner
  std::array<Triple<Lanes>, 4> slopes_;
  std::array<Triple<Lanes>, 4> thetas_;  // times the weight
  std::array<CurvedTerms, tip_fields> terms_;
};

}  // namespace crackfront::integrand
