#include "app/repair/patch_design.h"

#include "app/repair/repair_input.h"
#include "app/study/assessing.h"
#include "app/study/growth_input.h"
#include "app/study/handbook_input.h"

#include <algorithm>
#include <cmath>

namespace crackfront {

namespace {

constexpr int steps_to_limit = 1000;  // at most; a step is a power of ten

void resize_patches(Case& input, const std::string& key, double value) {
  std::vector<Section>& patches = input.sections.at("patch");
  if (key == "count") {
    patches = std::vector<Section>(std::lround(value), patches.front());
    return;
  }
  for (Section& patch : patches) patch.values.at(key).numbers = {value};
}

double required_value(const Study& study, const Section& design) {
  const std::array keys{"required_cycles", "required_years", "largest_delta_K"};
  if (std::count_if(keys.begin(), keys.end(), [&](const char* key) { return design.has(key); }) != 1)
    throw design.error("", "give one of required_cycles, required_years and largest_delta_K");
  if (design.has("largest_delta_K")) return read_intensity(design, "largest_delta_K", std::nullopt);
  if (!study.assessment)
    throw design.error(design.has(keys[0]) ? keys[0] : keys[1], "a life needs [growth] and [spectrum] tables");
  if (design.has("required_cycles")) return design.number("required_cycles");
  if (!study.assessment->cycles_per_year) throw design.error("required_years", "the spectrum gives no cycles per year");
  return design.number("required_years") * *study.assessment->cycles_per_year;
}

void require_alike(const std::vector<Section>& patches, const Section& design) {
  for (const Section& patch : patches) {
    const auto is_same = [](const auto& left, const auto& right) {
      return left.second.numbers == right.second.numbers && left.second.texts == right.second.texts;
    };
    if (!std::equal(patch.values.begin(), patch.values.end(), patches.front().values.begin(),
                    patches.front().values.end(), is_same))
      throw design.error("vary", "to find a count, give one patch");
  }
}

// The life, or the largest range of K, by the spring model.
double outcome(const Study& study, bool is_life) {
  if (is_life && study.assessment) {
    AssessmentSetup setup = *study.assessment;
    setup.questions = {setup.questions.initial, {}, {}, {}};
    return assess_by_handbook(study, setup).leading().history.life();
  }
  const ShapeSource source =
      handbook_source(match_handbook(study, 0, assessed_loads(study)).joint.value_or(HandbookCase{}));
  double largest = 0;
  for (int front = 0; front < front_count(study.cracks); ++front) {
    const LoadVector k = source.k(size_of_front(study.cracks.front(), front))[0];
    largest = std::max(largest, study.assessment ? study.assessment->problem.rate->extremes(k).range : std::abs(k[0]));
  }
  return largest;
}

}  // namespace

std::vector<int> assessed_loads(const Study& study) {
  return study.assessment ? study.assessment->loads.load_cases() : std::vector{0};
}

int leading_load(const Study& study) { return assessed_loads(study).front(); }

PatchDesign design_patch(Study& study) {
  const Section design = study.input.one("patch_design");
  if (!study.input.has("patch") || !study.input.has("crack"))
    throw design.error("", "this needs a [[crack]], and a [[patch]] to resize");
  require_complete(study.input);
  const HandbookMatch match = match_handbook(study, 0, assessed_loads(study));
  if (!match.joint) throw design.error("", "the spring model does not apply: " + match.obstacle);
  const std::string& key = design.variant();
  if (key == "count") require_alike(study.input.all("patch"), design);

  const RepairedPlate body = read_repaired_plate(study.input);
  const Plate& plate = body.plate;
  const double limit = design.optional_number("limit").value_or(key == "width" ? plate.width : 5 * plate.thickness);
  if (key == "width" && limit > plate.width) throw design.error("limit", "a patch cannot be wider than the plate");
  const double step = key == "count" ? 1 : std::pow(10, std::ceil(std::log10(limit / steps_to_limit)));
  double least = key == "count" ? 1 : plate.thickness / 10;
  for (const Patch& patch : body.patches) least = std::max(least, key == "width" ? patch.hole_diameter / 0.9 : 0);
  if (least > limit) throw design.error("limit", "this is less than the smallest patch that can be modelled");

  const bool is_life = !design.has("largest_delta_K");
  PatchDesign result;
  result.required = required_value(study, design);
  const auto is_met = [&] { return is_life ? result.reached >= result.required : result.reached <= result.required; };
  const auto meets_with = [&](long steps) {
    result.value = std::min(std::round(1e9 * step * static_cast<double>(steps)) / 1e9, limit);
    if (key == "width" && result.value > plate.width - plate.thickness / 10)
      result.value = limit;  // no sliver beside it
    resize_patches(study.input, key, result.value);
    result.reached = outcome(study, is_life);
    return is_met();
  };

  const std::vector<Section> given = std::exchange(study.input.sections.at("patch"), {});
  result.reached = outcome(study, is_life);
  result.is_needed = !is_met();
  study.input.sections.at("patch") = given;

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
