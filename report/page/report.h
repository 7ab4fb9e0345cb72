// report.html, and its parts in the order of the page. Each part is HTML, and empty where it does not apply.
#pragma once

#include <string>
#include <vector>

#include "report/run_document.h"

namespace crackfront {

// `document` is that of these results.
std::string report_html(const Structure& structure, const Results& results, const RunNotes& notes,
                        const Document& document);

namespace report {

std::string answer(const Structure& structure, const Results& results, const Document& document);
std::string model(const Structure& structure, const Results& results);
std::string k_along_fronts(const Structure& structure, const Results& results);
std::string growth(const Life& life, const Document& document);
std::string spectrum(const Structure& structure);
std::string assessment_diagram(const Structure& structure, const Life& life);
std::string scatter(const Life& life);
std::string assumptions(const Structure& structure, const Results& results, const std::vector<std::string>& own);

}  // namespace report

}  // namespace crackfront
