// The model's totals on the screen, in summary.json and in report.html.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "analysis/structure/model_totals.h"
#include "report/listing.h"

namespace crackfront {

// Each is empty, or null, for a case with no mesh.
std::string totals_text(const Structure& structure, const ModelTotals& totals);
std::vector<Listing> totals_listings(const Structure& structure, const ModelTotals& totals);
nlohmann::ordered_json totals_json(const Structure& structure, const ModelTotals& totals);

}  // namespace crackfront
