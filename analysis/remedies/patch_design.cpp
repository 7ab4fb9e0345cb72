#include "analysis/remedies/patch_design.h"

#include <algorithm>
#include <cmath>

#include "analysis/handbook_match.h"
#include "fatigue/flaw_tolerance.h"
#include "growth/ellipse_growth.h"

namespace crackfront {
namespace {

constexpr int steps_to_limit = 1000;  // at most; a step is a power of ten

std::vector<Strip> resized(std::vector<Strip> strips, const PatchRequirement& requirement, double value) {
  if (requirement.vary == "count") {
    strips.resize(1 + requirement.sheets * std::lround(value), strips[1]);
    return strips;
  }
  for (auto patch = strips.begin() + 1; patch != strips.end(); ++patch)
    (requirement.vary == "width" ? patch->width : patch->thickness) = value;
  return strips;
}

// The life, or the largest range of K, by the spring model.
double outcome(const Structure& structure, const HandbookCase& joint, bool is_life) {
  if (is_life && structure.assessment) {
    AssessmentSetup setup = *structure.assessment;
    setup.questions = {setup.questions.initial, {}, {}, {}};
    return grow_by_handbook(setup, joint, false).leading().history.life();
  }
  const ShapeSource source = handbook_source(joint);
  double largest = 0;
  for (const CrackSize& size : sizes_of_fronts(structure.cracks.front())) {
    const LoadVector k = source.k(size)[0];
    largest = std::max(largest,
                       structure.assessment ? structure.assessment->problem.rate->extremes(k).range : std::abs(k[0]));
  }
  return largest;
}

}  // namespace

PatchDesign design_patch(const Structure& structure, const PatchRequirement& requirement) {
  const Source& design = requirement.source;
  const HandbookMatch match = match_handbook(structure, 0, structure.assessed_loads());
  if (!match.joint) throw design.error("", "the spring model does not apply: " + match.obstacle);
  const std::string& key = requirement.vary;
  const RepairedPlate& body = std::get<RepairedBody>(structure.model->body.shape).parts;
  const Plate& plate = body.plate;
  const double limit = requirement.limit.value_or(key == "width" ? plate.width : 5 * plate.thickness);
  if (key == "width" && limit > plate.width) throw design.error("limit", "a patch cannot be wider than the plate");
  const double step = key == "count" ? 1 : std::pow(10, std::ceil(std::log10(limit / steps_to_limit)));
  double least = key == "count" ? 1 : plate.thickness / 10;
  for (const Patch& patch : body.patches) least = std::max(least, key == "width" ? patch.hole_diameter / 0.9 : 0);
  if (least > limit) throw design.error("limit", "this is less than the smallest patch that can be modelled");

  PatchDesign result{0, false, true, requirement.required, 0, key, requirement.is_life};
  HandbookCase joint = *match.joint;
  const std::vector<Strip> given = std::exchange(joint.strips, {});
  result.is_needed = !result.accepts(outcome(structure, joint, result.is_life));
  const auto meets_with = [&](long steps) {
    result.value = std::min(std::round(1e9 * step * static_cast<double>(steps)) / 1e9, limit);
    if (key == "width" && result.value > plate.width - plate.thickness / 10)
      result.value = limit;  // no sliver beside it
    joint.strips = resized(given, requirement, result.value);
    result.reached = outcome(structure, joint, result.is_life);
    return result.accepts(result.reached);
  };

  long failing = std::lround(std::ceil(least / step)) - 1;
  long meeting = std::lround(std::ceil(limit / step));
  result.is_met = meets_with(meeting);
  while (result.is_met && meeting - failing > 1) {
    const long middle = (failing + meeting) / 2;
    (meets_with(middle) ? meeting : failing) = middle;
  }
  meets_with(meeting);
  return result;
}

}  // namespace crackfront
