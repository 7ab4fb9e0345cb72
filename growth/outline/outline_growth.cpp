#include "growth/outline/outline_growth.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "fatigue/two_length_model.h"
#include "growth/outline/front_stepper.h"
#include "growth/outline/growing_crack.h"
#include "growth/surface/grown_surface.h"

namespace crackfront {

namespace {

constexpr int most_outlines = 400;
constexpr double least_share = 0.25;  // of the largest step, to which the error may shrink it

constexpr double largest_jump = 1.5;  // in the logarithm of the mean speed; the cycles are then 10 % in doubt

PlanePoint point_of_first_front(const SolvedOutlines& solved) {
  if (solved.first_surface) {
    const std::vector<RimPoint>& rim = solved.first_surface->fronts.front().rim;
    return rim[rim.size() / 2].chart;
  }
  const PlaneCurve& front = solved.first->fronts().front();
  return front.at((front.first() + front.last()) / 2).position;
}

class OutlineMarch {
 public:
  OutlineMarch(const AssessmentSetup& setup, const SolvedOutlines& solved, OutlineGrowth& grown)
      : natural_(setup.natural.value_or(NaturalSetup{})),
        solved_(solved),
        grown_(grown),
        section_(solved.section),
        gauge_(section_, solved.first_surface ? solved.first_surface->patches() : solved.first->patches(),
               point_of_first_front(solved), solved.symmetric, solved.is_edge_crack),
        judge_(grown.lives.handbook ? grown.lives.handbook->problem : setup.problem, setup.premises, gauge_),
        crack_((solved.first_surface ? turning_crack : plane_crack)(solved, judge_, natural_)),
        is_proportional_(cycles_in_proportion(setup.problem)) {}

  void run() {
    for (const SectionLoop& loop : section_.loops()) grown_.surface.push_back(loop.corners);
    keep(crack_->start());
    // With no step before it, the first is of first order only.
    for (double share = 0.5; !has_ended();) {
      for (const double retry : {1.0, 0.6, 1.3, 0.3}) {
        try {
          share = take_step(retry * share);
          grown_.failure.clear();
          break;
        } catch (const StepFailure& error) {
          if (grown_.failure.empty()) grown_.failure = error.what();
          report(fmt::format("front {} is tried again with another step: {}", grown_.states.size() + 1, error.what()));
        }
      }
    }
    warn_of_section();
  }

 private:
  void warn_of_section() {
    if (gauge_.has_mirror_in_wall() && !grown_.states.front().shape.is_through()) {
      grown_.warnings.emplace_back(
          "the wall ends on a plane of symmetry, which the crack's kind, its penetration and Lr take for a free face; "
          "model the whole thickness if those matter");
    }
    const double member = section_.member_area(section_.member_at(point_of_first_front(solved_)));
    const double cracked = grown_.states.back().shape.area / (gauge_.is_halved() ? 2 : 1);
    if (grown_.end != LifeEnd::severed || cracked > 0.6 * member || section_.loops().size() < 2) return;
    grown_.warnings.push_back(fmt::format(
        "the front runs out at a hole or an edge with about {:.0f} % of the section cracked; the life ends there, and "
        "counts no time for a new crack beyond it",
        100 * cracked / member));
  }

  // One where a final size is reached.
  double progress(const FlawShape& shape) const {
    return std::max({shape.depth / natural_.final_depth, shape.half_length / natural_.final_half_length,
                     shape.is_through() ? shape.back_half_length / natural_.final_back_half_length : 0});
  }

