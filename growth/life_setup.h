// What a life is computed from, apart from K.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fatigue/assessment.h"
#include "growth/crack_family.h"
#include "growth/k_unit.h"

namespace crackfront {

// The plain life: the Paris law with no threshold, through a list of fronts, under one spectrum. It has a closed form
// in the spectrum, and a table of bins. Any other life is an assessment.
struct LifeSetup {
  int crack = 0;
  int load = 0;
  ParisLaw law;
  Spectrum spectrum;
  RangeBlocks bins;  // for the table of each bin's own life
  std::optional<double> cycles_per_year;
  std::optional<double> service_years;
  KUnit k_unit = {};  // of warnings
  std::string load_name = {};
};

// The load cases that take part in an assessment, each with its place in a LoadVector.
class FatigueLoads {
 public:
  explicit FatigueLoads(std::vector<std::string> names = {}) : names_(std::move(names)) {}

  int place_of(const std::string& name, const Source& source, const std::string& key);  // adds it if it is new
  const std::vector<int>& load_cases() const { return load_cases_; }                    // of the structure, by place
  const std::vector<std::string>& names() const { return names_; }                      // of all the structure's

 private:
  std::vector<std::string> names_;
  std::vector<int> load_cases_;
};

enum class KinkCriterion { hoop_stress, richard, schoellmann };

// Every point of every crack grows by itself.
struct NaturalSetup {
  double step = 0;
  double final_depth = unbounded;
  double final_half_length = unbounded;
  double final_back_half_length = unbounded;
  std::optional<KinkCriterion> kink = std::nullopt;  // by which it turns; empty if it stays in its plane
};

// What a case states or leaves open, beside the numbers that the life is computed from.
struct Premises {
  bool is_at_weld = false;
  bool states_plateau = false;            // whether the steel has a yield plateau or not
  bool lacks_mean = false;                // in a spectrum
  std::optional<double> peak_factor;      // the peak load, in multiples of the first spectrum's
  std::optional<double> residual_stress;  // if it is uniform
  std::optional<bool> is_pinned;          // so the cracked section is free to bend; empty for that of its kind
  double rarest_named_cycles = 0;         // in which a range that the case names is met once, if beyond the peak's
  std::string held_shape = "prescribed";  // of an ellipse that is not free
};

struct AssessmentSetup {
  int crack = 0;
  bool follows_fronts = false;  // rather than growing from one size
  FatigueLoads loads;
  GrowthProblem problem;  // without what hangs on the source of K: that source, the limit, and the cracked section
  Questions questions;
  std::optional<double> cycles_per_year;
  double safety_factor = 1;
  std::optional<NaturalSetup> natural;
  std::vector<std::string> files_read = {};  // what was taken from each data file
  Premises premises = {};
  KUnit k_unit = {};                                     // of warnings and reasons
  std::optional<CrackFamily> set_up_for = std::nullopt;  // the crack whose sizes are built into `problem`
};

// Starts the life at the crack's first size. It then follows the other sizes, if there are any.
void start_from(const CrackFamily& crack, AssessmentSetup& setup);

}  // namespace crackfront
