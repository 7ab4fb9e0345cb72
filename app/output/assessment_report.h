// An assessment on the screen and in the result files.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <array>
#include <map>
#include <string>
#include <vector>

#include "app/output/life_words.h"
#include "app/output/listing.h"
#include "app/study/assessing.h"

namespace crackfront {

std::vector<Listing> assessment_listings(const Study& study, const AssessmentSetup& setup, const AssessedLives& lives);
std::string assessment_text(const Study& study, const AssessmentSetup& setup, const AssessedLives& lives);
nlohmann::ordered_json assessment_json(const Study& study, const AssessmentSetup& setup, const AssessedLives& lives);

// By file name: life.csv, and where they apply spectrum.csv and failure.csv.
std::map<std::string, std::string> assessment_tables(const Study& study, const AssessmentSetup& setup,
                                                     const AssessedLives& lives);

// A size as the columns a and c have it.
inline std::array<double, 2> depth_and_half_length(const CrackFamily& crack, const CrackSize& size) {
  return crack.shape == "through" ? std::array{size.half_length, size.depth} : std::array{size.depth, size.half_length};
}

// The handbook K of the case's own fronts, for a case with a [handbook] table.
struct HandbookTable {
  std::string text;
  std::string csv;
  std::vector<std::string> warnings;
  Listing listing = {};  // the same as `text`
};
HandbookTable tabulate_handbook(const Study& study);

}  // namespace crackfront
