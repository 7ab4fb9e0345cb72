// The public interface: build or read a model, run it, and read its results. See docs/library.md.
//
// The headers listed here keep working in later releases. Every other new header is private, and is installed only
// where one of these needs it.
#pragma once

#include "analysis/model/body.h"   // Body and its shapes
#include "analysis/model/loads.h"  // Hold, Load and its types
#include "analysis/model/model.h"  // Model, life_under
#include "analysis/results.h"      // Results, FrontSummary
#include "analysis/run.h"          // run
#include "casefile/read_model.h"   // read_model
#include "fatigue/bs7910_laws.h"   // the growth laws of BS 7910
#include "fatigue/rate_law.h"      // RateLaw and the other laws
#include "growth/crack_family.h"   // CrackFamily
#include "growth/life.h"           // Life
#include "growth/life_setup.h"     // AssessmentSetup
#include "growth/verdicts.h"       // RequiredLife, InspectionInterval
#include "meshing/input_error.h"   // InputError, and its base ModelError
#include "solver/runtime.h"        // Runtime
