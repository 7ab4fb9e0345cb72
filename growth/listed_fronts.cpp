#include "growth/listed_fronts.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "fatigue/life.h"
#include "growth/life_doubts.h"

namespace crackfront {
namespace {

std::vector<double> bin_lives(const LifeSetup& setup, const std::vector<double>& sizes, const KSource& k) {
  std::vector<double> lives;
  for (const RangeBlock& bin : setup.bins) lives.push_back(stepwise_life(sizes, k, setup.law, bin.range));
  return lives;
}

// A range of load gives a range of |K|, whichever its sign. Where K passes through zero the crack stops.
void add_solved_life(const LifeSetup& setup, const CrackFamily& crack, const std::vector<ListedK>& fronts,
                     ListedGrowth& life) {
  std::vector<double> sizes;
  std::vector<double> magnitudes;
  std::vector<double> errors;
  bool mixed_mode = false;
  for (int front = 0; front < count(fronts); ++front) {
    const auto [k, error, is_mixed, side_k] = fronts[front];
    life.solved.k.push_back(k);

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
  life.solved.cycles.resize(fronts.size(), std::numeric_limits<double>::infinity());
  if (!life.arrest_before_front)
    life.solved.bin_cycles = bin_lives(setup, sizes, tabulated_k(sizes, magnitudes, Interpolation::power_law));
}

// The fronts are the user's guess at the shape. This is the half-length that the K beside the ends of the long axis
// would give by the last front, which shows when the guess is unsafe.
void check_given_shape(const LifeSetup& setup, const CrackFamily& crack, const std::vector<ListedK>& fronts,
                       ListedGrowth& life) {
  if (crack.shape != "ellipse" || life.arrest_before_front) return;
  std::vector<double> rates(fronts.size());  // of the half-length against the depth
  for (int front = 0; front < count(fronts); ++front)
    rates[front] = std::pow(fronts[front].side_k / std::abs(life.solved.k[front]), setup.law.exponent);
  double half_length = crack.half_lengths.front();
  for (std::size_t i = 1; i < rates.size(); ++i)
    half_length += (crack.depths[i] - crack.depths[i - 1]) * std::sqrt(rates[i] * rates[i - 1]);
  if (!outgrows_held_length(half_length, crack.half_lengths.back())) return;
  life.warnings.push_back(
      fmt::format("K near the ends of the front would lengthen the crack to a half-length of about {:.2g} mm, where "
                  "the last front has {:g} mm; the life through these fronts is then too long, so try longer ones",
                  half_length, crack.half_lengths.back()));
}

void add_handbook_life(const LifeSetup& setup, const CrackFamily& crack, const HandbookCase& joint,
                       ListedGrowth& life) {
  const std::vector<double>& sizes = crack.growing_sizes();
  const ShapeSource source = handbook_source(joint);
  const KSource half_length = path_through_fronts(crack);
  const auto signed_k = [&](double size) { return source.k({size, half_length(size)})[0][0]; };

  ListedCurve curve;
  std::vector<CrackSize> fronts;
  for (const double size : sizes) {
    curve.k.push_back(signed_k(size));
    fronts.push_back({size, half_length(size)});
  }
  if (std::any_of(curve.k.begin(), curve.k.end(), [&](double k) { return k * curve.k.front() <= 0; })) return;
  const KSource k = [&](double size) { return std::abs(signed_k(size)); };
  curve.cycles = cycles_to_reach(sizes, k, setup.law, setup.spectrum);
  curve.bin_cycles = bin_lives(setup, sizes, k);
  life.handbook = curve;
  life.handbook_name = joint.name();
  for (const std::string& line : describe_handbook_limits(joint, fronts)) life.warnings.push_back(line);
}

}  // namespace

ListedGrowth grow_through_fronts(const LifeSetup& setup, const CrackFamily& crack, const std::vector<ListedK>& fronts,
                                 const std::optional<HandbookCase>& joint) {
  ListedGrowth life;
  add_solved_life(setup, crack, fronts, life);
  check_given_shape(setup, crack, fronts, life);
  if (joint) add_handbook_life(setup, crack, *joint, life);
  const double k_range = std::abs(life.solved.k.front()) * equivalent_range(setup.spectrum, setup.law.exponent);
  const KUnit& unit = setup.k_unit;
  if (life.solved.life() < 1) {
    life.warnings.push_back("the life is under one cycle: " +
                            reason_for_no_life({}, LifeEnd::final_size, {}, k_range, unit));
  } else if (!life.arrest_before_front) {
    warn_of_load_size(k_range, unit, life.warnings);
  }
  return life;
}

}  // namespace crackfront
