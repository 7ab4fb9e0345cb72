#pragma once

#include "analysis/results.h"
#include "report/document.h"

namespace crackfront {

// The restraint of a submodel's cut faces, and the forces on them beside the global model's.
Document submodel_document(const Results& results);

}  // namespace crackfront
