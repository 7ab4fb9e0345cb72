// Readers of the tables that ask for a life.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "casefile/case.h"
#include "fatigue/spectrum.h"
#include "growth/life_setup.h"

namespace crackfront {

void require_life_tables(const Case& input);  // where one is given, those that it needs
bool asks_plain_life(const Case& input, const std::vector<CrackFamily>& cracks);
int read_growing_crack(const Case& input, const std::vector<CrackFamily>& cracks);  // of a list of fronts

// Empty if the case asks for no life.
std::optional<LifeSetup> read_life_setup(const Case& input, const std::vector<CrackFamily>& cracks,
                                         const std::vector<std::string>& load_names,
                                         std::vector<std::string>& warnings);

KUnit k_unit_of(const Case& input);

// A uniform residual stress is a pressure on the crack's faces, which becomes a load case of its own.
void add_residual_load_case(Case& input);

AssessmentSetup read_assessment_setup(const Case& input, const std::vector<CrackFamily>& cracks,
                                      const std::vector<std::string>& load_names, std::vector<std::string>& warnings);

// All [[spectrum]] tables, as the operating conditions of an assessment.

struct Usage {
  std::vector<Condition> conditions;
  std::optional<double> cycles_per_year;
  std::vector<std::string> files_read = {};  // what was taken from each data file
};

// With `needs_means`, a spectrum must say where its cycles lie.
Usage read_usage(const Case& input, FatigueLoads& loads, bool needs_means, std::vector<std::string>& warnings);

// The keys of a [spectrum] table that give its ranges.

WeibullRanges read_weibull(const Section& spectrum);
double peak_cycles_of(const Section& spectrum);    // in which a Weibull law's peak is exceeded once
RangeBlocks read_blocks(const Section& spectrum);  // of type "constant" too
std::optional<double> read_cycles_per_year(const Section& spectrum);
int read_cycling_load(const Section& spectrum, const std::vector<std::string>& names);
void refuse_unnamed_residual_stress(const Case& input, const std::string& cycling);

// A key that would have no effect is more likely a misunderstanding than harmless.
void refuse_any(const Section& section, const std::vector<std::string>& keys, const std::string& reason);

}  // namespace crackfront
