#include "growth/ellipse_growth.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "growth/life_doubts.h"
#include "growth/outline/outline_growth.h"

namespace crackfront {
namespace {

constexpr double near_enough = 0.08;  // in the logarithms of the sizes, for a stored front to stand in

GrowthProblem with_section(const AssessmentSetup& setup, const std::optional<HandbookCase>& joint,
                           const CrackedSection& measured) {
  GrowthProblem problem = setup.problem;
  const FlawKind kind = joint ? joint->section.kind : measured.kind;
  problem.is_surface_flaw = kind != FlawKind::embedded && kind != FlawKind::through;
  if (!problem.fracture) return problem;
  FractureCheck& check = *problem.fracture;

  check.section = joint ? joint->section : measured;
  check.section.is_pinned = setup.premises.is_pinned.value_or(check.section.is_pinned);
  for (std::size_t place = 0; joint && place < joint->loads.size(); ++place) {
    const NominalLoad& load = joint->loads[place];
    const double from_pin =
        load.pin_force / (joint->section.thickness * joint->section.width);  // it pulls at the section's edge
    check.membrane[place] = joint->local_stress(load).membrane + load.face_pressure + from_pin;
    check.bending[place] = joint->local_stress(load).bending + 3 * from_pin;
  }
  return problem;
}

CrackedSection section_of(const CrackRoom& room) {
  if (room.kind == FlawKind::through) return {room.kind, 1, 2 * room.limit.depth, false};
  const bool is_embedded = room.kind == FlawKind::embedded;
  // The wall runs along the crack's length if that leads to the nearer face, or if its depth lies in the surface.
  if (is_embedded ? room.limit.half_length < room.limit.depth : room.has_depth_in_surface) {
    const double near = room.limit.half_length;
    return {is_embedded ? FlawKind::embedded : FlawKind::surface,
            near + (is_embedded ? std::max(room.other_side, near) : 0),
            2 * room.limit.depth,
            false,
            is_embedded ? near : 0,
            true};
  }
  return {room.kind, room.limit.depth + (is_embedded ? std::max(room.other_cover, room.limit.depth) : 0),
          (room.kind == FlawKind::corner ? 1 : 2) * room.limit.half_length, room.kind == FlawKind::long_flaw,
          is_embedded ? room.limit.depth : 0};
}

CrackSize take_nearby(std::vector<CrackSize>& stored, const CrackSize& wanted, double root) {
  const auto distance = [&](const CrackSize& size) {
    return std::hypot(std::log(std::max(size.depth - root, 0.0) / (wanted.depth - root)),
                      std::isnan(wanted.half_length) ? 0 : std::log(size.half_length / wanted.half_length));
  };
  const auto nearest =
      std::min_element(stored.begin(), stored.end(),
                       [&](const CrackSize& left, const CrackSize& right) { return distance(left) < distance(right); });
  if (nearest == stored.end() || distance(*nearest) > near_enough)
    return {root > 0 ? std::round(1e4 * (root + to_three_digits(wanted.depth - root))) / 1e4
                     : to_three_digits(wanted.depth),
            to_three_digits(wanted.half_length)};
  const CrackSize taken = *nearest;
  stored.erase(nearest);
  return taken;
}

// Every size that an answer rests on: the life, the life after an inspection, and the critical and tolerable flaws.
std::vector<CrackSize> sizes_used(const Assessment& assessment) {
  std::vector<CrackSize> sizes = assessment.history.sizes;
  const auto add = [&](const GrowthHistory& other) {
    sizes.insert(sizes.end(), other.sizes.begin(), other.sizes.end());
  };
  if (assessment.after_inspection) add(*assessment.after_inspection);
  if (assessment.tolerable_flaw) add(grow(assessment.problem, *assessment.tolerable_flaw, 5 * fine_growth_step));
  if (assessment.critical_size && assessment.critical_size->depth > 0) sizes.push_back(*assessment.critical_size);
  return sizes;
}

void warn_of_scattered_sizes(const HandbookCase& joint, const Assessment& assessment, const Scatter& scatter,
                             std::vector<std::string>& warnings) {
  const std::vector<Draw> draws = draw_samples(assessment.problem, assessment.history.sizes.front(), scatter, 1000);
  const std::size_t known = handbook_limits_passed(joint, assessment.history.sizes.front()).size();
  const auto outside = std::count_if(draws.begin(), draws.end(), [&](const Draw& draw) {
    return handbook_limits_passed(joint, draw.initial).size() > known;
  });
  if (outside >= 10)
    warnings.push_back(
        fmt::format("about {} % of the flaws drawn for the scatter start outside the range of the handbook's formulas",
                    (outside + 5) / 10));
}

void warn_of_handbook(const HandbookCase& joint, const Assessment& assessment, bool has_3d,
                      std::vector<std::string>& warnings) {
  for (const std::string& line : describe_handbook_limits(joint, sizes_used(assessment))) warnings.push_back(line);
  if (has_3d && (joint.misalignment != 1 || joint.concentration.membrane != 1 || joint.concentration.bending != 1))
    warnings.emplace_back(
        "the misalignment and concentration factors act on the handbook K alone; the 3D life is that of the model as "
        "meshed");
  LoadVector membrane{};
  for (std::size_t place = 0; place < joint.loads.size(); ++place) membrane[place] = joint.loads[place].stress.membrane;
  if (const double peak = primary_peak(assessment.problem, membrane);
      !assessment.problem.fracture && peak > 440 && assessment.history.life() >= 1) {
    warnings.push_back(
        fmt::format("the nominal stress reaches {:.4g} MPa, at which most structural steels yield, and this life is "
                    "elastic; add a [fracture] table",
                    peak));
  }
  const bool is_bent = std::any_of(joint.loads.begin(), joint.loads.end(), [&](const NominalLoad& load) {
    return std::abs(joint.local_stress(load).bending) > std::abs(joint.local_stress(load).membrane);
  });
  if (joint.weld == WeldFormula::three_dimensional && is_bent)
    warnings.emplace_back(
        "in bending, the 3D Mk of shallow cracks lies about a tenth below the solver's for a T-butt joint, which makes "
        "a life too long");
}

// The half-length that K at the sides would give by the end of a life whose shape is prescribed.
void warn_of_held_length(const Assessment& assessment, std::vector<std::string>& warnings) {
  const GrowthProblem& problem = assessment.problem;
  const GrowthHistory& history = assessment.history;
  const double held = history.sizes.back().half_length;
  if (!problem.half_length || std::isnan(held) || history.end == LifeEnd::arrest) return;
  double half_length = history.sizes.front().half_length;
  for (std::size_t i = 1; i < history.sizes.size(); ++i) {
    const ModalK side = modes_within_limit(problem, history.sizes[i])[1].times(problem.source.side_factor);
    half_length += (history.cycles[i] - history.cycles[i - 1]) * (*problem.rate)(load_at(problem, side));
  }
  if (!outgrows_held_length(half_length, held)) return;
  warnings.push_back(
      fmt::format("K near the ends of the front would lengthen the crack to a half-length of about {:.3g} mm, where "
                  "the case holds it to "
                  "{:.3g} mm; this life is then too long, so let the crack grow from one size with a free shape",
                  half_length, held));
}

// The case does not say which way a joint is misaligned.
void warn_of_misalignment(HandbookCase joint, const Assessment& assessment, std::vector<std::string>& warnings) {
  if (joint.misalignment == 1) return;
  joint.misalignment = 2 - joint.misalignment;
  GrowthProblem problem = assessment.problem;
  problem.source = handbook_source(joint);
  for (std::size_t place = 0; problem.fracture && place < joint.loads.size(); ++place)
    problem.fracture->bending[place] = joint.local_stress(joint.loads[place]).bending;
  const double life = grow(problem, assessment.history.sizes.front()).life();
  if (life >= 0.99 * assessment.history.life()) return;
  warnings.push_back(
      fmt::format("the answer may be UNSAFE: the misalignment is taken to add its tension on the face y = 0, which "
                  "relieves this crack; "
                  "misaligned the other way, the handbook's life is {:.3g} cycles",
                  life));
}

void warn_of_sparse_fronts(const std::vector<double>& sizes, std::vector<std::string>& warnings) {
  const auto gap =
      std::adjacent_find(sizes.begin(), sizes.end(), [](double size, double next) { return next > 2.5 * size; });
  if (gap == sizes.end()) return;
  warnings.push_back(fmt::format(
      "no front is listed between {:g} and {:g} mm, so the fracture check can miss a peak of K there; add fronts",
      gap[0], gap[1]));
}

}  // namespace

void warn_of_outcome(const Assessment& assessment, std::vector<std::string>& warnings, const KUnit& unit) {
  const GrowthProblem& problem = assessment.problem;
  const GrowthHistory& history = assessment.history;
  if (history.life() < 1)
    warnings.push_back("the crack is unacceptable as it is: its life ends before the first cycle, because " +
                       reason_for_end(assessment, unit));
  if (arrests_by_its_shape(assessment))
    warnings.emplace_back(
        "only the deepest point arrests: the sides are above the threshold, so a real crack would lengthen and may "
        "then fail; let it grow from one size with a free shape");
  warn_of_held_length(assessment, warnings);
  if (!assessment.is_converged)
    warnings.emplace_back("the limit on the number of fronts was reached before the life had converged; see its error");
  if (assessment.error() >= 1)
    warnings.emplace_back("the crack is so near to arrest that the error in K leaves its life open");

  const auto range_at = [&](const CrackSize& size) {
    const FrontModes k = modes_within_limit(problem, size);
    return std::max(problem.rate->largest_range(k[0]), problem.half_length ? 0 : problem.rate->largest_range(k[1]));
  };
  if (history.life() >= 1) warn_of_load_size(range_at(history.sizes.front()), unit, warnings);
  std::vector<ModalK> path;
  double range = 0;
  double chi = 0;
  const std::vector<CrackSize> sizes = sizes_used(assessment);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const bool is_last = i + 1 == history.sizes.size() || i + 1 == sizes.size();
    if (i % 10 != 0 && !is_last) continue;
    path.push_back(modes_within_limit(problem, sizes[i])[0]);
    if (i < history.sizes.size()) range = std::max(range, range_at(sizes[i]));
    if (problem.fracture) chi = std::max(chi, assess_fracture(problem, *problem.fracture, sizes[i]).chi);
  }
  if (range > problem.rate->law().largest_range) {
    warnings.push_back(fmt::format(
        "the range of K reaches {}, past the growth table's {}; its last slope is carried on, which may be unsafe",
        unit.text(range), unit.text(problem.rate->law().largest_range)));
  }
  warn_of_law_limits(problem, path, unit, warnings);
  warn_of_plasticity_term(chi, warnings);
  warn_of_given_stress(problem, warnings);
}

