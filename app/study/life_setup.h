#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/study/cracks.h"
#include "fatigue/growth_law.h"
#include "fatigue/spectrum.h"
#include "meshing/front.h"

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
};

void require_life_tables(const Case& input);  // where one is given, those that it needs
bool asks_plain_life(const Case& input, const std::vector<CrackFamily>& cracks);
int read_growing_crack(const Case& input, const std::vector<CrackFamily>& cracks);  // of a list of fronts

// Empty if the case asks for no life.
std::optional<LifeSetup> read_life_setup(const Case& input, const std::vector<CrackFamily>& cracks,
                                         const std::vector<std::string>& load_names,
                                         std::vector<std::string>& warnings);

// Throws if an elliptical front's deepest point, which drives the life, lies outside the body.
void require_growth_point(const Case& input, const LifeSetup& setup, const std::vector<PlacedCracks>& fronts);

}  // namespace crackfront