  bool has_ended() {
    const FrontState& last = grown_.states.back();
    const FrontState& before = grown_.states[std::max(count(grown_.states) - 2, 0)];
    if (count(grown_.states) == most_outlines)
      grown_.failure = fmt::format("the limit of {} fronts is reached", most_outlines);
    if (grown_.end == LifeEnd::severed) return true;
    if (last.margin.reserve < failing_reserve) {
      grown_.end = last.margin.failure;
    } else if (progress(last.shape) > 1 - 1e-4) {
      grown_.end = LifeEnd::final_size;
    } else if (crack_->is_at_rest() || has_reversed(before, last)) {
      grown_.end = LifeEnd::arrest;
      if (crack_->is_in_doubt())
        grown_.warnings.emplace_back(
            "the crack is so near to its threshold that the error in K leaves its arrest open");
    } else if (is_speeding_up_ && crack_->cycles_to_sever() < negligible_cycles()) {
      grown_.end = LifeEnd::severed;
      grown_.error_from_tearing += crack_->cycles_to_sever();
    } else if (!grown_.failure.empty()) {
      grown_.end = LifeEnd::failed;
    } else {
      return false;
    }
    return true;
  }

  // A last ligament that would go so soon is not followed.
  double negligible_cycles() const {
    const FrontState* const leak = grown_.at_penetration();
    return std::min(0.003 * grown_.cycles, leak == nullptr ? unbounded : 0.01 * (grown_.cycles - leak->cycles));
  }

  // Under loads that all cycle together, the crack cannot pass a size at which K is zero all along it.
  bool has_reversed(const FrontState& before, const FrontState& after) const {
    if (!is_proportional_ || after.is_sheared) return false;
    return (before.least_k > 0 && after.largest_k < 0) || (before.largest_k < 0 && after.least_k > 0);
  }

  // Plans a step, shortened if need be to end on a final size. Returns false if it severs a member.
  bool aim_step(double& share) {
    const auto overshoot = [&](const std::optional<FlawShape>& shape) { return shape ? progress(*shape) - 1 : 0; };
    std::optional<FlawShape> shape = crack_->plan(share);
    double short_share = 0;
    double planned = share;
    for (int round = 0; round < 20 && overshoot(shape) > 1e-4; ++round) {
      planned = (short_share + share) / 2;
      std::optional<FlawShape> shorter = crack_->plan(planned);
      if (overshoot(shorter) < -1e-5) {
        short_share = planned;
      } else {
        share = planned;
        shape = std::move(shorter);
      }
    }
    return (planned == share ? shape : crack_->plan(share)).has_value();
  }

  // Returns the share of the largest step to take next.
  double take_step(double share) {
    const double tolerance = natural_.step * natural_.step / 2;
    for (int attempt = 0;; ++attempt) {
      const double asked = share;
      if (!as_step([&] { return aim_step(share); })) {
        add_cycles(crack_->sever());
        grown_.end = LifeEnd::severed;
        return share;
      }
      auto [state, outcome] = crack_->solve(count(grown_.states));
      const FrontState& before = grown_.states.back();

      // A step is made again, shorter, if it passes fracture or arrest, or if the speed changes too much for its mean.
      const double excess = outcome.error_from_step / outcome.cycles / tolerance;
      const double jump = std::abs(std::log(outcome.speed_ratio));
      double factor = 1;
      if (state.margin.reserve < 2 - failing_reserve) {
        factor =
            std::fmax(std::log(before.margin.reserve) / std::log(before.margin.reserve / state.margin.reserve), 0.15);
      } else if ((jump > largest_jump || has_reversed(before, state)) && share > least_share / 2) {
        factor = std::clamp(largest_jump / 2 / jump, 0.25, 0.5);
      }
      if (factor < 1 && attempt < 3) {
        share *= factor;
        continue;
      }
      add_cycles(outcome);
      state.cycles = grown_.cycles;
      state.changes = changes_between(before.shape, state.shape);
      keep(std::move(state));
      crack_->accept(outcome);
      is_speeding_up_ = outcome.speed_ratio > 1;
      return std::clamp(std::min(share / std::sqrt(excess), 2 * asked), least_share, 1.0);
    }
  }

  void add_cycles(const StepOutcome& outcome) {
    grown_.cycles += outcome.cycles;
    grown_.error_from_steps += outcome.error_from_step;
    grown_.error_from_tearing += outcome.error_from_tearing;
    grown_.error_from_k += outcome.error_from_k;
  }

