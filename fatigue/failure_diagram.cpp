#include "fatigue/failure_diagram.h"

#include <algorithm>
#include <cmath>

namespace crackfront {

double allowed_kr(const Strength& strength, double lr) {
  if (!(lr < strength.largest_lr())) return 0;
  const double mu = std::min(0.001 * strength.youngs_modulus / strength.yield_strength, 0.6);
  const double elastic = std::min(lr, 1.0);
  const double kr = (0.3 + 0.7 * std::exp(-mu * std::pow(elastic, 6))) / std::sqrt(1 + elastic * elastic / 2);
  if (lr <= 1) return kr;
  const double hardening = 0.3 * (1 - strength.yield_strength / strength.tensile_strength);
  return kr * std::pow(lr, (hardening - 1) / (2 * hardening));
}

// The fit holds to chi = 4, near its peak, and is held there beyond.
double plasticity_correction(double primary_k, double secondary_k, double lr) {
  if (secondary_k <= 0 || lr <= 0 || lr >= 1.05) return 0;
  const double chi = primary_k > 0 ? std::min(secondary_k * lr / primary_k, 4.0) : 4;
  return (0.1 * std::pow(chi, 0.714) - 0.007 * chi * chi + 3e-5 * std::pow(chi, 5)) * std::min(1.0, 4 * (1.05 - lr));
}

double unrelaxed_share(const Strength& strength, double reference_stress) {
  return std::clamp(1.4 - 2 * reference_stress / (strength.yield_strength + strength.tensile_strength), 0.0, 1.0);
}

double reference_stress(const CrackedSection& section, const CrackSize& size, const MembraneAndBending& stress) {
  const double membrane = std::abs(stress.membrane);
  if (section.kind == FlawKind::through) {
    const double left = 1 - 2 * size.depth / section.width;
    return left > 0 ? (std::abs(stress.bending) + std::hypot(stress.bending, 3 * membrane)) / (3 * left) : unbounded;
  }
  // A corner flaw is half a surface flaw, and an embedded one counts as a surface flaw of its whole height.
  double lost = (section.kind == FlawKind::embedded ? 2 : 1) * size.depth / section.thickness;
  const double width = (section.kind == FlawKind::corner ? 2 : 1) * section.width;
  if (section.kind != FlawKind::long_flaw)
    lost *= 2 * size.half_length / std::min(width, 2 * (size.half_length + section.thickness));
  if (lost >= 1) return unbounded;
  const double bending = std::abs(stress.bending) + (section.is_pinned ? 3 * membrane * lost : 0);
  return (bending + std::hypot(bending, 3 * membrane * (1 - lost))) / (3 * (1 - lost) * (1 - lost));
}

}  // namespace crackfront
