#include "fatigue/handbook.h"

#include <algorithm>
#include <cmath>

#include "fatigue/stepped_panel.h"
#include "fatigue/straight_front.h"
#include "fatigue/weld_magnification.h"

namespace crackfront {
namespace {

constexpr double right_angle = 1.5707963267948966;
constexpr double surface_point_depth = 0.15;  // mm; where the two-dimensional Mk is taken for the surface point

double wall_around(const HandbookCase& joint) {
  return 2 * std::min(joint.center_depth, joint.section.thickness - joint.center_depth);
}

MembraneAndBending plain_k(const HandbookCase& joint, const CrackSize& size, bool is_deep) {
  const CrackedSection& section = joint.section;
  const PlateCrack crack{size.depth, size.half_length, section.thickness, section.width};
  const double angle = is_deep ? right_angle : 0;
  switch (section.kind) {
    case FlawKind::surface:
      return surface_crack_k(crack, angle);
    case FlawKind::corner:
      return corner_crack_k(crack, angle);
    case FlawKind::long_flaw:
      return long_flaw_k(size.depth, section.thickness);
    case FlawKind::through:
      return {center_crack_k(size.depth, section.width), 0};
    default: {
      // Off the middle it is taken in a wall of twice its cover, with the bending stress of the point itself as
      // uniform.
      const double k = embedded_crack_k({size.depth, size.half_length, wall_around(joint), section.width}, angle);
      const double toward_face = joint.is_nearer_cracked_face() ? -size.depth : size.depth;
      return {k, k * (1 - 2 * (joint.center_depth + (is_deep ? toward_face : 0)) / section.thickness)};
    }
  }
}

WeldToeCrack ratios_of(const HandbookCase& joint, const CrackSize& size) {
  return {size.depth / joint.section.thickness, size.depth / size.half_length,
          joint.footprint / joint.section.thickness};
}

MembraneAndBending magnification(const HandbookCase& joint, const CrackSize& size, bool is_deep) {
  if (joint.weld == WeldFormula::none) return {1, 1};
  if (joint.weld == WeldFormula::three_dimensional)
    return (is_deep ? deepest_point_magnification : surface_point_magnification)(ratios_of(joint, size));
  return weld_toe_magnification(is_deep ? size.depth : std::min(size.depth, surface_point_depth),
                                joint.section.thickness, joint.footprint);
}

}  // namespace

std::vector<double> HandbookCase::shares_at(double half_length) const {
  if (strips.empty()) return {1};
  std::vector<Strip> cracked = strips;
  cracked.front().crack_half_length = half_length;
  return load_shares(cracked);
}

CrackSize HandbookCase::limit() const {
  if (step_width > 0) return {step_width, unbounded};
  if (section.kind == FlawKind::through) return {section.width / 2, unbounded};
  if (section.kind == FlawKind::long_flaw) return {section.thickness, unbounded};
  return {section.kind == FlawKind::embedded ? wall_around(*this) / 2 : section.thickness,
          section.kind == FlawKind::corner ? section.width : section.width / 2};
}

std::string HandbookCase::name() const {
  if (is_compact_tension) return step_width > 0 ? "ASTM E647 x F_IV" : "ASTM E647";
  if (section.kind == FlawKind::through) return strips.empty() ? "secant formula" : "secant formula x load sharing";
  std::string plain = section.kind == FlawKind::long_flaw ? "long flaw" : "Newman-Raju";
  if (weld == WeldFormula::none) return plain;
  return plain + (weld == WeldFormula::two_dimensional ? " x Mk" : " x 3D Mk");
}

MembraneAndBending HandbookCase::local_stress(const NominalLoad& load) const {
  return {concentration.membrane * load.stress.membrane,
          concentration.bending * (load.stress.bending + (misalignment - 1) * load.stress.membrane)};
}

ShapeSource handbook_source(const HandbookCase& joint) {
  const auto k = [joint](const CrackSize& size) {
    FrontK result{};
    const double step = joint.step_width > 0 ? step_factor(std::min(size.depth / joint.step_width, arrest_position),
                                                           joint.thickness_ratio)
                                             : 1;
    const double per_newton = joint.is_compact_tension
                                  ? compact_tension_k(size.depth, joint.section.thickness, joint.section.width) * step
                                  : 0;
    const double share = joint.strips.empty() ? 1 : joint.shares_at(size.depth).front();
    for (int point = 0; point < (std::isnan(size.half_length) ? 1 : 2); ++point) {
      const MembraneAndBending plain = plain_k(joint, size, point == 0);
      const MembraneAndBending weld = magnification(joint, size, point == 0);
      for (std::size_t index = 0; index < joint.loads.size(); ++index) {
        const NominalLoad& load = joint.loads[index];
        const MembraneAndBending stress = joint.local_stress(load);
        result[point][index] = (share * weld.membrane * stress.membrane + load.face_pressure) * plain.membrane +
                               weld.bending * stress.bending * plain.bending + load.pin_force * per_newton;
      }
    }
    return result;
  };
  return {k, {right_angle, 0}, joint.section.kind == FlawKind::surface ? joint.side_factor : 1};
}

std::vector<std::string> handbook_limits_passed(const HandbookCase& joint, const CrackSize& size) {
  const CrackedSection& section = joint.section;
  const double depth_ratio = size.depth / section.thickness / (1 + 1e-4);
  std::vector<std::string> limits;
  const auto note = [&](const std::string& formula, const std::string& limit) {
    if (!limit.empty()) limits.push_back(formula + ": " + limit);
  };
  if (joint.is_compact_tension) {
    note("the compact-tension formula", depth_ratio < 0.1999 ? "a/W is below 0.2" : "");
    note("F_IV",
         joint.step_width > 0 && size.depth > 1.0001 * arrest_position * joint.step_width ? "a/W1 is above 0.95" : "");
    note("F_IV", joint.thickness_ratio > 4 && size.depth > 0.85 * joint.step_width
                     ? "with t2/t1 above 4 and a/W1 above 0.85 it is up to 10 % below K in 3D, and so unsafe"
                     : "");
  } else if (section.kind == FlawKind::long_flaw) {
    note("the long-flaw formula", depth_ratio > 0.6 ? "a/B is above 0.6" : "");
  } else if (section.kind == FlawKind::through) {
    note("the secant formula", size.depth > 0.4 * section.width ? "the crack is longer than 0.8 of the width" : "");
  } else {
    const CrackSize limit = joint.limit();
    note("the Newman-Raju equation",
         surface_crack_limit_passed({size.depth, size.half_length, limit.depth, 2 * limit.half_length}));
    note("the Newman-Raju equation", section.kind == FlawKind::corner && size.depth < 0.2 * size.half_length
                                         ? "a/c of a corner crack is below 0.2"
                                         : "");
  }
  if (joint.weld != WeldFormula::none && joint.flank_angle > 45.5)
    note("Mk", "the weld's flank is steeper than 45 degrees, so the true K of a shallow crack is higher");
  if (joint.weld == WeldFormula::three_dimensional)
    note("the 3D Mk", magnification_limit_passed(ratios_of(joint, size)));
  return limits;
}

}  // namespace crackfront