void weigh_assumptions(const AssessmentSetup& setup, const HandbookCase& wall, bool has_3d, EllipseGrowth& lives) {
  lives.safer_answers = find_safer_answers(setup, lives.leading(), wall);

  for (const SaferAnswer& answer : lives.safer_answers)
    lives.warnings.push_back(describe(answer, setup) +
                             (has_3d && !lives.solved ? " (these figures are the handbook's)" : ""));
}

EllipseGrowth grow_by_handbook(const AssessmentSetup& setup, const std::optional<HandbookCase>& joint, bool has_3d) {
  EllipseGrowth lives;
  if (!joint) return lives;
  GrowthProblem problem = with_section(setup, joint, {});
  problem.source = handbook_source(*joint);
  problem.limit = joint->limit();
  lives.handbook_name = joint->name();
  warn_of_handbook(*joint, lives.handbook.emplace(assess(problem, setup.questions)), has_3d, lives.warnings);
  warn_of_misalignment(*joint, *lives.handbook, lives.warnings);
  if (setup.questions.scatter)
    warn_of_scattered_sizes(*joint, *lives.handbook, *setup.questions.scatter, lives.warnings);
  return lives;
}

EllipseGrowth grow_ellipse(const AssessmentSetup& setup, const CrackFamily& crack,
                           const std::optional<HandbookCase>& joint, std::optional<SolvedEllipse> solved) {
  EllipseGrowth lives = grow_by_handbook(setup, joint, solved.has_value());
  HandbookCase wall = joint.value_or(HandbookCase{});
  if (solved) {
    SolvedEllipse& k = *solved;
    const CrackRoom& room = k.room;
    if (!joint) wall.section = section_of(room);
    wall.center_depth = wall.section.center_depth;
    GrowthProblem problem = with_section(setup, joint, section_of(room));
    problem.source.angles = room.angles;
    problem.source.root = room.root;
    problem.limit = room.limit;
    Questions questions = setup.questions;
    questions.least_depth = std::min(questions.least_depth + room.root, questions.initial.depth);
    take_nearby(k.stored, k.known.front().size, room.root);
    const FrontSolver solve = [&](const CrackSize& wanted) {
      return k.solve(take_nearby(k.stored, wanted, room.root));
    };
    lives.solved = assess_with_fronts(problem, questions, k.known, setup.follows_fronts ? FrontSolver() : solve);

    if (setup.follows_fronts && problem.fracture) warn_of_sparse_fronts(crack.growing_sizes(), lives.warnings);
    const CrackSize solvable = largest_solvable(room.limit, crack.shape == "ellipse");
    if (const auto size = lives.solved->critical_size;
        size && (size->depth > solvable.depth || size->half_length > solvable.half_length))
      lives.warnings.emplace_back(
          "the critical size leaves a thinner ligament than any front that is solved, so its K is extrapolated");
  }
  warn_of_outcome(lives.leading(), lives.warnings, setup.k_unit);
  weigh_assumptions(setup, wall, solved.has_value(), lives);
  return lives;
}

double to_three_digits(double value) { return std::isnan(value) ? value : std::stod(fmt::format("{:.3g}", value)); }

}  // namespace crackfront
