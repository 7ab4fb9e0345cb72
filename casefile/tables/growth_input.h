// The [growth] table.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "casefile/case.h"
#include "casefile/data/headings.h"
#include "fatigue/rate_law.h"

namespace crackfront {

RateLaw read_rate_law(const Section& growth, std::vector<std::string>& warnings);
RateLaw read_rate_law(const Section& growth, std::vector<std::string>& warnings, std::vector<std::string>& files_read);
ParisLaw read_paris_law(const Section& growth, std::vector<std::string>& warnings);

// In MPa sqrt(mm); empty unless the text is a K of zero or more, with its own unit or else in `unit`.
std::optional<double> intensity_of(const std::string& text, std::optional<double> unit);
// The one K of a key, in MPa sqrt(mm). A bare number is in `unit`, and is refused if there is none.
double read_intensity(const Section& section, const std::string& key, std::optional<double> unit);

std::vector<double> read_intensities(const Section& section, const std::string& key);  // each with its unit

// The columns of a table of growth rates.
Quantity k_range_quantity();
Quantity rate_quantity();
Quantity ratio_quantity();

}  // namespace crackfront
