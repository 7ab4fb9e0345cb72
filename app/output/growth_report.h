// Natural growth on the screen and in the result files.
#pragma once

#include "app/output/growth_curves.h"
#include "app/output/listing.h"
#include "app/study/natural_growth.h"

#include <nlohmann/json_fwd.hpp>

#include <filesystem>

namespace crackfront {

std::vector<Listing> growth_listings(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown);
std::string growth_text(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown);
nlohmann::ordered_json growth_json(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown);

// life.csv, growth.svg, beach_marks.svg and the folder beach_marks.
void write_growth_files(const std::filesystem::path& folder, const Study& study, const AssessmentSetup& setup,
                        const GrownCrack& grown);

Plot beach_mark_plot(const Study& study, const GrownCrack& grown);

}  // namespace crackfront
