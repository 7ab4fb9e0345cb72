#include "growth/life_setup.h"

#include <fmt/format.h>

#include <algorithm>

namespace crackfront {

int FatigueLoads::place_of(const std::string& name, const Source& source, const std::string& key) {
  const auto load_case = static_cast<int>(std::find(names_.begin(), names_.end(), name) - names_.begin());
  if (load_case == count(names_))
    throw source.error(key, fmt::format("there is no load case \"{}\"{}", name, suggest(name, names_)));
  const auto place =
      static_cast<int>(std::find(load_cases_.begin(), load_cases_.end(), load_case) - load_cases_.begin());
  if (place == most_fatigue_loads)
    throw source.error(key, fmt::format("at most {} load cases can take part in a life", most_fatigue_loads));
  if (place == count(load_cases_)) load_cases_.push_back(load_case);
  return place;
}

void start_from(const CrackFamily& crack, AssessmentSetup& setup) {
  setup.set_up_for = crack;
  setup.follows_fronts = crack.depths.size() > 1;
  setup.questions.initial = size_of_front(crack, 0);
  setup.questions.least_depth = std::min(0.05, setup.questions.initial.depth);
  double& final_depth = setup.problem.final_size.depth;
  if (setup.follows_fronts) final_depth = std::min(final_depth, crack.growing_sizes().back());
  if (setup.follows_fronts || crack.shape == "edge" || crack.shape == "through")
    setup.problem.half_length = path_through_fronts(crack);
}

}  // namespace crackfront
