// report.html, and its parts in the order of the page. Each part is HTML, and empty where it does not apply.
#pragma once

#include <string>

#include "app/output/headline.h"

namespace crackfront {

std::string report_html(const Study& study, const RunResults& results);

// `output.title`, or else the case file's name without its extension.
std::string report_title(const Case& input);

namespace report {

std::string answer(const Study& study, const RunResults& results);
std::string model(const Study& study, const RunResults& results);
std::string k_along_fronts(const Study& study, const RunResults& results);
std::string growth(const Study& study, const RunResults& results);
std::string spectrum(const Study& study);
std::string assessment_diagram(const Study& study, const RunResults& results);
std::string scatter(const Study& study, const RunResults& results);
std::string inputs(const Case& input);
std::string assumptions(const Study& study, const RunResults& results);

}  // namespace report
}  // namespace crackfront
