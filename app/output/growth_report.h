// Natural growth on the screen and in the result files.
#pragma once

#include "app/output/svg_plot.h"
#include "app/study/natural_growth.h"

#include <nlohmann/json_fwd.hpp>

#include <filesystem>

namespace crackfront {

std::string growth_text(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown);
nlohmann::ordered_json growth_json(const Study& study, const AssessmentSetup& setup, const GrownCrack& grown);

// life.csv, growth.svg, beach_marks.svg and the folder beach_marks.
void write_growth_files(const std::filesystem::path& folder, const Study& study, const AssessmentSetup& setup,
                        const GrownCrack& grown);

Plot beach_mark_plot(const Study& study, const GrownCrack& grown);

// The handbook's whole history, before penetration and after.
struct HandbookPoint {
  double cycles = 0;
  double depth = 0;
  double half_length = 0;
  double back_half_length = 0;
};
std::vector<HandbookPoint> handbook_points(const Study& study, const GrownCrack& grown);

}  // namespace crackfront
