// The assumptions that decide a verdict, and the answer on the safe side of each.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fatigue/handbook.h"
#include "growth/life.h"

namespace crackfront {

// `problem` has the cracked section.
Assumptions list_assumptions(const AssessmentSetup& setup, const GrowthProblem& problem);

// The assessment with one assumption changed, which the case leaves open and which makes its answer worse.
struct SaferAnswer {
  std::string name;     // as in the summary
  std::string premise;  // such as "if the steel has a yield plateau"
  std::string remedy;   // the keys that settle it
  GrowthHistory history;
  std::optional<CrackSize> critical_size;
};

// `wall` is the crack's section, for the K of a residual stress by the handbook.
std::vector<SaferAnswer> find_safer_answers(const AssessmentSetup& setup, const Assessment& assessment,
                                            const HandbookCase& wall);
std::string describe(const SaferAnswer& answer, const AssessmentSetup& setup);

// At a weld, with nothing said of its residual stress, where the growth law or the fracture check would feel that.
bool omits_residual_stress(const AssessmentSetup& setup);
constexpr const char* residual_remedy =
    "set fracture.as_welded = true, or give assessment.residual_stress, which may be 0";

// Of a stress for the check for collapse that is less than the loads give.
void warn_of_given_stress(const GrowthProblem& problem, std::vector<std::string>& warnings);

}  // namespace crackfront
