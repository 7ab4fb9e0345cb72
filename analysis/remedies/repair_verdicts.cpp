#include "analysis/remedies/repair_verdicts.h"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/handbook_match.h"

namespace crackfront {
namespace {

constexpr int spring_steps = 40;

CrackDrive drive_at(const Structure& structure, const HandbookCase& joint, double size) {
  const LoadVector k = handbook_source(joint).k({size, absent})[0];
  if (!structure.assessment) return {k[0]};
  const GrowthProblem& problem = structure.assessment->problem;
  return {k[0], problem.rate->extremes(k).range,
          (*problem.rate)({k, dot(problem.static_loads, k) + dot(problem.residual_loads, k)})};
}

void add_spring_model(const Structure& structure, const HandbookCase& joint, RepairFindings& found) {
  HandbookCase bare = joint;
  bare.strips.clear();
  const double first = found.sizes.front();
  const double last = std::max(0.4 * joint.section.width, found.sizes.back());
  for (int step = 0; step <= spring_steps; ++step) {
    const double size = first + (last - first) * step / spring_steps;
    found.spring.push_back(
        {size, joint.shares_at(size), drive_at(structure, joint, size), drive_at(structure, bare, size)});
  }
  if (!found.measured.fronts.empty()) return;
  const std::vector<Patch>& patches = std::get<RepairedBody>(structure.model->body.shape).parts.patches;
  double imbalance = 0;
  for (int patch = 0; patch < count(patches); ++patch)
    imbalance += (patches[patch].on_back_face ? 1 : -1) * found.spring.front().shares[patch + 1];
  if (std::abs(imbalance) > 0.01)
    found.warnings.emplace_back(
        "the spring model knows no bending, and is unsafe for patches on one face of a plate that is free to bend; "
        "check it in 3D");
  if (patches.front().length > 0)
    found.warnings.emplace_back(
        "the spring model can be unsafe for welded patches, which it takes to strain as the whole plate does; check "
        "it in 3D");
}

void judge_spring_model(RepairFindings& found) {
  std::pair<double, int> worst{0, 0};
  for (int front = 0; front < count(found.measured.fronts); ++front) {
    const RepairedFront& here = found.measured.fronts[front];
    if (here.ratio() / here.spring_ratio > worst.first) worst = {here.ratio() / here.spring_ratio, front};
  }
  if (worst.first > 0) found.is_spring_model_unsafe = worst.first > unsafe_ratio;
  if (worst.first <= unsafe_ratio) return;
  found.warnings.push_back(
      fmt::format("the spring model is UNSAFE here: in 3D the patches leave {:.0f} % more K than it says, at c = "
                  "{:.4g} mm; go by the 3D life",
                  100 * (worst.first - 1), found.sizes[worst.second]));
}

void warn_of_what_is_left_out(const Structure& structure, RepairFindings& found) {
  const auto& body = std::get<RepairedBody>(structure.model->body.shape);
  if (!found.measured.stresses.empty() && body.parts.patches.front().length > 0)
    found.warnings.emplace_back(
        "the life is that of the crack alone; a patch's own welds may fail first, so check their stresses against an "
        "S-N curve");
  if (found.measured.notch && structure.assessment)
    found.warnings.emplace_back(
        "the time to start a new crack at the stop hole is not counted: the life is that of the crack given, and so "
        "is the gain");
  if (found.measured.notch && body.has_lone_hole_stress)
    found.warnings.emplace_back(
        "the residual stress is that of a lone hole; the old crack lets a stop hole open, which leaves less");
}

std::optional<LifeGain> gain_of(const GrowthHistory& after, const GrowthHistory& before) {
  if (after.cycles.empty() || before.cycles.empty()) return std::nullopt;
  return LifeGain{after.life(), before.life()};
}

}  // namespace

DesignCheck check_design(const PatchDesign& design, const Repair& repair, const std::vector<double>& sizes,
                         const std::vector<double>& given) {
  double reached = design.is_life ? repair.repaired.solved.life() : 0;
  for (int front = 0; front < count(repair.ranges) && !design.is_life; ++front) {
    if (front == 0 || std::find(given.begin(), given.end(), sizes[front]) != given.end())
      reached = std::max(reached, repair.ranges[front]);
  }
  return {reached, design.accepts(reached)};
}

RepairFindings judge_repair(const Structure& structure, Repair repair, const std::optional<PatchDesign>& design) {
  RepairFindings found;
  found.measured = std::move(repair);
  const Repair& measured = found.measured;
  found.warnings = measured.warnings;
  found.design = design;
  found.gain = gain_of(measured.repaired.solved, measured.unrepaired.solved);
  found.handbook_gain = gain_of(measured.repaired.handbook, measured.unrepaired.handbook);
  if (!structure.cracks.empty()) {
    const CrackFamily& crack = structure.cracks[structure.growing_crack()];
    found.sizes = crack.shape == "spline" ? crack.half_lengths : crack.growing_sizes();
  }
  if (design && !measured.ranges.empty()) {
    const DesignCheck check =
        check_design(*design, measured, found.sizes, structure.model->cracks.front().half_lengths);
    found.design_in_3d = check;
    if (design->is_met && !check.is_met)
      found.warnings.emplace_back(
          "the patch that the spring model finds does not meet the requirement in 3D; ask for more, and check again");
  }
  if (!structure.cracks.empty() && structure.model->body.has_patches()) {
    if (const auto joint = match_handbook(structure, 0, structure.assessed_loads()).joint)
      add_spring_model(structure, *joint, found);
  }
  judge_spring_model(found);
  warn_of_what_is_left_out(structure, found);
  return found;
}

}  // namespace crackfront