  void keep(FrontState state) {
    const FlawShape& shape = state.shape;
    report(fmt::format("front {}: {:.4g} cycles, {} crack with a = {:.3g}, c = {:.3g} mm{}{}{}",
                       grown_.states.size() + 1, state.cycles, shape.flaws.front().kind(), shape.depth,
                       shape.half_length,
                       shape.is_through() ? fmt::format(", {:.3g} mm on the back face", shape.back_half_length) : "",
                       state.changes.empty() ? "" : "; ", fmt::join(state.changes, ", ")));
    grown_.states.push_back(std::move(state));
    if (solved_.advance) solved_.advance(share_done());
  }

  // Toward the nearest final size, or with none toward the whole section. Fracture may end it sooner.
  double share_done() const {
    const FlawShape& first = grown_.states.front().shape;
    const FlawShape& last = grown_.states.back().shape;
    double area = 0;
    for (int member = 0; member < count(section_.loops()); ++member)
      area = std::max(area, section_.member_area(member));
    const double by_area = share_of_growth(first.area, last.area, area * (gauge_.is_halved() ? 2 : 1));
    const double reached = progress(last);
    // A crack may grow long in one size before the other starts, so the area that it will end with is the measure.
    return std::max(by_area, reached > 0 ? share_of_growth(first.area, last.area, last.area / reached / reached) : 0);
  }

  void report(const std::string& line) const {
    if (solved_.report) solved_.report(line);
  }

  NaturalSetup natural_;
  const SolvedOutlines& solved_;
  OutlineGrowth& grown_;
  const BodySection& section_;
  FlawGauge gauge_;
  FrontJudge judge_;
  std::unique_ptr<GrowingCrack> crack_;
  bool is_proportional_;
  bool is_speeding_up_ = false;
};

void warn_of_two_lengths(const HandbookCase& joint, const GrowthHistory& leak, std::vector<std::string>& warnings) {
  if (leak.sizes.back().half_length <= 0.25 * joint.section.width) return;
  warnings.emplace_back(
      "after penetration the handbook's two-length model passes half the plate's width, where it is unsafe for a plate "
      "that is free to bend");
}

}  // namespace

double share_of_growth(double first, double size, double last) {
  return last > first && first > 0 ? std::clamp(std::log(size / first) / std::log(last / first), 0.0, 1.0) : 0;
}

const FrontState* OutlineGrowth::at_penetration() const { return first_penetration(states); }

OutlineGrowth grow_outline(const AssessmentSetup& setup, const std::optional<HandbookCase>& joint,
                           const SolvedOutlines* solved) {
  const NaturalSetup natural = setup.natural.value_or(NaturalSetup{});
  OutlineGrowth grown;
  grown.lives = grow_by_handbook(setup, joint, solved != nullptr);
  if (joint) weigh_assumptions(setup, *joint, solved != nullptr, grown.lives);
  grown.warnings = grown.lives.warnings;
  if (solved == nullptr) warn_of_outcome(grown.lives.leading(), grown.warnings, setup.k_unit);
  if (const std::optional<Assessment>& before = grown.lives.handbook; joint && before &&
                                                                      before->history.end == LifeEnd::penetration &&
                                                                      natural.final_depth > joint->section.thickness) {
    grown.handbook_leak = grow_after_penetration(before->problem, *joint, before->history.sizes.back().half_length,
                                                 {natural.final_back_half_length, natural.final_half_length});
    grown.handbook_leak_path =
        diagram_after_penetration(before->problem, *joint, grown.handbook_leak.value_or(GrowthHistory{}));
  }
  if (joint && grown.handbook_leak) warn_of_two_lengths(*joint, *grown.handbook_leak, grown.warnings);
  if (solved == nullptr) return grown;
  OutlineMarch(setup, *solved, grown).run();
  warn_of_outline_growth(setup, grown);
  return grown;
}

}  // namespace crackfront
