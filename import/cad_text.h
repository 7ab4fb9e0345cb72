#pragma once

#include <string>
#include <vector>

#include "import/cad_reader.h"

namespace crackfront {

// The text of a STEP, IGES or BREP file as OpenCASCADE needs it. That library reads what it can of a file cut short and
// says nothing, so such a file is refused here, with its line.
std::string whole_cad_text(const CadFile& file);

// The text of a STEP file with blanks for its comments. Every letter and line keeps its place.
std::string without_step_comments(std::string text);

// The same with blanks within its strings too.
std::string step_code(std::string text);

// OpenCASCADE takes a length unit of STEP for mm unless it is written in one of two plain forms, and says nothing.
struct StepUnits {
  bool is_stated = false;                 // by any part of the file
  std::vector<std::string> without_unit;  // the shapes that have none, as "#12"
  std::vector<std::string> restated;      // the units that were not plain, by name
};

// Restates the length units in `text`, which has no comments, in a plain form. Throws a ModelError for one whose size
// is unknown, or at odds with its name.
StepUnits restate_step_units(const std::string& file_name, std::string& text);

}  // namespace crackfront
