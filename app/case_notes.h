// What the report quotes from the case file itself.
#pragma once

#include <string>

#include "casefile/case.h"
#include "report/run_document.h"

namespace crackfront {

RunNotes notes_of(const Case& input);  // its name, title, assumptions and keys

std::string report_title(const Case& input);  // `output.title`, or else the case file's name without its extension

}  // namespace crackfront
