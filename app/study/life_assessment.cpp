#include "app/study/life_assessment.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "app/study/body.h"
#include "fatigue/life.h"
#include "fatigue/weld_magnification.h"
#include "postproc/tip_fields.h"

namespace crackfront {
namespace {

std::vector<double> bin_lives(const LifeSetup& setup, const std::vector<double>& sizes, const KSource& k) {
  std::vector<double> lives;
  for (const RangeBlock& bin : setup.bins) lives.push_back(stepwise_life(sizes, k, setup.law, bin.range));
  return lives;
}

// A range of load gives a range of |K|, whichever its sign. Where K passes through zero the crack stops.
void add_solved_life(const Study& study, const SifTable& table, LifeAssessment& life) {
  const LifeSetup& setup = *study.life;
  const CrackFamily& crack = study.cracks[setup.crack];
  std::vector<double> sizes;
  std::vector<double> magnitudes;
  std::vector<double> errors;
  bool mixed_mode = false;
  for (int front = 0; front < count(study.fronts); ++front) {
    const SifTable rows = rows_of(table, front, setup.load, setup.crack);
    const SifRow point = growth_point(rows, crack);
    const double error = point.error * largest_k(rows);
    const double k = equivalent_k(study.problem.material, point.k);
    life.solved.k.push_back(k);
    const bool is_mixed = point.k.tail<2>().norm() > std::max(0.25 * std::abs(point.k[0]), 3 * error);
    mixed_mode = mixed_mode || is_mixed;
    if (!life.arrest_before_front && (std::abs(k) <= error || (k * life.solved.k.front() < 0 && !mixed_mode)))
      life.arrest_before_front = front;
    if (life.arrest_before_front) continue;
    sizes.push_back(crack.growing_sizes()[front]);
    magnitudes.push_back(std::abs(k));
    errors.push_back(error);
  }
  if (mixed_mode)
    life.warnings.emplace_back(
        "K2 or K3 is over a quarter of K1 where the crack grows; a real crack would turn out of the plane that this "
        "life keeps it in");
  if (life.arrest_before_front) {
    life.warnings.push_back(
        fmt::format("K at the growth point falls to zero by front {}; that point arrests, but the rest of the front "
                    "may go on growing",
                    *life.arrest_before_front + 1));
  }

  life.solved.cycles = {0};
  if (sizes.size() >= 2) {
    const TabulatedLife tabulated = life_through_fronts(sizes, magnitudes, errors, setup.law, setup.spectrum);
    life.solved.cycles = tabulated.cycles;
    life.error_from_k = tabulated.error_from_k;
    life.error_from_interpolation = tabulated.error_from_interpolation;
  }
  life.solved.cycles.resize(study.fronts.size(), std::numeric_limits<double>::infinity());
  if (!life.arrest_before_front)
    life.solved.bin_cycles = bin_lives(setup, sizes, tabulated_k(sizes, magnitudes, Interpolation::power_law));
}

// The fronts are the user's guess at the shape. This is the half-length that the K beside the ends of the long axis
// would give by the last front, which shows when the guess is unsafe.
void check_given_shape(const Study& study, const SifTable& table, LifeAssessment& life) {
  const LifeSetup& setup = *study.life;
  const CrackFamily& crack = study.cracks[setup.crack];
  if (crack.shape != "ellipse" || life.arrest_before_front) return;
  std::vector<double> rates;  // of the half-length against the depth
  for (int front = 0; front < count(study.fronts); ++front) {
    double side_k = 0;
    for (const SifRow& row : rows_of(table, front, setup.load, setup.crack)) {
      if (!row.in_surface_layer() && std::abs(std::remainder(row.angle, 180)) <= 20)
        side_k = std::max(side_k, std::abs(equivalent_k(study.problem.material, row.k)));
    }
    rates.push_back(std::pow(side_k / std::abs(life.solved.k[front]), setup.law.exponent));
  }
  double half_length = crack.half_lengths.front();
  for (std::size_t i = 1; i < rates.size(); ++i)
    half_length += (crack.depths[i] - crack.depths[i - 1]) * std::sqrt(rates[i] * rates[i - 1]);
  if (half_length < 1.25 * crack.half_lengths.back()) return;
  life.warnings.push_back(
      fmt::format("K near the ends of the front would lengthen the crack to a half-length of about {:.2g} mm, where "
                  "the last front has {:g} mm; "
                  "the life through these fronts is then too long, so try longer ones",
                  half_length, crack.half_lengths.back()));
}

// The end stresses of the cycling load case, if it has no other loads.
std::optional<MembraneAndBending> nominal_stress(const Study& study) {
  MembraneAndBending stress;
  for (const Section& load : study.input.all("load")) {
    if (load.text("name") != study.load_names[study.life->load]) continue;
    if (!load.has("stress")) return std::nullopt;
    (load.variant() == "membrane" ? stress.membrane : stress.bending) += load.number("stress");
  }
  return stress;
}

void add_handbook_life(const Study& study, LifeAssessment& life) {
  const Section& model = study.input.one("model");
  const CrackFamily& crack = study.cracks.front();
  const std::optional<MembraneAndBending> stress = nominal_stress(study);
  const std::optional<Wall> wall = cracked_wall(model);
  if (!stress || !wall || model.has("clip_min") || model.optional_number("hole_diameter").value_or(0) > 0 ||
      study.input.has("support") || study.cracks.size() > 1 || crack.shape != "ellipse" || !crack.has_default_place())
    return;

  const bool welded = wall->weld_footprint > 0;
  const double thickness = wall->thickness;
  const double width = wall->width;
  if (2 * *std::max_element(crack.half_lengths.begin(), crack.half_lengths.end()) >= width) return;
  const double footprint = wall->weld_footprint;
  const KSource half_length = tabulated_k(crack.depths, crack.half_lengths, Interpolation::power_law);
  const auto signed_k = [&](double depth) {
    const MembraneAndBending plate = surface_crack_k({depth, half_length(depth), thickness, width}, pi / 2);
    const MembraneAndBending weld =
        welded ? weld_toe_magnification(depth, thickness, footprint) : MembraneAndBending{1, 1};
    return stress->membrane * weld.membrane * plate.membrane + stress->bending * weld.bending * plate.bending;
  };

  LifeCurve curve;
  for (const double depth : crack.depths) curve.k.push_back(signed_k(depth));
  if (std::any_of(curve.k.begin(), curve.k.end(), [&](double k) { return k * curve.k.front() <= 0; })) return;
  const KSource k = [&](double depth) { return std::abs(signed_k(depth)); };
  curve.cycles = cycles_to_reach(crack.depths, k, study.life->law, study.life->spectrum);
  curve.bin_cycles = bin_lives(*study.life, crack.depths, k);
  life.handbook = curve;
  life.handbook_name = welded ? "Newman-Raju x Mk" : "Newman-Raju";
  for (int front = 0; front < count(crack.depths); ++front) {
    const std::string limit =
        surface_crack_limit_passed({crack.depths[front], crack.half_lengths[front], thickness, width});
    if (limit.empty()) continue;
    life.warnings.push_back(fmt::format(
        "the handbook life uses the Newman-Raju equation outside its range: at front {}, {}", front + 1, limit));
    break;
  }
}

}  // namespace

LifeAssessment assess_life(const Study& study, const SifTable& table) {
  LifeAssessment life;
  add_solved_life(study, table, life);
  check_given_shape(study, table, life);
  add_handbook_life(study, life);
  return life;
}

}  // namespace crackfront
